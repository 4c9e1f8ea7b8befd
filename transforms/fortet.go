package transforms

import (
	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// LinearizeFortet returns m with only linear rows. Cone rows are first squared,
// as by [Square]. Each product c·x(u)·x(v) of a row then becomes c·y, with a
// new column y in [0, 1] and
//
//	y ≥ x(u) + x(v) − 1    if c > 0
//	y ≤ x(u),  y ≤ x(v)    if c < 0
//
// A cone over n columns adds up to n²/2 columns and n² rows. It is an error if a
// column in a product is not binary.
//
// The result starts with m's columns and allows them the same values, and
// [ir.Model.Complete] fills in the others. m is unchanged.
func LinearizeFortet(m *ir.Model) (*ir.Model, error) { return rewritten(m, fortet) }

func fortet(m *ir.Model) error {
	forms, err := takeForms(m, fortetSize)
	if err != nil || len(forms) == 0 {
		return err
	}
	var (
		ys     = build.Products{Rows: "product"}
		row    linear.Expression
		buffer []ir.Term
	)
	for _, f := range forms {
		f.addSideRows(m)
		row.Terms = append(row.Terms, f.linearTerms()...)
		for u, first := range f.columns {
			buffer = f.products(u, buffer)
			for _, t := range buffer {
				second := f.columns[t.Column]
				name := "y_" + m.Columns[first].Name + "_" + m.Columns[second].Name
				row.Add(t.Coefficient, ys.Add(m, name, t.Coefficient, first, second))
			}
		}
		row.Emit(m, "squared", ir.AtMost, f.rhs)
	}
	m.Define(ys.Fill)
	m.Comments = append(m.Comments, "Fortet linearisation: y_P_Q stands for the product of columns P and Q.")
	return nil
}

func fortetSize(n, products float64) linear.Estimate {
	return squareSize(n, products).Plus(build.ProductSize.Times(products))
}
