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
func (w *Weights) Ceiling(r, u int) float64 {
	if s := &w.Resources[r]; s.Runs == 0 {
		return max(0, s.Limit(0).Demand(w.Node(r, u)))
	}
	return max(0, floats.Max(w.Vector(r, u)))
}

// HeaviestRuns returns, for each run of the measured resource r, a total that no
// cluster exceeds if it fits the room, which may be +Inf.
func (w *Weights) HeaviestRuns(r int, room float64) []float64 {
	weights, limit := w.Linear(r, room)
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
	// lowest of that over the node's mean. Both are 0 if any is negative.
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
		t.Weights = w.trimmedMeans(r)
		return t
	}
	t.ratio = math.MaxFloat64
	for u := range n {
		row := s.of(w.row(u))
		t.Weights[u], t.least[u] = row[atMean], row[atVariance]
		_, covariances := s.Correlated.Of(u)
		for _, covariance := range covariances {
			t.least[u] += min(0, covariance)
		}
		if row[atMean] > 0 {
			t.ratio = min(t.ratio, t.least[u]/row[atMean])
		}
	}
	if slices.Min(t.least) < 0 {
		clear(t.least)
		t.ratio = 0
	}
	return t
}

// MayFit reports whether a set of this weight that holds the different nodes u and v
// might fit.
func (t *PathTest) MayFit(weight float64, u, v int) bool {
	return t.limit.Fits(ir.Load{Mean: weight, Variance: max(t.ratio*weight, t.least[u]+t.least[v])})
}
