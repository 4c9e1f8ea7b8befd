package colgen

// With a limit on the clusters, or a cost for each, pricing must search all subsets. The
// problem without either is far easier, because connected clusters are then enough. Its
// optimum, plus the cost of the fewest machines, is a bound. That is reached if its
// clusters can be packed into so few.

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
)

// A relaxation is a run on the problem with any number of machines, for free.
type relaxation struct {
	*run
	machines float64 // the least that the real problem pays for them
}

// newRelaxation returns nil if there is nothing to relax, or it would not help.
func (r *run) newRelaxation() *relaxation {
	in := r.space.Instance
	if in.Splittable || !in.Monotone || in.Kinds() > 1 || len(in.Edges) == 0 || r.ties != nil {
		return nil
	}
	p := *in.Original
	p.MaxClusters, p.Pins, p.Machines = 0, nil, slices.Clone(p.Machines)
	for k := range p.Machines {
		p.Machines[k].Count, p.Machines[k].Cost = 0, 0
	}
	free := instance.New(&p)
	x := &relaxation{machines: in.Price(0) * fewestClusters(in)}
	best := r.best
	x.run = newRun(r.task, free, method.NewIncumbent(free, func() {
		if bound := x.best.Bound(); x.machines == 0 || math.IsInf(bound, 1) {
			best.ProveBetter(bound)
		} else {
			best.ProveBetter(bound + x.machines - 0x1p-51*(math.Abs(bound)+x.machines))
		}
	}), nil)
	return x
}

// attempt works on the relaxation, and reports whether the real problem needs work of its
// own: it does once the relaxation is seen to have a lower optimum.
func (x *relaxation) attempt(r *run) bool {
	if x.run == nil {
		return true
	}
	x.best.Offer(r.best.Partition())
	x.run.attempt()
	if part := x.best.Partition(); part != nil {
		r.offer(r.pack(x.space.Clusters(part)))
	}
	lower := x.best.Value()+x.machines <= r.best.Cutoff()
	if x.finished() {
		x.run = nil
	}
	return lower || x.run == nil
}

// pack merges clusters by first fit, heaviest first.
func (r *run) pack(pieces []*Cluster) (bins []*Cluster) {
	weight := func(c *Cluster) (total float64) {
		for _, u := range c.Nodes {
			total += r.space.LeastShare(0, u)
		}
		return total
	}
	slices.SortStableFunc(pieces, func(a, b *Cluster) int { return cmp.Compare(weight(b), weight(a)) })
	var weights []float64
next:
	for _, piece := range pieces {
		needed := weight(piece)
		r.spend(int64(2 * len(bins)))
		for i, bin := range bins {
			if weights[i]+needed > 1 || r.finished() {
				continue
			}
			r.spend(int64(100 * len(bin.Nodes)))
			if merged, fits := r.space.Cluster(slices.Concat(bin.Nodes, piece.Nodes), 0); fits {
				bins[i], weights[i] = merged, weights[i]+needed
				continue next
			}
		}
		bins, weights = append(bins, piece), append(weights, needed)
	}
	return bins
}
