package pricing

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/parallel"
)

const (
	// A node that is flipped stays so for tenure moves, and up to spread more.
	tenure, spread = 2, 14
	// The fine for overflow starts at firstFine times the duals' rate for weight. It rises
	// or falls by fineStep in each move, and stays above leastFine times that rate.
	firstFine, leastFine, fineStep = 1.5, 0.1, 1.3
	// mostCredit is the largest part of that rate that a walk earns for room to spare.
	mostCredit = 0.7
	// edgeRate keeps the rate above 0, as a part of the cost of all edges.
	edgeRate = 0.01
	// strangers is how many nodes a walk considers beyond its cluster's neighbours, where
	// clusters need not be connected.
	strangers = 100
	// movesPerCheck is how often a walk looks at the context.
	movesPerCheck = 16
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
	// Banned, if not nil, marks the nodes to leave out.
	Banned []bool
}

// Tabu walks from each seed, adding or dropping one node at a time, and returns the
// best clusters that it passed, with the work that it took. A seed need not fit: a walk
// may overfill its cluster, at a fine that rises for as long as it does.
func (s *Space) Tabu(ctx context.Context, duals *Duals, seeds []Cluster, options Tabu) ([]*Cluster, int64) {
	rate := (floats.Norm(duals.Node, 1) + edgeRate*floats.Sum(s.Alone)) / floats.Sum(s.Share)
	duals = s.withRows(duals)
	for len(s.walks) < parallel.Workers() {
		s.walks = append(s.walks, nil)
	}
	found, works := make([][]*Cluster, len(seeds)), make([]int64, len(seeds))
	parallel.For(len(seeds), func(worker, i int) {
		if ctx.Err() != nil {
			return
		}
		if s.walks[worker] == nil {
			n := s.Size()
			s.walks[worker] = &walk{builder: newBuilder(s), listed: make([]bool, n), frozen: make([]int32, n)}
		}
		w := s.walks[worker]
		w.random.Seed(options.Seed, uint64(i))
		w.reset(seeds[i].Kind, duals)
		w.work, w.banned = 0, options.Banned
		w.run(ctx, seeds[i].Nodes, rate, options)
		found[i] = w.finish()
		works[i] = w.work
	})
	var work int64
	for _, w := range works {
		work += w
	}
	return slices.Concat(found...), work
}

type walk struct {
	*builder
	random rand.PCG
	banned []bool
	full   float64 // the cluster's fullness

	candidates []int32
	listed     []bool
	frozen     []int32   // the move before which each node may not be flipped
	best       []finding // by ascending reduced cost
	bestKeys   []uint64  // of all that have been among the best
}

// run walks from seed. The rate is what the duals pay for the whole of a machine.
func (w *walk) run(ctx context.Context, seed []int32, rate float64, options Tabu) {
	for _, u := range seed {
		if w.admits(u) {
			w.move(u)
		}
	}
	if !w.AlongEdges {
		first := int(w.random.Uint64() % uint64(w.Size()))
		for i := range min(strangers, w.Size()) {
			w.consider(int32((first + i) % w.Size()))
		}
	}
	credit, fine := mostCredit*rate*float64(w.random.Uint64()>>11)*0x1p-53, firstFine*rate
	for move := range int32(options.Moves) {
		if w.work > options.MaxWork || move%movesPerCheck == movesPerCheck-1 && ctx.Err() != nil {
			break
		}
		u := w.choose(move, credit, fine)
		if u < 0 {
			continue
		}
		w.move(u)
		w.frozen[u] = move + tenure + int32(w.random.Uint64()%spread)
		if !w.load.MayFit() {
			fine *= fineStep
			continue
		}
		fine = max(fine/fineStep, credit, leastFine*rate)
		w.record(options)
	}
}

// move flips u, and makes it and its neighbours candidates.
func (w *walk) move(u int32) {
	w.consider(u)
	nodes, _ := w.edges.Of(int(u))
	for _, v := range nodes {
		w.consider(v)
	}
	w.full = w.fullness(u)
	w.flip(u)
}

func (w *walk) admits(u int32) bool {
	return w.Allows(int(u), w.kind) && (w.banned == nil || !w.banned[u])
}

func (w *walk) consider(u int32) {
	if !w.listed[u] && w.admits(u) {
		w.listed[u] = true
		w.candidates = append(w.candidates, u)
	}
}

// choose returns the best node to flip, or -1. Room to spare earns the credit, and
// overflow pays the fine.
func (w *walk) choose(move int32, credit, fine float64) int32 {
	choice, least := int32(-1), math.Inf(1)
	penalty := func(fullness float64) float64 {
		if fullness > 1 {
			return fine * (fullness - 1)
		}
		return credit * (fullness - 1)
	}
	// Adding a node leaves a monotone cluster no emptier, which rules most out by their cost alone.
	floor := math.Inf(-1)
	if w.Monotone && len(w.members) > 0 {
		floor = penalty(w.full)
	}
	w.work += int64(len(w.candidates) * w.load.RelaxWork())
	for _, u := range w.candidates {
		inside := w.inside[u]
		if w.frozen[u] > move || inside && len(w.members) == 1 || !inside && w.AlongEdges && w.touches[u] == 0 {
			continue
		}
		change := w.change(u)
		if !inside && (change+floor >= least || w.barred(u)) {
			continue
		}
		if score := change + penalty(w.fullness(u)); score < least {
			choice, least = u, score
		}
	}
	return choice
}

func (w *walk) record(options Tabu) {
	reduced := w.reduced + w.surcharge()
	if reduced >= options.Threshold || len(w.best) == options.Keep && reduced >= w.best[options.Keep-1].reduced {
		return
	}
	if slices.Contains(w.bestKeys, w.key) || options.Known[w.key] || !w.closure.convex(w.members) || !w.passes() {
		return
	}
	at := len(w.best)
	for at > 0 && w.best[at-1].reduced > reduced {
		at--
	}
	w.best = slices.Insert(w.best, at, finding{&Cluster{Nodes: slices.Clone(w.members)}, reduced})
	w.best, w.bestKeys = w.best[:min(len(w.best), options.Keep)], append(w.bestKeys, w.key)
}

// finish builds each find afresh, free of the rounding errors of the way there.
func (w *walk) finish() (clusters []*Cluster) {
	for _, u := range w.candidates {
		w.listed[u], w.frozen[u] = false, 0
	}
	for _, f := range w.best {
		w.reset(w.kind, nil)
		for _, u := range f.Nodes {
			w.flip(u)
		}
		if w.fits() {
			clusters = append(clusters, w.snapshot())
		}
	}
	w.candidates, w.best, w.bestKeys = w.candidates[:0], w.best[:0], w.bestKeys[:0]
	return clusters
}
