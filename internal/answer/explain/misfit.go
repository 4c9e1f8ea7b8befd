package explain

import (
	"fmt"
	"math"

	"sgpc/internal/load"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// A shortage is the resource in which a group is furthest from fitting a kind of machine.
type shortage struct {
	group, kind, resource int
	// excess is its demand over the room.
	excess float64
}

// provenMisfit leaves out the resources in which other nodes could make room for a misfit.
func (q *inquiry) provenMisfit() string {
	sums := q.in.Weights.NewSums()
	for group := range q.in.Nodes {
		if !q.in.Allows(group, 0) || !sums.SurelyFits(0, 0, group, load.None) {
			return q.misfit(q.isMonotone)
		}
	}
	return ""
}

// misfit describes the most demanding group that alone fits no machine that it may be
// on, by the resources that count.
func (q *inquiry) misfit(counts func(resource int) bool) string {
	uses := make([][]ir.Use, len(q.views))
	for r, view := range q.views {
		uses[r] = view.Uses(0, q.groups)
	}
	var worst shortage
	misfits := 0
	for group := range q.in.Nodes {
		nearest := shortage{group: group, excess: math.Inf(1)}
		for kind := 0; kind < q.in.Kinds() && nearest.excess > 0; kind++ {
			if !q.in.Allows(group, kind) {
				continue
			}
			if s := q.shortage(group, kind, uses, counts); s.excess < nearest.excess {
				nearest = s
			}
		}
		if nearest.excess > 0 {
			misfits++
		}
		if nearest.excess > worst.excess {
			worst = nearest
		}
	}
	if misfits == 0 {
		return ""
	}
	return q.describeMisfit(worst, uses[worst.resource][worst.group], misfits-1)
}

// shortage has an excess of 0 if the group fits.
func (q *inquiry) shortage(group, kind int, uses [][]ir.Use, counts func(int) bool) shortage {
	s := shortage{group: group, kind: kind}
	for r, resource := range q.in.Weights.Resources {
		use, limit := uses[r][group], resource.Limit(kind)
		load := use.Load
		if resource.Runs > 0 {
			load = ir.Load{Mean: use.Demand}
		}
		if excess := use.Demand / limit.Capacity; !limit.Fits(load) && excess > s.excess && counts(r) {
			s.resource, s.excess = r, excess
		}
	}
	return s
}

func (q *inquiry) describeMisfit(s shortage, use ir.Use, others int) string {
	speed, capacity := q.in.SpeedOf(s.resource, s.kind), number.Format(q.in.CapacityOf(s.resource, s.kind))
	of, enough := words.Of(q.p, s.resource), words.Enough(use.Demand/speed)
	weight := q.describeLoad(s.resource, ir.Load{Mean: use.Mean / speed, Variance: use.Variance / speed / speed})

	if len(q.p.Machines) == 0 {
		if of != "" {
			of = words.ResourceName(q.p, s.resource) + " "
		}
		reason := fmt.Sprintf("%s does not fit the %scapacity of %s even alone (%s); it would fit a capacity of %s",
			q.subject(s.group), of, capacity, weight, enough)
		switch {
		case others == 0:
			return reason
		case len(q.p.Resources) > 0:
			return reason + alsoMisfit(others)
		case others == 1:
			return reason + ", as would the other one that does not fit now"
		}
		return fmt.Sprintf("%s, as would the %d others that do not fit now", reason, others)
	}
	where := "no machine"
	for kind := range q.in.Kinds() {
		if !q.in.Allows(s.group, kind) {
			where = "no machine that it is pinned to,"
		}
	}
	return fmt.Sprintf("%s fits %s even alone; on %s, which comes nearest, it needs %s%s (%s) and has %s%s",
		q.subject(s.group), where, words.Quote(q.in.Machines[s.kind].Name), enough, of, weight, capacity,
		alsoMisfit(others))
}

func alsoMisfit(others int) string {
	if others == 0 {
		return ""
	}
	return fmt.Sprintf("; %s cannot fit either", number.Count(others, "other"))
}

func (q *inquiry) describeLoad(resource int, load ir.Load) string {
	if view := q.views[resource]; view.Distribution == ir.Measured {
		return fmt.Sprintf("mean %s, with at most %d of %s above the capacity",
			number.Short(load.Mean), view.Overflows(), number.Count(len(view.Runs), "run"))
	}
	return fmt.Sprintf("mean %s, sd %s", number.Short(load.Mean), number.Short(load.SD()))
}
