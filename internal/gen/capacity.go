package gen

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/search"
	"sgpc/internal/instance"
	"sgpc/ir"
)

const (
	perturbations = 1000
	// imbalance is METIS's default: a part may be 3% heavier than the average.
	imbalance = 1.03
)

// calibrate returns the paper's capacity: the least whole number that a tenth
// of the perturbed copies of a balanced partition into k parts would fit.
// The paper does not say how it perturbs; here a few nodes go to random parts.
func calibrate(random *rand.Rand, p *ir.Problem, k int) float64 {
	balanced, limit := balance(p, k, random.Uint64()), p.Limit()
	part := make(ir.Partition, len(balanced))
	needs := make([]float64, perturbations)
	for i := range needs {
		copy(part, balanced)
		for range 3 + len(part)/15 {
			part[random.IntN(len(part))] = random.IntN(k)
		}
		for _, load := range p.Loads(part) {
			needs[i] = max(needs[i], limit.Demand(load))
		}
	}
	slices.Sort(needs)
	return math.Ceil(needs[perturbations/10-1])
}

// balance splits p's graph into k parts of nearly equal mean, with a low cut.
// It allows more imbalance for as long as it finds none.
func balance(p *ir.Problem, k int, seed uint64) ir.Partition {
	certain := &ir.Problem{Nodes: slices.Clone(p.Nodes), Edges: p.Edges, MaxClusters: k}
	var total, heaviest float64
	for u, node := range p.Nodes {
		certain.Nodes[u].Variance = 0
		total, heaviest = total+node.Mean, max(heaviest, node.Mean)
	}
	for certain.Capacity = max(imbalance*total/float64(k), heaviest); ; certain.Capacity *= imbalance {
		if part := quickSearch(certain, seed); part != nil {
			return part
		}
	}
}

// quickSearch returns the partition that a quick search finds for a problem without
// rules, or nil.
func quickSearch(p *ir.Problem, seed uint64) ir.Partition {
	in := instance.New(p)
	best := method.NewIncumbent(in, nil)
	method.Run(context.Background(), search.Method{Seed: seed}, in, best, search.FirstTurn(in))
	return best.Partition()
}
