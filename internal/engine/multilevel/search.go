// Package multilevel finds good feasible partitions quickly, and proves nothing.
//
// Its one local search is simulated annealing in which overfull clusters pay a
// rising price (anneal.go). A cycle runs that on ever finer copies of the graph
// (cycle.go), and a population of such results is bred by further cycles
// (evolve.go) and reworked a few clusters at a time (regions.go). Work is
// counted, not timed, so the result depends on the problem and the turns alone.
// docs/search.md has the method.
package multilevel

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// The steps of the first round. A step is about the work of reading one edge.
const (
	workPerSize    = 200
	workPerCluster = 700_000
	// Clusters are paid for as at least fewestPaid. Past mostPaid, one in thinning counts.
	fewestPaid, mostPaid, thinning = 3, 48, 32
	maxWork                        = 200_000_000
	// overtime bounds what is added while no feasible partition is known.
	overtime = 100_000_000
)

// stepWork is a step in the units of package method.
const stepWork = 3

// With k clusters, breeding gets the share sqrt(breedingWeight/k) of the work,
// and regions get the rest.
const breedingWeight = 5

// Each round has twice the work of the last, up to longestRound times the first's.
const longestRound = 1 << 10

// Search is the method. Its zero value is ready for use.
type Search struct {
	Seed uint64
}

// Name says what the method is doing.
func (Search) Name() string { return "annealing" }

// Applies reports whether the instance is one that the search can work on.
func (Search) Applies(in *instance.Instance) bool {
	return in.Minimize == ir.MinimizeCut && !in.Contradictory && len(in.Nodes) > 0
}

// FirstTurn returns the work of the search's first round, which is a quick but
// complete search. A turn of this much lets it finish that round, even if it
// takes longer because feasible partitions are hard to find.
func FirstTurn(in *instance.Instance) int64 {
	if !(Search{}).Applies(in) {
		return 0
	}
	return stepWork * int64(budget(newLevel(in)))
}

// Run searches in ever longer rounds, until the task stops or nothing can be gained.
func (m Search) Run(task *method.Task) {
	l := newLevel(task.Instance)
	d := &driver{worker: &worker{rng: rng(m.Seed), done: task.Context.Done()}, task: task, finest: l}
	switch {
	case l.weights.TooHeavy(l.supply, l.maxClusters):
		return
	case l.nodes() <= tiny && task.Instance.Plain:
		d.offer(tryAll(l))
		return
	}
	first := budget(l)
	d.ceiling = first - 1
	best := d.round(d.adopt(nil), first)
	d.ceiling = math.MaxInt
	for work := first; d.goesOn(best, math.MaxInt); {
		work = min(2*work, longestRound*first)
		best = d.round([]solution{best}, work)
	}
}

// A driver is the search's own goroutine, which alone talks to the task.
type driver struct {
	*worker
	task   *method.Task
	finest *level
	// paid is the work that the task has been told of, which is at most ceiling.
	paid, ceiling int
	// offered is the best solution that the incumbent has seen, if it has a part.
	offered solution
	// known is the incumbent's partition when it was last looked at.
	known ir.Partition
	ended bool
}

// round searches with that much work, and more if it finds nothing feasible.
func (d *driver) round(population []solution, work int) solution {
	l := d.finest
	best := d.attempt(l, population, work)
	if best.excess > 0 && !d.ended && !d.stopped() {
		tight := *l
		tight.strategy = packing
		best = d.attempt(&tight, []solution{best}, work+min(3*work, overtime))
	}
	d.offer(best)
	return best
}

// attempt spends that much work on breeding and, with many clusters, on reworking regions.
func (d *driver) attempt(l *level, population []solution, work int) solution {
	until := d.work + work
	if l.fewestClusters() < regionSize {
		return d.evolve(l, population, until)[0]
	}
	share := math.Sqrt(breedingWeight / float64(l.fewestClusters()))
	population = d.evolve(l, population, d.work+int(share*float64(work)))
	return d.rework(l, population[0], until)
}

// goesOn offers the best solution and pays for the work so far, which may end the
// turn. It reports whether there is work left, and something to gain by it.
func (d *driver) goesOn(best solution, until int) bool {
	d.offer(best)
	due := min(d.work, d.ceiling) - d.paid
	d.paid += due
	d.ended = d.ended || !d.task.Spend(stepWork*int64(due))
	return !d.ended && d.work < until && !d.finest.unbeatable(best)
}

// offer hands a solution to the incumbent if it is feasible and the best so far.
func (d *driver) offer(s solution) {
	if s.excess > 0 || d.offered.part != nil && compare(s, d.offered) >= 0 {
		return
	}
	d.offered = s
	if d.task.Best.Offer(s.partition(d.task.Instance.Problem)) {
		d.known = d.task.Best.Partition()
	}
}

// adopt adds the incumbent to a population if it is new and came from elsewhere.
func (d *driver) adopt(population []solution) []solution {
	part := d.task.Best.Partition()
	if part == nil || d.known != nil && &part[0] == &d.known[0] {
		return population
	}
	d.known, d.offered = part, d.finest.evaluate(placementOf(d.task.Instance.Problem, part))
	return slices.Insert(population, 0, d.offered)
}

// budget is the work of the first round. It grows with the size of the graph and
// with the number of clusters, and ends at a few seconds' worth.
func budget(l *level) int {
	k := l.fewestClusters()
	return min(workPerSize*l.size()+workPerCluster*min(max(k, fewestPaid), mostPaid+k/thinning), maxWork)
}
