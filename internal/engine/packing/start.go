package packing

import (
	"math/rand/v2"

	"sgpc/internal/instance"
	"sgpc/ir"
)

// disorder is the farthest that [Start] takes a node from its place, as a share of all.
const disorder = 0.2

// Start returns a first fit for a search to go on from, or nil. It takes no more machines
// than there are, but may overfill them. Each variant has an order of its own.
func Start(in *instance.Instance, variant int, spend func(int64) bool) ir.Partition {
	orders, rng := orders(in), rand.New(rand.NewPCG(uint64(variant), 0))
	order := orders[variant%len(orders)]
	if variant >= len(orders) {
		reach := 1 + int(disorder*rng.Float64()*rng.Float64()*rng.Float64()*float64(len(order)))
		for i := range order {
			j := min(i+rng.IntN(reach+1), len(order)-1)
			order[i], order[j] = order[j], order[i]
		}
	}
	fit := firstFit{scale: 1, most: in.MostClusters(), spill: true}
	return fit.pack(in, forwards(order, in.Arcs), spend).partition()
}
