package multilevel

import (
	"context"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// maxEffort keeps the count of work from overflowing.
const maxEffort = 1 << 30

// Options steer [Partition] and [Improve].
type Options struct {
	Seed uint64
	// Effort multiplies the work done; 0 means 1.
	Effort int
}

// Partition runs the search alone. It returns a feasible partition of p with a low
// cut, or nil if it finds none. When ctx ends it returns the best so far.
func Partition(ctx context.Context, p *ir.Problem, options Options) ir.Partition {
	return Improve(ctx, p, nil, options)
}

// Improve is [Partition] with a partition to start from. If that is feasible, the
// result is no worse.
func Improve(ctx context.Context, p *ir.Problem, start ir.Partition, options Options) ir.Partition {
	in, search := instance.New(p), Search{options.Seed}
	if !search.Applies(in) {
		return nil
	}
	best := method.NewIncumbent(in, nil)
	if len(start) == len(p.Nodes) && slices.Min(start) >= 0 {
		best.Offer(in.Contract(start))
	}
	method.Run(ctx, search, in, best, FirstTurn(in)*int64(min(max(options.Effort, 1), maxEffort)))
	if best.Partition() == nil {
		return nil
	}
	return in.Expand(best.Partition())
}
