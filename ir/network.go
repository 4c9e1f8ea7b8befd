package ir

import (
	"cmp"
	"math"
	"slices"
)

// A Zone names a set of machines. Zones do not overlap.
type Zone struct {
	Name   string
	Places []Place
}

// A Distance is at least 0, and holds both ways between each machine of A and each
// different one of B. Of those that cover a pair, the one with the fewest pairs wins.
type Distance struct {
	A, B  []Place
	Value float64
}

// A Mesh lays the machines of a kind out row by row, at distances that are hops. It
// counts as a [Distance] that covers all pairs of the kind. The zero value is no mesh.
type Mesh struct {
	Rows, Columns int
	// Torus joins the ends of each row and column.
	Torus bool
}

// Hops returns the distance between the machines with these numbers, from 1.
func (m Mesh) Hops(a, b int) int {
	along := func(i, j, length int) int {
		hops := max(i-j, j-i)
		if m.Torus {
			return min(hops, length-hops)
		}
		return hops
	}
	return along((a-1)/m.Columns, (b-1)/m.Columns, m.Rows) + along((a-1)%m.Columns, (b-1)%m.Columns, m.Columns)
}

// ZoneOf returns the index in Zones of a machine's zone, or -1.
func (p *Problem) ZoneOf(at Place) int {
	return slices.IndexFunc(p.Zones, func(z Zone) bool { return at.In(z.Places) })
}

// A Network tells the distance between any two machines of a problem.
type Network struct {
	// Tie holds the indices in Distances of two that cover some pair equally narrowly
	// with different values, or is nil. The index -1 stands for a mesh.
	Tie []int

	p *Problem
	// classes has each machine that a Distance names, and each kind for its others.
	classes []Place
	class   map[Place]int
	// winner holds, for each two classes, 1 plus the index of their Distance, or 0.
	winner []int32
	// pairs is how many each Distance covers.
	pairs []float64
}

// Network works out p's distances. It returns nil if all of them are 1.
func (p *Problem) Network() *Network {
	if len(p.Distances) == 0 && !slices.ContainsFunc(p.Machines, func(m Machine) bool { return m.Mesh.Rows > 0 }) {
		return nil
	}
	n := &Network{p: p, class: map[Place]int{}}
	for kind := range p.Machines {
		n.addClass(Place{Kind: kind})
	}
	for _, d := range p.Distances {
		for _, at := range slices.Concat(d.A, d.B) {
			n.addClass(at)
		}
	}
	n.settle()
	return n
}

func (n *Network) addClass(at Place) {
	if _, known := n.class[at]; !known {
		n.class[at] = len(n.classes)
		n.classes = append(n.classes, at)
	}
}

// countless stands in for the count of a kind that has none.
const countless = 1e6

// settle enters the distances from the narrowest on.
func (n *Network) settle() {
	sizes := slices.Repeat([]float64{1}, len(n.classes))
	for kind, m := range n.p.Machines {
		if sizes[kind] = float64(m.Count); m.Count == 0 {
			sizes[kind] = countless
		}
	}
	for _, at := range n.classes[len(n.p.Machines):] {
		sizes[at.Kind]--
	}
	order := make([]int, len(n.p.Distances))
	sides := make([][2][]int, len(order))
	for i, d := range n.p.Distances {
		order[i], sides[i] = i, [2][]int{n.classesIn(d.A), n.classesIn(d.B)}
		var a, b, both float64
		for _, c := range sides[i][0] {
			a += sizes[c]
			if n.classes[c].In(d.B) {
				both += sizes[c]
			}
		}
		for _, c := range sides[i][1] {
			b += sizes[c]
		}
		n.pairs = append(n.pairs, a*b-both*(both+1)/2)
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(n.pairs[i], n.pairs[j]) })
	n.winner = make([]int32, len(n.classes)*len(n.classes))
	for _, i := range order {
		for _, a := range sides[i][0] {
			for _, b := range sides[i][1] {
				if a != b && sizes[a]*sizes[b] > 0 || sizes[a] > 1 && a == b {
					n.enter(i, a, b)
				}
			}
		}
	}
}

func (n *Network) classesIn(places []Place) (classes []int) {
	for c, at := range n.classes {
		if at.In(places) {
			classes = append(classes, c)
		}
	}
	return classes
}

// enter gives two classes the i-th Distance, unless something narrower covers them.
func (n *Network) enter(i, a, b int) {
	rival, rivalPairs := int(n.winner[a*len(n.classes)+b])-1, math.Inf(1)
	if m := n.p.Machines[n.classes[a].Kind]; rival >= 0 {
		rivalPairs = n.pairs[rival]
	} else if m.Mesh.Rows > 0 && n.classes[a].Kind == n.classes[b].Kind {
		rivalPairs = float64(m.Count) * float64(m.Count-1) / 2
	}
	switch {
	case n.pairs[i] < rivalPairs:
		n.winner[a*len(n.classes)+b] = int32(i + 1)
		n.winner[b*len(n.classes)+a] = int32(i + 1)
	case n.pairs[i] == rivalPairs && n.Tie == nil &&
		(rival < 0 || n.p.Distances[rival].Value != n.p.Distances[i].Value):
		n.Tie = []int{rival, i}
	}
}

// Between returns the distance between two different machines. The Number 0 stands
// for any of its kind that nothing names. On a nil Network it is 1.
func (n *Network) Between(a, b Place) float64 {
	if n == nil {
		return 1
	}
	if i := n.winner[n.classOf(a)*len(n.classes)+n.classOf(b)]; i > 0 {
		return n.p.Distances[i-1].Value
	}
	if mesh := n.p.Machines[a.Kind].Mesh; a.Kind == b.Kind && mesh.Rows > 0 {
		return float64(mesh.Hops(a.Number, b.Number))
	}
	return 1
}

func (n *Network) classOf(at Place) int {
	if c, named := n.class[at]; named {
		return c
	}
	return at.Kind
}
