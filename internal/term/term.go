// Package term is the interface behind which each cost and each rule beside the
// capacities stands, in a folder of its own. With nothing but its term, a statement
// is searched, solved exactly when small, and written into a model.
//
// A term steers and bounds. Package ir has the last word on what a partition costs
// and whether it is feasible.
package term

import (
	"sgpc/internal/graph"
	"sgpc/internal/linear"
	"sgpc/ir"
)

// A Term is a cost or a rule. It never changes, so goroutines share it.
type Term interface {
	Feature() Features
	Traits() Traits
	// Costs says what the term can add to the cost.
	Costs() Costs
	// Map returns the same term with one node for each group. Only a [Local] one is
	// given groups that leave nodes out, and forgets what concerns those.
	Map(groups graph.Grouping) Term
	// Track starts on a placement in which no node is placed yet. It returns nil if the
	// weights already say all.
	Track(at *Placement) Tracker
	// Relax takes the statement out of p, a copy of the original problem whose Machines
	// and Resources may be changed in place, and may put weaker ones in. Every feasible
	// partition must stay so, at a cost that is, with the offset, no higher than before.
	// It reports false if it knows no such way.
	Relax(p *ir.Problem) (offset float64, ok bool)
	// Size is the most that Encode adds to a model with so many slots.
	Size(slots int) linear.Estimate
	// Encode adds the term's rows and costs, exactly, to a written model.
	Encode(v Variables) error
}

// A Maker returns a statement's term on the nodes of a valid problem, or nil if the
// problem does not use it.
type Maker func(p *ir.Problem, kinds Kinds) Term

// Costs bracket what a term adds to the cost, which is a sum of whole multiples of Units.
type Costs struct {
	Least, Most float64
	Units       []float64
}

// Add allows for a cost that is paid at most so many times.
func (c *Costs) Add(cost, times float64) {
	if cost == 0 {
		return
	}
	c.Least += times * min(cost, 0)
	c.Most += times * max(cost, 0)
	if last := len(c.Units) - 1; last < 0 || c.Units[last] != cost {
		c.Units = append(c.Units, cost)
	}
}

// A Rule is embedded in a term that costs nothing.
type Rule struct{}

// Costs implements [Term].
func (Rule) Costs() Costs { return Costs{} }

// Kinds are the kinds of machine as terms and methods number them. Each machine that
// is [ir.Problem.Named] is a kind of its own, so those of a kind are interchangeable.
type Kinds struct {
	// Places gives each kind's machine in the problem, with the Number 0 for all those
	// that are not named. Without machines or a current placement there is one.
	Places []ir.Place
	// Counts has how many machines each kind has, or 0 for any number.
	Counts []int

	index map[ir.Place]int
}

// Add appends a kind.
func (k *Kinds) Add(at ir.Place, count int) {
	if k.index == nil {
		k.index = map[ir.Place]int{}
	}
	k.index[at] = len(k.Places)
	k.Places = append(k.Places, at)
	k.Counts = append(k.Counts, count)
}

// Of returns the kind that a machine of the problem belongs to.
func (k Kinds) Of(at ir.Place) int {
	if kind, named := k.index[at]; named {
		return kind
	}
	if kind, found := k.index[ir.Place{Kind: at.Kind}]; found {
		return kind
	}
	return k.index[ir.Place{Kind: at.Kind, Number: 1}] // The machine does not exist.
}

// Among reports, for each kind, whether its machines are among these places.
func (k Kinds) Among(places []ir.Place) []bool {
	among := make([]bool, len(k.Places))
	for kind, at := range k.Places {
		among[kind] = at.In(places)
	}
	return among
}
