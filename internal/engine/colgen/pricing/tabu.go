package pricing

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"sgpc/internal/parallel"
)

// A Tabu says how long to walk from each seed, and what to bring back.
type Tabu struct {
	Moves     int
	Threshold float64 // on the reduced cost
	Keep      int     // the most clusters to return for each seed
	Seed      uint64
	MaxWork   int64 // for each seed
	// Known holds the keys of clusters that are not worth returning.
	Known map[uint64]bool
}

// Tabu walks from each seed, adding or dropping one node at a time, and
// returns the best clusters that it passed, with the work that it took. A walk
// may overfill its cluster, at a price that rises for as long as it does.
func (s *Space) Tabu(ctx context.Context, prices *Prices, seeds [][]int32, options Tabu) ([]Cluster, int64) {
	paid, weight := 0.0, 0.0
	for u, price := range prices.Node {
		paid += math.Abs(price) + 0.01*math.Abs(s.alone[u])
		weight += math.Abs(s.mean[u]) + 1e-3*s.Capacity
	}
	found, work := make([][]Cluster, len(seeds)), make([]int64, len(seeds))
	parallel.For(len(seeds), func(worker, i int) {
		if ctx.Err() == nil {
			w := s.workspace(worker, prices).walk
			w.random.Seed(options.Seed, uint64(i))
			w.work = 0
			found[i] = w.run(seeds[i], paid/weight, options)
			work[i] = w.work
		}
	})
	var total int64
	for _, w := range work {
		total += w
	}
	return slices.Concat(found...), total
}

type walk struct {
	*cluster
	random rand.PCG

	candidates []int32
	listed     []bool
	frozen     []int32 // the move before which each node may not be flipped
	best       []find  // by ascending reduced cost
}

type find struct {
	Cluster
	key     uint64
	reduced float64
}

func newWalk(c *cluster) *walk {
	return &walk{cluster: c, listed: make([]bool, c.Size()), frozen: make([]int32, c.Size())}
}

const (
	// A node that is flipped stays so for tenure moves, and up to spread more.
	tenure, spread = 2, 14
	// fineStep is the factor by which the fine for overflow rises or falls in a move.
	fineStep = 1.3
)

// run walks from seed. The rate is what the prices pay for a unit of weight.
func (w *walk) run(seed []int32, rate float64, options Tabu) []Cluster {
	for _, u := range seed {
		w.enlist(u)
		w.flip(u)
	}
	if !w.Connected {
		const strangers = 100
		first := int(w.random.Uint64() % uint64(w.Size()))
		for i := range min(strangers, w.Size()) {
			w.consider(int32((first + i) % w.Size()))
		}
	}
	credit := 0.7 * rate * float64(w.random.Uint64()%1024) / 1024
	fine := 1.5 * rate
	for move := range int32(options.Moves) {
		if w.work > options.MaxWork {
			break
		}
		u := w.choose(move, credit, fine)
		if u < 0 {
			continue
		}
		w.enlist(u)
		w.flip(u)
		w.frozen[u] = move + tenure + int32(w.random.Uint64()%spread)
		if !w.mayFit(w.load) {
			fine *= fineStep
			continue
		}
		fine = max(fine/fineStep, credit, 0.1*rate)
		w.record(options)
	}
	return w.finish()
}

// enlist makes u and its neighbours candidates.
func (w *walk) enlist(u int32) {
	w.consider(u)
	nodes, _ := w.Neighbours.Of(int(u))
	for _, v := range nodes {
		w.consider(v)
	}
}

func (w *walk) consider(u int32) {
	if !w.listed[u] {
		w.listed[u] = true
		w.candidates = append(w.candidates, u)
	}
}

// choose returns the best node to flip, or -1. Room to spare earns the credit
// for each unit, and overflow pays the fine.
func (w *walk) choose(move int32, credit, fine float64) int32 {
	choice, least := int32(-1), math.Inf(1)
	w.work += int64(len(w.candidates) * (8 + len(w.exposure)))
	for _, u := range w.candidates {
		if w.frozen[u] > move {
			continue
		}
		if w.inside[u] && len(w.members) == 1 || !w.inside[u] && (w.Connected && w.touches[u] == 0 || w.barred(u)) {
			continue
		}
		excess, slope := w.limit.Demand(w.flipped(u))-w.Capacity, credit
		if excess > 0 {
			slope = fine
		}
		if score := w.change(u) + slope*excess; score < least {
			choice, least = u, score
		}
	}
	return choice
}

func (w *walk) record(options Tabu) {
	if w.reduced >= options.Threshold || len(w.best) == options.Keep && w.reduced >= w.best[options.Keep-1].reduced {
		return
	}
	if slices.ContainsFunc(w.best, func(f find) bool { return f.key == w.key }) || options.Known[w.key] {
		return
	}
	at := len(w.best)
	for at > 0 && w.best[at-1].reduced > w.reduced {
		at--
	}
	w.best = slices.Insert(w.best, at, find{w.snapshot(), w.key, w.reduced})
	w.best = w.best[:min(len(w.best), options.Keep)]
	w.work += int64(100 + 20*len(w.members))
}

// finish resets the walk, and builds each of its finds afresh, free of the
// rounding errors of the way there.
func (w *walk) finish() []Cluster {
	for _, u := range w.candidates {
		w.listed[u], w.frozen[u] = false, 0
	}
	w.clear()
	var clusters []Cluster
	for _, f := range w.best {
		for _, u := range f.Nodes {
			w.flip(u)
		}
		if w.fits() {
			clusters = append(clusters, Cluster{Nodes: f.Nodes, Cost: w.cost})
		}
		w.clear()
	}
	w.candidates, w.best = w.candidates[:0], w.best[:0]
	return clusters
}
