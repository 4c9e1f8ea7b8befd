package packing

import (
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// Merging may run after a time limit, so its work and the nodes that it takes are bounded.
const consolidationWork, consolidationNodes = 200 * method.Millisecond, 200_000

// Consolidate returns a feasible partition of the original problem with its clusters
// merged where that costs nothing. The instance must minimize the cost.
func Consolidate(in *instance.Instance, part ir.Partition) ir.Partition {
	if len(part) > consolidationNodes {
		return part
	}
	p, clusters := in.Original, part.Clusters()
	if FewestClusters(in) >= float64(len(clusters)) {
		return part
	}
	pieces := instance.New(instance.Derive(p, instance.Costless, func(q *ir.Problem) {
		q.Together, q.Apart, q.Minimize = clusters, slices.Clip(p.Apart), ir.MinimizeClusters
		if in.Splittable {
			q.Together = in.Expand(in.Pieces(in.Contract(part))).Clusters()
		}
		for _, e := range p.Edges {
			if e.Cost < 0 && part[e.U] != part[e.V] {
				q.Apart = append(q.Apart, []int{e.U, e.V})
			}
		}
	}))
	count, left := len(clusters), consolidationWork
	spend := func(work int64) bool {
		left -= work
		return left > 0
	}
	for _, order := range orders(pieces) {
		if b := (firstFit{scale: 1, most: count - 1}).pack(pieces, order, spend); b != nil {
			if merged := pieces.Expand(b.partition()); p.Cost(merged) <= p.Cost(part) && p.Feasible(merged) {
				part, count = merged, len(b.kinds)
			}
		}
	}
	return part
}
