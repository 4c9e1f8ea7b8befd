package multilevel

import (
	"cmp"
	"slices"

	"sgpc/internal/graph"
	"sgpc/ir"
)

// A placement puts each node of some level in a cluster, and each cluster on a kind
// of machine. It may overfill clusters and break pins and "apart" rules. But it
// never takes more machines than there are, and its arcs never form a cycle.
type placement struct {
	part, kinds []int32
}

func (p placement) clone() placement { return placement{slices.Clone(p.part), slices.Clone(p.kinds)} }

func (p placement) clusters() graph.Grouping { return graph.NewGrouping(p.part, len(p.kinds)) }

// compact drops the empty clusters. It changes p.part in place.
func (p placement) compact() placement {
	kinds := renumber(p.part, len(p.kinds))
	for c, former := range kinds {
		kinds[c] = p.kinds[former]
	}
	return placement{p.part, kinds}
}

// renumber makes labels that are below a limit 0, 1, 2, ... in order of first use,
// in place. It returns what each was before.
func renumber(labels []int32, limit int) (former []int32) {
	numbers := make([]int32, limit)
	for u, c := range labels {
		if numbers[c] == 0 {
			former = append(former, c)
			numbers[c] = int32(len(former))
		}
		labels[u] = numbers[c] - 1
	}
	return former
}

// placementOf reads a canonical partition of p.
func placementOf(p *ir.Problem, part ir.Partition) placement {
	read := placement{make([]int32, len(part)), make([]int32, slices.Max(part)+1)}
	for u, c := range part {
		read.part[u], read.kinds[c] = int32(c), int32(p.PlaceOf(c).Kind)
	}
	return read
}

// partition is the inverse of placementOf, but for the numbers of the clusters.
func (p placement) partition(problem *ir.Problem) ir.Partition {
	numbers, taken := make([]int, len(p.kinds)), make([]int, problem.Kinds())
	for c, kind := range p.kinds {
		taken[kind]++
		numbers[c] = problem.ClusterOn(ir.Place{Kind: int(kind), Number: taken[kind]})
	}
	part := make(ir.Partition, len(p.part))
	for u, c := range p.part {
		part[u] = numbers[c]
	}
	return part
}

// A solution is a placement without empty clusters, and what it is worth. It is
// never changed once made.
type solution struct {
	placement
	// excess is 0 when the placement is feasible.
	cost, excess float64
	// cut has the level's cutEdges, once a population needs them.
	cut []uint64
}

// evaluate takes over a placement and measures it afresh, free of the rounding that
// a long run of moves gathers.
func (l *level) evaluate(p placement) solution {
	result := solution{placement: p.compact()}
	s := newState(l, result.placement)
	result.cost, result.excess = s.cost, s.scored.Violation
	for c := range s.clusters {
		result.excess += s.clusters[c].excess
	}
	return result
}

// compare orders solutions from best to worst: feasible ones first, by cost.
func compare(a, b solution) int {
	return cmp.Or(cmp.Compare(a.excess, b.excess), cmp.Compare(a.cost, b.cost))
}

// unbeatable reports whether s is feasible and pays for nothing but the edges of
// negative cost.
func (l *level) unbeatable(s solution) bool {
	if s.excess > 0 || s.cost > 0 || len(l.terms) > 0 {
		return false
	}
	least := 0.0
	for _, cost := range l.edges.Value {
		least += min(cost, 0) / 2
	}
	return s.cost <= least
}
