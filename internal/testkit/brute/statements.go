package brute

// The meaning of each statement on a whole placement, written from the manual.

import (
	"math"
	"slices"

	"sgpc/ir"
)

func among(at ir.Place, places []ir.Place) bool {
	return slices.ContainsFunc(places, func(other ir.Place) bool {
		return other.Kind == at.Kind && (other.Number == 0 || other.Number == at.Number)
	})
}

// machines lists those of a problem, and twenty of a kind that has no count.
func machines(p *ir.Problem) (all []ir.Place) {
	for kind, m := range p.Machines {
		for number := 1; number <= m.Count || m.Count == 0 && number <= 20; number++ {
			all = append(all, ir.Place{Kind: kind, Number: number})
		}
	}
	return all
}

// distances returns a function that looks for the narrowest line, once for each pair.
func distances(p *ir.Problem) func(a, b ir.Place) float64 {
	covers := func(d ir.Distance, a, b ir.Place) bool {
		return among(a, d.A) && among(b, d.B) || among(b, d.A) && among(a, d.B)
	}
	all, pairs := machines(p), make([]int, len(p.Distances))
	for i, d := range p.Distances {
		for j, a := range all {
			for _, b := range all[:j] {
				if covers(d, a, b) {
					pairs[i]++
				}
			}
		}
	}
	return func(a, b ir.Place) float64 {
		if a == b {
			return 0
		}
		value, narrowest := 1.0, math.MaxInt
		if len(p.Machines) > 0 && a.Kind == b.Kind && p.Machines[a.Kind].Mesh.Rows > 0 {
			m := p.Machines[a.Kind]
			value, narrowest = hops(m.Mesh, a.Number-1, b.Number-1), m.Count*(m.Count-1)/2
		}
		for i, d := range p.Distances {
			if pairs[i] < narrowest && covers(d, a, b) {
				value, narrowest = d.Value, pairs[i]
			}
		}
		return value
	}
}

func hops(m ir.Mesh, a, b int) float64 {
	down, across := math.Abs(float64(a/m.Columns-b/m.Columns)), math.Abs(float64(a%m.Columns-b%m.Columns))
	if m.Torus {
		return min(down, float64(m.Rows)-down) + min(across, float64(m.Columns)-across)
	}
	return down + across
}

func (e *enumeration) at(u int) ir.Place { return e.chosen[e.part[u]] }

func (e *enumeration) number(at ir.Place) int { return (at.Number-1)*max(len(e.Machines), 1) + at.Kind }

func (e *enumeration) moved() (nodes []int) {
	for u, c := range e.Current {
		if c >= 0 && c != e.number(e.at(u)) {
			nodes = append(nodes, u)
		}
	}
	return nodes
}

func (e *enumeration) cost() (cost float64) {
	for _, edge := range e.Edges {
		cost += edge.Cost * e.distance(e.at(edge.U), e.at(edge.V))
	}
	for _, net := range e.Nets {
		for c, at := range e.chosen {
			if e.sets[c]&mask(net.Nodes) != 0 {
				cost += net.Cost * e.distance(e.at(net.Nodes[0]), at)
			}
		}
	}
	for c := 0; len(e.Machines) > 0 && c < len(e.chosen); c++ {
		m := e.Machines[e.chosen[c].Kind]
		cost += m.Cost
		for u, price := range m.NodeCosts {
			cost += price * float64(e.sets[c]>>u&1)
		}
	}
	if len(e.MoveCosts) > 0 {
		for _, u := range e.moved() {
			cost += e.MoveCosts[u]
		}
	}
	return cost
}

func mask(nodes []int) (set int) {
	for _, u := range nodes {
		set |= 1 << u
	}
	return set
}

// keepsPlacement checks the rules that look at several machines at once.
func (e *enumeration) keepsPlacement() bool {
	for _, group := range e.Spreads {
		for _, zone := range e.Zones {
			held := 0.0
			for _, u := range group {
				if among(e.at(u), zone.Places) {
					held++
				}
			}
			if held > math.Ceil(float64(len(group))/float64(len(e.Zones))) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(e.Requirements, e.breaks) && (e.MoveLimit == nil || len(e.moved()) <= *e.MoveLimit)
}

func (e *enumeration) breaks(r ir.Requirement) bool {
	excess := -r.RHS
	for _, t := range r.Cuts {
		if e.part[t.U] != e.part[t.V] {
			excess += t.Coefficient
		}
	}
	for _, t := range r.Ons {
		if among(e.at(t.Node), t.Places) {
			excess += t.Coefficient
		}
	}
	return excess > 1e-9 && r.Sense != ir.AtLeast || excess < -1e-9 && r.Sense != ir.AtMost
}

// connected reports whether the edges within a set of nodes lead from its first to all.
func connected(p *ir.Problem, set int) bool {
	reached := set & -set
	for range p.Nodes {
		for _, e := range p.Edges {
			if ends := 1<<e.U | 1<<e.V; ends&set == ends && ends&reached != 0 {
				reached |= ends
			}
		}
	}
	return reached == set
}
