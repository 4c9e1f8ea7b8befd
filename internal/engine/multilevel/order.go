package multilevel

import (
	"slices"

	"sgpc/internal/engine/acyclic"
	"sgpc/internal/graph"
)

// Ranks start out 1 apart, and the two parts of a split cluster less than splitGap.
const splitGap = 1e-3

// With up to mostUntangled clusters, untangledShare of new solutions start without the arcs.
const mostUntangled, untangledShare = 500, 0.3

// rank puts the clusters in a random order in which they can run.
func (a *annealer) rank() {
	clusters := graph.Grouping{Members: make([][]int32, len(a.clusters)), Label: a.part}
	for c := range a.clusters {
		clusters.Members[c] = a.clusters[c].members
	}
	a.ranks = acyclic.Rank(&a.arcs, clusters, a.Pick)
	a.work += 100 + a.nodes() + len(a.arcs.Node) + 8*len(a.clusters)
}

// setRank gives an empty cluster, which may be new, its place in the order.
func (a *annealer) setRank(c int32, rank float64) {
	a.ranks = append(a.ranks, make(acyclic.Ranks, len(a.clusters)-len(a.ranks))...)
	a.ranks[c] = rank
}

// split moves members of cluster c to a new one that runs just before or after it,
// until c keeps the rules. No single move frees a node that has arcs both from and
// to its own cluster.
func (a *annealer) split(c int32) {
	waiting := slices.Clone(a.clusters[c].members)
	culprit := max(0, slices.IndexFunc(waiting, func(u int32) bool { return a.brokenPins(int(u), a.clusters[c].kind) > 0 }))
	to, kind := a.vacant(a.floor), a.spareKind(int(waiting[culprit]))
	if to < 0 || kind < 0 {
		return
	}
	a.clusters[to].kind = kind
	a.setRank(to, a.ranks[c]+splitGap*(a.Uniform()-0.5))
	for len(waiting) > 0 && a.clusters[c].excess > 0 {
		u := int(waiting[0])
		waiting = waiting[1:]
		if a.work += 2 + a.arcs.Degree(u); a.part[u] != c || !a.ranks.Allows(&a.arcs, a.part, u, to) {
			continue
		}
		a.work += a.planWork(u)
		if m := a.plan(u, to); m.target == 0 || len(a.clusters[to].members) == 0 {
			a.commit(m)
			freed, _ := a.arcs.Of(u)
			waiting = append(waiting, freed...)
		}
	}
	a.remember()
}

// direction returns one of the two at random.
func (w *worker) direction() acyclic.Direction {
	return []acyclic.Direction{acyclic.Forward, acyclic.Backward}[w.Below(2)]
}

// untangle makes a solution from one that ignores the arcs, which often has few cycles.
func (w *worker) untangle(l *level) solution {
	relaxed := *l
	relaxed.ordered = false
	free := w.create(&relaxed)
	if w.abandons() {
		return free
	}
	w.work += 4*l.size() + len(free.kinds)*len(free.kinds)
	untangled := l.evaluate(placement{acyclic.Untangle(&l.arcs, free.clusters(), w.direction()), free.kinds})
	if child := w.combine(l, untangled, free); compare(child, untangled) < 0 {
		return child
	}
	return untangled
}
