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
	for u, weight := range weights {
		if weight < 0 {
			weights[u], limit = 0, limit-weight*(1+1e-9)
		}
	}
	if step := wholeDivisor(weights); step > 0 {
		limit -= math.Mod(limit, step)
	}
	return Sizes{weights, limit}
}

// wholeDivisor returns the greatest common divisor of whole weights, or else 0.
func wholeDivisor(weights []float64) (divisor float64) {
	for _, rest := range weights {
		if rest != math.Floor(rest) {
			return 0
		}
		for rest != 0 && divisor != 1 {
			divisor, rest = rest, math.Mod(divisor, rest)
		}
	}
	return divisor
}

// Sufficient returns sizes such that any nodes within the limit, which is 1, fit a kind
// of machine in every resource. It reports false if it finds none.
func (w *Weights) Sufficient(kind int) (Sizes, bool) {
	all := Sizes{make([]float64, w.Size()), 1}
	for r := range w.Resources {
		sizes := w.sufficient(r, w.Resources[r].Room[kind])
		if !(sizes.Limit > 0) {
			return all, false
		}
		if step := wholeDivisor(sizes.Of); step > 0 {
			sizes.Limit += step - math.Mod(sizes.Limit, step) // The first sum that is over.
		}
		for u, size := range sizes.Of {
			all.Of[u] = max(all.Of[u], size/sizes.Limit*(1+1e-9))
		}
	}
	return all, true
}

// sufficient takes a node's largest run. For moments it gives each node a share of the
// most that a cluster's variance v can be, and uses √v ≤ v/2σ + σ/2, which is exact
// at the σ of a typical cluster.
func (w *Weights) sufficient(r int, room float64) Sizes {
	s, sizes := &w.Resources[r], Sizes{make([]float64, w.Size()), room}
	if s.Runs > 0 {
		for u := range sizes.Of {
			sizes.Of[u] = max(slices.Max(w.Vector(r, u)), 0)
		}
		return sizes
	}
	up, down, variances := make([]float64, s.Rank), make([]float64, s.Rank), make([]float64, w.Size())
	for u := range variances {
		for f, loading := range w.Vector(r, u) {
			up[f], down[f] = up[f]+max(loading, 0), down[f]-min(loading, 0)
		}
	}
	for u := range variances {
		row := s.of(w.row(u))
		sizes.Of[u], variances[u] = max(row[atMean], 0), max(row[atVariance], 0)
		_, covariances := s.Correlated.Of(u)
		for _, covariance := range covariances {
			variances[u] += max(covariance, 0)
		}
		for f, loading := range w.Vector(r, u) {
			variances[u] += max(loading*up[f], -loading*down[f])
		}
	}
	total := ir.Load{Mean: sizes.Total(), Variance: floats.Sum(variances)}
	if total.Variance > 0 && s.Gamma > 0 {
		sd := math.Sqrt(total.Variance * min(1, room/s.Limit(0).Demand(total)))
		floats.AddScaled(sizes.Of, s.Gamma/(2*sd), variances)
		sizes.Limit -= s.Gamma*sd/2 + s.Noise.Mean
	}
	return sizes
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

// NecessaryAmong returns sizes, and the most that they add up to over clusters that fit
// these rooms in resource r.
func (w *Weights) NecessaryAmong(r int, rooms []float64) (sizes Sizes, total float64) {
	most := slices.Max(append([]float64{0}, rooms...))
	sizes = w.Necessary(r, most)
	weights, limit := w.Linear(r, most)
	for _, room := range rooms {
		// Weights for the most room hold for less, with the same allowance.
		total += clipped(slices.Clone(weights), room+(limit-most)).Limit
	}
	return sizes, total
}
