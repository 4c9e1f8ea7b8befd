package kway

// rebalanceRounds bounds the passes, each of which may make room for the next.
const rebalanceRounds = 4

// rebalance moves nodes out of overfull clusters, first those that lose the least
// for the excess that they take away. It may fail if nodes are heavy.
func (w *worker) rebalance() {
	for range rebalanceRounds {
		if before := w.excess; before == 0 || w.unload() == before {
			return
		}
	}
}

// unload makes one pass, and returns the excess that is left.
func (w *worker) unload() int64 {
	var queue heap
	havens := w.havens()
	consider := func(u int32) {
		if w.lack[w.part[u]] == 0 {
			return
		}
		if to, merit := w.bestExit(u, havens); to >= 0 {
			queue.push(entry{merit, u, int32(w.Bits())})
		}
	}
	for u := range int32(w.size()) {
		consider(u)
	}
	w.spend(arcWork * w.size())
	for w.excess > 0 && len(queue) > 0 {
		top := queue.pop()
		to, merit := w.bestExit(top.node, havens)
		switch {
		case to < 0:
		case merit < top.gain:
			queue.push(entry{merit, top.node, top.tie})
		default:
			w.move(top.node, to)
			for havens[0] != w.haven(havens[0].node) {
				havens.push(w.haven(havens.pop().node))
			}
			heads, _ := w.arcs(top.node)
			for _, v := range heads {
				consider(v)
			}
		}
	}
	return w.excess
}

// havens ranks the clusters for a node that has no neighbour with room.
func (w *worker) havens() (havens heap) {
	for c := range int32(len(w.room)) {
		havens.push(w.haven(c))
	}
	w.spend(heapWork * len(w.room))
	return havens
}

// haven puts emptier clusters first, but last an unused one that has a price.
func (w *worker) haven(c int32) entry {
	fill := w.room[c].Minus(w.left[c]).Fill(w.room[c])
	if fill == 0 && w.price > 0 {
		fill = 1
	}
	return entry{gain: -fill, node: c}
}

// bestExit returns the cluster to which u should go to lower the excess, or -1.
func (w *worker) bestExit(u int32, havens heap) (best int32, bestMerit float64) {
	best = -1
	try := func(to int32, cost int64) {
		relief := float64(w.relief(u, to))
		merit := float64(cost - w.nodes[u].inside)
		if merit > 0 {
			merit *= relief
		} else {
			merit /= relief
		}
		if relief > 0 && (best < 0 || merit > bestMerit) {
			best, bestMerit = to, merit
		}
	}
	for _, l := range w.linksOf(u) {
		try(l.cluster, l.cost)
	}
	if haven := havens[0].node; haven != w.part[u] {
		try(haven, 0)
	}
	w.spend(2*heapWork + nodeWork*int(w.nodes[u].count))
	return best, bestMerit
}
