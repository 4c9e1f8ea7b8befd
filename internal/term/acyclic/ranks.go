package acyclic

import (
	"math"

	"sgpc/internal/graph"
)

// Ranks give each cluster a number, such that every arc between two clusters runs
// to the higher. A move that keeps this so makes no cycle.
type Ranks []float64

// Rank orders the clusters of an acyclic partition, with pick as in [Order].
func Rank(arcs *graph.Adjacency, clusters graph.Grouping, pick func(ready []int32) int) Ranks {
	between, _ := clusters.Contract(arcs)
	ranks := make(Ranks, len(clusters.Members))
	for rank, c := range Order(&between, pick) {
		ranks[c] = float64(rank)
	}
	return ranks
}

// Allows reports whether node u can move to a cluster with the ranks as they are.
func (r Ranks) Allows(arcs *graph.Adjacency, part []int32, u int, to int32) bool {
	nodes, values := arcs.Of(u)
	for i, v := range nodes {
		if c := part[v]; c != to && (r[c]-r[to])*values[i] <= 0 {
			return false
		}
	}
	return true
}

// Window returns the ranks strictly between which a cluster of u alone must be.
func (r Ranks) Window(arcs *graph.Adjacency, part []int32, u int) (low, high float64) {
	low, high = math.Inf(-1), math.Inf(1)
	nodes, values := arcs.Of(u)
	for i, v := range nodes {
		if Forward.follows(values[i]) {
			high = min(high, r[part[v]])
		} else {
			low = max(low, r[part[v]])
		}
	}
	if math.IsInf(low, -1) {
		low = min(high, 0) - 1
	}
	if math.IsInf(high, 1) {
		high = max(low, float64(len(r))) + 1
	}
	return low, high
}
