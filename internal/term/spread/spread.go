// Package spread is the term of the groups of which no zone may hold more than its share.
package spread

import (
	"fmt"
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Spreads is the term.
type Spreads struct {
	term.Rule
	// In each of Groups, a node stands once for each of those that were merged into it.
	Groups [][]int
	// Limits has what one zone may hold of each group, and Zone gives each kind's zone.
	Limits, Zone []int32

	names []string
}

// New is a [term.Maker].
func New(p *ir.Problem, kinds term.Kinds) term.Term {
	if len(p.Spreads) == 0 {
		return nil
	}
	t := &Spreads{Groups: p.Spreads}
	for _, group := range p.Spreads {
		t.Limits = append(t.Limits, int32(p.SpreadLimit(len(group))))
	}
	for _, at := range kinds.Places {
		t.Zone = append(t.Zone, int32(p.ZoneOf(at)))
	}
	for _, z := range p.Zones {
		t.names = append(t.names, z.Name)
	}
	return t
}

// Feature implements [term.Term].
func (*Spreads) Feature() term.Features { return term.Spread }

// Traits implements [term.Term].
func (*Spreads) Traits() term.Traits { return term.Splittable | term.Mergeable | term.Growing }

// Map implements [term.Term].
func (t *Spreads) Map(groups graph.Grouping) term.Term {
	mapped := *t
	mapped.Groups = make([][]int, len(t.Groups))
	for i, group := range t.Groups {
		mapped.Groups[i] = groups.OfEach(group)
	}
	return &mapped
}

// Relax keeps the nodes apart where each needs a zone of its own.
func (*Spreads) Relax(p *ir.Problem) (float64, bool) {
	p.Apart = slices.Clip(p.Apart)
	for _, group := range p.Spreads {
		if len(group) > 1 && p.SpreadLimit(len(group)) == 1 {
			p.Apart = append(p.Apart, group)
		}
	}
	p.Spreads, p.Zones = nil, nil
	return 0, true
}

// Size implements [term.Term].
func (t *Spreads) Size(slots int) (size linear.Estimate) {
	for _, group := range t.Groups {
		size = size.Plus(linear.Estimate{Rows: float64(len(t.names)), Nonzeros: float64(len(group) * slots)})
	}
	return size
}

// Encode implements [term.Term].
func (t *Spreads) Encode(v term.Variables) error {
	if len(v.Slots()) == 0 {
		return term.ErrNoSlots
	}
	rows := make([]linear.Expression, len(t.names))
	for i, group := range t.Groups {
		for slot, kind := range v.Slots() {
			for _, u := range group {
				rows[t.Zone[kind]].Add(1, v.On(u, slot))
			}
		}
		for z, name := range t.names {
			rows[z].Merge().Emit(v.Model(), fmt.Sprint("spread_", i+1, "_", name), ir.AtMost, float64(t.Limits[i]))
		}
	}
	return nil
}

// A tracker counts the nodes of each group that a zone holds beyond its share.
type tracker struct {
	*Spreads
	at *term.Placement
	// held takes zones for clusters.
	held  *term.Counts
	score term.Score
}

// Track implements [term.Term].
func (t *Spreads) Track(at *term.Placement) term.Tracker {
	return &tracker{Spreads: t, at: at, held: term.NewCounts(len(at.Cluster), t.Groups)}
}

func (t *tracker) Score() term.Score { return t.score }

func (t *tracker) zoneOf(c int32) int32 {
	if c == term.None {
		return term.None
	}
	return t.Zone[t.at.Kind[c]]
}

func (t *tracker) Delta(m term.Move) (delta term.Score) {
	from, to := t.zoneOf(m.From), t.zoneOf(m.To)
	if from == to {
		return delta
	}
	for _, share := range t.held.Shares(m.Node) {
		limit := t.Limits[share.Set]
		if from != term.None {
			delta.Violation -= float64(min(max(t.held.In(share.Set, from)-limit, 0), share.Times))
		}
		if to != term.None {
			delta.Violation += float64(min(max(t.held.In(share.Set, to)+share.Times-limit, 0), share.Times))
		}
	}
	return delta
}

func (t *tracker) Apply(m term.Move) {
	t.score = t.score.Plus(t.Delta(m))
	if from, to := t.zoneOf(m.From), t.zoneOf(m.To); from != to {
		t.held.Apply(term.Move{Node: m.Node, From: from, To: to})
	}
}
