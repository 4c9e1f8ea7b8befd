// Package brute is the tests' oracle: seeded small problems of every awkward
// kind, and their optima by trying every partition. It shares no arithmetic
// with the product.
package brute

import (
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"sgpc/ir"
)

// Partitions yields every partition of n nodes once. The slice is reused.
func Partitions(n int) iter.Seq[ir.Partition] {
	return func(yield func(ir.Partition) bool) {
		part := make(ir.Partition, n)
		var place func(u, clusters int) bool
		place = func(u, clusters int) bool {
			if u == n {
				return yield(part)
			}
			for c := range clusters + 1 {
				part[u] = c
				if !place(u+1, max(clusters, c+1)) {
					return false
				}
			}
			return true
		}
		place(0, 0)
	}
}

// Optimum returns a cheapest feasible partition and its cut. The partition is
// nil when there is none. It is [Best] for the problems that [Problem] returns.
func Optimum(p *ir.Problem) (ir.Partition, float64) {
	excess := Excess(p)
	var best ir.Partition
	least := math.Inf(1)
	for part := range Partitions(len(p.Nodes)) {
		cut := 0.0
		for _, e := range p.Edges {
			if part[e.U] != part[e.V] {
				cut += e.Cost
			}
		}
		if cut < least && fits(part, excess) && keepsRules(p, part) {
			best, least = slices.Clone(part), cut
		}
	}
	return best, least
}

// Excess returns, for each set of nodes as a bit mask, how far its demand is
// over the capacity, as a fraction of the capacity.
func Excess(p *ir.Problem) []float64 {
	excess := Demands(p)
	for set, demand := range excess {
		excess[set] = demand/p.Capacity - 1
	}
	return excess
}

// Demands returns, for each set of nodes as a bit mask, the least capacity of the
// first resource that it fits.
func Demands(p *ir.Problem) []float64 {
	if p.Distribution == ir.Measured {
		return measuredDemands(p)
	}
	gamma := 0.0
	if p.Distribution == ir.Any && p.Risk > 0 {
		gamma = math.Sqrt((1 - p.Risk) / p.Risk)
	} else if p.Risk > 0 {
		gamma = distuv.UnitNormal.Quantile(1 - p.Risk)
	}
	sigma := covarianceMatrix(p)
	demands := make([]float64, 1<<len(p.Nodes))
	for set := range demands {
		mean, variance := 0.0, 0.0
		for u, node := range p.Nodes {
			if set>>u&1 == 0 {
				continue
			}
			mean += node.Mean
			for v := range p.Nodes {
				variance += sigma[u][v] * float64(set>>v&1)
			}
		}
		demands[set] = mean + gamma*math.Sqrt(max(variance, 0))
	}
	return demands
}

func covarianceMatrix(p *ir.Problem) [][]float64 {
	sigma := make([][]float64, len(p.Nodes))
	for u, node := range p.Nodes {
		sigma[u] = make([]float64, len(p.Nodes))
		sigma[u][u] = node.Variance
		for _, factor := range p.Factors {
			for v := range p.Nodes {
				sigma[u][v] += factor[u] * factor[v]
			}
		}
	}
	for _, c := range p.Covariances {
		sigma[c.U][c.V] += c.Value
		sigma[c.V][c.U] += c.Value
	}
	return sigma
}

func fits(part ir.Partition, excess []float64) bool {
	var sets [32]int
	for u, c := range part {
		sets[c] |= 1 << u
	}
	return !slices.ContainsFunc(sets[:len(part)], func(set int) bool { return excess[set] > 1e-12 })
}

func keepsRules(p *ir.Problem, part ir.Partition) bool {
	if p.MaxClusters > 0 && slices.Max(part) >= p.MaxClusters {
		return false
	}
	spread := func(group []int) int {
		clusters := map[int]bool{}
		for _, u := range group {
			clusters[part[u]] = true
		}
		return len(clusters)
	}
	return !slices.ContainsFunc(p.Together, func(group []int) bool { return spread(group) > 1 }) &&
		!slices.ContainsFunc(p.Apart, func(group []int) bool { return spread(group) < len(group) })
}
