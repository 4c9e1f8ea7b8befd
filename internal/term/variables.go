package term

import (
	"errors"

	"sgpc/ir"
)

// ErrNoSlots is the error of a term that needs slots, in a formulation that has none.
var ErrNoSlots = errors.New("the formulation does not say which machine a node is on")

// Variables are what a formulation offers to terms. A column that they return is 0 or 1
// in every solution, exactly as its name says, and may be a stand-in of package linear.
type Variables interface {
	Model() *ir.Model
	// Priced reports whether the objective is the cost. If not, terms add no costs.
	Priced() bool
	// Cut is 1 if two nodes are in different clusters. It reports an error if the
	// formulation cannot say that of this pair.
	Cut(a, b int) (int, error)

	// Slots gives the kind of each machine that may hold a cluster. It is empty in a
	// formulation that has no such thing, where On, Used and Open must not be called.
	Slots() []int
	On(node, slot int) int
	Used(slot int) int
	// Open is Used if the model has that column already, and otherwise always 1. It serves
	// a row that only needs it to be 1 for a slot in use.
	Open(slot int) int
	// Numbered reports whether the slots are all alike, with no rows yet that prefer one
	// numbering of the clusters, and a start numbers them in an order of the arcs.
	Numbered() bool

	// NodeName and SlotName are for the names of rows and columns.
	NodeName(node int) string
	SlotName(slot int) string
	// Define records how a term's own columns follow from a feasible partition, whose
	// numbers are the slots if there are any. That is what makes a start complete.
	Define(fill func(part ir.Partition, values []float64))
}
