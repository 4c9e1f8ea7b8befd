package multilevel

import "math"

// tiny is the most nodes for which trying every partition, 115,975 of them, is
// about as quick as searching.
const tiny = 10

// tryAll returns the best solution of a tiny level without machines or arcs. It is
// infeasible only if all are.
func tryAll(l *level) solution {
	s := newState(l, placement{make([]int32, l.nodes()), []int32{0}})
	best, bestCost := placement{make([]int32, l.nodes()), make([]int32, l.nodes())}, math.Inf(1)
	// Clusters are numbered in the order of their first nodes.
	var place func(u, used int)
	place = func(u, used int) {
		if u == l.nodes() {
			if s.broken == 0 && s.cost < bestCost {
				bestCost = s.cost
				copy(best.part, s.part)
			}
			return
		}
		for c := range min(used+1, l.maxClusters) {
			if c == len(s.clusters) {
				s.open(0)
			}
			if s.part[u] != int32(c) {
				s.apply(s.plan(u, int32(c)))
			}
			place(u+1, max(used, c+1))
		}
	}
	place(1, 1)
	return l.evaluate(best)
}
