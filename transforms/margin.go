package transforms

// Margin rows say that a cluster x fits, in a number of nonzeros that grows
// with its members and covariances, not with their square.
//
// Let V be γ² times its variance, and M at least sqrt(V) for every cluster that
// fits. With a margin s and a spread v, both in [0, 1]:
//
//	wᵀx + M·s ≤ W,   V ≤ M²·v,   M·v ≤ W·s − Σ w(u)·s·x(u),   v ≤ s
//
// The first three give V ≤ M·s·(W − wᵀx) ≤ (W − wᵀx)², and a cluster that fits
// meets them with s = min(1, (W − wᵀx)/M). The last tightens the relaxation.
// Each product of a binary with s, or with another binary for a covariance, has
// a column of its own. Factors are in factor.go.

import (
	"math"
	"slices"

	"sgpc/ir"
)

// A marginWriter adds the capacity rows of one cluster after another.
type marginWriter struct {
	*weights
	m *ir.Model
	// columnOf holds the columns of the cluster at hand, by node.
	columnOf []int
	row      expression
}

// A margin is one cluster's part of the model.
type margin struct {
	name    string
	members []member
	// widest is M.
	widest float64
}

func newMarginWriter(m *ir.Model, in *formulator) *marginWriter {
	return &marginWriter{weights: newWeights(in), m: m, columnOf: slices.Repeat([]int{never}, len(in.Nodes))}
}

func (w *marginWriter) describe() {
	switch {
	case !w.knapsack:
		w.m.Comments = append(w.m.Comments,
			"margin_C is the share of its widest safety margin that cluster C leaves free; spread_C is its variance, scaled.")
	case w.in.random():
		w.m.Comments = append(w.m.Comments, "Variance is in proportion to the mean, so each capacity row limits the mean alone.")
	}
	w.in.describeUnit(w.m)
}

// add requires that the members whose columns are 1 fit together.
func (w *marginWriter) add(c margin) {
	for _, a := range c.members {
		w.row.add(w.means[a.node], a.column)
	}
	if c.widest == 0 {
		w.row.emit(w.m, "capacity", ir.AtMost, w.capacity)
		return
	}
	s := addContinuous(w.m, "margin_"+c.name, 0, 1)
	w.row.add(c.widest, s).emit(w.m, "capacity", ir.AtMost, w.capacity)
	w.m.Define(func(values []float64) {
		room := w.capacity
		for _, a := range c.members {
			room -= w.means[a.node] * valueOf(a.column, values)
		}
		values[s] = max(0, min(1, room/c.widest))
	})
	w.addTangent(c)
	v := w.addSpread(c, s)
	w.row.add(1, v).add(-1, s).emit(w.m, "secant", ir.AtMost, 0)

	var scaled products
	room := w.capacity
	for _, a := range c.members {
		if mean := w.means[a.node]; a.column == always {
			room -= mean
		} else if mean != 0 {
			w.row.add(mean, scaled.add(w.m, "p_"+c.name+"_"+w.in.label(a.node), mean, s, a.column))
		}
	}
	w.row.add(c.widest, v).add(-room, s).emit(w.m, "margin", ir.AtMost, 0)
	w.m.Define(scaled.fill)
}

// addTangent keeps faint members in sight. A deviation of 1% of M is a spread of
// 1e-4, and less is soon lost in a solver's tolerance. But for the set T of such
// members, every cluster S has sd(S) ≥ cov(S, T) / sd(T), which is linear in x.
func (w *marginWriter) addTangent(c margin) {
	faint := map[int]bool{}
	for _, a := range c.members {
		if variance := w.variance(w.in.Variance(a.node)); variance > 0 && variance < 1e-4*c.widest*c.widest {
			faint[a.node] = true
		}
	}
	if len(faint) == 0 {
		return
	}
	covariances := w.covariancesWith(c.members, faint)
	variance, size := 0.0, 0.0
	for i, a := range c.members {
		if faint[a.node] {
			variance += covariances[i]
			size += w.variance(w.in.Variance(a.node))
		}
	}
	if variance < 1e-3*size {
		return // The variances cancel, and the slope would be rounding error.
	}
	for i, a := range c.members {
		w.row.add(w.means[a.node]+covariances[i]/math.Sqrt(variance), a.column)
	}
	w.row.emit(w.m, "tangent", ir.AtMost, w.capacity)
}

// addSpread returns the column v, with V/M ≤ M·v.
func (w *marginWriter) addSpread(c margin, s int) int {
	variance := w.addSparseVariance(c)
	for k := range w.in.Factors {
		variance.add(c.widest, w.addFactorSquare(c, k, s))
	}
	v := addContinuous(w.m, "spread_"+c.name, 0, 1)
	definition := ir.Affine{Constant: variance.Constant, Terms: slices.Clone(variance.Terms)}
	w.m.Define(func(values []float64) { values[v] = max(0, min(1, definition.Value(values)/c.widest)) })
	variance.add(-c.widest, v).emit(w.m, "variance", ir.AtMost, 0)
	return v
}

// addSparseVariance returns V/M, but for the factors.
func (w *marginWriter) addSparseVariance(c margin) *expression {
	for _, a := range c.members {
		w.columnOf[a.node] = a.column
	}
	var variance expression
	var joint products
	for _, a := range c.members {
		own := w.in.Nodes[a.node].Variance
		others, covariances := w.in.Correlated.Of(a.node)
		for i, other := range others {
			switch column := w.columnOf[other]; {
			case column == always:
				own += 2 * covariances[i]
			case column != never && a.column != always && int(other) > a.node:
				coefficient := w.variance(2*covariances[i]) / c.widest
				name := "y_" + c.name + "_" + w.in.label(a.node) + "_" + w.in.label(int(other))
				variance.add(coefficient, joint.add(w.m, name, coefficient, a.column, column))
			}
		}
		variance.add(w.variance(own)/c.widest, a.column)
	}
	for _, a := range c.members {
		w.columnOf[a.node] = never
	}
	w.m.Define(joint.fill)
	return &variance
}

// marginSize is the most that add builds for that many members with that many
// covariances among them.
func (w *weights) marginSize(members, covariances float64) estimate {
	size := estimate{rows: 1, nonzeros: members}
	if w.knapsack {
		return size
	}
	return size.plus(estimate{columns: 2, rows: 4, nonzeros: 6 + 3*members + covariances}).
		plus(productSize.times(members + covariances)).
		plus(factorSize(members).times(float64(len(w.in.Factors))))
}
