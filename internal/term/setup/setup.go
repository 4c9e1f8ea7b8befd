// Package setup is the term of the weights that are copied once into each cluster that
// needs them. They are a part of the capacities, so package load keeps their sums, and
// the rows of each cluster's capacity are written with them.
package setup

import (
	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/term/least"
	"sgpc/ir"
)

type setups struct{ term.Rule }

// New is a [term.Maker].
func New(p *ir.Problem, _ term.Kinds) term.Term {
	if len(p.Setups) == 0 {
		return nil
	}
	return setups{}
}

func (setups) Feature() term.Features             { return term.Setups }
func (t setups) Map(graph.Grouping) term.Term     { return t }
func (setups) Track(*term.Placement) term.Tracker { return nil }
func (setups) Size(int) linear.Estimate           { return linear.Estimate{} }
func (setups) Encode(term.Variables) error        { return nil }

// Traits rest on this: a piece of a cluster holds a subset of its nodes and set-ups, and
// [ir.Problem.Monotone] speaks of both.
func (setups) Traits() term.Traits {
	return term.Splittable | term.Mergeable | term.Local | term.Growing
}

func (setups) Relax(p *ir.Problem) (float64, bool) {
	least.Drop(p)
	load.ShareSetups(p)
	return 0, true
}
