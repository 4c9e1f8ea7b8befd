package flow

// Let V be γ² times a piece's variance, M at least sqrt(V) wherever it fits, and s in [0, 1]
// a shared margin. With t ≤ s at the root, and t = 0 elsewhere, the piece fits its room W if
//
//	mean + M·t ≤ W,   V/M + mean·s ≤ W·t
//
// as in package capacity. Each node has its own s, so both sums are linear and can be gathered.
// A covariance counts at its first node, unless the pair is parted. A factor's total φ is
// gathered and shared, and then φ² is the sum of loading(u)·φ.
//
// Measured runs are gathered one by one, and a binary at the root excuses each.

import (
	"fmt"
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/capacity"
)

// A resource is one that is being written.
type resource struct {
	*Flow
	m *ir.Model
	// suffix follows the kind of a row or column in its name.
	suffix string
	room   float64
	// sizes limit which nodes a piece can hold.
	sizes load.Linear
}

func (x *Flow) addResource(m *ir.Model, r int) {
	s := &x.in.Weights.Resources[r]
	unit := build.UnitFor(s.Room[0])
	w := resource{x, m, capacity.Suffix(x.in.Problem, r) + "_", unit.Of(s.Room[0]), x.in.Weights.Necessary(r, s.Room[0])}
	capacity.DescribeUnit(m, x.in.Problem, r, unit)
	if s.Runs > 0 {
		w.addRuns(r, unit)
	} else if margins := x.in.Weights.Margins(r, unit.Of); margins.Knapsack() {
		w.addKnapsack("capacity", margins.Means, margins.LargestMean(w.room))
	} else {
		w.addMargins(margins)
	}
}

func resourceSize(in *instance.Instance, r int) linear.Estimate {
	s, n := &in.Weights.Resources[r], float64(len(in.Nodes))
	switch {
	case s.Runs > 0:
		return gatherSize(in, 1).Plus(linear.Estimate{Columns: n, Nonzeros: n}).Times(float64(s.Runs)).
			Plus(linear.Estimate{Rows: n, Nonzeros: n})
	case in.Weights.Margins(r, build.UnitFor(s.Room[0]).Of).Knapsack():
		return gatherSize(in, 1)
	}
	factor := gatherSize(in, 4).Plus(sharedSize(in)).Plus(linear.Estimate{Nonzeros: n})
	pair := partSize.Plus(linear.Estimate{Columns: 1, Nonzeros: 1})
	return gatherSize(in, 1).Times(3).Plus(sharedSize(in)).Plus(build.ProductSize.Times(n)).
		Plus(factor.Times(float64(s.Rank))).Plus(pair.Times(float64(len(s.Correlated.Node) / 2)))
}

// most is at least the sum of the amounts' sizes over any piece that fits, and never close to 0.
func (w resource) most(amounts []float64) float64 {
	sizes := make([]float64, len(amounts))
	for u, amount := range amounts {
		sizes[u] = math.Abs(amount)
	}
	return max(w.sizes.Most(sizes)*(1+1e-6), 1e-3*w.room)
}

// gatherAmounts makes a piece's total of some amounts its root's excess, at most.
func (w resource) gatherAmounts(kind string, amounts []float64, limit float64) *gathering {
	own := func(u int, to *linear.Expression) { to.Add(amounts[u], linear.Always) }
	g := w.gather(w.m, "flow_"+kind+w.suffix, limit, own)
	w.m.Define(g.route)
	return g
}

func (w resource) name(kind string, u int) string { return kind + w.suffix + w.NodeName(u) }

// addKnapsack limits the total of some weights in each piece.
func (w resource) addKnapsack(kind string, weights []float64, room float64) {
	limit := max(room, 1e-3*w.room)
	if slices.Min(weights) < 0 {
		limit = w.most(weights)
	}
	g := w.gatherAmounts(kind, weights, limit)
	for u := range weights {
		g.excess(u).Add(-room, w.roots+u).Emit(w.m, w.name(kind, u), ir.AtMost, 0)
	}
}

func (w resource) addMargins(margins *load.Margins) {
	nodes := make([]int, len(w.in.Nodes))
	for u := range nodes {
		nodes[u] = u
	}
	widest := margins.Widest(nodes, load.None, w.room)
	means := w.gatherAmounts("capacity", margins.Means, w.room)
	s := w.addShared(w.m, "margin"+w.suffix, 0, 1)
	w.m.Define(func(values []float64) {
		for u, mean := range means.totals {
			values[s+u] = max(0, min(1, (w.room-mean)/widest))
		}
	})
	own, sizes := w.addVariances(margins, widest), make([]float64, len(nodes))
	for u := range own {
		own[u].Add(margins.Means[u], s+u)
		low, high := linear.Range(own[u].Terms)
		sizes[u] = math.Abs(own[u].Constant) + high - low
	}
	spreads := w.gather(w.m, "flow_variance"+w.suffix, w.most(sizes), func(u int, to *linear.Expression) {
		to.Constant, to.Terms = own[u].Constant, append(to.Terms, own[u].Terms...)
	})
	w.m.Define(spreads.route)
	var atRoot build.Products
	for u := range nodes {
		atRoot.Rows = w.name("spare", u)
		t := atRoot.Add(w.m, atRoot.Rows, -w.room, s+u, w.roots+u)
		means.excess(u).Add(widest, t).Add(-w.room, w.roots+u).Emit(w.m, w.name("capacity", u), ir.AtMost, 0)
		spreads.excess(u).Add(-w.room, t).Emit(w.m, w.name("variance", u), ir.AtMost, 0)
	}
	w.m.Define(atRoot.Fill)
	if tangent := margins.Tangent(nodes, widest); tangent != nil {
		w.addKnapsack("tangent", tangent, w.room)
	}
}

// addVariances returns each node's part of V/M, over columns in [-1, 1].
func (w resource) addVariances(margins *load.Margins, widest float64) []linear.Expression {
	own := make([]linear.Expression, len(w.in.Nodes))
	for u := range own {
		own[u].Constant = margins.Sparse(u) / widest
		margins.Covariances(u, func(v int, covariance float64) {
			if v > u {
				own[u].Add(2*covariance/widest, linear.Always).Add(-2*covariance/widest, w.parted(w.m, u, v))
			}
		})
	}
	for k := range margins.Rank() {
		loadings := make([]float64, len(own))
		for u := range own {
			loadings[u] = margins.Loading(k, u)
		}
		factor := w.addFactor(fmt.Sprint("factor", k+1), loadings, widest)
		for u := range own {
			own[u].Add(loadings[u], factor+u)
		}
	}
	return own
}

// addFactor returns the first of the shared columns φ/M.
func (w resource) addFactor(kind string, loadings []float64, widest float64) int {
	totals, first := w.gatherAmounts(kind, loadings, w.most(loadings)), w.addShared(w.m, kind+w.suffix, -1, 1)
	for u := range loadings {
		name, root := w.name(kind, u), w.roots+u
		totals.excess(u).Add(-widest, root).Emit(w.m, name, ir.AtMost, 0)
		totals.excess(u).Add(widest, root).Emit(w.m, name, ir.AtLeast, 0)
		totals.excess(u).Add(-widest, first+u).Add(widest, root).Emit(w.m, name, ir.AtMost, widest)
		totals.excess(u).Add(-widest, first+u).Add(-widest, root).Emit(w.m, name, ir.AtLeast, -widest)
	}
	w.m.Define(func(values []float64) {
		for u, total := range totals.totals {
			values[first+u] = total / widest
		}
	})
	return first
}

func (w resource) addRuns(r int, unit build.Unit) {
	s := &w.in.Weights.Resources[r]
	excused := make([]linear.Expression, len(w.in.Nodes))
	for run := range s.Runs {
		weights := make([]float64, len(excused))
		for u := range weights {
			weights[u] = unit.Of(w.in.Weights.Vector(r, u)[run])
		}
		kind, heaviest := fmt.Sprint("run", run+1), w.most(weights)
		if heaviest <= w.room && run > 0 { // A core needs some flow.
			continue
		}
		if s.Overflows == 0 {
			w.addKnapsack(kind, weights, w.room)
			continue
		}
		totals, first := w.gatherAmounts(kind, weights, heaviest), len(w.m.Columns)
		for u := range weights {
			over := w.m.AddBinary(w.name("over_"+kind, u), 0)
			// The floor keeps the coefficient from being dropped as too small.
			totals.excess(u).Add(-w.room, w.roots+u).Add(-max(heaviest-w.room, 1e-3), over).
				Emit(w.m, w.name(kind, u), ir.AtMost, 0)
			excused[u].Add(1, over)
		}
		w.m.Define(func(values []float64) {
			for u, total := range totals.totals {
				if w.forest.root[u] == u && total > w.room*(1+1e-11) {
					values[first+u] = 1
				}
			}
		})
	}
	for u := 0; s.Overflows > 0 && u < len(excused); u++ {
		excused[u].Add(-float64(s.Overflows), w.roots+u).Emit(w.m, w.name("overflows", u), ir.AtMost, 0)
	}
}
