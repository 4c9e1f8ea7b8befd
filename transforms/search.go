package transforms

import (
	"context"
	"fmt"
	"math"

	"sgpc/internal/engine"
	"sgpc/internal/engine/method"
	"sgpc/internal/number"
)

// listingWork is what each unit of effort allows for a list of clusters.
const listingWork = 6500 * method.Millisecond

// effort returns the option with its default, and 0 for no solving at all.
func (j *job) effort() int {
	if j.options.Effort < 0 {
		return 0
	}
	return max(j.options.Effort, 1)
}

func (j *job) listingWork() int64 {
	return int64(min(float64(j.effort())*float64(listingWork), math.MaxInt64/8))
}

// search runs the engine until it has proved what the problem minimizes first. The
// model has no use for a second criterion.
func (j *job) search(ctx context.Context, effort int) *method.Incumbent {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	return engine.Solve(ctx, j.Instance, engine.Options{Effort: effort, Progress: func(p engine.Progress) {
		if p.Instance != j.Instance {
			return
		}
		if j.tell(p); p.Best.Proved() {
			stop()
		}
	}}).First.Best
}

func (j *job) tell(p engine.Progress) {
	if j.options.Improved != nil {
		j.options.Improved(p.Partition(), p.Best.Bound())
	}
	if p.Best.Partition() == nil {
		j.progress("%s", p.Activity)
	} else {
		j.progress("%s: best %s, bound %s", p.Activity, number.Short(p.Best.Value()), number.Short(p.Best.Bound()))
	}
}

func (j *job) progress(format string, args ...any) {
	if j.options.Progress != nil {
		j.options.Progress(fmt.Sprintf(format, args...))
	}
}

// record enters in e what has been found.
func (e *Encoding) record(best *method.Incumbent) {
	if e.Bound = best.Bound(); best.Partition() != nil {
		e.Known = e.in.Expand(best.Partition())
	}
}
