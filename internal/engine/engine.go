// Package engine finds the best partition of an instance and a lower bound, with
// sgpc's own methods. They take turns (schedule.go) and feed one incumbent.
//
// An objective other than the cost is met in two stages. The first minimizes the
// clusters, the capacity or the moves (descent.go), and the second the cost with that fixed.
package engine

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

// WorkPerEffort is the work that each unit of effort allows.
const WorkPerEffort = 10 * method.Second

// Endless is the effort that goes on until there is a proof, or the context ends.
const Endless = math.MaxInt

// Options steer an [Engine].
type Options struct {
	// Effort multiplies the work allowed. At 0 only a quick search runs.
	Effort int
	// Work, if above 0, is allowed in place of that.
	Work int64
	// Gap is the distance from the bound, as a share of the objective, that is near enough.
	Gap float64
	// Start is a partition of the original nodes, or nil. It is repaired unless feasible.
	Start ir.Partition
	// Progress, if not nil, is told of each new activity, partition and bound.
	Progress func(Progress)
}

// Progress is what is known while the work goes on.
type Progress struct {
	Activity string
	Stage
}

// A Stage is one criterion being minimized.
type Stage struct {
	Instance *instance.Instance
	Best     *method.Incumbent
}

// Partition returns the stage's best partition of the original nodes, or nil.
func (s Stage) Partition() ir.Partition {
	if part := s.Best.Partition(); part != nil {
		return s.Instance.Expand(part)
	}
	return nil
}

// Offer offers a partition of the original nodes, which may be nil or infeasible.
func (s Stage) Offer(part ir.Partition) bool {
	in := s.Instance
	if in.Features.Has(term.Connected) && in.Splittable && len(part) == len(in.Group) && slices.Min(part) >= 0 {
		part = in.Expand(in.Pieces(in.Contract(part))) // It may be from a relaxation without that rule.
	}
	return in.Original.Feasible(part) && s.Best.Offer(in.Contract(part))
}

// Within reports whether the best partition is proved to be this near the optimum.
func (s Stage) Within(gap float64) bool {
	value := s.Best.Value()
	return s.Best.Proved() || gap > 0 && !math.IsInf(value, 1) && value-s.Best.Bound() <= gap*math.Abs(value)
}

// A Result is what has been found and proved.
type Result struct {
	// Partition is the best feasible one of the original nodes, or nil.
	Partition ir.Partition
	// Objective is its value of what comes first, or +Inf. No partition is below Bound.
	Objective, Bound float64
	// Proved is true if Partition is optimal in both criteria or, when it is nil,
	// none is feasible.
	Proved bool
	// Fault is an internal error, after which nothing is proved.
	Fault error
	// First is the stage of what comes first.
	First Stage
}

// Solve runs an engine once. The result depends on the instance and the options
// alone, unless ctx ends first.
func Solve(ctx context.Context, in *instance.Instance, options Options) Result {
	e := New(ctx, in, options)
	defer e.Close()
	e.Run(time.Time{})
	return e.Result()
}

// An Engine is the work on one instance, which can be paused and taken up again.
type Engine struct {
	ctx context.Context
	Options
	spent, spentOnCost int64
	activity           string
	triedGreedy        bool

	first *schedule
	// second minimizes the cost among the partitions whose first value is fixed.
	second *schedule
	fixed  float64
}

// New returns an engine that has done no work yet. The caller must close it.
func New(ctx context.Context, in *instance.Instance, options Options) *Engine {
	e := &Engine{ctx: ctx, Options: options}
	e.first = e.newStage(in, nil)
	for _, start := range []ir.Partition{in.Original.Current, options.Start} {
		if start != nil {
			e.first.resume(start)
		}
	}
	return e
}

func (e *Engine) newStage(in *instance.Instance, start ir.Partition) *schedule {
	stage := Stage{Instance: in}
	tell := func() {
		if e.Progress != nil {
			e.Progress(Progress{e.activity, stage})
		}
	}
	stage.Best = method.NewIncumbent(in, tell)
	stage.Offer(start)
	return newSchedule(e.ctx, stage, e.Effort > 0, func(activity string) {
		if activity != e.activity {
			e.activity = activity
			tell()
		}
	})
}

// Close ends the methods, and frees their memory.
func (e *Engine) Close() {
	e.first.close()
	if e.second != nil {
		e.second.close()
	}
}

// costShare is the part of the work that the second stage gets while the first is open.
const costShare = 0.2

// Run works until the effort is used up, the gap is closed or the context ends, and
// pauses once a time has passed that is not zero. If it has no partition by then, it
// tries a greedy one.
func (e *Engine) Run(pause time.Time) {
	defer func() {
		if best := e.first.Best; best.Partition() == nil && !best.Proved() && !e.triedGreedy {
			e.triedGreedy = true
			e.first.resume(nil)
		}
	}()
	budget := cmp.Or(e.Work, int64(min(float64(e.Effort)*float64(WorkPerEffort), math.MaxInt64/2)))
	open := func(s *schedule) bool {
		return s != nil && !s.Within(e.Gap) && s.active() && (s.opening() || e.spent < budget)
	}
	for e.ctx.Err() == nil && (pause.IsZero() || time.Now().Before(pause)) {
		behind := e.Effort > 0 && float64(e.spentOnCost+shortestTurn) < costShare*float64(e.spent)
		switch first := open(e.first); {
		case (!first || behind) && open(e.costStage()):
			work := e.second.turn(budget - e.spent)
			e.spent, e.spentOnCost = e.spent+work, e.spentOnCost+work
			e.first.Offer(e.second.Partition())
		case first:
			e.spent += e.first.turn(budget - e.spent)
		default:
			return
		}
	}
}

// costStage returns the second stage for the best first value so far, or nil if
// there is no such stage.
func (e *Engine) costStage() *schedule {
	in, best := e.first.Instance, e.first.Best
	if in.Minimize == ir.MinimizeCut || best.Partition() == nil {
		return nil
	}
	if e.stale() {
		if e.second != nil {
			e.second.close()
		}
		e.fixed = best.Value()
		e.second = e.newStage(instance.New(instance.Derive(in.Original, instance.Fixed(e.fixed))), e.first.Partition())
	}
	return e.second
}

// stale reports whether the first value has improved since the second stage began.
func (e *Engine) stale() bool {
	return e.second == nil || e.first.Best.Value() < e.fixed*(1-1e-11)
}

// Spent returns the work done so far.
func (e *Engine) Spent() int64 { return e.spent }

// First returns the stage of what comes first.
func (e *Engine) First() Stage { return e.first.Stage }

// Second returns the stage that minimizes the cost at the best first value so far.
// It reports false if the cost comes first, or there is no partition yet.
func (e *Engine) Second() (Stage, bool) {
	if s := e.costStage(); s != nil {
		return s.Stage, true
	}
	return Stage{}, false
}

// Result returns what is known now.
func (e *Engine) Result() Result {
	best := e.first.Best
	r := Result{Partition: e.first.Partition(), Objective: best.Value(), Bound: best.Bound(), Proved: best.Proved(), Fault: best.Fault(), First: e.first.Stage}
	if e.first.Instance.Minimize == ir.MinimizeCut || r.Partition == nil {
		return r
	}
	if e.stale() {
		costs := e.first.Instance.Costs
		r.Proved = r.Proved && costs.Least == costs.Most
		return r
	}
	if part := e.second.Partition(); part != nil {
		r.Partition, r.Objective = part, e.first.Instance.Original.Objective(part)
	}
	r.Bound, r.Fault = min(r.Bound, r.Objective), cmp.Or(r.Fault, e.second.Best.Fault())
	r.Proved = r.Proved && e.second.Best.Proved() && e.second.Best.Partition() != nil
	return r
}
