package kway

// A Fiduccia–Mattheyses search moves the node of highest gain, uphill too, each node
// once, and then goes back to the best partition that it saw. A localised search
// starts from a few nodes and spreads to the neighbours of those it moves.
//
// A search with chains may overfill a cluster, which then has to give up a node
// next. That finds swaps, and cycles of moves through full clusters.

import (
	"math"

	"sgpc/internal/engine/random"
)

const (
	// A localised search starts from fmSeeds nodes, and moves those of at most
	// fmClusters clusters.
	fmSeeds, fmClusters = 4, 16
	// A search gives up after this many moves without a gain. It does so earlier if
	// their gains, as steps of a random walk, make a return unlikely: after p steps
	// of mean μ and variance σ², when p·μ² > walkSpread·σ², and p ≥ walkSteps.
	fmPatience, walkSpread, walkSteps = 120, 2.0, 6
	// Rounds end with the first that gains less than this share of the cut.
	fmProgress = 0.001
)

// fmScratch is the memory that searches reuse.
type fmScratch struct {
	// queues has a heap for each cluster, and active lists those in use.
	queues []heap
	queued []bool
	active []int32
	pushes int32
	seeds  []int32
}

// refineByFM runs up to so many rounds of searches, in each of which a node moves once.
func (w *worker) refineByFM(rounds int) {
	for len(w.queues) < len(w.room) {
		w.queues, w.queued = append(w.queues, nil), append(w.queued, false)
	}
	until := w.work + w.allowance/2
	for i := 0; i < rounds && w.work < until; i++ {
		before := w.score
		if len(w.room) == 2 {
			w.search(w.newRound(), true, max(min(fmPatience, w.size()/4), len(w.boundary)/4), math.Inf(1))
		}
		if len(w.room) > 2 || i > 0 {
			w.searchLocally(until)
		}
		if w.excess == before.excess && float64(before.cut-w.cut) <= fmProgress*float64(w.cut) {
			return
		}
	}
}

// newRound frees every node to move, and returns the boundary in random order.
func (w *worker) newRound() []int32 {
	w.round++
	w.seeds = append(w.seeds[:0], w.boundary...)
	random.Shuffle(&w.Source, w.seeds)
	return w.seeds
}

func (w *worker) searchLocally(until int64) {
	seeds, batch := w.newRound(), make([]int32, 0, fmSeeds)
	for i, u := range seeds {
		if w.work > until {
			return
		}
		if w.nodes[u].stamp != w.round {
			batch = append(batch, u)
		}
		if len(batch) == fmSeeds || i == len(seeds)-1 {
			w.search(batch, w.Chance(0.5), fmPatience, walkSpread)
			batch = batch[:0]
		}
	}
}

// bestMove returns the neighbouring cluster that u gains most by joining, or -1.
func (s *state) bestMove(u int32, chains bool) (to int32, gain int64) {
	to = -1
	best := int64(0)
	for _, l := range s.linksOf(u) {
		// Of equal links, one to a cluster with room wins.
		switch rank := 2 * l.cost; {
		case rank < best:
		case s.bulk[u].Fits(s.left[l.cluster]):
			to, best = l.cluster, rank+1
		case chains && s.lack[l.cluster] == 0:
			to, best = l.cluster, rank
		}
	}
	return to, best/2 - s.nodes[u].inside
}

func (w *worker) enqueue(u int32, chains bool) {
	if w.nodes[u].stamp == w.round {
		return
	}
	w.spend(heapWork + int(w.nodes[u].count))
	if to, gain := w.bestMove(u, chains); to >= 0 {
		c := w.part[u]
		if !w.queued[c] {
			if len(w.active) == fmClusters {
				return
			}
			w.queued[c], w.active = true, append(w.active, c)
		}
		w.pushes++
		w.queues[c].push(entry{float64(gain), u, w.pushes})
	}
}

// nextQueue returns the cluster to move a node from: an overfull one if possible,
// and otherwise, unless one is needed, any. It returns -1 if there is none.
func (w *worker) nextQueue(needOverfull bool) int32 {
	best, overfull := int32(-1), needOverfull
	for _, c := range w.active {
		switch over := w.lack[c] > 0; {
		case len(w.queues[c]) == 0 || overfull && !over:
		case best < 0 || over && !overfull || w.queues[c][0].before(w.queues[best][0]):
			best, overfull = c, over
		}
	}
	w.spend(heapWork + 2*len(w.active))
	return best
}

func (w *worker) search(seeds []int32, chains bool, patience int, spread float64) {
	for _, u := range seeds {
		w.enqueue(u, chains)
	}
	best, steps := w.score, w.steps[:0]
	var sum, squares float64
	for len(steps) < patience {
		from := w.nextQueue(w.excess > best.excess)
		if from < 0 {
			break
		}
		top := w.queues[from].pop()
		u := top.node
		if w.nodes[u].stamp == w.round {
			continue
		}
		to, gain := w.bestMove(u, chains)
		if to < 0 || float64(gain) < top.gain {
			w.enqueue(u, chains)
			continue
		}
		w.move(u, to)
		w.nodes[u].stamp, steps = w.round, append(steps, step{u, from})
		sum, squares = sum+float64(gain), squares+float64(gain)*float64(gain)
		if !best.beats(w.score) {
			best, steps, sum, squares = w.score, steps[:0], 0, 0
		} else if p := float64(len(steps)); p >= walkSteps && sum < 0 && sum*sum > spread*(squares-sum*sum/p) {
			break
		}
		heads, _ := w.arcs(u)
		for _, v := range heads {
			if w.part[v] != to || w.lack[to] > 0 {
				w.enqueue(v, chains)
			}
		}
	}
	w.undo(steps)
	for _, c := range w.active {
		w.queues[c], w.queued[c] = w.queues[c][:0], false
	}
	w.steps, w.active, w.pushes = steps, w.active[:0], 0
}
