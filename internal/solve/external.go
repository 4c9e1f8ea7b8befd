package solve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"sync/atomic"

	"sgpc/internal/compile"
	"sgpc/internal/engine/colgen"
	"sgpc/internal/engine/multilevel"
	"sgpc/internal/mip"
	"sgpc/internal/output/report"
	"sgpc/ir"
	"sgpc/transforms"
)

// An attempt is the work of one external solver on one compiled problem.
type attempt struct {
	*ledger
	Options
	program *compile.Program
	// scale multiplies the objective that the solver sees.
	scale float64
}

func external(ctx context.Context, l *ledger, options Options) (*report.Report, error) {
	program, err := compileAndSearch(ctx, l, options.Compile)
	_, tooLarge := errors.AsType[*transforms.TooLargeError](err)
	var r *report.Report
	switch {
	case err == nil:
		a := attempt{l, options, program, objectiveScale(l.problem)}
		r = a.run(ctx)
		r.Solver, r.Formulation = options.Solver.Name, string(program.Encoding.Formulation)
		return r, nil
	case tooLarge && options.Compile.Formulation == transforms.Auto:
		r = l.conclude("the graph is too large for an exact model, so no solver was run")
	case errors.Is(err, transforms.ErrOutOfReach):
		r = l.conclude(err.Error())
	case ctx.Err() != nil:
		r = l.conclude(stopped(ctx))
	default:
		return nil, err
	}
	r.Solver = Builtin
	return r, nil
}

// compileAndSearch searches while it compiles, so that there is a partition to
// show however early ctx ends. The search is dropped if compiling finds its own.
func compileAndSearch(ctx context.Context, l *ledger, options transforms.Options) (*compile.Program, error) {
	searching, stop := context.WithCancel(ctx)
	defer stop()
	found := make(chan ir.Partition, 1)
	go func() {
		found <- multilevel.Partition(searching, l.problem, multilevel.Options{Effort: max(options.Effort, 0)})
	}()

	// Compiling may still be running when ctx ends, so it must not touch the ledger.
	var latest atomic.Pointer[colgen.Result]
	options.Improved = func(best ir.Partition, bound float64) { latest.Store(&colgen.Result{Partition: best, Bound: bound}) }
	program, err := compile.Compile(ctx, l.problem, options)
	if partial := latest.Load(); partial != nil {
		l.offer(partial.Partition)
		l.claim(partial.Bound)
	}
	if err == nil {
		l.offer(program.Encoding.Known)
		l.claim(program.Encoding.Bound)
	}
	if l.best == nil {
		l.offer(<-found)
	}
	return program, err
}

// run solves the model until the solver's answer passes our own check.
func (a *attempt) run(ctx context.Context) *report.Report {
	for {
		solution, part, err := a.solveOnce(ctx)
		a.offer(part)
		if err != nil {
			if solution != nil && ctx.Err() != nil {
				a.claim(solution.Bound / a.scale)
			}
			return a.cutShort(ctx, err)
		}
		a.record(solution, part)
		switch {
		case solution.Status == mip.Unsolved, solution.Status == mip.Feasible:
			return a.unfinished(ctx)
		case a.contradicted():
			return a.conclude(a.Solver.Title + " gave a verdict that this partition refutes; try another --solver")
		case part == nil, a.problem.Feasible(part), a.proves(a.cut):
			return a.conclude(a.Solver.Title + " did not close the gap")
		case !a.excludeOverfull(part):
			return a.conclude(a.Solver.Title + " returned a partition that breaks the rules; try another --solver")
		}
	}
}

// solveOnce runs the solver from the best partition so far. The partition that
// it returns is unchecked, and may come with an error.
func (a *attempt) solveOnce(ctx context.Context) (*mip.Solution, ir.Partition, error) {
	if a.Compile.Progress != nil {
		a.Compile.Progress(fmt.Sprintf("%s is solving the %s model", a.Solver.Title, a.program.Encoding.Formulation))
	}
	format, _ := compile.FormatNamed(a.Solver.Formats[0])
	model := scaled(a.program.Model, a.scale)
	job := mip.Job{WriteModel: func(w io.Writer) error { return format.Write(w, model) }, Log: a.Log}
	// A start only saves time, so the solver runs without one if need be.
	if start, err := a.program.Start(format, a.best); err == nil {
		start.Model = scaled(start.Model, a.scale)
		job.Start = &start
	}
	solution, failure := a.Solver.Run(ctx, job)
	if solution == nil || solution.Status < mip.Feasible {
		return solution, nil, failure
	}
	values, err := a.program.Values(solution)
	var part ir.Partition
	if err == nil {
		part, err = a.program.Encoding.Decode(values)
	}
	if err != nil && failure == nil {
		failure = fmt.Errorf("%s wrote a solution that cannot be used: %w", a.Solver.Program, err)
	}
	return solution, part, failure
}

// record enters the solver's claims. Its optimum is a bound even if its
// partition is a hair over capacity, as it then solved a relaxation.
func (a *attempt) record(solution *mip.Solution, part ir.Partition) {
	switch solution.Status {
	case mip.Infeasible:
		a.claim(math.Inf(1))
	case mip.Optimal:
		a.claim(provedBy(a.problem.Cut(part), solution.Objective/a.scale))
	default:
		a.claim(solution.Bound / a.scale)
	}
}

// provedBy returns the bound that an optimal solution gives: its cut, unless the
// solver's objective is below that by more than rounding explains.
func provedBy(cut, objective float64) float64 {
	if objective < cut-1e-5*math.Abs(cut)-1e-5 {
		return objective
	}
	return cut
}

func (a *attempt) excludeOverfull(part ir.Partition) (excluded bool) {
	for _, v := range a.problem.Violations(part) {
		if v.Rule == ir.RuleCapacity {
			a.program.Exclude(v.Nodes)
			excluded = true
		}
	}
	return excluded
}

// unfinished reports after a solver stopped in good order, but early.
func (a *attempt) unfinished(ctx context.Context) *report.Report {
	if _, limited := ctx.Deadline(); limited || ctx.Err() != nil {
		return a.conclude(stopped(ctx))
	}
	return a.conclude(a.Solver.Title + " stopped early; --verbose shows its log")
}

// cutShort reports after a solver failed or was killed. That is never called
// optimal, so that a script does not overlook it.
func (a *attempt) cutShort(ctx context.Context, err error) *report.Report {
	doubt := err.Error() + "; --verbose shows its log, and --solver builtin does without it"
	if ctx.Err() != nil {
		doubt = stopped(ctx)
	}
	r := a.conclude(doubt)
	if r.Status == report.Optimal {
		r.Status, r.Reason = report.Feasible, doubt
	}
	return r
}

// objectiveScale returns a power of two that lifts the cheapest edge clear of a
// solver's absolute tolerances, as far as the dearest edge allows.
func objectiveScale(p *ir.Problem) float64 {
	const largestExponent = 30
	cheapest, dearest := 1.0, math.SmallestNonzeroFloat64
	for _, e := range p.Edges {
		if cost := math.Abs(e.Cost); cost > 0 {
			cheapest, dearest = min(cheapest, cost), max(dearest, cost)
		}
	}
	return math.Ldexp(1, min(-math.Ilogb(cheapest), largestExponent-math.Ilogb(dearest), 1000))
}

func scaled(m *ir.Model, scale float64) *ir.Model {
	if scale == 1 {
		return m
	}
	m = m.Clone()
	for j := range m.Columns {
		m.Columns[j].Cost *= scale
	}
	return m
}
