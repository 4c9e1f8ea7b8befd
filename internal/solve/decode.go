package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"sgpc/internal/answer"
	"sgpc/internal/answer/verify"
	"sgpc/internal/compile"
	"sgpc/internal/engine"
	"sgpc/internal/instance"
	"sgpc/internal/mip"
	"sgpc/internal/words"
	"sgpc/ir"
	"sgpc/transforms"
)

// Decode reports on a solution that the user's own run of a solver wrote. The
// options are a first guess at how the model was compiled, and gap is the
// relative gap at which that solver was allowed to stop, or +Inf if that is not known.
func Decode(ctx context.Context, p *ir.Problem, solution *mip.Solution, options transforms.Options, gap float64) (*answer.Report, error) {
	switch solution.Status {
	case mip.Infeasible:
		return decodeInfeasible(ctx, p, solution, options)
	case mip.Unsolved:
		return nil, fmt.Errorf("%s stopped before it found a solution; give it more time, or a start", solution.Solver)
	}
	in := instance.New(p)
	decoded, err := compile.Decode(ctx, in, solution, options)
	if errors.Is(err, compile.ErrForeign) {
		err = fmt.Errorf("%w: the file is cut short, or belongs to another model, or to this one before an edit.\n"+
			"Give the capacity, risk, clusters, objective and effort that it was compiled with, or compile and solve it again", err)
	}
	if err != nil {
		return nil, err
	}
	part := decoded.Partition
	if !p.Feasible(part) {
		r := verify.Partition(p, part)
		r.Reason = "the solver's tolerance let this through; sgpc solve excludes such clusters and solves again"
		return r, nil
	}

	r := newRun(ctx, in, Options{Engine: engine.Options{Start: part}})
	defer r.engine.Close()
	r.solver, r.formulation = "", string(decoded.Formulation)
	best := r.engine.First()
	trivial := best.Best.Bound()
	believe(best, decoded.Bound)
	switch {
	case best.Best.Proved():
	case decoded.Extended:
		r.doubt = doubt{answer.SolverStopped, "the model was extended, so the solver's verdict is on the changed problem"}
	case decoded.Beaten:
		r.doubt = beaten(solution, "")
	default:
		r.doubt = r.assess(ctx, solution, part, options, gap)
	}
	if best.Best.Proved() && p.Objective(part) <= best.Best.Value() {
		r.doubt = doubt{answer.SolverStopped, "a written model minimizes only what comes first, and sgpc solve settles both"}
	}
	found := r.report(ctx, r.engine.Result(), part)
	if !best.Best.Proved() && best.Best.Bound() <= trivial {
		found.Bound = nil
	}
	return found, nil
}

// beaten words the finding that a better partition exists. That is no fault of the
// user's, since rows that they add to a model leave no trace in its solution.
func beaten(solution *mip.Solution, value string) doubt {
	text := "the problem as stated has a partition that is better" + value
	if solution.Status >= mip.WithinGap {
		text = "with rows of your own this may be the optimum; without them there is a partition that is better" + value
	}
	return doubt{answer.SolverStopped, text}
}

// assess enters what the file's status proves, and returns why that may be too little.
func (r *run) assess(ctx context.Context, solution *mip.Solution, part ir.Partition, options transforms.Options, gap float64) doubt {
	stage, value := r.engine.First(), r.in.Original.Objective(part)
	why, bound := doubt{answer.SolverStopped, "the file does not say that the solver finished"}, loosen(solution.Bound)
	if solution.Stopped != "" {
		why.text = solution.Solver + " was stopped by " + solution.Stopped
	}
	if solution.Status >= mip.WithinGap {
		// The file does not record the solver's settings, so get a second opinion.
		r.engine.Run(time.Time{})
		bound = provedBy(stage, part, solution.Objective)
	}
	if solution.Status == mip.WithinGap {
		if math.IsInf(gap, 1) {
			bound = loosen(solution.Bound)
			why = doubt{answer.SolverGap,
				`a solver may write "optimal" when it stops at a gap, and this file does not show its gap`}
		} else {
			bound -= gap * math.Abs(value)
			why = doubt{answer.SolverGap, "the solver may have stopped within " + words.Percent(gap) + " of the optimum"}
		}
		if stage.Instance.Costs.Raise(bound) <= stage.Best.Cutoff() && options.Effort >= 0 {
			own := engine.Solve(ctx, r.in, engine.Options{Effort: cmp.Or(options.Effort, 1), Start: part})
			stage.Offer(own.Partition)
			stage.Best.Prove(own.Bound)
		}
	}
	if believe(stage, bound); stage.Best.Value() < value {
		return beaten(solution, ", at "+words.Cost(stage.Best.Value()))
	}
	return why
}

// decodeInfeasible checks a verdict that carries no stamp, and so could be about
// any model.
func decodeInfeasible(ctx context.Context, p *ir.Problem, solution *mip.Solution, options transforms.Options) (*answer.Report, error) {
	r := newRun(ctx, instance.New(p), Options{Engine: engine.Options{Effort: max(cmp.Or(options.Effort, 1), 0), Gap: math.Inf(1)}})
	defer r.engine.Close()
	r.engine.Run(time.Time{})
	stage := r.engine.First()
	if part := stage.Partition(); part != nil {
		return nil, fmt.Errorf("%s says that its model is infeasible, but this one has a partition with a cut of %s; "+
			"rows that were added rule out every partition, or the file belongs to another model, or to this one before an edit",
			solution.Solver, words.Cost(p.Cut(part)))
	}
	confirmed := stage.Best.Proved()
	believe(stage, math.Inf(1))
	r.solver = ""
	found := r.report(ctx, r.engine.Result(), nil)
	if !confirmed {
		found.Reason += fmt.Sprintf(" (on the word of %s, whose file does not show which model it solved)", solution.Solver)
	}
	return found, nil
}
