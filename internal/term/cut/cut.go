// Package cut is the term of the edges, each at a distance of 1. Searches and
// formulations have it built in, so only those without a special case come here.
package cut

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

type cut struct {
	edges []ir.Edge
	// negative is true if cutting some edge pays.
	negative bool
}

// New is a [term.Maker].
func New(p *ir.Problem, _ term.Kinds) term.Term {
	if len(p.Edges) == 0 {
		return nil
	}
	return &cut{p.Edges, slices.ContainsFunc(p.Edges, func(e ir.Edge) bool { return e.Cost < 0 })}
}

func (*cut) Feature() term.Features { return term.Cut }

func (t *cut) Traits() term.Traits {
	if t.negative {
		return term.Splittable | term.Local
	}
	return term.Splittable | term.Local | term.Mergeable | term.Growing
}

func (t *cut) Costs() (costs term.Costs) {
	for _, e := range t.edges {
		costs.Add(e.Cost, 1)
	}
	return costs
}

func (t *cut) Map(groups graph.Grouping) term.Term {
	mapped := &cut{negative: t.negative}
	for _, e := range t.edges {
		if u, v := groups.Of(e.U), groups.Of(e.V); u != v && min(u, v) >= 0 {
			mapped.edges = append(mapped.edges, ir.Edge{U: u, V: v, Cost: e.Cost})
		}
	}
	return mapped
}

// Relax knows no way, since distances, connected clusters and the least cost all rest on the edges.
func (*cut) Relax(*ir.Problem) (float64, bool) { return 0, false }

// Size and Encode add nothing, as a formulation's cut columns come with their costs.
func (*cut) Size(int) linear.Estimate    { return linear.Estimate{} }
func (*cut) Encode(term.Variables) error { return nil }

type tracker struct {
	at    *term.Placement
	edges graph.Adjacency
	score term.Score
}

func (t *cut) Track(at *term.Placement) term.Tracker {
	return &tracker{at: at, edges: graph.NewAdjacency(len(at.Cluster), len(t.edges), func(i int) (int, int, float64) {
		return t.edges[i].U, t.edges[i].V, t.edges[i].Cost
	})}
}

func (t *tracker) Score() term.Score { return t.score }
func (t *tracker) Apply(m term.Move) { t.score = t.score.Plus(t.Delta(m)) }

func (t *tracker) Delta(m term.Move) (delta term.Score) {
	nodes, costs := t.edges.Of(m.Node)
	for i, v := range nodes {
		other := t.at.Cluster[v]
		if other == term.None || int(v) == m.Node {
			continue
		}
		if m.From != term.None && m.From != other {
			delta.Cost -= costs[i]
		}
		if m.To != term.None && m.To != other {
			delta.Cost += costs[i]
		}
	}
	return delta
}
