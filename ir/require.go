package ir

import "math"

// A Requirement is a user's own row: the sum of its Cuts and Ons stands to RHS as
// Sense says.
type Requirement struct {
	Cuts  []CutTerm
	Ons   []OnTerm
	Sense Sense
	RHS   float64
}

// A CutTerm adds its coefficient if U and V are in different clusters, whether or
// not they share an edge.
type CutTerm struct {
	U, V        int
	Coefficient float64
}

// An OnTerm adds its coefficient if the node is in one of these places.
type OnTerm struct {
	Node        int
	Places      []Place
	Coefficient float64
}

// Activity returns the left-hand side of a requirement under part.
func (p *Problem) Activity(r Requirement, part Partition) float64 {
	var total sum
	for _, t := range r.Cuts {
		if part[t.U] != part[t.V] {
			total.add(t.Coefficient)
		}
	}
	for _, t := range r.Ons {
		if part[t.Node] >= 0 && p.PlaceOf(part[t.Node]).In(t.Places) {
			total.add(t.Coefficient)
		}
	}
	return total.value()
}

// Range returns the least and the most activity that meet the requirement. They
// allow for the rounding of decimal fractions, and one may be infinite.
func (r Requirement) Range() (least, most float64) {
	var size sum
	size.add(r.RHS)
	for _, t := range r.Cuts {
		size.add(t.Coefficient)
	}
	for _, t := range r.Ons {
		size.add(t.Coefficient)
	}
	slack := 1e-15 * size.magnitude
	switch r.Sense {
	case AtMost:
		return math.Inf(-1), r.RHS + slack
	case AtLeast:
		return r.RHS - slack, math.Inf(1)
	}
	return r.RHS - slack, r.RHS + slack
}

// Allows reports whether an activity meets the requirement.
func (r Requirement) Allows(activity float64) bool {
	least, most := r.Range()
	return least <= activity && activity <= most
}
