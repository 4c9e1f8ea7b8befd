package transforms

import (
	"fmt"

	"sgpc/internal/linear"
	"sgpc/ir"
)

// Bounds says how [LinearizeSheraliSmith] bounds its sums. Tighter bounds give
// a tighter relaxation.
type Bounds int

const (
	// PlainBounds add up the coefficients of one sign.
	PlainBounds Bounds = iota
	// ConeBounds are the extremes over the points of [0, 1]ⁿ that lie in the
	// cone being rewritten. Quadratic rows get plain bounds.
	ConeBounds
)

// LinearizeSheraliSmith returns m with only linear rows. Cone rows are first
// squared, as by [Square]. The products of a row are then written as
// −Σ x(u)·λ(u), where λ(u) is linear in the columns after u, and each term
// becomes a new column z with
//
//	z ≤ λmax·x(u),   z ≤ λ(u) − λmin·(1 − x(u)),   λmin ≤ z ≤ λmax
//
// A cone over n columns adds about n columns, 2n rows and n²/2 nonzeros. It is
// an error if a column in a product is not binary.
//
// The result starts with m's columns and allows them the same values, and
// [ir.Model.Complete] fills in the others. m is unchanged.
func LinearizeSheraliSmith(m *ir.Model, bounds Bounds) (*ir.Model, error) {
	if bounds != PlainBounds && bounds != ConeBounds {
		return nil, fmt.Errorf("bounds %d are neither PlainBounds nor ConeBounds", int(bounds))
	}
	return rewritten(m, func(m *ir.Model) error {
		return sheraliSmith(m, bounds, func(int, int) error { return nil })
	})
}

// sheraliSmith calls before ahead of each row, and gives up if that fails.
func sheraliSmith(m *ir.Model, bounds Bounds, before func(row, rows int) error) error {
	forms, err := takeForms(m, sheraliSmithSize)
	if err != nil || len(forms) == 0 {
		return err
	}
	var w sumWriter
	for i, f := range forms {
		if err := before(i, len(forms)); err != nil {
			return err
		}
		f.addSideRows(m)
		if bounds == ConeBounds && f.cone != nil {
			w.add(m, f, coneRange(f.cone))
		} else {
			w.add(m, f, linear.Range)
		}
	}
	m.Comments = append(m.Comments, "Sherali-Smith linearisation: z_R_P stands for the products in row R that start with column P.")
	if bounds == ConeBounds {
		m.Comments = append(m.Comments, "The bounds on z are the extremes over the cone's continuous relaxation.")
	}
	return nil
}

func sheraliSmithSize(n, products float64) linear.Estimate {
	return squareSize(n, products).Plus(linear.Estimate{Columns: 1, Rows: 2, Nonzeros: 5}.Times(n))
}

// A rangeFunc returns low ≤ 0 ≤ high, between which a sum over a form's columns
// lies at every solution.
type rangeFunc func(sum []ir.Term) (low, high float64)

// A sumWriter linearises one form after another in the same buffers.
type sumWriter struct {
	total, row linear.Expression
	sum        []ir.Term
}

// add works with the sums −λ(u), as the form has them.
func (w *sumWriter) add(m *ir.Model, f *form, rangeOf rangeFunc) {
	first := len(m.Columns)
	for u, x := range f.columns {
		w.total.Add(f.linear[u], x)
		if w.sum = f.products(u, w.sum); len(w.sum) == 0 {
			continue
		}
		low, high := rangeOf(w.sum)
		least, most := 0-high, 0-low
		z := linear.AddContinuous(m, "z_"+f.name+"_"+m.Columns[x].Name, least, most)
		w.total.Add(-1, z)
		w.row.Add(1, z).Add(-most, x).Emit(m, "off", ir.AtMost, 0)
		for i, t := range w.sum {
			w.sum[i].Column = f.columns[t.Column]
		}
		w.sum = append(w.sum, ir.Term{Column: z, Coefficient: 1}, ir.Term{Column: x, Coefficient: high})
		m.Rows.Add("sum", w.sum, ir.AtMost, high)
	}
	w.total.Emit(m, "squared", ir.AtMost, f.rhs)
	m.Define(func(values []float64) { f.fillSums(values, values[first:]) })
}

// fillSums sets the form's z columns, which are the first of zs.
func (f *form) fillSums(values, zs []float64) {
	var sum []ir.Term
	for u, x := range f.columns {
		if sum = f.products(u, sum); len(sum) == 0 {
			continue
		}
		zs[0] = 0
		for _, t := range sum {
			zs[0] -= t.Coefficient * values[x] * values[f.columns[t.Column]]
		}
		zs = zs[1:]
	}
}
