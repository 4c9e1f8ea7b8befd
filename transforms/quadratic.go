package transforms

import (
	"fmt"

	"sgpc/internal/linear"
	"sgpc/internal/parallel"
	"sgpc/ir"
)

// A form is a quadratic row or a squared cone, as the linearisations see it:
//
//	Σ linear(u)·x(u) + Σ squares(u)·x(u)² + Σ_{u<v} product(u, v)·x(u)·x(v) ≤ rhs
type form struct {
	name string
	// columns gives the model's column for each of the form's, in order.
	columns []int
	linear  []float64
	// squares is 0 for binaries, whose squares are in linear.
	squares []float64
	// products returns product(u, v) for each v after u where it is not 0. It may
	// use the buffer for that.
	products func(u int, buffer []ir.Term) []ir.Term
	// most is at least the number of products.
	most int
	rhs  float64
	// cone is the row that was squared, or nil.
	cone *cone
}

func newForm(name string, columns []int) *form {
	return &form{name: name, columns: columns, linear: make([]float64, len(columns)), squares: make([]float64, len(columns))}
}

func (f *form) addSquare(m *ir.Model, u int, coefficient float64) {
	if m.Columns[f.columns[u]].Binary() {
		f.linear[u] += coefficient
	} else {
		f.squares[u] += coefficient
	}
}

func quadraticForm(m *ir.Model, row ir.Quadratic) *form {
	factors := make([]ir.Term, 0, 2*len(row.Products))
	for _, p := range row.Products {
		factors = append(factors, ir.Term{Column: p.First}, ir.Term{Column: p.Second})
	}
	f := newForm(row.Name, columnsOf([][]ir.Term{row.Terms, factors}))
	f.rhs, f.most = row.RHS, len(row.Products)
	for _, t := range row.Terms {
		f.linear[position(f.columns, t.Column)] += t.Coefficient
	}
	later := make([][]ir.Term, len(f.columns))
	for _, p := range row.Products {
		u, v := position(f.columns, min(p.First, p.Second)), position(f.columns, max(p.First, p.Second))
		if u == v {
			f.addSquare(m, u, p.Coefficient)
		} else {
			later[u] = append(later[u], ir.Term{Column: v, Coefficient: p.Coefficient})
		}
	}
	for u := range later {
		later[u] = ir.MergeTerms(later[u])
	}
	f.products = func(u int, buffer []ir.Term) []ir.Term { return append(buffer[:0], later[u]...) }
	return f
}

// linearTerms returns the linear part over the model's columns.
func (f *form) linearTerms() []ir.Term {
	row := linear.Expression{Affine: ir.Affine{Terms: make([]ir.Term, 0, len(f.columns))}}
	for u, column := range f.columns {
		row.Add(f.linear[u], column)
	}
	return row.Terms
}

// checkBinary refuses a form that multiplies a column which is not binary.
func (f *form) checkBinary(m *ir.Model) error {
	binary, all := make([]bool, len(f.columns)), true
	for u, column := range f.columns {
		binary[u] = m.Columns[column].Binary()
		all = all && binary[u]
	}
	for u := 0; !all && u < len(f.columns); u++ {
		multiplied := f.products(u, nil)
		if len(multiplied) > 0 || f.squares[u] != 0 {
			multiplied = append(multiplied, ir.Term{Column: u})
		}
		for _, t := range multiplied {
			if !binary[t.Column] {
				culprit := m.Columns[f.columns[t.Column]].Name
				return fmt.Errorf("row %q cannot be made linear: it multiplies column %q, which is not binary", f.name, culprit)
			}
		}
	}
	return nil
}

// rewritten applies a rewrite that works in place to a copy of m.
func rewritten(m *ir.Model, rewrite func(*ir.Model) error) (*ir.Model, error) {
	out := m.Clone()
	if err := rewrite(out); err != nil {
		return nil, err
	}
	return out, nil
}

// takeForms removes m's quadratic and cone rows, and makes room for the given
// size in place of each.
func takeForms(m *ir.Model, size func(n, products float64) linear.Estimate) ([]*form, error) {
	forms := make([]*form, len(m.Quadratics)+len(m.Cones))
	parallel.For(len(forms), func(_, i int) {
		if i < len(m.Quadratics) {
			forms[i] = quadraticForm(m, m.Quadratics[i])
		} else {
			forms[i] = squared(m, m.Cones[i-len(m.Quadratics)])
		}
	})
	var total linear.Estimate
	for _, f := range forms {
		if err := f.checkBinary(m); err != nil {
			return nil, err
		}
		n := float64(len(f.columns))
		total = total.Plus(size(n, float64(f.most))).Plus(linear.Estimate{Rows: 1, Nonzeros: n})
	}
	m.Quadratics, m.Cones = nil, nil
	linear.Reserve(m, total)
	return forms, nil
}
