// Package multilevel finds good feasible partitions quickly, and proves nothing.
//
// Its one local search is simulated annealing in which overfull clusters pay a
// rising price (anneal.go). A cycle runs that on ever finer copies of the graph
// (cycle.go), and a population of such results is bred by further cycles
// (evolve.go) and reworked a few clusters at a time (regions.go). Work is
// counted, not timed, so the result depends on the problem and the options alone.
// docs/search.md has the method.
package multilevel

import (
	"context"
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/ir"
)

// Work at effort 1. A unit takes a few nanoseconds.
const (
	workPerSize    = 200
	workPerCluster = 700_000
	// Clusters are paid for as at least fewestPaid. Past mostPaid, one in thinning counts.
	fewestPaid, mostPaid, thinning = 3, 48, 32
	maxWork                        = 200_000_000
	// overtime bounds what is added while no feasible partition is known.
	overtime = 100_000_000
)

// With k clusters, breeding gets the share sqrt(breedingWeight/k) of the work,
// and regions get the rest.
const breedingWeight = 5

// maxEffort keeps the count of work from overflowing.
const maxEffort = 1 << 30

// Options steer a search.
type Options struct {
	Seed uint64
	// Effort multiplies the work done; 0 means 1.
	Effort int
}

// Partition returns a feasible partition of p with a low cut, or nil if it
// finds none. When ctx ends it returns the best so far.
func Partition(ctx context.Context, p *ir.Problem, options Options) ir.Partition {
	return Improve(ctx, p, nil, options)
}

// Improve is [Partition] with a partition to start from, which need not be
// feasible. If it is, the result is no worse.
func Improve(ctx context.Context, p *ir.Problem, start ir.Partition, options Options) ir.Partition {
	g := instance.New(p)
	if g.Contradictory || len(g.Nodes) == 0 {
		return nil
	}
	l := newLevel(g)
	var population []solution
	var best ir.Partition
	if len(start) == len(p.Nodes) && slices.Min(start) >= 0 {
		if p.Feasible(start) {
			best = start.Canonical()
		}
		if given := l.evaluate(convert[int32](g.Contract(start))); given.clusters <= l.maxClusters {
			population = append(population, given)
		}
	}

	w := &worker{dice: dice(options.Seed), done: ctx.Done()}
	for _, found := range w.search(l, population, min(max(options.Effort, 1), maxEffort)) {
		if part := g.Expand(convert[int](found.part)); p.Feasible(part) {
			if best == nil || p.Cut(part) < p.Cut(best) {
				best = part
			}
			break
		}
	}
	return best
}

// search returns its solutions, best first.
func (w *worker) search(l *level, population []solution, effort int) []solution {
	switch {
	case l.plainlyInfeasible():
		return nil
	case len(l.nodes) <= tiny:
		return tryAll(l)
	}
	work := budget(l) * effort
	population = w.attempt(l, population, work)
	if population[0].excess > 0 && !w.stopped() {
		tight := *l
		tight.strategy = packing
		population = w.attempt(&tight, population[:1], work+min(3*work, overtime))
	}
	return slices.Insert(population, 0, l.consolidate(population[0]))
}

// attempt spends that much work on breeding and, with many clusters, on reworking regions.
func (w *worker) attempt(l *level, population []solution, work int) []solution {
	until := w.work + work
	if l.fewestClusters() < regionSize {
		return w.evolve(l, population, until)
	}
	share := math.Sqrt(breedingWeight / float64(l.fewestClusters()))
	population = w.evolve(l, population, w.work+int(share*float64(work)))
	return slices.Insert(population, 0, w.rework(l, population[0], until))
}

// budget is the work of a search at effort 1. It grows with the size of the
// graph and with the number of clusters, and ends at a few seconds' worth.
func budget(l *level) int {
	k := l.fewestClusters()
	return min(workPerSize*l.size()+workPerCluster*min(max(k, fewestPaid), mostPaid+k/thinning), maxWork)
}

func convert[To, From int | int32](labels []From) []To {
	converted := make([]To, len(labels))
	for u, c := range labels {
		converted[u] = To(c)
	}
	return converted
}
