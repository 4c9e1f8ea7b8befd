package engine

import (
	"context"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/presolve"
	"sgpc/internal/instance"
)

// A reduced is the schedule of an instance that a reduction has made.
type reduced struct{ *schedule }

func startReduced(ctx context.Context, in *instance.Instance, best *method.Incumbent) presolve.Solver {
	return reduced{newSchedule(ctx, Stage{in, best}, true, func(string) {})}
}

func (r reduced) Turn(work int64) (done int64, more bool) {
	if r.active() {
		done = r.turn(work)
	}
	return done, r.active()
}

func (r reduced) Close() { r.close() }
