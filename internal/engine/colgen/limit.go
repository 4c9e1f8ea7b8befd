package colgen

import (
	"cmp"
	"slices"

	"sgpc/internal/engine/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
)

// liftLimit solves a monotone problem without its cluster limit, which is far
// easier because connected clusters are then enough. That gives a bound, and
// the optimum if its clusters can be packed into few enough.
func (r *run) liftLimit() {
	unlimited := *r.space.Original
	unlimited.MaxClusters = 0
	in := instance.New(&unlimited)
	if !in.Splittable {
		return
	}
	var relaxed *method.Incumbent
	relaxed = method.NewIncumbent(in, func() { r.prove(relaxed.Bound()) })
	relaxed.Offer(r.best.Partition())
	free := newRun(r.task, in, relaxed)
	free.solve()
	if part := relaxed.Partition(); part != nil {
		r.offerClusters(r.pack(free.space.Pieces(part)))
	}
}

// pack merges clusters by first fit, heaviest first.
func (r *run) pack(pieces []pricing.Cluster) []pricing.Cluster {
	weight := func(c pricing.Cluster) (total float64) {
		for _, u := range c.Nodes {
			total += r.space.Nodes[u].Mean
		}
		return total
	}
	pieces = slices.Clone(pieces)
	slices.SortStableFunc(pieces, func(a, b pricing.Cluster) int { return cmp.Compare(weight(b), weight(a)) })
	var bins []pricing.Cluster
	var weights []float64
next:
	for _, piece := range pieces {
		needed := weight(piece)
		for i, bin := range bins {
			if weights[i]+needed > 1.001*r.space.Capacity || r.exhausted() {
				continue
			}
			r.spend(int64(100 * len(bin.Nodes)))
			if merged, fits := r.space.Cluster(slices.Concat(bin.Nodes, piece.Nodes)); fits {
				bins[i], weights[i] = merged, weights[i]+needed
				continue next
			}
		}
		bins, weights = append(bins, piece), append(weights, needed)
	}
	return bins
}
