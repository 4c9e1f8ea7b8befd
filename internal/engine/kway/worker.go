package kway

import (
	"slices"

	"sgpc/internal/engine/random"
	"sgpc/internal/load"
)

// The work of the inner steps, in nanoseconds.
const (
	nodeWork  = 18
	arcWork   = 4
	moveWork  = 50
	linkWork  = 16
	heapWork  = 34
	offerWork = 12
)

// A level too large for the cache takes longer: one part in missScale for each
// missSize nodes and arcs, up to mostMisses.
const missScale, missSize, mostMisses = 8, 80_000, 10

const unlimited = 1 << 60

// A worker is one of the goroutines of a search, with its own random numbers and
// the memory that its steps reuse. It refines one state at a time.
type worker struct {
	random.Source
	state
	// price is the cost of each cluster in use.
	price int64
	// work is all that it has done. It reports when that reaches due.
	work, due int64
	report    func()
	// misses is the extra work, in parts of missScale, for the size of its level.
	misses int64
	// allowance bounds the work of each refiner on one level.
	allowance int64
	// found is a solution for its next report.
	found *solution

	// ripeness is the most by which it lengthens an annealing.
	ripeness float64
	// Each bandit chooses among the refinements for one purpose.
	founding, crossover, mutation, regional bandit
	// These choose a region's size, and whether it is partitioned anew.
	sizing, renewing bandit
	lastFounded      score

	// round stamps the nodes that have moved, and steps can take them back.
	round int32
	steps []step
	fmScratch
	cutter cutter

	index, heads, near []int32
	costs, ties        []int64
	bulks              []load.Units
	gauge              *load.Gauge
	tally              *load.Tally
}

func newWorker(seed uint64, gauge *load.Gauge, weights *load.Weights, price int64) *worker {
	n := len(refinements)
	w := &worker{Source: random.Source(seed), price: price, gauge: gauge, ripeness: 1, allowance: unlimited}
	w.founding, w.crossover, w.mutation, w.regional = make(bandit, n), make(bandit, n), make(bandit, n), make(bandit, n)
	w.sizing, w.renewing = make(bandit, len(regionSizes)), make(bandit, 2)
	if !gauge.Exact {
		w.tally = weights.NewTally()
	}
	return w
}

// spend counts work. It may wait for the search's next turn, or end the goroutine.
func (w *worker) spend(work int) {
	if w.work += int64(work) + int64(work)*w.misses/missScale; w.work >= w.due {
		w.report()
	}
}

// indices returns at least n entries of -1, which the caller must leave so.
func (w *worker) indices(n int) []int32 {
	if len(w.index) < n {
		w.index = slices.Repeat([]int32{-1}, n)
	}
	return w.index
}
