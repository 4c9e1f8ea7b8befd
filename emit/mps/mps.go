// Package mps writes models in the MPS format, free or fixed, keeping to the
// part of it that HiGHS, SCIP, CBC, GLPK, CPLEX, Gurobi and Mosek read alike.
//
// Quadratic and cone rows go in QCMATRIX sections, which HiGHS, CBC and GLPK
// refuse.
package mps

import (
	"io"
	"math"

	"sgpc/emit/internal/naming"
	"sgpc/emit/internal/portable"
	"sgpc/emit/internal/stream"
	"sgpc/ir"
)

// Holds reports whether an MPS file can hold rows of this kind. It holds them
// all: a cone is written as a quadratic row.
func Holds(kind ir.Kind) bool { return kind&^(ir.QuadraticRows|ir.ConeRows) == 0 }

// Write writes m to w as a free MPS file, in which every number is exact.
func Write(w io.Writer, m *ir.Model) error {
	m, err := portable.Model(m)
	if err != nil {
		return err
	}
	return (&file{m: m}).write(w, naming.Free, stream.MaxLine)
}

type file struct {
	stream.Document
	m             *ir.Model
	columns, rows *naming.Table
	matrix        *matrix
}

// write writes a portable model, with comments of at most lineLength bytes.
func (f *file) write(w io.Writer, style naming.Style, lineLength int) error {
	m, rows := f.m, f.m.Rows.Len()+len(f.m.Quadratics)
	f.columns, f.rows = naming.All(m, style)
	f.matrix = newMatrix(m)
	f.Comments("*", lineLength, m.Comments)
	f.Text("NAME          sgpc\nROWS\n N  " + naming.Objective + "\n")
	f.Each(rows, nil, f.declare)
	f.Text("COLUMNS\n")
	for f.matrix.advance() {
		from := f.matrix.from
		f.Each(f.matrix.to-from,
			func(k int) int { return f.matrix.size(from + k) },
			func(b *stream.Buffer, k int) { f.column(b, from+k) })
		if err := f.Flush(w); err != nil {
			return err
		}
	}
	f.Text("RHS\n")
	f.Each(rows, nil, f.rhs)
	f.Text("BOUNDS\n")
	f.Each(len(m.Columns), nil, f.bounds)
	f.Each(len(m.Quadratics), func(k int) int { return 2 * len(m.Quadratics[k].Products) }, f.products)
	f.Text("ENDATA\n")
	return f.Flush(w)
}

// relation returns the end of row i, counting the quadratic rows after the linear.
func (f *file) relation(i int) (ir.Sense, float64) {
	if k := i - f.m.Rows.Len(); k >= 0 {
		return ir.AtMost, f.m.Quadratics[k].RHS
	}
	row := f.m.Rows.At(i)
	return row.Sense, row.RHS
}

var senses = [...]string{ir.AtMost: " L  ", ir.AtLeast: " G  ", ir.Equal: " E  "}

func (f *file) declare(b *stream.Buffer, i int) {
	sense, _ := f.relation(i)
	b.Text(senses[sense])
	b.Bytes(f.rows.At(i))
	b.Byte('\n')
}

func (f *file) column(b *stream.Buffer, j int) {
	columns, name := f.m.Columns, f.columns.At(j)
	if columns[j].Integer && (j == 0 || !columns[j-1].Integer) {
		b.Text("    MARKER    'MARKER'                 'INTORG'\n")
	}
	rows, coefficients := f.matrix.column(j)
	// A column exists only by its entries, so one with no other gets its cost of 0.
	if columns[j].Cost != 0 || len(rows) == 0 {
		record(b, name, objective, columns[j].Cost)
	}
	for k := 0; k < len(rows); k++ {
		row := f.rows.At(int(rows[k]))
		if k+1 == len(rows) || len(name)+len(row)+len(f.rows.At(int(rows[k+1]))) > roomForNames {
			record(b, name, row, coefficients[k])
			continue
		}
		b.Text("    ")
		field(b, name)
		field(b, row)
		numberField(b, coefficients[k])
		k++
		field(b, f.rows.At(int(rows[k])))
		b.Number(coefficients[k])
		b.Byte('\n')
	}
	if columns[j].Integer && (j == len(columns)-1 || !columns[j+1].Integer) {
		b.Text("    MARKER    'MARKER'                 'INTEND'\n")
	}
}

func (f *file) rhs(b *stream.Buffer, i int) {
	if _, rhs := f.relation(i); rhs != 0 {
		record(b, rhsSet, f.rows.At(i), rhs)
	}
}

// bounds sets each bound at most once, and the lower one first, since readers
// differ on a second record and on a negative upper bound that comes alone.
// They also differ on the upper bound of an integer column that has none.
func (f *file) bounds(b *stream.Buffer, j int) {
	c, name := f.m.Columns[j], f.columns.At(j)
	noLower, noUpper := math.IsInf(c.Lower, -1), math.IsInf(c.Upper, 1)
	switch {
	case c.Lower == c.Upper:
		bound(b, "FX", name, c.Lower)
		return
	case noLower && noUpper:
		bound(b, "FR", name, c.Lower)
		return
	case noLower:
		bound(b, "MI", name, c.Lower)
	case c.Lower != 0:
		bound(b, "LO", name, c.Lower)
	}
	switch {
	case !noUpper:
		bound(b, "UP", name, c.Upper)
	case c.Integer:
		bound(b, "PL", name, c.Upper)
	}
}

// products writes the symmetric matrix Q of a row that means aᵀx + xᵀQx.
func (f *file) products(b *stream.Buffer, k int) {
	b.Text("QCMATRIX      ")
	b.Bytes(f.rows.At(f.m.Rows.Len() + k))
	b.Byte('\n')
	for _, p := range f.m.Quadratics[k].Products {
		first, second := f.columns.At(p.First), f.columns.At(p.Second)
		record(b, first, second, matrixEntry(p))
		if p.First != p.Second {
			record(b, second, first, matrixEntry(p))
		}
	}
}

func matrixEntry(p ir.Product) float64 {
	if p.First == p.Second {
		return p.Coefficient
	}
	return p.Coefficient / 2
}
