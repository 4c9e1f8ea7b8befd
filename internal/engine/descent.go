package engine

// The methods that know only costs work on the clusters or the capacity through
// problems derived from the original, in which edges cost nothing.

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/packing"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

func derive(task *method.Task, changes ...instance.Change) Stage {
	return newStage(instance.New(instance.Derive(task.Instance.Original, changes...)))
}

func newStage(in *instance.Instance) Stage { return Stage{in, method.NewIncumbent(in, nil)} }

// nest works on a derived problem within a task, with these methods,
// for as long as more allows. Its partitions go to the task's incumbent.
func nest(task *method.Task, inner Stage, entries []entry, more func() bool) {
	outer := Stage{task.Instance, task.Best}
	s := newScheduleOf(task.Context, inner, entries, true, func(string) {})
	defer s.close()
	for running := task.Spend(preparation(inner.Instance)); running && s.active() && more(); {
		before := inner.Best.Value()
		work := s.turn(task.Left())
		if inner.Best.Value() < before {
			outer.Offer(inner.Partition())
		}
		running = task.Spend(work)
	}
	if fault := inner.Best.Fault(); fault != nil {
		task.Best.Fail("%w", fault)
	}
}

// preparation is the work of making an instance.
func preparation(in *instance.Instance) int64 {
	return int64(20_000 + 300*len(in.Edges) + len(in.Nodes)*(200+10*in.Weights.Width()))
}

// count works on the clusters or the moves, as the cost of a problem in which each is 1.
type count struct{ roles role }

func (count) Name() string                    { return "counting clusters or moves" }
func (count) Supports() term.Features         { return term.Every &^ term.LeastCapacity }
func (count) Applies(*instance.Instance) bool { return true }

func (c count) Run(task *method.Task) {
	outer, inner := Stage{task.Instance, task.Best}, derive(task, instance.Counted)
	exchange := func() bool {
		if task.Best.Value() < inner.Best.Value() {
			inner.Offer(outer.Partition())
		}
		task.Best.Prove(inner.Best.Bound())
		return !task.Stopped()
	}
	nest(task, inner, dispatch(inner.Instance, c.roles), exchange)
	exchange()
}

// descent asks whether any partition reaches a target of clusters or capacity: in turn one
// near the bound, and one just below the best, which would settle the matter.
type descent struct {
	roles role
	// costs takes the place of the problem's own.
	costs instance.Change
}

// copies makes the cost that of the set-ups' further copies, which leads a search to where there is room.
func copies(p *ir.Problem) {
	instance.Costless(p)
	for _, setup := range p.Setups {
		if users := slices.Compact(slices.Sorted(slices.Values(setup.Users))); len(users) > 1 && setup.Mean > 0 {
			p.Nets = append(p.Nets, ir.Net{Cost: setup.Mean, Nodes: users})
		}
	}
}

func (descent) Name() string                       { return "trying for less" }
func (descent) Supports() term.Features            { return term.Every &^ term.FewestMoves }
func (descent) Applies(in *instance.Instance) bool { return in.Minimize != ir.MinimizeCut }

const (
	// firstReach is how far the first target is above the bound, as a share of that.
	firstReach = 0.05
	// boundless times a capacity that any cluster fits leaves it no risk to speak of.
	boundless = 1e9
)

func (d descent) Run(task *method.Task) {
	in, best := task.Instance, task.Best
	counting, ample := in.Minimize == ir.MinimizeClusters, float64(in.MostClusters())
	if !counting {
		ample = packing.Ample(in)
	}
	if !counting && in.OverallRisk > 0 {
		ample *= boundless
	}
	reach, work := firstReach, openingTurn
	for near := true; !task.Stopped(); near = !near {
		target, bound := min(best.Cutoff(), ample), best.Bound()
		if near && bound > 0 {
			target = min(target, (target+bound)/2, bound*(1+reach))
			reach *= 2
		} else if near {
			target /= 2
		}
		if counting {
			target = math.Floor(target)
		}
		inner, until := derive(task, instance.Fixed(target), d.costs), task.Spent()+work
		last := counting && bound == best.Cutoff()
		nest(task, inner, dispatch(inner.Instance, d.roles), func() bool {
			return (last || task.Spent() < until) && best.Cutoff() >= target
		})
		switch {
		case !inner.Best.Proved():
			work += work / 2
		case inner.Best.Partition() == nil && target == ample:
			best.Prove(math.Inf(1))
		case inner.Best.Partition() == nil:
			best.ProveBetter(math.Nextafter(target, math.Inf(1)))
		}
	}
}
