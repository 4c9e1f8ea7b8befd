package brute

import (
	"math"
	"math/bits"
	"slices"

	"sgpc/ir"
)

// LeastCut returns the optimal cut, or +Inf, by dynamic programming over sets
// of nodes. It reaches about 14 nodes in the time that [Optimum] takes for 10.
func LeastCut(p *ir.Problem) float64 {
	costs := clusterCosts(p)
	rounds := len(p.Nodes)
	if p.MaxClusters > 0 {
		rounds = min(rounds, p.MaxClusters)
	}
	// After k rounds, least[set] is the cost of covering set with at most k clusters.
	least := slices.Clone(costs)
	for range rounds - 1 {
		for set := len(least) - 1; set > 0; set-- {
			rest := set & (set - 1)
			for left := rest; left > 0; left = (left - 1) & rest {
				if cost := costs[set^left] + least[left]; cost < least[set] {
					least[set] = cost
				}
			}
		}
	}
	return least[len(least)-1]
}

// clusterCosts gives each set half the cost of the edges that leave it, or +Inf
// if it cannot be a cluster.
func clusterCosts(p *ir.Problem) []float64 {
	excess := Excess(p)
	costs := make([]float64, len(excess))
	for set := range costs {
		held := func(group []int) (count int) {
			for _, u := range group {
				count += set >> u & 1
			}
			return count
		}
		for _, e := range p.Edges {
			costs[set] += e.Cost / 2 * float64(bits.OnesCount(uint(set&(1<<e.U|1<<e.V)))%2)
		}
		if excess[set] > 1e-12 ||
			slices.ContainsFunc(p.Together, func(group []int) bool { return held(group)%len(group) != 0 }) ||
			slices.ContainsFunc(p.Apart, func(group []int) bool { return held(group) > 1 }) {
			costs[set] = math.Inf(1)
		}
	}
	return costs
}
