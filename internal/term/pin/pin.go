// Package pin is the term of the nodes that are allowed only on some machines.
package pin

import (
	"fmt"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Pins is the term.
type Pins struct {
	term.Rule
	// of has each node's pins.
	of [][]*pin
}

// A pin says of each kind whether it is allowed, and lists those that are.
type pin struct {
	allows []bool
	kinds  []int32
}

// New is a [term.Maker].
func New(p *ir.Problem, kinds term.Kinds) term.Term {
	if len(p.Pins) == 0 {
		return nil
	}
	t, known := &Pins{of: make([][]*pin, len(p.Nodes))}, map[string]*pin{}
	for _, line := range p.Pins {
		key := fmt.Sprint(line.Places)
		if known[key] == nil {
			known[key] = &pin{allows: kinds.Among(line.Places)}
			for kind, allowed := range known[key].allows {
				if allowed {
					known[key].kinds = append(known[key].kinds, int32(kind))
				}
			}
		}
		t.of[line.Node] = append(t.of[line.Node], known[key])
	}
	return t
}

// Broken counts the pins of node u that forbid a kind of machine. The term may be nil.
func (t *Pins) Broken(u, kind int) (count int) {
	if t == nil {
		return 0
	}
	for _, pin := range t.of[u] {
		if !pin.allows[kind] {
			count++
		}
	}
	return count
}

// Holds reports whether node u has a pin. The term may be nil.
func (t *Pins) Holds(u int) bool { return t != nil && len(t.of[u]) > 0 }

// Kinds lists those that the first pin of node u allows, if it has one.
func (t *Pins) Kinds(u int) []int32 {
	if !t.Holds(u) {
		return nil
	}
	return t.of[u][0].kinds
}

// Agree reports whether one of two nodes is free, or their first pins are the same.
func (t *Pins) Agree(u, v int) bool { return !t.Holds(u) || !t.Holds(v) || t.of[u][0] == t.of[v][0] }

// Feature implements [term.Term].
func (*Pins) Feature() term.Features { return term.Pins }

// Traits implements [term.Term].
func (*Pins) Traits() term.Traits {
	return term.Splittable | term.Mergeable | term.Local | term.Growing
}

// Map implements [term.Term].
func (t *Pins) Map(groups graph.Grouping) term.Term {
	mapped := &Pins{of: make([][]*pin, len(groups.Members))}
	for g, members := range groups.Members {
		for _, u := range members {
			mapped.of[g] = append(mapped.of[g], t.of[u]...)
		}
	}
	return mapped
}

// Relax implements [term.Term].
func (*Pins) Relax(p *ir.Problem) (float64, bool) {
	p.Pins = nil
	return 0, true
}

// Size implements [term.Term]. Formulations make no column that a pin forbids.
func (*Pins) Size(int) linear.Estimate { return linear.Estimate{} }

// Encode implements [term.Term].
func (t *Pins) Encode(v term.Variables) error {
	if len(v.Slots()) == 0 {
		return term.ErrNoSlots
	}
	var row linear.Expression
	for u, pins := range t.of {
		if len(pins) == 0 {
			continue
		}
		for slot, kind := range v.Slots() {
			if t.Broken(u, kind) > 0 {
				row.Add(1, v.On(u, slot))
			}
		}
		row.Emit(v.Model(), "pin_"+v.NodeName(u), ir.AtMost, 0)
	}
	return nil
}

type tracker struct {
	pins  *Pins
	at    *term.Placement
	score term.Score
}

// Track implements [term.Term].
func (t *Pins) Track(at *term.Placement) term.Tracker { return &tracker{pins: t, at: at} }

func (t *tracker) Score() term.Score { return t.score }
func (t *tracker) Apply(m term.Move) { t.score = t.score.Plus(t.Delta(m)) }

func (t *tracker) Delta(m term.Move) term.Score {
	return term.Score{Violation: float64(t.broken(m.Node, m.To) - t.broken(m.Node, m.From))}
}

func (t *tracker) broken(u int, c int32) int {
	if c == term.None {
		return 0
	}
	return t.pins.Broken(u, int(t.at.Kind[c]))
}
