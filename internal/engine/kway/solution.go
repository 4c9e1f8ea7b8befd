package kway

import (
	"math/bits"
	"slices"

	"sgpc/internal/load"
)

// fitRounds bounds the attempts to make clusters fit their true demands.
const fitRounds = 6

// A solution is a partition of the finest level. It never changes, so workers share it.
type solution struct {
	part []int32
	// room is what each cluster can hold, by the true demand of its present members.
	room []load.Units
	// score counts the price of the clusters in its cut.
	score
	// cutArcs has a bit for each arc of the level.
	cutArcs []uint64
}

// distance counts the arcs that one solution cuts and the other does not.
func (a *solution) distance(b *solution) (count int) {
	for i, word := range a.cutArcs {
		count += bits.OnesCount64(word ^ b.cutArcs[i])
	}
	return count
}

// priced returns the state's score, with the price of its clusters.
func (w *worker) priced() score {
	if w.price == 0 {
		return w.score
	}
	return score{w.excess, w.cut + w.price*int64(clustersIn(w.part, len(w.room)))}
}

// finish makes a solution of the state, which must be of the finest level.
func (w *worker) finish() *solution {
	if !w.gauge.Exact {
		w.fitDemands()
	}
	cutArcs := make([]uint64, len(w.head)/64+1)
	for _, u := range w.boundary {
		for i := w.start[u]; i < w.start[u+1]; i++ {
			if w.part[w.head[i]] != w.part[u] {
				cutArcs[i/64] |= 1 << (i % 64)
			}
		}
		w.spend(nodeWork + arcWork*int(w.start[u+1]-w.start[u]))
	}
	return &solution{w.part, w.room, w.priced(), cutArcs}
}

// fitDemands replaces the estimated rooms by true ones. While a cluster does not fit,
// it refines with those, and leaves a growing margin for their error.
func (w *worker) fitDemands() {
	for round := 0; ; round++ {
		room := make([]load.Units, len(w.room))
		w.gauge.Rooms(w.tally, w.part, room)
		w.spend(w.size() * (nodeWork + w.tally.Width()))
		if w.begin(w.level, w.part, room); w.excess == 0 || round == fitRounds {
			return
		}
		margin := w.total.Times(float64(round*round) / 8 / float64(w.size()))
		room = slices.Clone(room)
		for c := range room {
			lacking := load.Units{}.Minus(w.left[c]).Max(load.Units{})
			room[c] = room[c].Minus(margin).Minus(lacking.Times(float64(round)))
		}
		w.begin(w.level, w.part, room)
		w.refine(&repair, repair.sweeps)
	}
}
