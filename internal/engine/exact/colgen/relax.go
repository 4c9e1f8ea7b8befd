package colgen

// With a limit on the clusters, a cost for each or a least load, pricing must search all
// subsets. The problem without those is far easier, because connected clusters are then
// enough. Its optimum, plus the cost of the fewest machines, is a bound. That is reached if
// its clusters can be packed into so few, and so full.

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/packing"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/term/least"
	"sgpc/ir"
)

// packingWork is for each number of a node's weights.
const packingWork = 500

// A relaxation is a run on the problem with any number of machines, for free.
type relaxation struct {
	*run
	machines float64 // the least that the real problem pays for them
	packed   float64 // the value of the last partition to be packed
}

// newRelaxation returns nil if there is nothing to relax, or it would not help.
func (r *run) newRelaxation() *relaxation {
	in := r.space.Instance
	if in.Splittable || !in.Monotone || in.Kinds() > 1 || in.Features.Has(term.Connected) ||
		len(in.Edges) == 0 || r.ties != nil {
		return nil
	}
	free := instance.New(instance.Derive(in.Lowered(), func(p *ir.Problem) {
		least.Drop(p)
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
		free := x.space.Instance
		r.best.Offer(free.Contract(packing.Consolidate(free, free.Expand(x.best.Partition()))))
		r.spend(int64(packingWork * free.Weights.Width() * len(free.Group)))
	}
	lower := x.best.Value()+x.machines <= r.best.Cutoff()
	if x.finished() {
		x.run = nil
	}
	return lower || x.run == nil
}
