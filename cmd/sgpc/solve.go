package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"sgpc"
	"sgpc/dsl"
	"sgpc/internal/answer"
	"sgpc/internal/compile"
	"sgpc/internal/mip"
	"sgpc/internal/output/split"
	"sgpc/internal/words"
	"sgpc/ir"
	"sgpc/transforms"
)

const defaultTimeLimit = time.Minute

func solveCommand() *command {
	return &command{
		name: "solve", operands: "MODEL",
		summary: "find the best partition",
		details: `Prints the best clusters for MODEL, their cost and a lower bound. sgpc's own methods need nothing
installed; a MIP solver on PATH gets what they leave open. The status is optimal only when proved.
At the time limit, on Ctrl-C, or if a solver fails, you get the best partition so far.`,
		examples: `sgpc solve model.sgp
sgpc solve model.sgp --risk 1% --json
sgpc solve tests.sgp --minimize capacity --clusters 8 --split shards
sgpc solve model.sgp --current today.csv --moves 5
sgpc solve model.sgp --from partition.csv --gap 1% -o partition.csv
sgpc solve model.sgp --solver scip --time-limit 10m -o partition.csv
sgpc solve mesh.graph --capacity 500 --solver builtin --effort 0`,
		common: []string{"output", "json", "split", "time-limit", "from", "capacity", "risk", "clusters", "current",
			"moves"},
		define: func(c *console, flags *pflag.FlagSet) action {
			output := partitionFlag(flags)
			c.reportFlags(flags)
			folder := fileFlag(flags, "split", "",
				"also write a file for each cluster into `DIR`, with one node a line")
			job := newSolveJob(c, flags)
			return func(operands []string) error {
				if job.folder = *folder; job.folder == standardStream {
					return usagef("--split takes a folder; for standard output, use -o - or --json")
				}
				if err := c.checkPartitionOutput(*output, operands[0]); err != nil {
					return err
				}
				source, r, err := job.run(operands[0])
				if err != nil {
					return err
				}
				var unsaved error
				if job.folder != "" && verdict(r) == nil {
					unsaved = job.split(r, append(source.Files, operands[0], *output, *job.from, job.overrides.Current))
				}
				return cmp.Or(unsaved, c.answer(source.Problem, r, *output))
			}
		},
	}
}

// split writes the shards, unless one would take the place of another of the command's files.
func (job *solveJob) split(r *answer.Report, others []string) error {
	for _, name := range split.Names(r.Clusters) {
		if err := spare(others, filepath.Join(job.folder, name)); err != nil {
			return err
		}
	}
	return split.Write(job.folder, r.Clusters)
}

// A solveJob holds the flags that solve, sweep and draw share.
type solveJob struct {
	*console
	flags     *pflag.FlagSet
	solver    string
	timeLimit time.Duration
	gap       float64
	from      *string
	folder    string
	verbose   bool
	shape     *formulationFlags
	overrides *dsl.Options
}

func newSolveJob(c *console, flags *pflag.FlagSet) *solveJob {
	job := &solveJob{console: c, flags: flags, timeLimit: defaultTimeLimit}
	choice(flags, &job.solver, "solver", append(solverNames(anySolver), sgpc.Builtin),
		"use this `solver`: %s (default: builtin, then any that is installed for what it leaves open)")
	checked(flags, &job.timeLimit, "time-limit", parseDuration, "stop after this `time`, such as 90s or 2h, "+
		"and without --effort go on until then; 0 for no limit (default 60s)")
	checked(flags, &job.gap, "gap", parseGap,
		"stop once the bound is within this `share` of the best value, such as 1%")
	job.from = fileFlag(flags, "from", "",
		"start from the partition in `FILE`, and keep it unless a better one is found")
	flags.BoolVarP(&job.verbose, "verbose", "v", false, "show the solver's log on standard error")
	job.shape, job.overrides = newFormulationFlags(flags), modelFlags(flags)
	flags.Lookup("effort").Usage = "do `N` times as much work on the partition and the proof; 0 is a quick search, " +
		"and leaves the proof to a MIP solver (default 1)"
	return job
}

func (job *solveJob) checkStreams(path string) error {
	if path == standardStream && *job.from == standardStream {
		return usagef("only one file can come from standard input")
	}
	return nil
}

// limited returns a context that ends at the time limit too.
func (job *solveJob) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if job.timeLimit > 0 {
		return context.WithTimeout(ctx, job.timeLimit)
	}
	return context.WithCancel(ctx)
}

func (job *solveJob) run(path string) (*dsl.Source, *answer.Report, error) {
	ctx, stop := interruptible()
	defer stop()
	ctx, stop = job.limited(ctx)
	defer stop()
	options, err := job.options()
	if err = cmp.Or(job.checkStreams(path), err); err != nil {
		return nil, nil, err
	}
	source, err := job.loadWithin(ctx, path)
	if err == nil && job.folder != "" {
		err = split.Check(job.folder, source.Problem.Nodes)
	}
	if err != nil {
		return nil, nil, err
	}
	start, err := job.readStart(source.Problem)
	if err != nil {
		return nil, nil, err
	}
	if start != nil {
		options.Start = start.Partition
	}
	r, err := job.solve(ctx, source, options, true)
	if err != nil {
		return nil, nil, err
	}
	job.compareWithStart(source.Problem, start, r)
	return source, r, nil
}

// solve returns the report on a model and prints its warnings. If asked, it also finds
// the conflict in an infeasible one.
func (job *solveJob) solve(ctx context.Context, source *dsl.Source, options sgpc.Options,
	blame bool) (*answer.Report, error) {
	if nothingToMinimize(source.Problem) {
		job.warn(`the model has no edges, so every partition has a cut of 0; add edge lines or a graph file, ` +
			`or pack the nodes with "minimize clusters"`)
	}
	result, err := sgpc.Solve(ctx, source.Problem, options)
	if err != nil {
		return nil, err
	}
	r := (*answer.Report)(result.Report)
	for _, warning := range r.Warnings {
		job.warn("%s", warning)
	}
	advise(r)
	if blame {
		job.blame(ctx, source, r, min(job.shape.effort, maxEffort))
	}
	job.review(source, r)
	return r, nil
}

func nothingToMinimize(p *ir.Problem) bool {
	return len(p.Nodes) > 1 && len(p.Edges)+len(p.Nets)+len(p.Machines)+len(p.Current)+p.MaxClusters == 0 &&
		p.Minimize == ir.MinimizeCut
}

func (job *solveJob) options() (sgpc.Options, error) {
	shape := job.shape.options(job.console, transforms.Auto)
	options := sgpc.Options{
		Effort: shape.Effort, Gap: job.gap, Solver: cmp.Or(job.solver, sgpc.Auto),
		Formulation: shape.Formulation, Triangles: shape.Triangles, MaxNonzeros: shape.MaxNonzeros,
	}
	if job.flags.Changed("time-limit") && !job.flags.Changed("effort") && job.timeLimit > 0 {
		options.Effort, options.TimeLimit = 0, job.timeLimit
	}
	if job.verbose {
		options.Log = job.stderr
	} else if job.progress != nil {
		options.Progress = func(at sgpc.Progress) { job.progress.show(describeProgress(at)) }
	}
	return options, job.checkSolver(shape.Formulation)
}

// advice says which flag helps, for each cause of doubt.
var advice = map[answer.Cause]string{
	answer.OutOfEffort:  "raise --effort, or give a --time-limit to work until",
	answer.OutOfTime:    "raise it with --time-limit",
	answer.SearchOnly:   "leave out --effort 0 for a proof",
	answer.SolverGap:    "if you ran it with a gap of 0, say so with --gap 0",
	answer.SolverFailed: "--verbose shows its log, and --solver builtin does without it",
}

func advise(r *answer.Report) {
	if fix, known := advice[r.Cause]; known {
		r.Reason += "; " + fix
	}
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
		return nil, fmt.Errorf("the time limit ended while %s was being read; raise it with --time-limit",
			displayName(path))
	}
	return source, err
}

// checkSolver refuses a solver that cannot run, and warns of a formulation that none will use.
func (job *solveJob) checkSolver(f transforms.Formulation) error {
	if s := mip.Named(job.solver); s != nil {
		if err := checkSolver(s, f); err != nil || s.Installed() {
			return err
		}
		installed := append(solverNames((*mip.Solver).Installed), sgpc.Builtin)
		return fmt.Errorf("the program %s is not on PATH; install %s, or use --solver %s",
			s.Program, s.Title, words.Join(installed, "or"))
	}
	takes := func(s *mip.Solver) bool { return s.Takes(f.Kind()) }
	ready := func(s *mip.Solver) bool { return takes(s) && s.Installed() }
	if f == transforms.Auto || f == transforms.Clusters || job.solver == "" && slices.ContainsFunc(mip.All(), ready) {
		return nil
	}
	job.warn("the builtin solver does not use the %s formulation; for that, %s is needed",
		f, words.Join(solverNames(takes), "or"))
	return nil
}
