// Package distance is the term of what cut edges pay beyond the cut itself: each its cost
// times its distance less 1. Nets at a distance are their own term's, by the same [Table].
package distance

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Distances is the term.
type Distances struct {
	*Table
	// edges has each pair once from each end.
	edges  graph.Adjacency
	traits term.Traits
}

// New is a [term.Maker].
func New(p *ir.Problem, kinds term.Kinds) term.Term {
	if len(p.Edges)+len(p.Nets) == 0 {
		return nil
	}
	table := NewTable(p, kinds)
	if table == nil || table.Least == 1 && table.Most == 1 {
		return nil
	}
	edges := (&ir.Problem{Edges: p.Edges}).Normalized().Edges
	return onEdges(table, graph.NewAdjacency(len(p.Nodes), len(edges), func(i int) (int, int, float64) {
		return edges[i].U, edges[i].V, edges[i].Cost
	}))
}

// onEdges works out the traits. The pieces of a cluster share no edge, and are as far from
// the others as it was.
func onEdges(table *Table, edges graph.Adjacency) *Distances {
	t := &Distances{table, edges, term.Splittable | term.Mergeable | term.Growing}
	for e := range t.costly {
		if min(e.Cost*(t.Least-1), e.Cost*(t.Most-1)) < 0 {
			t.traits = term.Splittable
		}
	}
	return t
}

// costly yields each edge that costs something.
func (t *Distances) costly(yield func(ir.Edge) bool) {
	for u := range len(t.edges.Start) - 1 {
		nodes, costs := t.edges.Of(u)
		for i, v := range nodes {
			if u < int(v) && costs[i] != 0 && !yield(ir.Edge{U: u, V: int(v), Cost: costs[i]}) {
				return
			}
		}
	}
}

// Feature implements [term.Term].
func (*Distances) Feature() term.Features { return term.Distances }

// Traits implements [term.Term].
func (t *Distances) Traits() term.Traits { return t.traits }

// Costs implements [term.Term].
func (t *Distances) Costs() (costs term.Costs) {
	for e := range t.costly {
		near, far := e.Cost*(t.Least-1), e.Cost*(t.Most-1)
		costs.Least += min(near, far, 0)
		costs.Most += max(near, far, 0)
	}
	costs.Units = t.Units(t.edges.Value)
	return costs
}

// Map implements [term.Term].
func (t *Distances) Map(groups graph.Grouping) term.Term {
	edges, _ := groups.Contract(&t.edges)
	return onEdges(t.Table, edges)
}

// Relax puts each edge and net at the distance at which it costs least.
func (t *Distances) Relax(p *ir.Problem) (float64, bool) {
	p.Edges, p.Nets = slices.Clone(p.Edges), slices.Clone(p.Nets)
	for i, e := range p.Edges {
		p.Edges[i].Cost = min(e.Cost*t.Least, e.Cost*t.Most)
	}
	for i := range p.Nets {
		p.Nets[i].Cost *= t.Least
	}
	for kind := range p.Machines {
		p.Machines[kind].Mesh = ir.Mesh{}
	}
	p.Distances = nil
	if len(p.Spreads) == 0 {
		p.Zones = nil
	}
	return 0, true
}

type tracker struct {
	*Distances
	at    *term.Placement
	score term.Score
}

// Track implements [term.Term].
func (t *Distances) Track(at *term.Placement) term.Tracker { return &tracker{Distances: t, at: at} }

func (t *tracker) Score() term.Score { return t.score }
func (t *tracker) Apply(m term.Move) { t.score = t.score.Plus(t.Delta(m)) }

func (t *tracker) Delta(m term.Move) term.Score {
	return term.Score{Cost: t.paid(m.Node, m.To) - t.paid(m.Node, m.From)}
}

// paid returns what the edges from node u to placed nodes add if it is in cluster c.
func (t *tracker) paid(u int, c int32) (sum float64) {
	if c == term.None {
		return 0
	}
	class := t.Class[t.at.Kind[c]]
	nodes, costs := t.edges.Of(u)
	for i, v := range nodes {
		if other := t.at.Cluster[v]; other != term.None && other != c {
			sum += costs[i] * (t.apart(class, t.Class[t.at.Kind[other]]) - 1)
		}
	}
	return sum
}
