package instance_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

func TestRowsBecomeTheSimplestStatements(t *testing.T) {
	path := func(a, b float64) []ir.CutTerm {
		return []ir.CutTerm{{U: 0, V: 1, Coefficient: a}, {U: 1, V: 2, Coefficient: b}}
	}
	on := func(at ir.Place) []ir.OnTerm { return []ir.OnTerm{{Places: []ir.Place{at}, Coefficient: 1}} }
	for name, c := range map[string]struct {
		row        ir.Requirement
		features   term.Features
		nodes      int
		impossible bool
	}{
		"all together":    {row: ir.Requirement{Cuts: path(1, 2), RHS: 0.5}, nodes: 1},
		"all apart":       {row: ir.Requirement{Cuts: path(1, 2), Sense: ir.AtLeast, RHS: 3}, features: term.Apart, nodes: 3},
		"one of each":     {row: ir.Requirement{Cuts: path(1, -1), Sense: ir.Equal, RHS: 1}, features: term.Apart, nodes: 2},
		"always met":      {row: ir.Requirement{Cuts: path(1, 1), RHS: 2}, nodes: 3},
		"a true choice":   {row: ir.Requirement{Cuts: path(1, 1), RHS: 1}, features: term.Require, nodes: 3},
		"on a kind":       {row: ir.Requirement{Ons: on(ir.Place{}), Sense: ir.Equal, RHS: 1}, features: term.Pins, nodes: 3},
		"off a kind":      {row: ir.Requirement{Ons: on(ir.Place{})}, features: term.Pins, nodes: 3},
		"off one machine": {row: ir.Requirement{Ons: on(ir.Place{Number: 2})}, features: term.Require, nodes: 3},
		"out of reach": {
			row: ir.Requirement{Cuts: path(1, 1), Sense: ir.AtLeast, RHS: 3}, features: term.Require, nodes: 3, impossible: true,
		},
	} {
		in := instance.New(&ir.Problem{
			Nodes: []ir.Node{{Name: "a"}, {Name: "b"}, {Name: "c"}}, Capacity: 1,
			Machines: []ir.Machine{{Name: "x"}, {Name: "y"}}, Requirements: []ir.Requirement{c.row},
		})
		assert.Equal(t, c.features, in.Features&^term.Machines, name)
		assert.Len(t, in.Nodes, c.nodes, name)
		assert.Equal(t, c.impossible, in.Contradictory, name)
	}
}
