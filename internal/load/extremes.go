package load

// Bounds on what a cluster takes, from what is known of it: its nodes one by one,
// a path within it, or just that it fits.

import (
	"math"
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

// HeaviestRuns returns, for each run of the measured resource r, a total that no
// cluster exceeds if it fits the room, which may be +Inf.
func (w *Weights) HeaviestRuns(r int, room float64) []float64 {
	weights, limit := w.TrimmedMeans(r), w.Resources[r].allowance(room)
	nodes, run := make([]int, w.Size()), make([]float64, w.Size())
	totals := make([]float64, w.Resources[r].Runs)
	for i := range totals {
		for u := range nodes {
			nodes[u], run[u] = u, w.Vector(r, u)[i]
		}
		totals[i] = newFilling(nodes, None, weights, run).best(limit)
	}
	return totals
}

// A PathTest tells, in a monotone problem with one kind of machine, whether a
// cluster could hold a path, given the path's ends and the sum of its Weights.
type PathTest struct {
	// Weights has one for each node, and none is negative.
	Weights []float64

	limit ir.Limit
	// least is what each node adds to a cluster's variance at least, and ratio the
	// lowest of that over the node's mean.
	least []float64
	ratio float64
}

// PathTest returns the test in the resource that is scarcest.
func (w *Weights) PathTest() *PathTest {
	var scarcest *PathTest
	for r := range w.Resources {
		if t := w.pathTest(r); scarcest == nil || t.scarcity() > scarcest.scarcity() {
			scarcest = t
		}
	}
	return scarcest
}

func (t *PathTest) scarcity() float64 { return floats.Sum(t.Weights) / t.limit.Capacity }

func (w *Weights) pathTest(r int) *PathTest {
	n, s := w.Size(), &w.Resources[r]
	t := &PathTest{Weights: make([]float64, n), limit: s.Limit(0), least: make([]float64, n)}
	// A path's sum depends a little on the end that it starts from.
	t.limit.Capacity *= 1 + 1e-9
	if s.Runs > 0 {
		t.Weights = w.TrimmedMeans(r)
		return t
	}
	t.ratio = math.MaxFloat64
	for u, load := range w.Independent(r) {
		t.Weights[u], t.least[u] = load.Mean, load.Variance
		if load.Mean > 0 {
			t.ratio = min(t.ratio, load.Variance/load.Mean)
		}
	}
	return t
}

// MayFit reports whether a set of this weight that holds the different nodes u and v
// might fit.
func (t *PathTest) MayFit(weight float64, u, v int) bool {
	return t.limit.Fits(ir.Load{Mean: weight, Variance: max(t.ratio*weight, t.least[u]+t.least[v])})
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
