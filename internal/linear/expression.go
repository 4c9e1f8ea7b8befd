// Package linear has what terms and formulations need to add linear rows to a model,
// and to foretell their size.
package linear

import "sgpc/ir"

// Stand-ins for the column of a binary whose value is known.
const (
	Always = -1
	Never  = -2
)

// A Member is a node that may be in some cluster, and the column that says so.
type Member struct {
	Node, Column int
}

// ValueOf returns the value of a column or a stand-in.
func ValueOf(column int, values []float64) float64 {
	switch column {
	case Always:
		return 1
	case Never:
		return 0
	}
	return values[column]
}

// IsSet reads a binary's value, which a solver may have left a little off.
func IsSet(value float64) bool { return value > 0.5 }

// An Expression gathers the left-hand side of one row after another in the
// same buffer. No column may be added twice to a row.
type Expression struct {
	ir.Affine
}

// Add adds a multiple of a column or a stand-in.
func (e *Expression) Add(coefficient float64, column int) *Expression {
	switch {
	case column == Always:
		e.Constant += coefficient
	case column != Never && coefficient != 0:
		e.Terms = append(e.Terms, ir.Term{Column: column, Coefficient: coefficient})
	}
	return e
}

// Merge adds up the terms of a column that was added twice.
func (e *Expression) Merge() *Expression {
	e.Terms = ir.MergeTerms(e.Terms)
	return e
}

// AddCost adds a multiple of a column or a stand-in to the objective.
func AddCost(m *ir.Model, cost float64, column int) {
	switch column {
	case Always:
		m.Offset += cost
	case Never:
	default:
		m.Columns[column].Cost += cost
	}
}

// Emit adds the row "e sense rhs" to m and empties e. A row with no columns
// is decided here, with an allowance for rounding.
func (e *Expression) Emit(m *ir.Model, group string, sense ir.Sense, rhs float64) {
	const roundoff = 1e-8
	switch rhs -= e.Constant; {
	case len(e.Terms) > 0:
		m.Rows.Add(group, e.Terms, sense, rhs)
	case sense != ir.AtLeast && rhs < -roundoff, sense != ir.AtMost && rhs > roundoff:
		Contradict(m, "impossible")
	}
	e.Constant, e.Terms = 0, e.Terms[:0]
}

// Contradict makes m infeasible by a row with this name. It gives the row a
// column, since solvers differ on what an empty row means.
func Contradict(m *ir.Model, name string) {
	m.Rows.Add(name, []ir.Term{{Column: m.AddBinary(name, 0), Coefficient: 1}}, ir.AtLeast, 2)
}

// AddContinuous adds a column that costs nothing.
func AddContinuous(m *ir.Model, name string, lower, upper float64) int {
	return m.AddColumn(ir.Column{Name: name, Lower: lower, Upper: upper})
}

// Range returns the extremes of a sum over columns in [0, 1].
func Range(sum []ir.Term) (low, high float64) {
	for _, t := range sum {
		if t.Coefficient < 0 {
			low += t.Coefficient
		} else {
			high += t.Coefficient
		}
	}
	return low, high
}
