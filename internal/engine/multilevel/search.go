// Package multilevel finds good feasible partitions quickly, and proves nothing.
//
// Its one local search is simulated annealing in which overfull clusters pay a
// rising price (anneal.go). A cycle runs that on ever finer copies of the graph
// (cycle.go), and a population of such results is bred by further cycles
// (evolve.go) and reworked a few clusters at a time (regions.go), in ever longer
// rounds (rounds.go). Work is counted, not timed, so the result is the same on any
// machine. docs/search.md has the method.
package multilevel

import (
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

// Search is the method. Its zero value is ready for use.
type Search struct {
	Seed uint64
}

// Name says what the method is doing.
func (Search) Name() string { return "annealing" }

// Supports implements [method.Method].
func (Search) Supports() term.Features { return term.Every }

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
	return stepWork * int64(firstWork(newLevel(in)))
}

// Run searches in ever longer rounds, until the task stops or nothing can be gained.
func (m Search) Run(task *method.Task) {
	d := newDriver(task, m.Seed)
	switch l := d.finest; {
	case len(l.terms) == 0 && l.weights.TooHeavy(l.supply, l.maxClusters):
	case l.nodes() <= tiny && task.Instance.Plain:
		d.offer(tryAll(l))
	default:
		d.laterRounds(d.firstRound(firstWork(l)), firstWork(l))
	}
}
