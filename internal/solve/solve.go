// Package solve takes a problem to a checked answer: with a solver that it
// starts, with sgpc's own methods, or from a solution file made elsewhere.
package solve

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"

	"sgpc/internal/engine/colgen"
	"sgpc/internal/explain"
	"sgpc/internal/mip"
	"sgpc/internal/output/report"
	"sgpc/ir"
	"sgpc/transforms"
)

// Builtin is the name of the solver that needs nothing installed.
const Builtin = "builtin"

// Options say how to solve.
type Options struct {
	// Solver is nil for the builtin one, which heeds only Effort and Progress
	// among the Compile options.
	Solver  *mip.Solver
	Compile transforms.Options
	// Log, if not nil, receives the solver's output.
	Log io.Writer
}

// Solve returns the best answer that it has when it is done or ctx ends. A solver
// that fails is no error: the report's reason tells of it.
func Solve(ctx context.Context, p *ir.Problem, options Options) (*report.Report, error) {
	l := newLedger(p)
	if explain.Infeasible(p) != "" {
		l.claim(math.Inf(1))
		return l.report(nil, ""), nil
	}
	if options.Solver != nil {
		return external(ctx, l, options)
	}
	doubt := "the builtin solver used up its effort; raise --effort, or name a MIP solver with --solver"
	l.prove(ctx, options.Compile)
	if ctx.Err() != nil {
		doubt = stopped(ctx)
	} else if options.Compile.Effort < 0 {
		doubt = "--effort 0 runs the search alone"
	}
	r := l.conclude(doubt)
	r.Solver = Builtin
	return r, nil
}

// prove runs the cluster machinery from the best partition so far.
func (l *ledger) prove(ctx context.Context, options transforms.Options) {
	effort := max(cmp.Or(options.Effort, 1), 0) // For colgen, 0 means the search alone.
	result := colgen.Solve(ctx, l.problem, colgen.Options{Effort: effort, Start: l.best, Progress: options.Progress})
	l.offer(result.Partition)
	l.claim(result.Bound)
	switch {
	case result.Proved && result.Partition == nil:
		l.claim(math.Inf(1))
	case result.Proved:
		l.claim(l.problem.Cut(result.Partition))
	}
}

// conclude reports on the best partition. If there was no time to find one, a
// cluster for each node may still do.
func (l *ledger) conclude(doubt string) *report.Report {
	if l.best == nil {
		l.offer(explain.Finest(l.problem))
	}
	return l.report(l.best, doubt)
}

// stopped says why ctx ended.
func stopped(ctx context.Context) string {
	if errors.Is(ctx.Err(), context.Canceled) {
		return "interrupted"
	}
	return outOfTime
}

const outOfTime = "the time limit was reached; raise it with --time-limit"
