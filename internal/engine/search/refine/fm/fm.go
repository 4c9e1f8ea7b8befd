// Package fm refines by Fiduccia–Mattheyses searches. One moves the node of highest
// gain, uphill too, each node once, and then goes back to the best placement that it
// saw. A localised search starts from a few nodes and spreads to the neighbours of
// those it moves.
//
// A search with chains may overfill a cluster, which then has to give up a node
// next. That finds swaps, and cycles of moves through full clusters.
package fm

import (
	"math"

	"sgpc/internal/engine/random"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/graph"
	"sgpc/internal/term"
)

const (
	// A localised search starts from localSeeds nodes, and moves those of at most
	// localClusters clusters.
	localSeeds, localClusters = 4, 16
	// A search gives up after this many moves without a gain. It does so earlier if
	// their gains, as steps of a random walk, make a return unlikely: after p steps
	// of mean μ and variance σ², when p·μ² > walkSpread·σ², and p ≥ walkSteps.
	patience, walkSpread, walkSteps = 120, 2.0, 6
	// Rounds end with the first that gains less than this share of the cost.
	leastProgress = 0.001
)

// Refiner is the method.
type Refiner struct{}

// Supports implements [refine.Refiner].
func (Refiner) Supports() term.Features { return term.Every }

// Worth implements [refine.Refiner].
func (Refiner) Worth(s *refine.State, plan *refine.Plan) bool {
	return plan.Rounds > 0 && len(s.Boundary) > 0
}

// Refine runs rounds of searches, in each of which a node moves once.
func (Refiner) Refine(s *refine.State, plan *refine.Plan) {
	f := searcher{State: s, moved: make([]bool, s.Size()), queues: make([]queue, len(s.Clusters))}
	f.until = s.Work + plan.Allowance/2
	for round := 0; round < plan.Rounds && f.goesOn(); round++ {
		before := s.Score()
		if len(s.Clusters) == 2 {
			f.chains = true
			f.search(f.newRound(), max(min(patience, s.Size()/4), len(s.Boundary)/4), math.Inf(1))
		}
		if len(s.Clusters) > 2 || round > 0 {
			f.searchLocally()
		}
		if after := s.Score(); after.Excess == before.Excess && before.Cost-after.Cost <= leastProgress*after.Cost {
			return
		}
	}
}

type searcher struct {
	*refine.State
	until  int
	chains bool
	moved  []bool
	steps  []refine.Step
	// queues has one for each cluster, and active lists those in use.
	queues []queue
	active []int32
	pushes int32
}

// A queue has nodes by their gains, which may be out of date.
type queue struct {
	graph.Heap[int32]
	active bool
}

func (f *searcher) goesOn() bool { return f.Work < f.until && !f.Stopped() }

// newRound frees every node to move, and returns the boundary in random order.
func (f *searcher) newRound() []int32 {
	clear(f.moved)
	seeds := append([]int32(nil), f.Boundary...)
	random.Shuffle(&f.Source, seeds)
	return seeds
}

func (f *searcher) searchLocally() {
	seeds, batch := f.newRound(), make([]int32, 0, localSeeds)
	for i, u := range seeds {
		if !f.moved[u] {
			batch = append(batch, u)
		}
		if len(batch) < localSeeds && i < len(seeds)-1 {
			continue
		}
		if !f.goesOn() {
			return
		}
		f.chains = f.Chance(0.5)
		f.search(batch, patience, walkSpread)
		batch = batch[:0]
	}
}

// bestMove returns the neighbouring cluster that u gains most by joining, or [refine.None].
// Of equal gains, one in a cluster with room wins.
func (f *searcher) bestMove(u int) (to int32, gain float64) {
	to, gain = refine.None, math.Inf(-1)
	for _, link := range f.LinksOf(u) {
		c, worth := link.Cluster, link.Cost
		if f.Tracking != nil {
			delta := f.Delta(u, c)
			if delta.Violation > 0 {
				continue
			}
			worth -= delta.Cost
		}
		if worth < gain || f.Clusters[c].Excess > 0 || f.Ordered() && !f.Admits(u, c) {
			continue
		}
		if f.chains && worth > gain || f.ExcessAfter(c, u, refine.None) == 0 {
			to, gain = c, worth
		}
	}
	return to, gain - f.Nodes[u].Inside
}

func (f *searcher) enqueue(u int32) {
	q := &f.queues[f.Part[u]]
	if f.moved[u] || !q.active && len(f.active) == localClusters {
		return
	}
	f.Work += refine.HeapWork + int(f.Nodes[u].Links)
	to, gain := f.bestMove(int(u))
	if to == refine.None {
		return
	}
	if !q.active {
		q.active = true
		f.active = append(f.active, f.Part[u])
	}
	f.pushes++
	q.Push(gain, f.pushes, u)
}

// nextQueue returns the queue to move a node from: an overfull cluster's if possible,
// and otherwise, unless one is needed, any. It returns nil if there is none.
func (f *searcher) nextQueue(overfull bool) (best *queue) {
	for _, c := range f.active {
		switch q, over := &f.queues[c], f.Clusters[c].Excess > 0; {
		case len(q.Heap) == 0 || overfull && !over:
		case best == nil || over && !overfull || q.Heap[0].Before(&best.Heap[0]):
			best, overfull = q, over
		}
	}
	f.Work += refine.HeapWork + 2*len(f.active)
	return best
}

func (f *searcher) search(seeds []int32, patience int, spread float64) {
	for _, u := range seeds {
		f.enqueue(u)
	}
	best, steps := f.Score(), f.steps[:0]
	var sum, squares float64
	for now := best; len(steps) < patience; {
		q := f.nextQueue(now.Excess > best.Excess)
		if q == nil {
			break
		}
		top := q.Pop()
		u := top.Item
		if f.moved[u] {
			continue
		}
		to, gain := f.bestMove(int(u))
		if to == refine.None || gain < top.Key {
			f.enqueue(u)
			continue
		}
		steps = append(steps, refine.Step{Node: u, From: f.Part[u]})
		f.Move(int(u), to)
		f.moved[u], now = true, f.Score()
		sum, squares = sum+gain, squares+gain*gain
		if !best.Beats(now) {
			best, steps, sum, squares = now, steps[:0], 0, 0
		} else if p := float64(len(steps)); p >= walkSteps && sum < 0 && sum*sum > spread*(squares-sum*sum/p) {
			break
		}
		for _, v := range f.Affected(int(u)) {
			if f.Part[v] != to || f.Clusters[to].Excess > 0 {
				f.enqueue(v)
			}
		}
	}
	f.Undo(steps)
	for _, c := range f.active {
		f.queues[c] = queue{Heap: f.queues[c].Heap[:0]}
	}
	f.steps, f.active, f.pushes = steps, f.active[:0], 0
}
