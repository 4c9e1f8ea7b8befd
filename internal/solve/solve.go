// Package solve takes a problem to a checked answer: with sgpc's own methods, with
// a MIP solver for what they leave open, or from a solution file made elsewhere.
package solve

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"time"

	"sgpc/internal/answer"
	"sgpc/internal/answer/explain"
	"sgpc/internal/engine"
	"sgpc/internal/engine/packing"
	"sgpc/internal/instance"
	"sgpc/internal/mip"
	"sgpc/internal/words"
	"sgpc/ir"
	"sgpc/transforms"
)

// Builtin is the name of the solver that needs nothing installed.
const Builtin = "builtin"

// Options say how to solve.
type Options struct {
	Engine engine.Options
	// Solvers are tried in order on what the engine leaves open, until one does not fail.
	Solvers []*mip.Solver
	// Insist runs a solver even if the engine has a proof, or the problem is large.
	Insist bool
	// Compile shapes the solvers' model. Its Effort and callbacks are not used.
	Compile transforms.Options
	// Log, if not nil, receives the solvers' output.
	Log io.Writer
	// Watch, if not nil, is told what a solver is doing, and the best value and bound
	// that are known or that its log shows.
	Watch func(activity string, stage engine.Stage, value, bound float64)
}

const (
	// solverReach is the most nodes times clusters at which a solver may close a gap
	// that the engine has left open.
	solverReach = 4000
	// engineShare is the part of the time that an endless engine gets before a solver.
	engineShare = 0.6
)

// A run is one call of [Solve] or [Decode].
type run struct {
	Options
	in     *instance.Instance
	engine *engine.Engine
	// doubt is why the answer is not proved, should that be so.
	doubt    doubt
	warnings []string
	// solver and formulation are those of the last solver that ran.
	solver, formulation string
}

type doubt struct {
	cause answer.Cause
	text  string
}

func newRun(ctx context.Context, in *instance.Instance, options Options) *run {
	r := &run{Options: options, in: in, engine: engine.New(ctx, in, options.Engine), solver: Builtin}
	if explain.Infeasible(in) != "" {
		r.engine.First().Best.Prove(math.Inf(1))
	}
	return r
}

// Solve returns the best answer to a valid problem that it has when it is done or
// ctx ends. A solver that fails is no error: the report tells of it.
func Solve(ctx context.Context, p *ir.Problem, options Options) (*answer.Report, error) {
	r := newRun(ctx, instance.New(p), options)
	defer r.engine.Close()
	first := r.engine.First()
	plainlyInfeasible := first.Best.Proved() && first.Best.Partition() == nil

	r.engine.Run(r.handOver(ctx))
	if len(r.Solvers) > 0 && !plainlyInfeasible && (r.Insist || r.worthASolver()) {
		if err := r.consultSolvers(ctx); err != nil {
			return nil, err
		}
	}
	r.engine.Run(time.Time{})
	// If no partition was found, a cluster for each node may still do.
	if first.Best.Partition() == nil {
		first.Offer(instance.Finest(p))
	}
	result := r.engine.Result()
	return r.report(ctx, result, r.tidy(result.Partition)), nil
}

// handOver returns when an endless engine is to pause for a solver, or the zero time.
func (r *run) handOver(ctx context.Context) time.Time {
	deadline, limited := ctx.Deadline()
	if !limited || r.Engine.Effort != engine.Endless || len(r.Solvers) == 0 {
		return time.Time{}
	}
	return time.Now().Add(time.Duration(engineShare * float64(time.Until(deadline))))
}

func (r *run) worthASolver() bool {
	result, clusters := r.engine.Result(), 2
	if result.Partition != nil && r.in.Minimize == ir.MinimizeCut {
		result.Partition = packing.Consolidate(r.in, result.Partition)
	}
	clusters = max(clusters, len(result.Partition.Clusters()))
	return !result.Proved && len(r.in.Nodes)*clusters <= solverReach
}

// tidy returns the start, or else today's placement, unless part is better. Otherwise part
// has moves taken back or, without a current placement, clusters merged, where that costs nothing.
func (r *run) tidy(part ir.Partition) ir.Partition {
	p, start := r.in.Original, r.Engine.Start
	if start == nil {
		start = p.Current
	}
	asGood := func(other ir.Partition) bool {
		return p.Feasible(other) &&
			cmp.Or(cmp.Compare(p.Objective(other), p.Objective(part)), cmp.Compare(p.Cost(other), p.Cost(part))) <= 0
	}
	switch {
	case part == nil:
		return nil
	case asGood(start):
		return start
	case p.Current != nil:
		if kept := stay(r.in, part); asGood(kept) && len(p.Moved(kept)) < len(p.Moved(part)) {
			return kept
		}
	case p.Minimize == ir.MinimizeCut:
		return packing.Consolidate(r.in, part)
	}
	return part
}

// report gives the verdict on part, which is feasible or nil.
func (r *run) report(ctx context.Context, result engine.Result, part ir.Partition) *answer.Report {
	p := r.in.Original
	found := answer.New(p, answer.Feasible, part)
	found.Solver, found.Formulation, found.Warnings = r.solver, r.formulation, r.warnings
	// A solver that was asked for and did not finish is never passed over in silence.
	proved := result.Proved && (!r.Insist || r.doubt.cause != answer.SolverFailed && r.doubt != cutOff)
	switch {
	case result.Proved && part == nil:
		found.Status, found.Reason = answer.Infeasible, explain.Likely(r.in)
	case proved && p.Objective(part) <= result.Objective && p.Cost(part) <= p.Cost(result.Partition):
		found.Status, found.Bound = answer.Optimal, found.Objective
	default:
		d := r.explain(ctx, result)
		found.Bound, found.Cause, found.Reason = &result.Bound, d.cause, "not proved; "+d.text
		if part == nil {
			found.Status, found.Reason = answer.Unknown, "no partition was found, though one may exist; "+d.text
		} else if p.Minimize != ir.MinimizeCut && result.First.Best.Proved() && p.Objective(part) <= result.Objective {
			found.Reason = fmt.Sprintf("no partition needs %s, but the cost is not proved; %s", less[p.Minimize], d.text)
		}
	}
	return found
}

var less = map[ir.Objective]string{
	ir.MinimizeClusters: "fewer clusters", ir.MinimizeCapacity: "less capacity", ir.MinimizeMoves: "fewer moves",
}

// explain says why the work ended without a proof.
func (r *run) explain(ctx context.Context, result engine.Result) doubt {
	switch {
	case result.Fault != nil:
		return doubt{answer.Fault, "sgpc has an internal error, which is worth reporting with this model: " + result.Fault.Error()}
	case ctx.Err() == context.Canceled:
		return doubt{answer.Interrupted, "interrupted"}
	case ctx.Err() != nil:
		return outOfTime
	case r.doubt.text != "":
		return r.doubt
	case r.Engine.Gap > 0 && result.First.Within(r.Engine.Gap):
		return doubt{answer.WithinGap, "the gap is within the " + words.Percent(r.Engine.Gap) + " that was asked for"}
	case r.Engine.Effort == 0:
		return doubt{answer.SearchOnly, "an effort of 0 runs the search alone"}
	}
	return doubt{answer.OutOfEffort, "the builtin solver used up its effort"}
}

var (
	outOfTime = doubt{answer.OutOfTime, "the time limit was reached"}
	cutOff    = doubt{answer.Interrupted, "the solver was ended before it answered"}
)
