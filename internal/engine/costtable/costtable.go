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
	// Own has what each node's placement and move cost, or +Inf where a pin forbids it.
	Own Matrix
	// Moves is the term, or nil, and Limit the most nodes that may move.
	Moves *moves.Moves
	Limit int
	// Others are the terms that are not [Covered].
	Others []term.Term
}

// New returns the table of some terms on n nodes, for machines of these kinds.
func New(terms []term.Term, n int, kinds []int32) *Table {
	t := &Table{Kinds: kinds, Limit: moves.Unlimited}
	t.Distance, t.Own = NewMatrix(len(kinds), len(kinds)), NewMatrix(n, len(kinds))
	var pins *pin.Pins
	var costs *nodecost.NodeCosts
	var distances *distance.Table
	for _, each := range terms {
		switch known := each.(type) {
		case *pin.Pins:
			pins = known
		case *nodecost.NodeCosts:
			costs = known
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
	for u := range n {
		row := t.Own.Row(u)
		for m, kind := range kinds {
			_, moving := t.Moves.Of(u, int(kind))
			if row[m] = moving + costs.Of(u, int(kind)); pins.Broken(u, int(kind)) > 0 {
				row[m] = math.Inf(1)
			}
		}
	}
	return t
}

// Moved returns how many nodes move if u is on machine m.
func (t *Table) Moved(u, m int) int {
	nodes, _ := t.Moves.Of(u, int(t.Kinds[m]))
	return nodes
}
