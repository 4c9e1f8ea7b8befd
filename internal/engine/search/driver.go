package search

import (
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/random"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/engine/search/refine/mapping"
	"sgpc/internal/parallel"
	"sgpc/ir"
)

const (
	// While no partition is known, the first turn may take overtime times as long.
	overtime = 4
	// The first clusters of a local cycle have at least one of these shares to spare.
	tightSpare, looseSpare = 0.02, 0.06
)

// A driver is the search's own goroutine, which alone talks to the task. Its Work is that of
// all workers.
type driver struct {
	worker
	task    *method.Task
	finest  *refine.Level
	shape   shape
	workers []worker
	// paid is the work that the task has been told of, and firstTurn that of [FirstTurn].
	paid, firstTurn int
	// cycleWork is the work of a first cycle, by which all other work is measured.
	cycleWork int
	ended     bool

	// members are the present population, and elite has the best of each earlier one.
	members, elite population
	// offered is the best solution that the incumbent has seen, and known the incumbent's
	// partition when it was last looked at.
	offered *solution
	known   ir.Partition

	recipes []recipe
	// Each of these chooses among the recipes for one kind of step.
	creating, crossing, mutating, reworking bandit
	// These choose a region's size, and whether it is partitioned anew.
	sizing, renewing bandit
	lastCreated      refine.Score
}

func newDriver(task *method.Task, seed uint64) *driver {
	in := task.Instance
	d := &driver{task: task, finest: refine.NewLevel(in), shape: shapeOf(in), offered: abandoned}
	d.Source, d.Done = random.Source(seed), task.Context.Done()
	d.workers, d.firstTurn = make([]worker, parallel.Workers()), method.Cores*int(FirstTurn(in))
	switch costs := d.finest.Edges.Value; {
	case mapping.Suits(d.finest):
		d.recipes = mappedRecipes(d.finest, d.shape)
	case d.shape.leads():
		d.recipes = slices.Concat(localRecipes, generalRecipes[:1])
	case slices.ContainsFunc(costs, func(cost float64) bool { return cost != costs[0] }):
		d.recipes = generalRecipes
	default:
		d.recipes = generalRecipes[:2]
	}
	if d.shape.large() && !d.shape.leads() && !d.recipes[0].Mapped {
		d.recipes = slices.Concat(d.recipes, localRecipes)
	}
	for _, b := range []*bandit{&d.creating, &d.crossing, &d.mutating, &d.reworking} {
		*b = make(bandit, len(d.recipes))
	}
	d.sizing, d.renewing = make(bandit, len(regionSizes)), make(bandit, 2)
	return d
}

// spread runs count tasks on all cores, and returns their results. Each has its own random
// numbers, so these do not depend on who runs when.
func (d *driver) spread(count int, task func(w *worker, i int) *solution) []*solution {
	seed, results, works := d.Bits(), make([]*solution, count), make([]int, count)
	parallel.For(count, func(thread, i int) {
		w, mixer := &d.workers[thread%len(d.workers)], random.Source(seed+uint64(i+1))
		w.Source, w.Work, w.Done = random.Source(mixer.Bits()), 0, d.Done
		results[i] = task(w, i)
		works[i] = w.Work
	})
	for _, work := range works {
		d.Work += work
	}
	return results
}

// open makes the first members. A greedy partition comes first, unless there is another. On a
// huge graph it stands in for a cycle that fails or is stopped.
func (d *driver) open() {
	l, cycles := d.finest, 1
	if !d.shape.huge() {
		d.addGreedy()
		cycles = 2
	}
	greedy := d.members
	d.members = nil
	before := d.Work
	for _, s := range d.spread(cycles, func(w *worker, i int) *solution {
		if r := d.recipes[0]; r.Mapped {
			r = w.varied(w.ripened(r, 1), 0)
			r.Allowance = firstAllowance
			return w.create(l, r, w.chooseMachines(l, r.Local))
		}
		if !d.shape.leads() {
			return w.create(l, w.varied(w.ripened(d.recipes[0], 1), 0), w.chooseMachines(l, false))
		}
		kinds := w.machinesFor(l, l.Bulk*(1+[]float64{tightSpare, looseSpare}[i]))
		return w.create(l, opening(d.shape, i == 0 || len(kinds) <= fewClusters), kinds)
	}) {
		d.members, d.lastCreated = d.admit(d.members, s, leastMembers), s.Score
	}
	d.cycleWork = max((d.Work-before)/cycles, 1)
	if len(greedy) > 0 && (len(d.members) == 0 || greedy[0].Beats(d.members[0].Score)) {
		d.members = d.members.insert(greedy[0])
	}
	if d.shape.huge() && (len(d.members) == 0 || d.members[0].Excess > 0) {
		d.addGreedy()
	}
}

func (d *driver) addGreedy() {
	if d.task.Best.Partition() == nil {
		w := &worker{}
		d.members = d.admit(d.members, w.greedy(d.finest, d.task.Instance.Problem, nil), leastMembers)
		d.Work += w.Work
		d.offer(d.members[0])
	}
}

// goesOn offers the best member and pays for the work so far, which may end the turn. It takes
// up what other methods have found, and reports whether there is something to gain.
func (d *driver) goesOn() bool {
	if len(d.members) > 0 {
		d.offer(d.members[0])
	}
	due := d.Work
	if d.task.Best.Partition() == nil && due < (1+overtime)*max(d.firstTurn, d.cycleWork) {
		due = min(due, d.firstTurn-method.Cores)
	}
	work := (due - d.paid) / method.Cores
	d.paid += work * method.Cores
	if d.ended = d.ended || !d.task.Spend(int64(work)); d.ended {
		return false
	}
	if part := d.task.Best.Partition(); part != nil && (d.known == nil || &part[0] != &d.known[0]) {
		d.known, d.offered = part, d.evaluate(d.finest, placementOf(d.task.Instance.Problem, part))
		d.members = d.admit(d.members, d.offered, max(len(d.members), leastMembers))
	}
	exhausted := d.finest.Size() <= tiny && d.Work > tinyCycles*d.cycleWork
	d.ended = exhausted || len(d.members) == 0 || unbeatable(d.finest, d.members[0])
	return !d.ended
}

// offer hands a solution to the incumbent if it is feasible and the best so far.
func (d *driver) offer(s *solution) {
	if s.Excess > 0 || !s.Beats(d.offered.Score) {
		return
	}
	if d.offered = s; d.task.Best.Offer(s.partition(d.task.Instance.Problem)) {
		d.known = d.task.Best.Partition()
	}
}

// unbeatable reports whether s is feasible and pays for nothing but the edges of negative cost.
func unbeatable(l *refine.Level, s *solution) bool {
	if s.Excess > 0 || s.Cost > 0 || l.Costly {
		return false
	}
	least := 0.0
	for _, cost := range l.Edges.Value {
		least += min(cost, 0) / 2
	}
	return s.Cost <= least
}
