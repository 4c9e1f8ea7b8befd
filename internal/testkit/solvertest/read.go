package solvertest

import (
	"math"
	"testing"

	"sgpc/ir"
)

// unbounded stands for infinity in JSON.
const unbounded = 1e30

// Read returns the model that Mosek reads in each LP, MPS or CBF file. Rows
// have no names.
func Read(t testing.TB, files ...string) []*ir.Model {
	t.Helper()
	models := make([]*ir.Model, len(files))
	for i, read := range python[reading](t, "read", "mosek", files) {
		models[i] = read.model()
	}
	return models
}

// A reading is the Model of python/model.py.
type reading struct {
	Columns []ir.Column
	Offset  float64
	Rows    []struct {
		Terms        []ir.Term
		Products     []ir.Product
		Lower, Upper float64
	}
	Cones []ir.Cone
}

func (r reading) model() *ir.Model {
	m := &ir.Model{Offset: r.Offset, Cones: r.Cones}
	for _, c := range r.Columns {
		if c.Lower <= -unbounded {
			c.Lower = math.Inf(-1)
		}
		if c.Upper >= unbounded {
			c.Upper = math.Inf(1)
		}
		m.AddColumn(c)
	}
	for _, row := range r.Rows {
		switch {
		case len(row.Products) > 0:
			m.Quadratics = append(m.Quadratics, ir.Quadratic{Terms: row.Terms, Products: row.Products, RHS: row.Upper})
		case row.Lower == row.Upper:
			m.Rows.Add("", row.Terms, ir.Equal, row.Upper)
		case row.Upper >= unbounded:
			m.Rows.Add("", row.Terms, ir.AtLeast, row.Lower)
		default:
			m.Rows.Add("", row.Terms, ir.AtMost, row.Upper)
		}
	}
	return m
}
