package solve

import (
	"context"
	"errors"
	"fmt"
	"math"

	"sgpc/internal/compile"
	"sgpc/internal/engine/multilevel"
	"sgpc/internal/explain"
	"sgpc/internal/mip"
	"sgpc/internal/output/report"
	"sgpc/internal/verify"
	"sgpc/ir"
	"sgpc/transforms"
)

// Decode reports on a solution that the user's own run of a solver wrote. The
// options are a first guess at how the model was compiled, and gap is the
// relative gap at which that solver was allowed to stop.
func Decode(ctx context.Context, p *ir.Problem, solution *mip.Solution, options transforms.Options, gap float64) (*report.Report, error) {
	l := newLedger(p)
	switch solution.Status {
	case mip.Infeasible:
		return decodeInfeasible(ctx, l, solution, options)
	case mip.Unsolved:
		return nil, fmt.Errorf("%s stopped before it found a solution; give it more time, or a start from sgpc --start", solution.Solver)
	}
	program, part, err := recompile(ctx, p, solution, options)
	if err != nil {
		return nil, err
	}
	if !p.Feasible(part) {
		r := verify.Partition(p, part.Canonical(), nil)
		r.Reason = "the solver's tolerance let this through; sgpc solve excludes such clusters and solves again"
		return r, nil
	}
	l.offer(program.Encoding.Known)
	l.claim(program.Encoding.Bound)
	l.offer(part)
	r := l.report(part.Canonical(), l.weigh(ctx, solution, part, options, gap))
	r.Formulation = string(program.Encoding.Formulation)
	return r, nil
}

func recompile(ctx context.Context, p *ir.Problem, solution *mip.Solution, given transforms.Options) (*compile.Program, ir.Partition, error) {
	const advice = "%w: the file is cut short, or belongs to another model, or to this one before an edit.\n" +
		"Give the --capacity, --risk, --clusters and --effort that it was compiled with, or compile and solve it again"
	options, recognised := compile.Recognise(p, given, solution)
	if !recognised {
		return nil, nil, fmt.Errorf(advice, compile.ErrForeign)
	}
	options.MaxNonzeros = -1 // The stamp shows that this model has been written before.
	program, err := compile.Compile(ctx, p, options)
	if err != nil {
		return nil, nil, err
	}
	part, err := program.Decode(solution)
	if errors.Is(err, compile.ErrForeign) {
		err = fmt.Errorf(advice, err)
	}
	return program, part, err
}

// weigh enters what the file's status proves, and returns why that may be too little.
func (l *ledger) weigh(ctx context.Context, solution *mip.Solution, part ir.Partition, options transforms.Options, gap float64) string {
	cut, doubt := l.problem.Cut(part), "the file does not say that the solver finished"
	if solution.Status >= mip.WithinGap && !l.proves(l.cut) {
		// The file does not record the solver's settings, so get a second opinion.
		l.offer(multilevel.Improve(ctx, l.problem, part, multilevel.Options{}))
	}
	switch solution.Status {
	case mip.Optimal:
		l.claim(provedBy(cut, solution.Objective))
	case mip.WithinGap:
		if gap > 0 && options.Effort >= 0 && !l.proves(l.cut) {
			l.prove(ctx, options)
		}
		l.claim(provedBy(cut, solution.Objective) - gap*math.Abs(cut))
		doubt = fmt.Sprintf("%s may stop within %s of the best cut; if you ran it with a gap of 0, say so with --gap 0",
			solution.Solver, report.Percent(gap))
	default:
		l.claim(solution.Bound - 1e-9*math.Abs(solution.Bound))
	}
	if l.refutes(cut) {
		return fmt.Sprintf("sgpc knows a better partition, with a cut of %s; sgpc solve finds it", report.Cost(l.cut))
	}
	return doubt
}

// decodeInfeasible checks a verdict that carries no stamp, and so could be about
// any model.
func decodeInfeasible(ctx context.Context, l *ledger, solution *mip.Solution, options transforms.Options) (*report.Report, error) {
	if explain.Infeasible(l.problem) != "" {
		l.claim(math.Inf(1))
	} else {
		l.prove(ctx, options)
	}
	if l.best != nil {
		return nil, fmt.Errorf("%s says that its model is infeasible, but this one has a partition with a cut of %s; "+
			"the file belongs to another model, or to this one before an edit", solution.Solver, report.Cost(l.cut))
	}
	confirmed := math.IsInf(l.bound(), 1)
	l.claim(math.Inf(1))
	r := l.report(nil, "")
	if !confirmed {
		r.Reason += fmt.Sprintf(" (on the word of %s, whose file does not show which model it solved)", solution.Solver)
	}
	return r, nil
}
