package load

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/ir"
)

// Ceiling returns a demand for node u in resource r, at least 0, such that no
// cluster demands more than the sum of its nodes'.
func (w *Weights) Ceiling(r, u int) (most float64) {
	switch s := &w.Resources[r]; {
	case w.Plain() && s.Runs == 0:
		return max(0, s.Limit(0).Demand(w.Node(r, u)))
	case w.Plain():
		return max(0, floats.Max(w.Vector(r, u)))
	}
	for _, table := range w.tables {
		total := table.Ceiling(r, u)
		for _, item := range w.Setups(u) {
			total += table.Ceiling(r, int(item))
		}
		most = max(most, total)
	}
	return most
}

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
