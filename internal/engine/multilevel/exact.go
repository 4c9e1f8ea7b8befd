package multilevel

import "math"

// tiny is the most nodes for which trying every partition, 115,975 of them, is
// about as quick as searching.
const tiny = 10

// tryAll returns the best feasible solution of a tiny level, if there is one.
func tryAll(l *level) []solution {
	s := newState(l, make([]int32, len(l.nodes)))
	best, bestCut := make([]int32, len(l.nodes)), math.Inf(1)
	// Clusters are numbered in the order of their first nodes.
	var place func(u, used int)
	place = func(u, used int) {
		if u == len(l.nodes) {
			if s.broken == 0 && s.cut < bestCut {
				bestCut = s.cut
				copy(best, s.part)
			}
			return
		}
		for c := range min(used+1, l.maxClusters) {
			if c == len(s.clusters) {
				s.open(0)
			}
			if s.part[u] != int32(c) {
				m := s.plan(u, int32(c))
				s.apply(&m)
			}
			place(u+1, max(used, c+1))
		}
	}
	place(1, 1)
	if math.IsInf(bestCut, 1) {
		return nil
	}
	return []solution{l.evaluate(best)}
}

// plainlyInfeasible reports whether the means alone are too much for the
// clusters allowed.
func (l *level) plainlyInfeasible() bool {
	var total, magnitude float64
	for _, v := range l.nodes {
		total, magnitude = total+v.mean, magnitude+math.Abs(v.mean)
	}
	return total-1e-9*magnitude > float64(l.maxClusters)*l.limit.Capacity
}

// unbeatable reports whether s is feasible and cuts just the edges of negative cost.
func (l *level) unbeatable(s solution) bool {
	if s.excess > 0 || s.cut > 0 {
		return false
	}
	least := 0.0
	for _, cost := range l.edges.Value {
		least += min(cost, 0) / 2
	}
	return s.cut <= least
}
