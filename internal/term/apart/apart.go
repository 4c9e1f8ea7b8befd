// Package apart is the term of the groups of which no two nodes may share a cluster.
package apart

import (
	"fmt"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

// In a group, a node stands once for each of those that were merged into it.
type apart struct {
	term.Rule
	groups [][]int
}

// New is a [term.Maker].
func New(p *ir.Problem, _ term.Kinds) term.Term {
	if len(p.Apart) == 0 {
		return nil
	}
	return &apart{groups: p.Apart}
}

func (*apart) Feature() term.Features { return term.Apart }
func (*apart) Traits() term.Traits    { return term.Splittable | term.Local | term.Growing }

func (t *apart) Map(groups graph.Grouping) term.Term {
	mapped := &apart{}
	for _, group := range t.groups {
		if nodes := groups.OfEach(group); len(nodes) > 1 {
			mapped.groups = append(mapped.groups, nodes)
		}
	}
	return mapped
}

func (*apart) Relax(p *ir.Problem) (float64, bool) {
	p.Apart = nil
	return 0, true
}

func (t *apart) Size(slots int) (size linear.Estimate) {
	for _, group := range t.groups {
		size = size.Plus(linear.Estimate{Rows: 1, Nonzeros: float64(len(group) + 1)})
	}
	return size.Times(float64(slots))
}

// Encode lets each slot hold one node of a group. Without slots, each pair is cut.
func (t *apart) Encode(v term.Variables) error {
	var row linear.Expression
	for i, group := range t.groups {
		for slot := range v.Slots() {
			for _, u := range group {
				row.Add(1, v.On(u, slot))
			}
			row.Add(-1, v.Open(slot)).Merge().Emit(v.Model(), fmt.Sprint("apart_", i+1, "_", v.SlotName(slot)), ir.AtMost, 0)
		}
		for a := 0; len(v.Slots()) == 0 && a < len(group); a++ {
			for _, other := range group[:a] {
				column, err := v.Cut(other, group[a])
				if err != nil {
					return err
				}
				row.Add(1, column).Emit(v.Model(), "apart_"+v.NodeName(other)+"_"+v.NodeName(group[a]), ir.AtLeast, 1)
			}
		}
	}
	return nil
}

// A tracker counts the nodes of each group that a cluster holds beyond the first.
type tracker struct {
	*term.Counts
	score term.Score
}

func (t *apart) Track(at *term.Placement) term.Tracker {
	return &tracker{Counts: term.NewCounts(len(at.Cluster), t.groups)}
}

func (t *tracker) Score() term.Score { return t.score }

func (t *tracker) Delta(m term.Move) (delta term.Score) {
	for _, share := range t.Shares(m.Node) {
		if m.From != term.None {
			delta.Violation -= float64(min(share.Times, t.In(share.Set, m.From)-1))
		}
		if m.To != term.None {
			delta.Violation += float64(share.Times - 1 + min(t.In(share.Set, m.To), 1))
		}
	}
	return delta
}

func (t *tracker) Apply(m term.Move) {
	t.score = t.score.Plus(t.Delta(m))
	t.Counts.Apply(m)
}
