// Package colgen finds the few clusters that an optimal partition can use.
//
// Choosing a partition from all fitting clusters is a set-partitioning problem
// with a very tight relaxation. Column generation (generate.go) finds prices for
// it, and a good partition. An exact search (package pricing) then lists every
// cluster that is cheap enough, at those prices, to be in a better partition,
// and branch and cut (branch.go) narrows the list for as long as there is work
// left, usually to nothing.
//
// Every bound is computed afresh from the prices, by an inequality that holds
// whatever they are. Poor prices cost time, never exactness.
package colgen

import (
	"context"
	"math"

	"sgpc/internal/engine/multilevel"
	"sgpc/ir"
)

const (
	// workPerEffort is 10 to 15 seconds on two cores.
	workPerEffort = 6.5e9
	// MaxNodes is the most rows for which the linear programs are practical.
	MaxNodes = 20_000
)

// Options steer [Solve].
type Options struct {
	// Effort multiplies the work allowed. At 0 only the partition search runs.
	Effort int
	// Start is a partition to improve on, or nil.
	Start ir.Partition
	// Progress, if not nil, is told what is being worked on.
	Progress func(status string)
	// Improved, if not nil, is told the best partition and bound when either changes.
	Improved func(best ir.Partition, bound float64)
}

// A Result is what [Solve] found and proved.
type Result struct {
	// Partition is the best feasible one found, or nil.
	Partition ir.Partition
	// Bound is a cut that no partition is below.
	Bound float64
	// Proved is true if Partition is optimal or, when it is nil, none is feasible.
	Proved bool
	// Shortlist is nil if too many clusters could still be of use.
	Shortlist *Shortlist
}

// Nothing is the result of making no attempt.
func Nothing() Result { return Result{Bound: math.Inf(-1)} }

// Solve looks for an optimal partition of a valid problem, and the proof. The
// result depends on the problem and the options alone, unless ctx ends first.
func Solve(ctx context.Context, p *ir.Problem, options Options) Result {
	r := newRun(ctx, p, int64(min(float64(options.Effort)*workPerEffort, math.MaxInt64/8)), options)
	if r.space.Contradictory {
		r.prove(math.Inf(1))
		return r.result(nil)
	}
	r.report("searching for a partition")
	r.offer(multilevel.Improve(ctx, p, options.Start, multilevel.Options{}))
	if options.Effort <= 0 || r.space.Size() > MaxNodes || r.done() {
		return r.result(nil)
	}
	if r.space.Limited && r.space.Monotone {
		r.liftLimit()
	}
	if r.done() {
		return r.result(nil)
	}
	return r.result(r.solve())
}

func (r *run) result(rest *master) Result {
	result := Result{Partition: r.partition, Bound: r.bound(), Proved: r.done()}
	if result.Proved {
		rest = &master{}
	}
	if rest != nil {
		result.Shortlist = r.shortlist(rest)
	}
	return result
}
