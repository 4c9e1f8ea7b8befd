package kway

import (
	"math/bits"

	"sgpc/internal/load"
)

// divide partitions the coarsest level into the first so many clusters, by
// recursive bisection. Each bisection gets an even share of the slack.
func (w *worker) divide(l *level, room []load.Units, tries int) []int32 {
	part := make([]int32, l.size())
	if len(room) < 2 || l.size() < 2 {
		return part
	}
	middle := len(room) / 2
	if len(room) > 3 && w.Chance(0.3) {
		middle -= w.Below(len(room)/4 + 1)
	}
	halves, sides := [2][]load.Units{room[:middle], room[middle:]}, make([]load.Units, 2)
	for side, half := range halves {
		for _, r := range half {
			sides[side] = sides[side].Plus(r)
		}
		share := l.total.Times(float64(len(half)) / float64(len(room)))
		if depth := bits.Len(uint(len(half) - 1)); depth > 0 {
			sides[side] = share.Plus(sides[side].Minus(share).Max(load.Units{}).Times(1 / float64(depth+1)))
		}
	}
	first, nodes := sortByLabel(w.create(l, sides, 2, w.bisectionPlan(tries)), 2)
	for side, half := range halves {
		members := nodes[first[side]:first[side+1]]
		for i, c := range w.divide(w.induce(l, members), half, tries) {
			part[members[i]] = c + int32(side*middle)
		}
	}
	return part
}

// bisect returns the best of so many bisections, each grown from a random node and
// refined by FM.
func (w *worker) bisect(l *level, room []load.Units, tries int) (best []int32) {
	var bestScore score
	for range tries {
		w.grow(l, room)
		if w.refineByFM(2); best == nil || w.beats(bestScore) {
			best, bestScore = w.part, w.score
		}
	}
	return best
}

// grow begins a state in which one cluster has taken nodes from the other until
// that fits. It takes them by gain, by their tie to it, or breadth first.
func (w *worker) grow(l *level, room []load.Units) {
	to, rule, part := int32(w.Below(2)), w.Below(4), make([]int32, l.size())
	for u := range part {
		part[u] = 1 - to
	}
	w.begin(l, part, room)
	var queue heap
	for seeds := w.Order(l.size()); w.lack[1-to] > 0 && len(seeds)+len(queue) > 0; {
		if len(queue) == 0 {
			queue.push(entry{node: seeds[0]})
			seeds = seeds[1:]
		}
		u := queue.pop().node
		if part[u] == to || w.relief(u, to) <= 0 {
			continue
		}
		w.move(u, to)
		heads, _ := l.arcs(u)
		for _, v := range heads {
			if part[v] == to {
				continue
			}
			tie, inside := float64(w.costTo(v, to)), float64(w.nodes[v].inside)
			w.pushes--
			queue.push(entry{[...]float64{tie - inside, tie - inside, tie / (tie + inside), 0}[rule], v, w.pushes})
		}
		w.spend(heapWork * len(heads))
	}
	w.pushes = 0
}
