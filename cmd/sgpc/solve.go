package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/pflag"

	"sgpc/dsl"
	"sgpc/internal/compile"
	"sgpc/internal/mip"
	"sgpc/internal/output/report"
	"sgpc/internal/solve"
	"sgpc/ir"
	"sgpc/transforms"
)

const defaultTimeLimit = time.Minute

func solveCommand() *command {
	return &command{
		name: "solve", operands: "MODEL",
		summary: "find the best partition",
		details: `Compiles MODEL, runs a solver, checks its answer, and prints the clusters, the cut and a lower bound.
The status is optimal only when that is proved. At the time limit, on Ctrl-C, or if the solver fails,
you get the best partition so far. The builtin solver needs nothing installed.`,
		examples: `sgpc solve model.sgp
sgpc solve model.sgp --risk 1% --json
sgpc solve model.sgp --solver scip --time-limit 10m -o partition.csv
sgpc solve mesh.graph --capacity 500 --solver builtin --effort 0`,
		define: func(c *console, flags *pflag.FlagSet) action {
			output := partitionFlag(flags)
			c.jsonFlag(flags)
			job := newSolveJob(c, flags)
			return func(operands []string) error {
				if err := c.checkPartitionOutput(*output, operands[0]); err != nil {
					return err
				}
				p, r, err := job.run(operands[0])
				if err != nil {
					return err
				}
				return c.answer(p, r, *output)
			}
		},
	}
}

// A solveJob holds the flags that solve and draw share.
type solveJob struct {
	*console
	solver    string
	timeLimit time.Duration
	verbose   bool
	shape     *formulationFlags
	overrides *dsl.Options
}

func newSolveJob(c *console, flags *pflag.FlagSet) *solveJob {
	job := &solveJob{console: c, timeLimit: defaultTimeLimit}
	choice(flags, &job.solver, "solver", append(solverNames(anySolver), solve.Builtin), "use this `solver`: %s (default: the first of these that is installed)")
	checked(flags, &job.timeLimit, "time-limit", parseDuration, "stop after this `time`, such as 90s or 2h; 0 for no limit (default 60s)")
	flags.BoolVarP(&job.verbose, "verbose", "v", false, "show the solver's log on standard error")
	job.shape, job.overrides = newFormulationFlags(flags), modelFlags(flags)
	return job
}

func (job *solveJob) run(path string) (*ir.Problem, *report.Report, error) {
	ctx, stop := interruptible()
	defer stop()
	if job.timeLimit > 0 {
		ctx, stop = context.WithTimeout(ctx, job.timeLimit)
		defer stop()
	}
	options := solve.Options{Compile: job.shape.options(job.console, transforms.Auto)}
	if job.verbose {
		options.Log, options.Compile.Progress = job.stderr, nil
	}
	var err error
	if options.Solver, err = job.choose(options.Compile.Formulation); err != nil {
		return nil, nil, err
	}
	source, err := job.loadWithin(ctx, path)
	if err != nil {
		return nil, nil, err
	}
	if p := source.Problem; len(p.Edges) == 0 && len(p.Nodes) > 1 && p.MaxClusters == 0 {
		job.warn(`the model has no edges, so every partition has a cut of 0; add edge lines or a graph file, or pack the nodes with "clusters K"`)
	}
	r, err := solve.Solve(ctx, source.Problem, options)
	return source.Problem, r, err
}

// loadWithin allows reading a moment past the time limit, so that even the
// shortest limit gives some answer.
func (job *solveJob) loadWithin(ctx context.Context, path string) (*dsl.Source, error) {
	const moment = 500 * time.Millisecond
	reading, stop := context.WithCancel(context.Background())
	defer stop()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(moment, stop) })()

	source, err := compile.Await(reading, func() (*dsl.Source, error) { return job.load(path, *job.overrides) })
	if errors.Is(err, context.Canceled) && errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return nil, fmt.Errorf("the time limit ended while %s was being read; raise it with --time-limit", displayName(path))
	}
	return source, err
}

// choose returns the solver to run, or nil for the builtin one.
func (job *solveJob) choose(f transforms.Formulation) (*mip.Solver, error) {
	if s := mip.Named(job.solver); s != nil {
		if err := checkSolver(s, f); err != nil {
			return nil, err
		}
		if !s.Installed() {
			installed := append(solverNames((*mip.Solver).Installed), solve.Builtin)
			return nil, fmt.Errorf("the program %s is not on PATH; install %s, or use --solver %s", s.Program, s.Title, report.Join(installed, "or"))
		}
		return s, nil
	}
	if job.solver == "" {
		for _, s := range mip.All() {
			if s.Takes(f.Kind()) && s.Installed() {
				return s, nil
			}
		}
	}
	if f != transforms.Auto && f != transforms.Clusters {
		able := solverNames(func(s *mip.Solver) bool { return s.Takes(f.Kind()) })
		job.warn("the builtin solver does not use the %s formulation; for that, %s is needed", f, report.Join(able, "or"))
	}
	return nil, nil
}
