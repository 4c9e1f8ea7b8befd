package explain

// The standard deviation of a sum is at most the sum of the standard deviations, so
// K clusters that fit hold a total that fits the sum of their rooms. With measured
// runs, the total exceeds that sum only in a run in which one of the K overflows.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"sgpc/internal/engine/packing"
	"sgpc/internal/instance"
	"sgpc/internal/number"
	"sgpc/internal/term"
	"sgpc/internal/term/least"
	"sgpc/internal/words"
	"sgpc/ir"
)

const (
	// margin widens a pooled room, to allow for rounding.
	margin = 1 + 1e-11
	// mostPinSets is how many different sets of machines are looked at, as each takes linear time.
	mostPinSets = 64
)

// An overload is a resource in which some nodes are too much for the machines that they can use.
type overload struct {
	resource     int
	total        ir.Load
	demand, room float64
}

// overload pools the largest rooms that so many clusters have on the given kinds of
// machine, and returns the first resource that counts in which the nodes exceed them.
func (q *inquiry) overload(nodes, kinds []int, counts func(resource int) bool) (overload, bool) {
	part := slices.Repeat(ir.Partition{-1}, len(q.groups))
	for _, u := range nodes {
		part[u] = 0
	}
	for r, resource := range q.in.Weights.Resources {
		view, clusters := q.views[r], 0
		o := overload{resource: r, total: view.Loads(part)[0]}
		roomier := func(a, b int) int { return cmp.Compare(resource.Room[b], resource.Room[a]) }
		for _, kind := range slices.SortedFunc(slices.Values(kinds), roomier) {
			if count := min(q.in.Supply(kind), q.in.MostClusters()-clusters); count > 0 {
				o.room, clusters = o.room+float64(count)*resource.Room[kind], clusters+count
			}
		}
		if o.demand = view.Limit().Demand(o.total); resource.Runs > 0 {
			place := resource.Runs - 1 - clusters*resource.Overflows
			if place < 0 {
				continue
			}
			o.demand = slices.Sorted(slices.Values(view.Totals(part)[0]))[place]
		}
		if o.demand > o.room*margin+resource.Noise.Mean && counts(r) {
			return o, true
		}
	}
	return overload{}, false
}

// tooLight is for a least load that allows fewer clusters than the other limits do.
func (q *inquiry) tooLight() string {
	if !q.in.Features.Has(term.Least) {
		return ""
	}
	most := least.MostClusters(q.p)
	if most >= q.in.MostClusters() || !math.IsInf(packing.FewestClusters(q.in), 1) {
		return ""
	}
	if most == 0 {
		return "all the weights together are below the least load"
	}
	return fmt.Sprintf("the weights bring at most %s up to the least load, and it takes more to hold them",
		number.Count(most, "cluster"))
}

func (q *inquiry) tooFewClusters() string {
	limit := q.p.ClusterLimit()
	if limit == 0 || limit > len(q.in.Nodes) {
		return ""
	}
	kinds := make([]int, q.in.Kinds())
	for kind := range kinds {
		kinds[kind] = kind
	}
	always := func(int) bool { return true }
	o, pooled := q.overload(q.members(always), kinds, always)
	switch {
	case !pooled && !math.IsInf(packing.FewestClusters(q.in), 1):
		return ""
	case !pooled && len(q.p.Machines) > 0:
		return fmt.Sprintf("too few machines: the weights do not fit %s, however they are split; %s",
			q.supply(), q.remedy())
	case !pooled:
		return fmt.Sprintf("too few clusters: the weights do not fit %s, however they are split; "+
			"it takes at least %d clusters", q.supply(), q.fewestClusters())
	case len(q.p.Machines) > 0:
		return fmt.Sprintf("too few machines: the nodes need %s in all, and %s can hold %s; %s",
			q.need(o), q.supply(), number.Short(o.room), q.remedy())
	}
	return fmt.Sprintf("too few clusters: the total %s (mean %s, sd %s) does not fit %s of capacity %s; "+
		"it takes at least %d clusters, or a capacity of at least %s",
		q.totalName(o.resource), number.Short(o.total.Mean), number.Short(o.total.SD()), number.Count(limit, "cluster"),
		number.Format(q.p.CapacityOf(o.resource, 0)), q.fewestClusters(), words.Enough(o.demand/float64(limit)))
}

func (q *inquiry) totalName(resource int) string {
	if len(q.p.Resources) == 0 {
		return "weight"
	}
	return words.ResourceName(q.p, resource)
}

func (q *inquiry) need(o overload) string {
	return "at least " + words.Enough(o.demand) + words.Of(q.p, o.resource)
}

// fewestClusters returns a lower bound on the clusters that it takes, given that the
// limit is too low.
func (q *inquiry) fewestClusters() int {
	free := instance.Derive(q.p, func(p *ir.Problem) { p.MaxClusters = len(p.Nodes) })
	fewest := packing.FewestClusters(instance.New(free))
	if math.IsInf(fewest, 1) {
		fewest = 0
	}
	return max(int(fewest), q.p.MaxClusters+1)
}

// crowdedPins looks at the nodes that can only be on the machines of some pin.
func (q *inquiry) crowdedPins() string {
	seen := map[string]bool{}
	for _, pin := range q.in.Pins {
		if key := fmt.Sprint(pin.Places); !seen[key] && len(seen) < mostPinSets {
			seen[key] = true
			if reason := q.crowded(pin); reason != "" {
				return reason
			}
		}
	}
	return ""
}

func (q *inquiry) crowded(pin ir.Pin) string {
	var kinds []int
	var names []string
	supply := 0
	for _, at := range pin.Places {
		kinds, names = append(kinds, at.Kind), append(names, q.in.Machines[at.Kind].Name)
		supply += q.in.Supply(at.Kind)
	}
	confined := make([]bool, len(q.in.Nodes))
	for _, other := range q.in.Pins {
		confined[other.Node] = !slices.ContainsFunc(other.Places,
			func(at ir.Place) bool { return !q.in.Allows(pin.Node, at.Kind) })
	}
	for _, apart := range q.p.Apart {
		nodes := slices.DeleteFunc(slices.Clone(apart), func(u int) bool { return !confined[q.groups[u]] })
		if len(nodes) > supply {
			return fmt.Sprintf(`keeping %s apart takes %d machines, and their pins allow only %d; `+
				`drop a "pin" or an "apart" rule`, q.list(nodes), len(nodes), supply)
		}
	}
	nodes := q.members(func(group int) bool { return confined[group] })
	if o, over := q.overload(nodes, kinds, q.isMonotone); over {
		return fmt.Sprintf(`the pins put %s on %s, which can hold %s, and they need %s; `+
			`drop a "pin" or raise the capacity`,
			q.list(nodes), words.Some(names), number.Short(o.room), q.need(o))
	}
	return ""
}
