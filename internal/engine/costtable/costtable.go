// Package costtable lays a placement problem out as a generalised quadratic assignment:
// what each node pays on each machine, and how far the machines are from each other.
package costtable

import (
	"math"

	"sgpc/internal/term"
	"sgpc/internal/term/distance"
	"sgpc/internal/term/moves"
	"sgpc/internal/term/nodecost"
	"sgpc/internal/term/pin"
)

const (
	// Covered are the terms that a table stands for, together with the edges.
	Covered = term.Cut | term.Distances | term.NodeCosts | term.Moves | term.Pins
	// Placed are the features that make it matter which machine a cluster is on.
	Placed = term.Distances | term.NodeCosts | term.Moves | term.KindWeights | term.Spread
)

// A Matrix has a row of one number for each machine.
type Matrix struct {
	Machines int
	Values   []float64
}

// NewMatrix returns one that is all 0.
func NewMatrix(rows, machines int) Matrix { return Matrix{machines, make([]float64, rows*machines)} }

// Row returns one of the rows, which may be written to.
func (x Matrix) Row(i int) []float64 { return x.Values[i*x.Machines : (i+1)*x.Machines] }

// A Table is for one list of machines.
type Table struct {
	// Kinds has each machine's.
	Kinds []int32
	// Distance has a row for each machine, with 0 for itself.
	Distance Matrix
	// Moves is the term, or nil, and Limit the most nodes that may move.
	Moves *moves.Moves
	Limit int
	// Others are the terms that are not [Covered].
	Others []term.Term

	pins  *pin.Pins
	costs *nodecost.NodeCosts
}

// New returns the table of some terms for machines of these kinds.
func New(terms []term.Term, kinds []int32) *Table {
	t := &Table{Kinds: kinds, Limit: moves.Unlimited, Distance: NewMatrix(len(kinds), len(kinds))}
	var distances *distance.Table
	for _, each := range terms {
		switch known := each.(type) {
		case *pin.Pins:
			t.pins = known
		case *nodecost.NodeCosts:
			t.costs = known
		case *distance.Distances:
			distances = known.Table
		case *moves.Moves:
			t.Moves, t.Limit = known, known.Limit
		default:
			if each.Feature() != term.Cut {
				t.Others = append(t.Others, each)
			}
		}
	}
	for a, kind := range kinds {
		for b, other := range kinds {
			if a != b {
				t.Distance.Row(a)[b] = distances.Between(int(kind), int(other))
			}
		}
	}
	return t
}

// Own returns what the placement and the move of node u cost on machine m, or +Inf if a pin forbids it.
func (t *Table) Own(u, m int) float64 {
	kind := int(t.Kinds[m])
	if t.pins.Broken(u, kind) > 0 {
		return math.Inf(1)
	}
	_, moving := t.Moves.Of(u, kind)
	return moving + t.costs.Of(u, kind)
}

// Matrix returns [Table.Own] for the first n nodes.
func (t *Table) Matrix(n int) Matrix {
	own := NewMatrix(n, len(t.Kinds))
	for u := range n {
		for m := range t.Kinds {
			own.Row(u)[m] = t.Own(u, m)
		}
	}
	return own
}

// Moved returns how many nodes move if u is on machine m.
func (t *Table) Moved(u, m int) int {
	nodes, _ := t.Moves.Of(u, int(t.Kinds[m]))
	return nodes
}
