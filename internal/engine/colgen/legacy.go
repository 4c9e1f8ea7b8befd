package colgen

import (
	"context"
	"math"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/multilevel"
	"sgpc/internal/instance"
	"sgpc/internal/number"
	"sgpc/ir"
)

// workPerEffort is 10 to 15 seconds on two cores.
const workPerEffort = 6.5e9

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

// Solve runs the partition search, and then [NewShortlist].
func Solve(ctx context.Context, p *ir.Problem, options Options) Result {
	in := instance.New(p)
	var best *method.Incumbent
	result := func() Result {
		r := Result{Bound: best.Bound(), Proved: best.Proved()}
		if part := best.Partition(); part != nil {
			r.Partition = in.Expand(part)
		}
		return r
	}
	best = method.NewIncumbent(in, func() {
		r := result()
		if options.Improved != nil {
			options.Improved(r.Partition, r.Bound)
		}
		if options.Progress != nil {
			options.Progress("best cut " + number.Short(best.Value()) + ", bound " + number.Short(r.Bound))
		}
	})
	if !in.Contradictory {
		if part := multilevel.Improve(ctx, p, options.Start, multilevel.Options{}); part != nil {
			best.Offer(in.Contract(part))
		}
	}
	list := NewShortlist(ctx, in, best, int64(min(float64(options.Effort)*workPerEffort, math.MaxInt64/8)))
	r := result()
	r.Shortlist = list
	return r
}
