// Package require is the term of a user's own rows, on which pairs of nodes are cut and
// which machines nodes are on.
package require

import (
	"fmt"
	"math"
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Term has the rows that some partition may break.
type Term struct {
	term.Rule
	Rows []Row
}

// New is a [term.Maker].
func New(p *ir.Problem, kinds term.Kinds) term.Term {
	t, known := &Term{}, map[string][]bool{}
	for i, r := range p.Requirements {
		row := NewRow(r)
		row.number = i + 1
		for k, on := range row.Ons {
			key := fmt.Sprint(on.Places)
			if known[key] == nil {
				known[key] = kinds.Among(on.Places)
			}
			row.Ons[k].Among = known[key]
		}
		t.add(row)
	}
	if len(t.Rows) == 0 {
		return nil
	}
	return t
}

func (t *Term) add(row Row) {
	if !row.Always(row.Span()) {
		t.Rows = append(t.Rows, row)
	}
}

// Impossible reports whether some row is broken whatever its terms are. The term may be nil.
func (t *Term) Impossible() bool {
	return t != nil && slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Excess(r.Span()) > 0 })
}

// Nodes lists those in the rows of at most so many terms, with repeats. The term may be nil.
func (t *Term) Nodes(mostTerms int) (nodes []int) {
	if t == nil {
		return nil
	}
	for _, r := range t.Rows {
		if len(r.Cuts)+len(r.Ons) > mostTerms {
			continue
		}
		for _, c := range r.Cuts {
			nodes = append(nodes, c.U, c.V)
		}
		for _, on := range r.Ons {
			nodes = append(nodes, on.Node)
		}
	}
	return nodes
}

// Feature implements [term.Term].
func (*Term) Feature() term.Features { return term.Require }

// Traits rest on each pair lying along an edge, so that the pieces of a cluster part none.
// Merging clusters is free where no row gains by a cut.
func (t *Term) Traits() term.Traits {
	for _, r := range t.Rows {
		for _, c := range r.Cuts {
			if c.Coefficient > 0 && !math.IsInf(r.Least, -1) || c.Coefficient < 0 && !math.IsInf(r.Most, 1) {
				return term.Splittable | term.Growing
			}
		}
	}
	return term.Splittable | term.Growing | term.Mergeable
}

// Map implements [term.Term].
func (t *Term) Map(groups graph.Grouping) term.Term {
	mapped := &Term{}
	for _, r := range t.Rows {
		r.Cuts, r.Ons = slices.Clone(r.Cuts), slices.Clone(r.Ons)
		for i, c := range r.Cuts {
			r.Cuts[i].U, r.Cuts[i].V = groups.Of(c.U), groups.Of(c.V)
		}
		for i, on := range r.Ons {
			r.Ons[i].Node = groups.Of(on.Node)
		}
		r.Cuts = mergeCuts(r.Cuts)
		mapped.add(r)
	}
	return mapped
}

// Relax implements [term.Term].
func (*Term) Relax(p *ir.Problem) (float64, bool) {
	p.Requirements = nil
	return 0, true
}

// Size implements [term.Term].
func (t *Term) Size(slots int) (size linear.Estimate) {
	for _, r := range t.Rows {
		size = size.Plus(linear.Estimate{Rows: 1, Nonzeros: float64(len(r.Cuts) + slots*len(r.Ons))})
	}
	return size
}

// Encode writes each row in whole numbers where it has a decimal form, so that a solver's
// tolerance cannot let a partition through that breaks it.
func (t *Term) Encode(v term.Variables) error {
	var sum linear.Expression
	for _, r := range t.Rows {
		name := fmt.Sprint("require_", r.number)
		if len(r.Ons) > 0 && len(v.Slots()) == 0 {
			return term.ErrNoSlots
		}
		if r.Excess(r.Span()) > 0 {
			linear.Contradict(v.Model(), name)
			continue
		}
		for _, c := range r.Cuts {
			column, err := v.Cut(c.U, c.V)
			if err != nil {
				return err
			}
			sum.Add(r.unit*c.Coefficient, column)
		}
		for _, on := range r.Ons {
			for slot, kind := range v.Slots() {
				if on.Among[kind] {
					sum.Add(r.unit*on.Coefficient, v.On(on.Node, slot))
				}
			}
		}
		switch sum.Merge(); {
		case math.IsInf(r.Least, -1):
			sum.Emit(v.Model(), name, ir.AtMost, r.unit*r.Most)
		case math.IsInf(r.Most, 1):
			sum.Emit(v.Model(), name, ir.AtLeast, r.unit*r.Least)
		default:
			sum.Emit(v.Model(), name, ir.Equal, r.unit*(r.Least+r.Most)/2)
		}
	}
	return nil
}
