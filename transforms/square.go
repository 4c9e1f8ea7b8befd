package transforms

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

// Square returns m with each cone row ‖Bx + b‖ ≤ h(x) replaced by
//
//	h(x) ≥ 0,   ‖Bx + b‖² ≤ h(x)²
//
// multiplied out, with x² = x for binaries. The second row is divided by a
// power of ten that keeps its coefficients near 1000 at most. It is not convex,
// and a cone over n columns gives it up to n(n − 1)/2 products.
//
// The result has m's columns and solutions, and m is unchanged.
func Square(m *ir.Model) *ir.Model {
	out := m.Clone()
	square(out)
	return out
}

func square(m *ir.Model) {
	var buffer []ir.Term
	for _, row := range m.Cones {
		f := squared(m, row)
		f.addSideRows(m)
		q := ir.Quadratic{Name: f.name, Terms: f.linearTerms(), Products: make([]ir.Product, 0, f.most), RHS: f.rhs}
		for u, column := range f.columns {
			if f.squares[u] != 0 {
				q.Products = append(q.Products, ir.Product{First: column, Second: column, Coefficient: f.squares[u]})
			}
			buffer = f.products(u, buffer)
			for _, t := range buffer {
				q.Products = append(q.Products, ir.Product{First: column, Second: f.columns[t.Column], Coefficient: t.Coefficient})
			}
		}
		if len(q.Products) > 0 {
			m.Quadratics = append(m.Quadratics, q)
		} else {
			m.Rows.Add("squared", q.Terms, ir.AtMost, q.RHS)
		}
	}
	if len(m.Cones) > 0 {
		m.Comments = append(m.Comments, "Each cone is squared, which gives a quadratic row that is not convex.")
	}
	m.Cones = nil
}

// squareSize is the most that [Square] makes of a cone over n columns, beyond
// the row for its head.
func squareSize(n, products float64) linear.Estimate {
	return linear.Estimate{Rows: 2, Nonzeros: 2*n + products}
}

// squared multiplies a cone row out. It works out the products only when they
// are asked for, so that all of a model's forms take no more room than its cones.
func squared(m *ir.Model, row ir.Cone) *form {
	c := newCone(row)
	if c.size < 10 || c.size >= 10_000 {
		c.rescale(build.UnitFor(c.size))
	}
	// Cones of about one size get the same divisor, and so share their coefficients.
	divisor := math.Pow10(build.Magnitude(c.size*c.size) - 2)

	f := newForm(row.Name, c.columns)
	f.cone, f.most = c, c.mostProducts()
	f.rhs = (c.room*c.room - floats.Dot(c.constants, c.constants)) / divisor
	for u, h := range c.head {
		f.linear[u] = 2 * (ir.Affine{Terms: c.byColumn[u]}.Value(c.constants) - c.room*h) / divisor
		f.addSquare(m, u, (c.norms[u]-h)*(c.norms[u]+h)/divisor)
	}
	f.products = func(u int, buffer []ir.Term) []ir.Term { return c.products(u, divisor/2, buffer) }
	return f
}

func (c *cone) rescale(unit build.Unit) {
	c.room, c.size = unit.Of(c.room), unit.Of(c.size)
	for _, numbers := range [][]float64{c.head, c.constants, c.norms} {
		for i, x := range numbers {
			numbers[i] = unit.Of(x)
		}
	}
	for _, matrix := range [][][]ir.Term{c.byEntry, c.byColumn} {
		for _, terms := range matrix {
			for i, t := range terms {
				terms[i].Coefficient = unit.Of(t.Coefficient)
			}
		}
	}
}

// products returns (B(u)ᵀB(v) − head(u)·head(v)) / divisor for the columns v after u.
func (c *cone) products(u int, divisor float64, buffer []ir.Term) []ir.Term {
	// Beside a row of about 100, a coefficient below this is rounding error.
	const negligible = 1e-12
	later := buffer[:0]
	for v := u + 1; v < len(c.head); v++ {
		later = append(later, ir.Term{Column: v, Coefficient: -c.head[u] * c.head[v]})
	}
	for _, use := range c.byColumn[u] {
		entry := c.byEntry[use.Column]
		for i := len(entry) - 1; entry[i].Column > u; i-- {
			later[entry[i].Column-u-1].Coefficient += use.Coefficient * entry[i].Coefficient
		}
	}
	kept := later[:0]
	for _, t := range later {
		if t.Coefficient /= divisor; math.Abs(t.Coefficient) > negligible {
			kept = append(kept, t)
		}
	}
	return kept
}

func (c *cone) mostProducts() int {
	most := linear.Choose2(float64(floats.Count(func(h float64) bool { return h != 0 }, c.head)))
	for _, entry := range c.byEntry {
		most += linear.Choose2(float64(len(entry)))
	}
	return int(min(most, linear.Choose2(float64(len(c.head)))))
}

// addSideRows adds what squaring loses: the sign of the head, and small norms.
//
// A norm of 1e-3 of the cone's size becomes 1e-6 of the squared row, which a
// solver may ignore. So if the norm can be that faint, a tangent along the faint
// columns keeps them in sight. The cone implies it.
func (f *form) addSideRows(m *ir.Model) {
	const faint = 1e-3
	c := f.cone
	if c == nil {
		return
	}
	slope, direction := make([]float64, len(c.head)), make([]float64, len(c.constants))
	addTangent := func(group string) {
		rhs := c.tangent(slope, direction)
		row := linear.Expression{Affine: ir.Affine{Terms: make([]ir.Term, 0, len(slope))}}
		for u, column := range c.columns {
			row.Add(slope[u], column)
		}
		row.Emit(m, group, ir.AtMost, rhs)
	}
	addTangent("mean")
	if floats.Norm(c.constants, 2) >= faint*c.size {
		return
	}
	x := make([]float64, len(c.head))
	for u := range x {
		if c.norms[u] < faint*c.size {
			x[u] = 1
		}
	}
	c.body(direction, x)
	if norm := floats.Norm(direction, 2); norm > 0 {
		floats.Scale(1/norm, direction)
		addTangent("tangent")
	}
}
