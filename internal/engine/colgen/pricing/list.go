package pricing

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"sgpc/internal/parallel"
)

// A Query asks for the clusters whose reduced cost is below Threshold.
type Query struct {
	Threshold float64
	// MaxWork and MaxClusters abandon the search.
	MaxWork, MaxClusters int64
	// PerRoot, if not 0, moves on to the next root after that many clusters.
	PerRoot int
	// Radius, if not 0, makes the search a heuristic. It then grows a cluster
	// only along paths that weigh at most this part of the capacity.
	Radius float64
}

// A Listing answers a [Query]. It is the same on any number of cores.
type Listing struct {
	Clusters []Cluster
	// Complete is true when every cluster of the space that is below the
	// threshold is listed.
	Complete bool
	// Abandoned is true when a limit was passed. Nothing is listed then.
	Abandoned bool
	// Work estimates the nanoseconds that one core would take.
	Work int64
}

// List searches exactly. It takes each node in turn as a root and finds the
// clusters that hold it and no earlier root.
//
// Whether the roots together pass a limit does not depend on the order in which
// they run, but how far they got does. So an abandoned search keeps nothing,
// and is charged all of MaxWork.
func (s *Space) List(ctx context.Context, prices *Prices, query Query) Listing {
	shared := &listing{
		Query: query, done: ctx.Done(), rank: make([]int32, s.Size()), connected: s.Connected, radius: math.Inf(1),
		// There is room for every worker to hand over a branch at the same moment.
		branches: make(chan branch, 4*parallel.Workers()), found: make([][]Cluster, s.Size()),
	}
	if query.Radius > 0 {
		shared.connected, shared.radius = true, query.Radius*s.Capacity
	}
	for i, u := range s.roots {
		shared.rank[u] = int32(i)
	}
	shared.unfinished.Store(int64(len(s.roots)))
	parallel.For(len(s.roots)+parallel.Workers(), func(worker, i int) {
		t := s.workspace(worker, prices).tree
		if i < len(s.roots) {
			shared.finish(int32(i), t.search(s.roots[i], shared))
			return
		}
		shared.helped.Store(query.PerRoot == 0)
		for branch := range shared.branches {
			shared.finish(shared.rank[branch.members[0]], t.resume(branch, shared))
		}
	})
	if shared.abandoned.Load() {
		return Listing{Abandoned: true, Work: query.MaxWork}
	}
	parallel.For(len(s.roots), func(_, i int) {
		slices.SortFunc(shared.found[i], func(a, b Cluster) int { return slices.Compare(a.Nodes, b.Nodes) })
	})
	return Listing{Clusters: slices.Concat(shared.found...), Complete: query.Radius == 0 && !shared.skipped.Load(), Work: shared.work.Load()}
}

// A listing is what the workers of one call to List share.
type listing struct {
	Query
	done               <-chan struct{}
	rank               []int32
	connected          bool    // grow along edges only
	radius             float64 // in units of weight
	work, count        atomic.Int64
	abandoned, skipped atomic.Bool

	// One root can take most of the time. So once a worker has run out of
	// roots, the others hand it branches of their trees.
	helped     atomic.Bool
	branches   chan branch
	unfinished atomic.Int64 // roots and branches

	mutex sync.Mutex
	found [][]Cluster // by the rank of their root
}

// A branch is a step of a tree that any worker can take.
type branch struct {
	members []int32 // in the order in which they joined
	next    int32
	frame
	rate float64
}

// wantsBranch reports whether a worker would soon take a branch.
func (l *listing) wantsBranch() bool { return l.helped.Load() && len(l.branches) < cap(l.branches)/2 }

func (l *listing) handOver(b branch) {
	l.unfinished.Add(1)
	l.branches <- b
}

// finish takes what a root or a branch found.
func (l *listing) finish(rank int32, found []Cluster) {
	l.mutex.Lock()
	l.found[rank] = append(l.found[rank], found...)
	l.mutex.Unlock()
	if l.unfinished.Add(-1) == 0 {
		close(l.branches)
	}
}

// charge adds to the totals, and reports whether the search may go on.
func (l *listing) charge(work int64, clusters int) bool {
	select {
	case <-l.done:
		l.abandoned.Store(true)
	default:
	}
	if l.work.Add(work) > l.MaxWork || l.count.Add(int64(clusters)) > l.MaxClusters {
		l.abandoned.Store(true)
	}
	return !l.abandoned.Load()
}
