package help

// A solver that has the ties must still find values for the model's own columns, which in
// a weak relaxation takes most of its time. A bypass spares it that. Each listed piece S has
// a binary y(S), and g says that the partition is not made of listed pieces:
//
//	Σ y(S) over S holding u  + g = 1
//	cut(a, b) = x(a, b) + Σ y(S) over S holding a but not b
//	Σ cost·x ≥ (U + δ)·g,   Σ cost·cut ≥ U + δ·g
//
// The rows of the core get x in place of cut, and their right-hand sides are multiplied by
// g. With g = 1 they are as before. With g = 0 all their columns are 0.
//
// With δ = 0 any list will do, but the relaxation does not lead to g = 0, and a solver's first
// heuristic must. The last row is then left out, since that would mend it with cuts at random.

import (
	"fmt"
	"slices"

	"sgpc/internal/engine/findings"
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/cuts"
)

// A Core is the rows, and the columns beside the cuts, that say no more than that the cut
// edges are those of a partition that keeps the capacities and "apart". Its columns are in no
// other row and may be 0, and with right-hand sides of 0 its rows hold each cut at 0.
type Core struct {
	FirstRow, EndRow, FirstColumn, EndColumn int
}

// Bypass adds those rows and columns, given findings that have ties.
func Bypass(m *ir.Model, in *instance.Instance, columns *cuts.Columns, found *findings.Findings, core Core) []Piece {
	pieces, holders := split(in, found.Ties)
	b := newBoundRow(m, in, found.Bound, found.Step)
	total, first := b.objective(m), len(m.Columns)
	g := m.AddBinary("help_unlisted", 0)
	for i, piece := range pieces {
		pieces[i].Column = m.AddBinary(fmt.Sprintf("help_piece%d_%s", i+1, build.Label(in, piece.Nodes[0])), 0)
	}
	var row linear.Expression
	covered := map[string]bool{}
	for u, held := range holders {
		if key := fmt.Sprint(held); !covered[key] {
			covered[key] = true
			for _, i := range held {
				row.Add(1, pieces[i].Column)
			}
			row.Add(1, g).Emit(m, "help_cover_"+build.Label(in, u), ir.Equal, 1)
		}
	}
	// own gives each cut column's x, which is the column itself if no piece parts the edge.
	own := make([]int, first)
	for j := range own {
		own[j] = j
	}
	for i, e := range in.Edges {
		for _, k := range holders[e.U] {
			if _, holds := slices.BinarySearch(holders[e.V], k); !holds {
				row.Add(1, pieces[k].Column)
			}
		}
		if cut := columns.Of[i]; len(row.Terms) > 0 {
			name := "help_" + m.Columns[cut].Name
			// Were x continuous, SCIP's presolve could leave the cut column a fraction.
			own[cut] = m.AddBinary(name, 0)
			row.Add(1, own[cut]).Add(-1, cut).Emit(m, name, ir.Equal, 0)
		}
	}
	core.multiply(m, own, g)

	if b.span > 0 {
		for _, t := range total.Terms {
			row.Add(t.Coefficient, own[columns.Tied(t.Column)])
		}
		row.Merge().Add(total.Constant-b.scale*b.span, g).Emit(m, "help_cost", ir.AtLeast, 0)
	}
	if step := b.coefficient(found.Step); step > 0 {
		total.Add(-step, g).Emit(m, "help_bound", ir.AtLeast, b.scale*b.span-step)
	}

	m.Define(func(values []float64) {
		if choose(values, in, columns, pieces, holders) {
			clear(values[core.FirstColumn:core.EndColumn])
			return
		}
		values[g] = 1
		for _, cut := range columns.Of {
			values[own[cut]] = values[cut]
		}
	})
	return pieces
}

// multiply gives the core's rows their own columns, and g for their right-hand sides.
func (c Core) multiply(m *ir.Model, own []int, g int) {
	var rows ir.Rows
	rows.Reserve(m.Rows.Len(), m.Rows.Nonzeros()+c.EndRow-c.FirstRow)
	var terms []ir.Term
	for i := range m.Rows.Len() {
		row, inside := m.Rows.At(i), c.FirstRow <= i && i < c.EndRow
		terms = terms[:0]
		for k, j := range row.Columns {
			if inside {
				j = int32(own[j])
			}
			terms = append(terms, ir.Term{Column: int(j), Coefficient: row.Coefficients[k]})
		}
		if inside {
			terms, row.RHS = append(terms, ir.Term{Column: g, Coefficient: -row.RHS}), 0
		}
		rows.Add(row.Group, terms, row.Sense, row.RHS)
	}
	m.Rows = rows
}
