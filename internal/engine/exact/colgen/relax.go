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
	"sgpc/internal/term"
	"sgpc/ir"
)

// A relaxation is a run on the problem with any number of machines, for free.
type relaxation struct {
	*run
	machines float64 // the least that the real problem pays for them
	packed   float64 // the value of the last partition to be packed
}

// newRelaxation returns nil if there is nothing to relax, or it would not help.
func (r *run) newRelaxation() *relaxation {
	in := r.space.Instance
	if in.Splittable || !in.Monotone || in.Kinds() > 1 || in.Features.Has(term.Connected) || len(in.Edges) == 0 || r.ties != nil {
		return nil
	}
	free := instance.New(instance.Derive(in.Lowered(), func(p *ir.Problem) {
		p.MaxClusters, p.Pins = 0, nil
		for k := range p.Machines {
			p.Machines[k].Count, p.Machines[k].Cost = 0, 0
		}
	}))
	if !free.Splittable || free.Kinds() > 1 || !slices.Equal(free.Group, in.Group) {
		return nil
	}
	x := &relaxation{machines: in.Price(0) * fewestClusters(in), packed: math.Inf(1)}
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
	if x.best.Value() < x.packed && !r.finished() {
		x.packed = x.best.Value()
		r.pack(x.space.Clusters(x.best.Partition()))
	}
	lower := x.best.Value()+x.machines <= r.best.Cutoff()
	if x.finished() {
		x.run = nil
	}
	return lower || x.run == nil
}

// maxTries is the most clusters that a piece is tried in, among those with room for its mean.
const maxTries = 16

// pack merges clusters by first fit, heaviest first, and offers the result.
func (r *run) pack(pieces []*Cluster) {
	type weighed struct {
		*Cluster
		weight float64
	}
	queue := make([]weighed, len(pieces))
	for i, c := range pieces {
		queue[i].Cluster = c
		for _, u := range c.Nodes {
			queue[i].weight += r.space.LeastShare(0, u)
		}
	}
	slices.SortStableFunc(queue, func(a, b weighed) int { return cmp.Compare(b.weight, a.weight) })
	var bins []*Cluster
	var weights []float64
next:
	for _, piece := range queue {
		if r.spend(int64(2 * len(bins))); r.finished() || len(bins) > r.space.MostClusters() {
			return
		}
		for i, tries := 0, 0; i < len(bins) && tries < maxTries; i++ {
			if weights[i]+piece.weight > 1 {
				continue
			}
			tries++
			merged, fits := r.space.Cluster(slices.Concat(bins[i].Nodes, piece.Nodes), 0)
			if r.spend(r.space.Work()); fits {
				bins[i], weights[i] = merged, weights[i]+piece.weight
				continue next
			}
		}
		bins, weights = append(bins, piece.Cluster), append(weights, piece.weight)
	}
	r.offer(bins)
}
