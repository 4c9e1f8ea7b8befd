package load

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/ir"
)

// Sizes are weights of the nodes, none negative, that add up over a cluster.
type Sizes struct {
	Of    []float64
	Limit float64
}

// Total returns the size of all nodes together.
func (s Sizes) Total() float64 { return floats.Sum(s.Of) }

// Necessary returns sizes such that a cluster that fits this much room in resource
// r is within the limit, and so is every subset of it.
func (w *Weights) Necessary(r int, room float64) Sizes { return clipped(w.Linear(r, room)) }

// clipped raises negative weights to 0, and the limit by as much. A limit on whole
// weights is rounded down to a multiple of their divisor.
func clipped(weights []float64, limit float64) Sizes {
	divisor, whole := 0.0, true
	for u, weight := range weights {
		if weight < 0 {
			weights[u], limit = 0, limit-weight*(1+1e-9)
		}
		whole = whole && weights[u] == math.Floor(weights[u])
		for rest := weights[u]; whole && rest != 0 && divisor != 1; {
			divisor, rest = rest, math.Mod(divisor, rest)
		}
	}
	if whole && divisor > 0 {
		limit -= math.Mod(limit, divisor)
	}
	return Sizes{weights, limit}
}

// Roomiest returns the most room that any kind of machine has.
func (s *Resource) Roomiest() float64 { return slices.Max(s.Room) }

// NecessaryTangent is like [Weights.Necessary], but always by [Weights.Tangent].
func (w *Weights) NecessaryTangent(r int, room float64) Sizes {
	return clipped(w.Tangent(r), w.Resources[r].allowance(room))
}

func (s *Resource) allowance(room float64) float64 { return room*(1+1e-11) + s.Noise.Mean }

// A Marginal gives each node of a sequence the size that it adds to the demand of
// those before it. The demand of independent loads is submodular, so over any set
// these sizes add up to no more than its demand, and a cluster is within the Limit.
type Marginal struct {
	Limit float64

	loads  []ir.Load
	gamma  ir.Limit
	sum    ir.Load
	demand float64
}

// Marginal returns one for this much room in resource r. It reports false where the
// sizes would be the means.
func (w *Weights) Marginal(r int, room float64) (*Marginal, bool) {
	s := &w.Resources[r]
	if s.Runs > 0 || s.Gamma == 0 {
		return nil, false
	}
	m := &Marginal{Limit: s.allowance(room) * (1 + 1e-9), loads: w.Independent(r), gamma: s.Limit(0)}
	for u, load := range m.loads {
		if load.Mean < 0 {
			m.loads[u].Mean, m.Limit = 0, m.Limit-load.Mean*(1+1e-9)
		}
	}
	return m, slices.ContainsFunc(m.loads, func(load ir.Load) bool { return load.Variance > 0 })
}

// Restart begins a new sequence.
func (m *Marginal) Restart() { m.sum, m.demand = ir.Load{}, 0 }

// Next returns the size of the next node.
func (m *Marginal) Next(u int) float64 {
	before := m.demand
	m.sum = ir.Load{Mean: m.sum.Mean + m.loads[u].Mean, Variance: m.sum.Variance + m.loads[u].Variance}
	m.demand = max(m.gamma.Demand(m.sum), before)
	return m.demand - before
}
