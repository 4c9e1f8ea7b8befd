package capacity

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
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// A marginWriter adds the margin rows of one resource.
type marginWriter struct {
	*load.Margins
	m  *ir.Model
	in *instance.Instance
	// largest holds, for a knapsack, the largest mean in each room met so far.
	largest map[float64]float64
	// columnOf holds the columns of the cluster at hand, by node.
	columnOf []int
	row      linear.Expression
}

// A margin is a cluster with its room, its members' nodes, and its M.
type margin struct {
	Cluster
	has    room
	nodes  []int
	widest float64
}

func newMarginWriter(all *Writer, table *load.Weights, r int) *marginWriter {
	m, in := all.m, all.in
	w := &marginWriter{
		Margins: table.Margins(r, all.units[r].Of), m: m, in: in,
		largest: map[float64]float64{}, columnOf: slices.Repeat([]int{linear.Never}, table.Size()),
	}
	switch {
	case !w.Knapsack():
		build.Comment(m, "margin_C is the share of its widest safety margin that cluster C leaves free; "+
			"spread_C is its variance, scaled.")
	case table.Random(r):
		build.Comment(m, "Variance"+Of(in.Problem, r)+" is in proportion to the mean, "+
			"so each capacity row limits the mean alone.")
	}
	return w
}

// measure finds M, which is 0 if the means alone decide.
func (w *marginWriter) measure(cluster Cluster, has room) margin {
	c := margin{Cluster: cluster, has: has}
	if has.column != cluster.Use { // The capacity is being minimized, and the weights are certain.
		return c
	}
	if w.Knapsack() {
		if _, known := w.largest[has.size]; !known {
			w.largest[has.size] = w.LargestMean(has.size)
		}
		c.has.size = w.largest[has.size]
		return c
	}
	sure := load.None
	for _, a := range c.Members {
		if c.nodes = append(c.nodes, a.Node); a.Column == linear.Always {
			sure = a.Node
		}
	}
	c.widest = w.Widest(c.nodes, sure, has.size)
	return c
}

func (w *marginWriter) add(cluster Cluster, has room) {
	c := w.measure(cluster, has)
	for _, a := range c.Members {
		w.row.Add(w.Means[a.Node], a.Column)
	}
	if w.row.Add(-c.has.size, c.has.column); c.widest == 0 {
		w.row.Emit(w.m, "capacity_"+c.Name, ir.AtMost, 0)
		return
	}
	s := linear.AddContinuous(w.m, "margin_"+c.Name, 0, 1)
	w.row.Add(c.widest, s).Emit(w.m, "capacity_"+c.Name, ir.AtMost, 0)
	widest := c.widest
	w.m.Define(func(values []float64) {
		left := has.size * linear.ValueOf(has.column, values)
		for _, a := range cluster.Members {
			left -= w.Means[a.Node] * linear.ValueOf(a.Column, values)
		}
		values[s] = max(0, min(1, left/widest))
	})
	if tangent := w.Tangent(c.nodes, c.widest); tangent != nil {
		for i, a := range c.Members {
			w.row.Add(tangent[i], a.Column)
		}
		w.row.Add(-c.has.size, c.has.column).Emit(w.m, "tangent_"+c.Name, ir.AtMost, 0)
	}
	v := w.addSpread(c, s)
	w.row.Add(1, v).Add(-1, s).Emit(w.m, "secant_"+c.Name, ir.AtMost, 0)

	scaled := build.Products{Rows: "product_" + c.Name}
	left := has.size
	for _, a := range c.Members {
		if mean := w.Means[a.Node]; a.Column == linear.Always {
			left -= mean
		} else if mean != 0 {
			w.row.Add(mean, scaled.Add(w.m, "p_"+c.Name+"_"+label(w.in, a.Node), mean, s, a.Column))
		}
	}
	w.row.Add(c.widest, v).Add(-left, s).Emit(w.m, "margin_"+c.Name, ir.AtMost, 0)
	w.m.Define(scaled.Fill)
}

// addSpread returns the column v, with V/M ≤ M·v.
func (w *marginWriter) addSpread(c margin, s int) int {
	variance, widest := w.addSparseVariance(c), c.widest
	for k := range w.Rank() {
		variance.Add(widest, w.addFactorSquare(c, k, s))
	}
	v := linear.AddContinuous(w.m, "spread_"+c.Name, 0, 1)
	definition := ir.Affine{Constant: variance.Constant, Terms: slices.Clone(variance.Terms)}
	w.m.Define(func(values []float64) { values[v] = max(0, min(1, definition.Value(values)/widest)) })
	variance.Add(-widest, v).Emit(w.m, "variance_"+c.Name, ir.AtMost, 0)
	return v
}

// addSparseVariance returns V/M, but for the factors.
func (w *marginWriter) addSparseVariance(c margin) *linear.Expression {
	for _, a := range c.Members {
		w.columnOf[a.Node] = a.Column
	}
	var variance linear.Expression
	joint := build.Products{Rows: "product_" + c.Name}
	for _, a := range c.Members {
		own := w.Sparse(a.Node)
		w.Covariances(a.Node, func(other int, covariance float64) {
			switch column := w.columnOf[other]; {
			case column == linear.Always && a.Column == linear.Always:
				own += covariance
			case column == linear.Always:
				own += 2 * covariance
			case column != linear.Never && a.Column != linear.Always && other > a.Node:
				coefficient := 2 * covariance / c.widest
				name := "y_" + c.Name + "_" + label(w.in, a.Node) + "_" + label(w.in, other)
				variance.Add(coefficient, joint.Add(w.m, name, coefficient, a.Column, column))
			}
		})
		variance.Add(own/c.widest, a.Column)
	}
	for _, a := range c.Members {
		w.columnOf[a.Node] = linear.Never
	}
	w.m.Define(joint.Fill)
	return &variance
}

// marginSize is the most that add builds beyond the capacity row and the factors,
// for that many members with that many covariances among them.
func marginSize(members, covariances float64) linear.Estimate {
	return linear.Estimate{Columns: 2, Rows: 4, Nonzeros: 6 + 3*members + covariances}.
		Plus(build.ProductSize.Times(members + covariances))
}
