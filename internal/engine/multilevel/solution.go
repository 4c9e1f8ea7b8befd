package multilevel

import "cmp"

// A solution is a partition of some level. It is never changed once made.
type solution struct {
	part     []int32
	clusters int
	// excess is 0 when the partition is feasible.
	cut, excess float64
}

// evaluate takes over part and measures it afresh, free of the rounding that
// a long run of moves gathers.
func (l *level) evaluate(part []int32) solution {
	s := newState(l, part)
	result := solution{part: part, clusters: len(s.clusters), cut: s.cut}
	for c := range s.clusters {
		result.excess += s.clusters[c].excess
	}
	return result
}

// compare orders solutions from best to worst: feasible ones first, by cut.
func compare(a, b solution) int {
	return cmp.Or(cmp.Compare(a.excess, b.excess), cmp.Compare(a.cut, b.cut))
}

// consolidate joins clusters wherever the result fits and the cut does not
// grow, so that nodes with no reason to be apart do not get a cluster each.
func (l *level) consolidate(s solution) solution {
	whole := newState(l.contract(membersOf(s.part, s.clusters), s.part, 0), identity(s.clusters))
	open := int32(0)
	for c := 1; c < s.clusters; c++ {
		m := whole.plan(c, open)
		switch {
		case whole.excessOf(m.target) == 0 && whole.total(&whole.edges, c, open) >= 0:
			whole.apply(&m)
		case whole.clusters[c].load.Mean < whole.clusters[open].load.Mean || len(whole.clusters[open].members) > 1:
			open = int32(c)
		}
	}
	return l.evaluate(finer(whole.part, s.part))
}
