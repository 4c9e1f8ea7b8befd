package kway

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/load"
)

// A cycle is one multilevel pass: coarsen, partition the coarsest level, and refine
// each level on the way back.
type cycle struct {
	*worker
	*plan
	finest *level
	room   []load.Units
	// count is the number of clusters to fill, of those that have a room.
	count int
	// limit bounds a coarse node, and coarsening ends at smallest nodes.
	limit    load.Units
	smallest int
}

const (
	// coarseSpread is the bulk of the heaviest coarse node, over that of the mean one.
	coarseSpread = 2
	// A level's sweeps grow with this power of how much it has shrunk, as they are cheaper.
	coarseSweeps = 0.25
	// Recursive bisection is left out if it would handle more nodes and arcs than this.
	dearestDivision = 400_000
)

func (w *worker) newCycle(l *level, room []load.Units, count int, plan *plan) cycle {
	smallest := plan.grain * float64(count)
	return cycle{w, plan, l, room, count, l.total.Times(coarseSpread / smallest), int(smallest)}
}

// create makes a partition from nothing, and leaves it as the worker's state.
func (w *worker) create(l *level, room []load.Units, count int, plan *plan) []int32 {
	return w.newCycle(l, room, count, plan).run(l, nil)
}

// combine refines the first partition on levels that keep both, so that coarse
// moves trade the pieces in which they differ. With the same one twice it is a
// V-cycle. It leaves the result as the worker's state.
func (w *worker) combine(l *level, room []load.Units, first, second []int32, plan *plan) []int32 {
	cells := make([]cell, l.size())
	for u := range cells {
		cells[u] = cell{first[u], second[u]}
	}
	return w.newCycle(l, room, clustersIn(first, len(room)), plan).run(l, cells)
}

func (c cycle) run(l *level, cells []cell) (part []int32) {
	room := c.roomOn(l)
	switch part = c.descend(l, cells); {
	case part != nil:
	case cells != nil:
		part = make([]int32, l.size())
		for u := range part {
			part[u] = cells[u].first
		}
	case c.fills || float64(l.size()+len(l.head))*math.Log2(float64(c.count)) > dearestDivision && c.count > 2:
		part = c.fill(l, room[:c.count], c.greedy)
	case c.count == 2:
		part = c.bisect(l, room[:2], c.tries)
	default:
		part = c.divide(l, room[:c.count], c.tries)
	}
	c.begin(l, part, room)
	c.refine(&c.refinement, c.sweeps*math.Pow(float64(c.finest.size())/float64(l.size()), coarseSweeps))
	return part
}

// descend returns the partition that the coarser levels give, or nil if there are none.
func (c cycle) descend(l *level, cells []cell) []int32 {
	if l.size() <= c.smallest {
		return nil
	}
	group, groups := c.coarsen(l, cells, c.limit, c.plan)
	if float64(groups) > leastShrink*float64(l.size()) {
		return nil
	}
	var coarseCells []cell
	if cells != nil {
		coarseCells = make([]cell, groups)
		for u, g := range group {
			coarseCells[g] = cells[u]
		}
	}
	coarse := c.run(c.contract(l, group, groups), coarseCells)
	for u, g := range group {
		group[u] = coarse[g]
	}
	return group
}

// roomOn gives a coarse level slack for some of its nodes, if there is less. Exact
// balance among heavy nodes would cost much, and finer levels restore it cheaply.
func (c cycle) roomOn(l *level) []load.Units {
	if l == c.finest || c.slack == 0 {
		return c.room
	}
	least := l.total.Times(1/float64(c.count) + c.slack/float64(l.size()))
	extra := least.Minus(meanOf(c.room[:c.count])).Max(load.Units{})
	room := slices.Clone(c.room)
	for i := range room {
		room[i] = room[i].Plus(extra)
	}
	return room
}

// refine improves the state, with so many sweeps of annealing.
func (w *worker) refine(r *refinement, sweeps float64) {
	defer func() { w.allowance = unlimited }()
	if w.allowance = cmp.Or(r.allowance, unlimited); sweeps > 0 {
		w.anneal(int(sweeps), r.heat, r.keep)
	}
	w.rebalance()
	w.refineByFM(r.rounds)
	if r.depth > 0 && w.refineByFlows(r.depth) {
		w.refineByFM(r.rounds)
	}
}

// meanOf is exact for equal rooms, and their sum cannot overflow it.
func meanOf(rooms []load.Units) load.Units {
	mean := rooms[0]
	for _, room := range rooms {
		mean = mean.Plus(room.Minus(rooms[0]).Times(1 / float64(len(rooms))))
	}
	return mean
}

// clustersIn counts the clusters that have members, among so many.
func clustersIn(part []int32, labels int) (count int) {
	used := make([]bool, labels)
	for _, c := range part {
		if !used[c] {
			used[c] = true
			count++
		}
	}
	return count
}
