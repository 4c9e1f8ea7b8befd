package instance

import (
	"slices"

	"sgpc/ir"
)

// lower returns p with "together" and "apart" for the rows that only fix a pair, and
// without the rows on one pair that always hold.
func lower(p *ir.Problem) *ir.Problem {
	if len(p.Requirements) == 0 {
		return p
	}
	return Derive(p, func(q *ir.Problem) {
		q.Requirements, q.Together, q.Apart = nil, slices.Clip(p.Together), slices.Clip(p.Apart)
		for _, r := range p.Requirements {
			if len(r.Cuts) != 1 || len(r.Ons) > 0 || r.Cuts[0].U == r.Cuts[0].V {
				q.Requirements = append(q.Requirements, r)
				continue
			}
			pair := []int{r.Cuts[0].U, r.Cuts[0].V}
			if !r.Allows(r.Cuts[0].Coefficient) {
				q.Together = append(q.Together, pair)
			}
			if !r.Allows(0) {
				q.Apart = append(q.Apart, pair)
			}
		}
	})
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
