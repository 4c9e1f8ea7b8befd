package load

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/ir"
)

// Increments hold what each node adds to a cluster, laid out for a [Builder]. They
// never change, so goroutines share them.
type Increments struct {
	*Weights
	resources []increments
}

// increments are one resource's, by node.
type increments struct {
	*Resource
	mean, variance []float64 // of the node alone
	diagonal       []float64 // its variance without the factors
	// floor is the least that it adds to a variance, beyond its covariance with the members.
	floor []float64
	// least is a weight whose sum over a monotone cluster that fits is within the room.
	least []float64
}

// NewIncrements lays the weights out for builders. They must be plain, as those of
// [Weights.On] are.
func (w *Weights) NewIncrements() *Increments {
	if !w.Plain() {
		panic("load: a builder needs plain weights")
	}
	inc, n := &Increments{Weights: w}, w.Size()
	for r := range w.Resources {
		s := increments{Resource: &w.Resources[r]}
		s.mean, s.variance = make([]float64, n), make([]float64, n)
		s.diagonal, s.floor = make([]float64, n), make([]float64, n)
		for u := range n {
			alone := w.Node(r, u)
			s.mean[u], s.variance[u], s.diagonal[u] = alone.Mean, alone.Variance, s.of(w.row(u))[atVariance]
			s.floor[u] = w.floor(r, u)
		}
		if s.least = s.mean; s.Runs > 0 {
			s.least = w.TrimmedMeans(r)
		}
		inc.resources = append(inc.resources, s)
	}
	return inc
}

// Shares returns the part of a kind of machine that each node takes at least, on
// average over the resources. In a monotone problem none is negative, and those of
// a cluster that fits add up to at most 1.
func (inc *Increments) Shares(kind int) []float64 {
	shares := make([]float64, inc.Size())
	for _, s := range inc.resources {
		floats.AddScaled(shares, 1/(s.ampleRoom(kind)*float64(len(inc.resources))), s.least)
	}
	return shares
}

// SameRow reports whether two nodes have the same weights, sparse covariances aside.
func (inc *Increments) SameRow(u, v int32) bool {
	return slices.Equal(inc.row(int(u)), inc.row(int(v)))
}

// ampleRoom is a little over the room, by more than any rounding error.
func (s *increments) ampleRoom(kind int) float64 { return s.Room[kind]*(1+1e-10) + s.Noise.Mean }

// A Builder is the [Sums] of one cluster, with what adding or dropping any node would do to
// them at hand. It belongs to one goroutine.
type Builder struct {
	*Increments
	sums  *Sums
	kind  int
	parts []running // by resource
	// marks are the states that were saved, and saved has the multipliers of each.
	marks []mark
	saved []float64
	trail []overwritten

	surrogate
}

// running is one resource's part of a builder.
type running struct {
	*increments
	limit ir.Limit
	// load and vector are the cluster's.
	load   ir.Load
	vector []float64
	// covaries has each node's sparse covariance with the members, or is nil.
	covaries []float64
	// demand is that of measured runs, or NaN if it has yet to be worked out.
	demand float64
}

type mark struct{ members, trail int }

type overwritten struct {
	cell  *float64
	value float64
}

// NewBuilder returns an empty cluster on the first kind of machine.
func (inc *Increments) NewBuilder() *Builder {
	b := &Builder{Increments: inc, sums: inc.NewSums(), surrogate: newSurrogate(inc)}
	for r := range inc.resources {
		s := running{increments: &inc.resources[r], vector: inc.resources[r].of(b.sums.sum(0))[atVector:]}
		if len(s.Correlated.Node) > 0 {
			s.covaries = make([]float64, inc.Size())
		}
		b.parts = append(b.parts, s)
	}
	b.Reset(0)
	return b
}

// Reset empties the cluster, and puts it on a kind of machine.
func (b *Builder) Reset(kind int) {
	b.undo(mark{})
	b.kind, b.marks, b.saved = kind, b.marks[:0], b.saved[:0]
	for r := range b.parts {
		b.parts[r].limit = b.parts[r].Limit(kind)
	}
	for c := range b.multipliers {
		b.multipliers[c] = 1 / float64(len(b.multipliers))
	}
}

// Save notes the present state for [Builder.Restore].
func (b *Builder) Save() {
	b.marks, b.saved = append(b.marks, mark{len(b.sums.joined), len(b.trail)}), append(b.saved, b.multipliers...)
}

// Restore goes back exactly to the last state that was saved, and forgets it.
func (b *Builder) Restore() {
	last, from := len(b.marks)-1, len(b.saved)-len(b.multipliers)
	b.undo(b.marks[last])
	copy(b.multipliers, b.saved[from:])
	b.marks, b.saved = b.marks[:last], b.saved[:from]
}

func (b *Builder) undo(to mark) {
	for len(b.sums.joined) > to.members {
		b.sums.Pop()
	}
	for _, entry := range slices.Backward(b.trail[to.trail:]) {
		*entry.cell = entry.value
	}
	b.trail = b.trail[:to.trail]
	b.refresh()
}

func (b *Builder) refresh() {
	for r := range b.parts {
		s := &b.parts[r]
		s.load, s.demand = s.Resource.load(s.of(b.sums.sums)), math.NaN()
	}
}

// Flip adds node u if sign is 1, and drops it if sign is -1. It returns how many
// numbers that changed.
func (b *Builder) Flip(u int32, sign float64) (changed int) {
	if sign > 0 {
		b.sums.Push(int(u), 0)
	} else {
		b.sums.Push(int(u), None)
	}
	b.refresh()
	for r := range b.parts {
		s := &b.parts[r]
		nodes, covariances := s.Correlated.Of(int(u))
		for i, v := range nodes {
			b.trail = append(b.trail, overwritten{&s.covaries[v], s.covaries[v]})
			s.covaries[v] += sign * covariances[i]
		}
		changed += len(nodes) + len(s.vector)
	}
	return changed
}

// covariance returns that of u with the members. If u is one of them, the result
// includes the factors' part of its own variance.
func (s *running) covariance(w *Weights, u int32) (covariance float64) {
	if s.covaries != nil {
		covariance = s.covaries[u]
	}
	if s.Rank > 0 {
		covariance += floats.Dot(s.vector, s.of(w.row(int(u)))[atVector:])
	}
	return covariance
}

func (s *running) flipped(w *Weights, u int32, sign float64) ir.Load {
	own := s.variance[u]
	if sign < 0 {
		own = 2*s.diagonal[u] - own
	}
	if s.covaries != nil || s.Rank > 0 {
		own += 2 * s.covariance(w, u)
	}
	return ir.Load{Mean: s.load.Mean + sign*s.mean[u], Variance: s.load.Variance + sign*own}
}

// Fullness returns the largest ratio of demand to room after a [Builder.Flip]. For
// measured runs it is an estimate, which takes the node's mean for its weight.
func (b *Builder) Fullness(u int32, sign float64) float64 {
	fullness := math.Inf(-1)
	for r := range b.parts {
		s := &b.parts[r]
		var demand float64
		if s.Runs > 0 {
			demand = b.measuredDemand(s) + sign*s.mean[u]
		} else {
			demand = s.limit.Demand(s.flipped(b.Weights, u, sign))
		}
		if ratio := demand / s.limit.Capacity; ratio > fullness {
			fullness = ratio
		}
	}
	return fullness
}

func (b *Builder) measuredDemand(s *running) float64 {
	if math.IsNaN(s.demand) {
		b.scratch = append(b.scratch[:0], s.vector...)
		s.demand = largest(b.scratch, s.Overflows)
	}
	return s.demand
}

// Least returns moments in resource r that are at most the cluster's, however its sums were rounded.
func (b *Builder) Least(r int) ir.Load {
	s := &b.parts[r]
	return ir.Load{Mean: s.load.Mean - s.Noise.Mean, Variance: s.load.Variance - s.Noise.Variance}
}

// MayFit is [Sums.MayFit].
func (b *Builder) MayFit() bool { return b.sums.MayFit(b.kind, 0, None, None) }

// SurelyFits is [Sums.SurelyFits].
func (b *Builder) SurelyFits() bool { return b.sums.SurelyFits(b.kind, 0, None, None) }
