package acyclic

import (
	"slices"

	"sgpc/internal/graph"
)

// Untangle returns an acyclic partition near a given one, which it returns as it is
// if that is acyclic. It orders the clusters so that few arcs run against the
// direction, and delays each node to the last cluster of any that it waits for. It
// takes time in proportion to the arcs and to the square of the clusters.
func Untangle(arcs *graph.Adjacency, clusters graph.Grouping, direction Direction) []int32 {
	ranks, part := roughRanks(arcs, clusters, direction), slices.Clone(clusters.Label)
	order := Order(arcs, func([]int32) int { return 0 })
	if direction == Backward {
		slices.Reverse(order)
	}
	for _, u := range order {
		nodes, values := arcs.Of(int(u))
		for i, v := range nodes {
			if direction.follows(values[i]) && ranks[part[v]] < ranks[part[u]] {
				part[v] = part[u]
			}
		}
	}
	return part
}

// roughRanks orders clusters greedily: next comes the one with the least share of
// its arcs coming from those that are left.
func roughRanks(arcs *graph.Adjacency, clusters graph.Grouping, direction Direction) []int {
	count := len(clusters.Members)
	incoming, all := make([]float64, count), make([]float64, count)
	// tally counts the arcs of one cluster at their other ends.
	tally := func(c int, sign float64) {
		for _, u := range clusters.Members[c] {
			nodes, values := arcs.Of(int(u))
			for i, v := range nodes {
				if other := clusters.Label[v]; int(other) != c {
					if all[other] += sign; direction.follows(values[i]) {
						incoming[other] += sign
					}
				}
			}
		}
	}
	for c := range count {
		tally(c, 1)
	}
	ranks := slices.Repeat([]int{none}, count)
	for rank := range count {
		next := none
		for c := range count {
			if ranks[c] == none && (next == none || incoming[c]*(all[next]+1) < incoming[next]*(all[c]+1)) {
				next = c
			}
		}
		ranks[next] = rank
		tally(next, -1)
	}
	return ranks
}
