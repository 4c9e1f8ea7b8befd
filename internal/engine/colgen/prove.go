package colgen

import (
	"math"
	"slices"

	"sgpc/internal/engine/colgen/pricing"
	"sgpc/internal/engine/method"
)

// maxListed keeps a listing within some hundreds of megabytes.
const maxListed = 2_000_000

// The work that will be granted is not known, so attempts are made with ever more.
const (
	firstAttempt  = method.Second
	attemptGrowth = 3
)

// solve works until the run is done or the task stops. If it stops while branching
// on a listing that is deep enough to settle the problem, it returns what is left of it.
func (r *run) solve() (rest *master) {
	if r.space.Limited && r.space.Monotone && r.ties == nil {
		r.liftLimit()
	}
	g := newGenerator(r)
	for work := firstAttempt; rest == nil && !r.exhausted(); work = min(work, math.MaxInt64/64) * attemptGrowth {
		r.within(work, func() { rest = g.attempt() })
	}
	return rest
}

// attempt alternates between finding prices and listing the clusters that are
// cheap at them, until a listing is deep enough to settle the problem.
func (g *generator) attempt() *master {
	r := g.run
	r.within(r.left()/2, func() {
		g.explore()
		g.converge(0.1 * r.scale())
		g.settle(near)
	})
	// A listing goes as deep as the gap or depth, whichever is less. The margin
	// allows for the clusters of negative reduced cost that it may turn up.
	depth, margin := 0.2*g.unit(), 0.01*g.unit()
	for !r.done() && !r.exhausted() {
		r.within(r.left()/3, g.strengthen)
		affordable := g.settle(near)
		g.improve(depth)
		if !affordable || !g.settle(far) {
			break
		}

		threshold := max(0, min(r.cutoff()-g.prices.Worth(r.space), depth)) + margin
		listing := r.list(g.prices, pricing.Query{Threshold: threshold, MaxWork: r.left() * 4 / 5})
		if !listing.Complete {
			break
		}
		if rest := g.exhaust(listing.Clusters, threshold); rest != nil {
			return rest
		}
		g.add(listing.Clusters)
		g.reprice()
		shortfall := g.prices.Worth(r.space) - g.bound
		depth, margin = 2*depth, 1.5*margin+shortfall/2
		if !r.done() {
			g.converge(shortfall)
		}
	}
	if r.ties == nil {
		r.limit += r.task.Spent() / 8
		g.underbid()
	}
	return nil
}

// underbid proves what it can when the exact search is too dear. At lower prices
// fewer clusters come near to paying, so that search ends sooner.
func (m *master) underbid() {
	for discount := 0.6; discount > 0.005 && !m.done() && !m.exhausted(); discount *= 0.75 {
		prices := m.prices.Scaled(1 - discount)
		if prices.Worth(m.space) <= m.best.Bound() {
			continue
		}
		listing := m.list(prices, pricing.Query{MaxWork: m.left()})
		if !listing.Complete {
			return
		}
		m.prove(prices.Bound(m.space, listing.Clusters, prices.Reduce(listing.Clusters)))
	}
}

// improve looks for a better partition among the clusters found so far, and
// those that a quick search finds at up to this reduced cost.
func (g *generator) improve(depth float64) {
	if g.bound > g.cutoff() || g.ties != nil {
		return
	}
	threshold := min(g.cutoff()-g.bound, depth/2)
	g.add(g.list(g.prices, pricing.Query{Threshold: threshold, Radius: near, PerRoot: 500, MaxWork: g.left() / 8}).Clusters)
	g.reprice()
	g.within(min(g.left()/4, 2*g.task.Spent()), func() {
		g.fork(g.pool, slices.Clone(g.values)).deepen(math.Inf(1))
	})
}

// exhaust searches a listing of every cluster whose reduced cost is below
// threshold. Any partition with another cluster costs at least the bound plus
// that threshold, so the search settles all partitions under this ceiling.
//
// It returns the clusters still in question if the ceiling is high enough to
// decide the problem but the work runs out.
func (m *master) exhaust(listed []pricing.Cluster, threshold float64) *master {
	inUse := map[uint64]float64{}
	for j, x := range m.values {
		if x > 1e-3 {
			inUse[m.pool[j].Key()] = x
		}
	}
	values := make([]float64, len(listed))
	for j, c := range listed {
		values[j] = inUse[c.Key()]
	}
	root := m.fork(listed, values)
	m.prove(root.bound)
	ceiling := root.bound + threshold
	limit := m.limit
	if ceiling > m.cutoff() { // Nothing better could be done with the work.
		m.limit = math.MaxInt64
	}
	m.prove(min(root.deepen(ceiling), ceiling))
	m.limit = limit
	if !m.done() && ceiling > m.cutoff() {
		root.discard(m.cutoff() - root.bound)
		return root
	}
	return nil
}
