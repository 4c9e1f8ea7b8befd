package transforms

// How many clusters does an optimal partition need? Call a node's demand the
// least capacity that it would fit alone, or 0 if that is negative. A set of nodes
// fits if their demands add up to at most W, and merging two clusters cannot
// raise the cut or break a rule unless both hold a touchy node: one with a
// negative edge or an "apart" rule. So the other clusters can be merged until
// any two demand more than W, and then k of them demand more than k·W/2.

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"sgpc/ir"
)

// slots returns a number of clusters that is enough for some optimal partition.
func (in *formulator) slots() int {
	slots := max(1, math.Floor(2*floats.Sum(in.demands())/in.Capacity*(1+1e-9)))
	for _, touchy := range in.touchy() {
		if touchy {
			slots++
		}
	}
	if in.limited {
		slots = min(slots, float64(in.MaxClusters))
	}
	return int(min(slots, float64(len(in.Nodes))))
}

func (in *formulator) demands() []float64 {
	limit, demands := in.Limit(), make([]float64, len(in.Nodes))
	for u, node := range in.Nodes {
		demands[u] = max(0, limit.Demand(ir.Load{Mean: node.Mean, Variance: in.Variance(u)}))
	}
	return demands
}

func (in *formulator) touchy() []bool {
	touchy := make([]bool, len(in.Nodes))
	for u, groups := range in.ApartGroups {
		touchy[u] = len(groups) > 0
	}
	for _, e := range in.Edges {
		if e.Cost < 0 {
			touchy[e.U], touchy[e.V] = true, true
		}
	}
	return touchy
}

// mergeDown merges clusters of a feasible partition until there are no more
// than [instance.slots]. It keeps open the lightest that it has met.
func (in *formulator) mergeDown(part ir.Partition, slots int) ir.Partition {
	clusters, demands, touchy := part.Clusters(), in.demands(), in.touchy()
	merged, surplus := part.Canonical(), len(clusters)-slots
	open, openDemand := -1, math.Inf(1)
	for c, nodes := range clusters {
		demand := 0.0
		for _, u := range nodes {
			if demand += demands[u]; touchy[u] {
				demand = math.Inf(1)
			}
		}
		switch {
		case surplus > 0 && openDemand+demand <= in.Capacity:
			for _, u := range nodes {
				merged[u] = open
			}
			openDemand += demand
			surplus--
		case demand < openDemand:
			open, openDemand = c, demand
		}
	}
	return merged
}
