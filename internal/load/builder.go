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
	// exact is true of certain whole numbers, whose sums have no rounding error.
	exact bool
}

// NewIncrements lays the weights out for builders. They must be plain, as those of
// [Weights.On] are.
func (w *Weights) NewIncrements() *Increments {
	if !w.Plain() {
		panic("load: a builder needs plain weights")
	}
	inc, n := &Increments{Weights: w}, w.Size()
	for r := range w.Resources {
		s := increments{Resource: &w.Resources[r], exact: w.Resources[r].Noise.Mean < relativeNoise*0x1p52}
		s.mean, s.variance, s.diagonal, s.floor = make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
		for u := range n {
			alone := w.Node(r, u)
			s.mean[u], s.variance[u], s.diagonal[u] = alone.Mean, alone.Variance, s.of(w.row(u))[atVariance]
			s.floor[u] = w.floor(r, u)
			if fractional := func(x float64) bool { return x != math.Trunc(x) }; s.Runs > 0 {
				s.exact = s.exact && !slices.ContainsFunc(w.Vector(r, u), fractional)
			} else {
				s.exact = s.exact && !fractional(alone.Mean) && alone.Variance == 0
			}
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

// A Builder keeps the sums of one cluster, and what adding or dropping any node
// would do to them. It goes back to an earlier state exactly, where subtracting
// again would let rounding errors build up. It belongs to one goroutine.
type Builder struct {
	*Increments
	kind  int
	parts []running // by resource
	// state is all that Save copies: a row of sums, then the surrogate's multipliers.
	state, saved []float64
	trail        []overwritten
	trailLengths []int

	surrogate
}

// running is one resource's part of a builder.
type running struct {
	*increments
	limit ir.Limit
	// sums is laid out like a row, but its variance includes the factors.
	sums, vector []float64
	// covaries has each node's sparse covariance with the members, or is nil.
	covaries []float64
	// demand is that of measured runs, or NaN if it has yet to be worked out.
	demand float64
}

type overwritten struct {
	cell  *float64
	value float64
}

// NewBuilder returns an empty cluster on the first kind of machine.
func (inc *Increments) NewBuilder() *Builder {
	b := &Builder{Increments: inc, surrogate: newSurrogate(inc)}
	b.state = make([]float64, inc.width+len(b.linear))
	b.multipliers = b.state[inc.width:]
	for r := range inc.resources {
		s := running{increments: &inc.resources[r], sums: inc.resources[r].of(b.state)}
		if s.vector = s.sums[atVector:]; len(s.Correlated.Node) > 0 {
			s.covaries = make([]float64, inc.Size())
		}
		b.parts = append(b.parts, s)
	}
	b.Reset(0)
	return b
}

// Reset empties the cluster, and puts it on a kind of machine.
func (b *Builder) Reset(kind int) {
	b.undo(0)
	clear(b.state)
	b.kind, b.saved, b.trailLengths = kind, b.saved[:0], b.trailLengths[:0]
	for r := range b.parts {
		b.parts[r].limit = b.parts[r].Limit(kind)
	}
	for c := range b.multipliers {
		b.multipliers[c] = 1 / float64(len(b.multipliers))
	}
}

// Save notes the present state for [Builder.Restore].
func (b *Builder) Save() {
	b.saved, b.trailLengths = append(b.saved, b.state...), append(b.trailLengths, len(b.trail))
}

// Restore goes back to the last state that was saved, and forgets it.
func (b *Builder) Restore() {
	last, from := len(b.trailLengths)-1, len(b.saved)-len(b.state)
	b.undo(b.trailLengths[last])
	copy(b.state, b.saved[from:])
	b.saved, b.trailLengths = b.saved[:from], b.trailLengths[:last]
}

func (b *Builder) undo(length int) {
	for i := len(b.trail) - 1; i >= length; i-- {
		*b.trail[i].cell = b.trail[i].value
	}
	b.trail = b.trail[:length]
	for r := range b.parts {
		b.parts[r].demand = math.NaN()
	}
}

// Flip adds node u if sign is 1, and drops it if sign is -1. It returns how many
// numbers that changed.
func (b *Builder) Flip(u int32, sign float64) (changed int) {
	for r := range b.parts {
		s := &b.parts[r]
		load := s.flipped(b.Weights, u, sign)
		s.sums[atMean], s.sums[atVariance], s.demand = load.Mean, load.Variance, math.NaN()
		if len(s.vector) > 0 {
			floats.AddScaled(s.vector, sign, b.Vector(r, int(u)))
		}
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
	return ir.Load{Mean: s.sums[atMean] + sign*s.mean[u], Variance: s.sums[atVariance] + sign*own}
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
	return ir.Load{Mean: s.sums[atMean] - s.Noise.Mean, Variance: s.sums[atVariance] - s.Noise.Variance}
}

// MayFit is true of every cluster that fits, however its sums were rounded.
func (b *Builder) MayFit() bool { return b.fits(-1) }

// SurelyFits is true only of clusters that fit, however their sums were rounded.
func (b *Builder) SurelyFits() bool { return b.fits(1) }

func (b *Builder) fits(noise float64) bool {
	for r := range b.parts {
		s := &b.parts[r]
		load := ir.Load{Mean: s.sums[atMean], Variance: s.sums[atVariance] + noise*s.Noise.Variance}
		if s.Runs > 0 {
			load = ir.Load{Mean: b.measuredDemand(s)}
		}
		if noise < 0 || !s.exact {
			load.Mean += noise * s.Noise.Mean
		}
		if !s.limit.Fits(load) {
			return false
		}
	}
	return true
}
