// Package acyclic is the term of the arcs: the clusters must have an order in which
// none runs backwards.
package acyclic

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/term"
	"sgpc/ir"
)

type acyclic struct {
	term.Rule
	arcs  []ir.Arc
	nodes int
}

// New is a [term.Maker].
func New(p *ir.Problem, _ term.Kinds) term.Term {
	if len(p.Arcs) == 0 {
		return nil
	}
	return &acyclic{arcs: p.Arcs, nodes: len(p.Nodes)}
}

func (*acyclic) Feature() term.Features { return term.Acyclic }

// Traits rest on each arc lying along an edge, so that the pieces of a cluster have none between them.
func (*acyclic) Traits() term.Traits { return term.Splittable | term.Growing }

func (t *acyclic) Map(groups graph.Grouping) term.Term {
	var arcs []ir.Arc
	for _, a := range t.arcs {
		arcs = append(arcs, ir.Arc{From: groups.Of(a.From), To: groups.Of(a.To)})
	}
	return &acyclic{arcs: (&ir.Problem{Arcs: arcs}).Normalized().Arcs, nodes: len(groups.Members)}
}

func (*acyclic) Relax(p *ir.Problem) (float64, bool) {
	p.Arcs = nil
	return 0, true
}

// A tracker looks at all arcs for each move, which suits only small problems. The search
// keeps an order of the clusters instead.
type tracker struct {
	*acyclic
	at    *term.Placement
	score term.Score
}

func (t *acyclic) Track(at *term.Placement) term.Tracker { return &tracker{acyclic: t, at: at} }

func (t *tracker) Score() term.Score { return t.score }
func (t *tracker) Apply(m term.Move) { t.score = t.score.Plus(t.Delta(m)) }

func (t *tracker) Delta(m term.Move) term.Score {
	part := make(ir.Partition, t.nodes)
	for u, c := range t.at.Cluster {
		part[u] = int(c)
	}
	part[m.Node] = int(m.To)
	placed := slices.DeleteFunc(slices.Clone(t.arcs), func(a ir.Arc) bool { return min(part[a.From], part[a.To]) < 0 })
	if _, cycle := part.Order(placed); cycle != nil {
		return term.Score{Violation: 1 - t.score.Violation}
	}
	return term.Score{Violation: -t.score.Violation}
}
