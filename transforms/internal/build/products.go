package build

import (
	"sgpc/internal/linear"
	"sgpc/ir"
)

// A product is a column that stands for two others multiplied.
type product struct {
	column, first, second int32
}

// Products builds such columns for factors in [0, 1], of which one is binary.
type Products struct {
	// Rows is the name of their rows.
	Rows string
	list []product
	row  linear.Expression
}

// Add returns a new column for first · second, to go into an "at most" row with
// the given coefficient. The column is held only on the side where it would
// gain by straying:
//
//	coefficient > 0:   y ≥ first + second − 1,  y ≥ 0
//	coefficient < 0:   y ≤ first,  y ≤ second
func (p *Products) Add(m *ir.Model, name string, coefficient float64, first, second int) int {
	y := linear.AddContinuous(m, name, 0, 1)
	if coefficient > 0 {
		p.row.Add(1, first).Add(1, second).Add(-1, y).Emit(m, p.Rows, ir.AtMost, 1)
	} else {
		p.row.Add(1, y).Add(-1, first).Emit(m, p.Rows, ir.AtMost, 0)
		p.row.Add(1, y).Add(-1, second).Emit(m, p.Rows, ir.AtMost, 0)
	}
	p.list = append(p.list, product{int32(y), int32(first), int32(second)})
	return y
}

// ProductSize is the most that one call of [Products.Add] builds.
var ProductSize = linear.Estimate{Columns: 1, Rows: 2, Nonzeros: 4}

// Fill is the products' argument to [ir.Model.Define].
func (p *Products) Fill(values []float64) {
	for _, y := range p.list {
		values[y.column] = values[y.first] * values[y.second]
	}
}
