package instance

import (
	"slices"

	"sgpc/internal/term"
	"sgpc/internal/term/require"
	"sgpc/ir"
)

// lower returns p with "together", "apart" and "pin" for the terms that a row forces. A row
// that then says no more is left empty, so that the others keep their numbers.
func lower(p *ir.Problem) *ir.Problem {
	if len(p.Requirements) == 0 {
		return p
	}
	return Derive(p, func(q *ir.Problem) {
		q.Requirements = slices.Clone(p.Requirements)
		q.Together, q.Apart, q.Pins = slices.Clip(p.Together), slices.Clip(p.Apart), slices.Clip(p.Pins)
		for i, r := range p.Requirements {
			if force(q, require.NewRow(r)) {
				q.Requirements[i] = ir.Requirement{}
			}
		}
	})
}

// force adds a statement for each term that the row allows only one value, and reports
// whether those imply the row.
func force(p *ir.Problem, row require.Row) bool {
	whole := row.Span()
	if row.Excess(whole) > 0 {
		return false
	}
	left := whole
	forbids := func(coefficient float64, counts bool) bool {
		return row.Excess(whole.Settle(coefficient, counts)) > 0
	}
	for _, t := range row.Cuts {
		switch {
		case forbids(t.Coefficient, true):
			p.Together = append(p.Together, []int{t.U, t.V})
			left = left.Settle(t.Coefficient, false)
		case forbids(t.Coefficient, false):
			p.Apart = append(p.Apart, []int{t.U, t.V})
			left = left.Settle(t.Coefficient, true)
		}
	}
	for _, t := range row.Ons {
		switch others := otherKinds(p, t.Places); {
		case forbids(t.Coefficient, false):
			p.Pins = append(p.Pins, ir.Pin{Node: t.Node, Places: t.Places})
			left = left.Settle(t.Coefficient, true)
		case forbids(t.Coefficient, true) && others != nil:
			p.Pins = append(p.Pins, ir.Pin{Node: t.Node, Places: others})
			left = left.Settle(t.Coefficient, false)
		}
	}
	return row.Always(left)
}

// otherKinds returns the machines outside some places, or nil unless those are whole kinds.
func otherKinds(p *ir.Problem, places []ir.Place) (others []ir.Place) {
	if slices.ContainsFunc(places, func(at ir.Place) bool { return at.Number > 0 && p.Machines[at.Kind].Count != 1 }) {
		return nil
	}
	for kind := range p.Machines {
		if !(ir.Place{Kind: kind, Number: 1}).In(places) {
			others = append(others, ir.Place{Kind: kind})
		}
	}
	return others
}

// Lowered returns Original with the simplest statements that say the same. A problem that
// is made of some of its nodes, or with a statement less, starts from this one.
func (in *Instance) Lowered() *ir.Problem { return in.lowered }

// Rows returns the user's rows that no simpler statement stands for, or nil. Each of their
// pairs is one of the instance's Edges.
func (in *Instance) Rows() *require.Term {
	rows, _ := in.Term(term.Require).(*require.Term)
	return rows
}

// Edges returns those of p, and one of cost 0 along each arc and for each pair in a
// user's row. Splitting a cluster into its connected pieces then parts none of these.
func Edges(p *ir.Problem) []ir.Edge {
	edges := slices.Clip(p.Edges)
	for _, a := range p.Arcs {
		edges = append(edges, ir.Edge{U: a.From, V: a.To})
	}
	for _, r := range p.Requirements {
		for _, t := range r.Cuts {
			edges = append(edges, ir.Edge{U: t.U, V: t.V})
		}
	}
	return edges
}
