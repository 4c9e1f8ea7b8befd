package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"sgpc/internal/answer"
	"sgpc/internal/compile"
	"sgpc/internal/engine"
	"sgpc/internal/mip"
	"sgpc/ir"
	"sgpc/transforms"
)

// consultSolvers hands each criterion in turn to the solvers.
func (r *run) consultSolvers(ctx context.Context) error {
	first := r.engine.First()
	if err := r.consult(ctx, first); err != nil || !first.Within(r.Engine.Gap) {
		return err
	}
	if second, exists := r.engine.Second(); exists && !second.Within(r.Engine.Gap) {
		return r.consult(ctx, second)
	}
	return nil
}

func (r *run) consult(ctx context.Context, stage engine.Stage) error {
	if !r.Insist && stage.Within(r.Engine.Gap) {
		return nil
	}
	program, err := r.compile(ctx, stage)
	_, tooLarge := errors.AsType[*transforms.TooLargeError](err)
	auto := cmp.Or(r.Compile.Formulation, transforms.Auto) == transforms.Auto
	switch {
	case err == nil:
		return r.trySolvers(ctx, stage, program)
	case errors.Is(err, ctx.Err()): // The report says why the context ended.
	case tooLarge && auto:
		r.doubt = doubt{answer.OutOfEffort, "the graph is too large for an exact model, so no solver was run"}
	case errors.Is(err, transforms.ErrOutOfReach):
		r.doubt = doubt{answer.OutOfEffort, err.Error()}
	case errors.Is(err, transforms.ErrUnsupported) && auto, !r.Insist:
		r.warnings = append(r.warnings, "no solver was run: "+err.Error())
	default:
		return err
	}
	return nil
}

// trySolvers gives the model to one solver after another, until one does not fail.
func (r *run) trySolvers(ctx context.Context, stage engine.Stage, program *compile.Program) error {
	for _, solver := range r.Solvers {
		if !solver.Takes(program.Model.Kind()) {
			if r.Insist && len(r.Solvers) == 1 {
				return fmt.Errorf("%s cannot solve the cone rows of this model; SCIP, CPLEX, Gurobi and Mosek can", solver.Title)
			}
			continue
		}
		a := attempt{run: r, Stage: stage, solver: solver, program: program, scale: objectiveScale(program.Model)}
		r.doubt = a.solve(ctx)
		if r.doubt.cause != answer.SolverFailed || r.Insist && solver == r.Solvers[len(r.Solvers)-1] {
			r.solver, r.formulation = solver.Name, string(program.Encoding.Formulation)
			break
		}
		r.warnings = append(r.warnings, r.doubt.text)
	}
	return nil
}

func (r *run) compile(ctx context.Context, stage engine.Stage) (*compile.Program, error) {
	options := r.Compile
	options.Effort = -1
	if options.Formulation == transforms.Clusters {
		options.Effort = 1
	}
	return compile.Solved(ctx, stage.Instance, stage.Best, options)
}

// An attempt is the work of one solver on one stage. Our own arithmetic overrules
// it: its partition counts only if feasible, and its bound only if none is below.
type attempt struct {
	*run
	engine.Stage
	solver  *mip.Solver
	program *compile.Program
	// scale multiplies the objective that the solver sees.
	scale float64
}

// solve runs the solver until its answer passes our own check.
func (a *attempt) solve(ctx context.Context) doubt {
	p, title := a.Instance.Original, a.solver.Title
	for {
		solution, part, err := a.solveOnce(ctx)
		a.Offer(part)
		if err != nil && ctx.Err() == nil {
			return doubt{answer.SolverFailed, err.Error()}
		}
		if solution == nil {
			return cutOff
		}
		switch {
		case !believe(a.Stage, a.claim(solution, part)):
			return doubt{answer.SolverFailed, title + " gave a verdict that this partition refutes"}
		case err != nil:
			return cutOff
		case solution.Stopped == mip.TimeLimit:
			return outOfTime
		case solution.Status == mip.Unsolved, solution.Status == mip.Feasible:
			return doubt{answer.SolverStopped, title + " was stopped by " + cmp.Or(solution.Stopped, "something that it does not name")}
		case a.Engine.Gap > 0 && a.Within(a.Engine.Gap):
			return doubt{}
		case part == nil, p.Feasible(part), a.Best.Proved():
			return doubt{answer.SolverStopped, title + " did not close the gap"}
		case !a.excludeOverfull(part):
			return doubt{answer.SolverFailed, title + " returned a partition that breaks the rules"}
		}
	}
}

// solveOnce runs the solver from the best partition so far. The partition that
// it returns is unchecked, and may come with an error.
func (a *attempt) solveOnce(ctx context.Context) (*mip.Solution, ir.Partition, error) {
	format, _ := compile.FormatNamed(a.solver.Formats[0])
	model := scaled(a.program.Model, a.scale)
	job := mip.Job{WriteModel: func(w io.Writer) error { return format.Write(w, model) }, Gap: a.Engine.Gap, Log: a.Log}
	if a.Watch != nil {
		job.Progress = a.watch
		a.watch(math.NaN(), math.NaN())
	}
	// A start only saves time, so the solver runs without one if need be.
	if start, err := a.program.Start(format, a.Partition()); err == nil {
		start.Model = scaled(start.Model, a.scale)
		job.Start = &start
	}
	solution, failure := a.solver.Run(ctx, job)
	if solution == nil || solution.Status < mip.Feasible {
		return solution, nil, failure
	}
	values, err := a.program.Values(solution)
	var part ir.Partition
	if err == nil {
		part, err = a.program.Encoding.Decode(values)
	}
	if err != nil && failure == nil {
		failure = fmt.Errorf("%s wrote a solution that cannot be used: %w", a.solver.Program, err)
	}
	return solution, part, failure
}

// watch passes on the better of the solver's figures and ours. Theirs may be NaN.
func (a *attempt) watch(value, bound float64) {
	best, proved := a.Best.Value(), a.Best.Bound()
	if value/a.scale < best {
		best = value / a.scale
	}
	if bound/a.scale > proved {
		proved = bound / a.scale
	}
	activity := fmt.Sprintf("%s is solving the %s model", a.solver.Title, a.program.Encoding.Formulation)
	a.Watch(activity, a.Stage, best, min(proved, best))
}

// claim returns the lower bound that the solver asserts. Its optimum is one even if
// its partition is a hair over capacity, as it then solved a relaxation.
func (a *attempt) claim(solution *mip.Solution, part ir.Partition) float64 {
	switch {
	case solution.Status == mip.Infeasible:
		return math.Inf(1)
	case solution.Status == mip.Optimal && part != nil:
		return provedBy(a.Stage, part, solution.Objective/a.scale)
	}
	return loosen(solution.Bound) / a.scale
}

func (a *attempt) excludeOverfull(part ir.Partition) (excluded bool) {
	for _, v := range a.Instance.Original.Violations(part) {
		if v.Rule == ir.RuleCapacity {
			a.program.Exclude(v.Nodes)
			excluded = true
		}
	}
	return excluded
}
