package capacity

// A factor f adds (fᵀx)² to a cluster's variance. Multiplied out, that would be
// a product for every pair of members. With a column F = γ·fᵀx/M instead, it is
//
//	M²·F² = M²·Σ (γ·f(u)/M) · F·x(u)
//
// which needs one product per member. Every cluster that fits has |F| ≤ s ≤ 1.

import (
	"fmt"

	"sgpc/internal/linear"
	"sgpc/ir"
)

// squareTangents are the values of F at which the relaxation knows F².
var squareTangents = [...]float64{-0.75, -0.25, 0.25, 0.75}

// addFactorSquare returns a column that is at least F² for factor k, or [linear.Never]
// if the factor touches no member.
func (w *marginWriter) addFactorSquare(c margin, k, s int) int {
	var sum linear.Expression
	var nodes []int
	for _, a := range c.Members {
		if sum.Add(w.Loading(k, a.Node)/c.widest, a.Column); len(sum.Terms) > len(nodes) {
			nodes = append(nodes, a.Node)
		}
	}
	if sum.Constant == 0 && len(sum.Terms) == 0 {
		return linear.Never
	}
	m, row, name := w.m, &w.row, fmt.Sprintf("%d_%s", k+1, c.Name)
	low, high := linear.Range(sum.Terms)
	low, high = max(-1, min(0, low+sum.Constant)), min(1, max(0, high+sum.Constant))
	f := linear.AddContinuous(m, "factor"+name, low, high)
	square := linear.AddContinuous(m, "square"+name, 0, 1)

	row.Constant, row.Terms = sum.Constant, append(row.Terms, sum.Terms...)
	row.Add(-1, f).Emit(m, "factor"+name, ir.Equal, 0)
	row.Add(1, f).Add(-1, s).Emit(m, "factor"+name, ir.AtMost, 0)
	row.Add(-1, f).Add(-1, s).Emit(m, "factor"+name, ir.AtMost, 0)
	for _, at := range squareTangents {
		row.Add(2*at, f).Add(-1, square).Emit(m, "factor"+name, ir.AtMost, at*at)
	}

	var total linear.Expression
	for i, t := range sum.Terms {
		// The product is held from below if its coefficient is positive, and else from above.
		sense, near, far := ir.AtLeast, low, high
		if t.Coefficient < 0 {
			sense, near, far = ir.AtMost, high, low
		}
		r := linear.AddContinuous(m, "r"+name+"_"+label(w.in, nodes[i]), low, high)
		row.Add(1, r).Add(-near, t.Column).Emit(m, "product"+name, sense, 0)
		row.Add(1, r).Add(-1, f).Add(-far, t.Column).Emit(m, "product"+name, sense, 0-far)
		total.Add(t.Coefficient, r)
	}
	total.Add(sum.Constant, f).Add(-1, square).Emit(m, "factor"+name, ir.AtMost, 0)

	m.Define(func(values []float64) {
		values[f] = sum.Value(values)
		values[square] = values[f] * values[f]
		for i, t := range sum.Terms {
			values[square+1+i] = values[f] * values[t.Column]
		}
	})
	return square
}

func factorSize(members float64) linear.Estimate {
	const tangents = float64(len(squareTangents))
	return linear.Estimate{Columns: 2, Rows: 4 + tangents, Nonzeros: 8 + 2*tangents}.
		Plus(linear.Estimate{Columns: 1, Rows: 2, Nonzeros: 7}.Times(members))
}
