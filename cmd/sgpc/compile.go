package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"sgpc/dsl"
	"sgpc/internal/answer/explain"
	"sgpc/internal/compile"
	"sgpc/internal/engine"
	"sgpc/internal/mip"
	"sgpc/internal/words"
	"sgpc/ir"
	"sgpc/transforms"
)

func compileCommand() *command {
	return &command{
		name: rootName, operands: "MODEL",
		summary: "write the model as LP, MPS or CBF",
		details: `sgpc splits a graph into clusters at the least cost, so that each one's uncertain weight is unlikely
to exceed a capacity. With no command it compiles MODEL to a mixed-integer program.

MODEL is a .sgp file, a graph file, or - for standard input. The program's optimum is the problem's,
and each edge has a column cut_A_B there, for rows or an objective of your own.

Exit codes: 0 done; 1 bad input or failed I/O; 2 bad usage; 3 infeasible, or a violation was found.`,
		examples: `sgpc model.sgp --emit mps > model.mps
sgpc solve model.sgp
sgpc karate.graph --capacity 10 -o karate.lp.gz
sgpc model.sgp -o model.lp --start start.sol --solver scip`,
		common: []string{"emit", "output"},
		define: func(c *console, flags *pflag.FlagSet) action {
			job := &compileJob{console: c}
			choice(flags, &job.emit, "emit", formatNames(), "write this `format`: %s (default: by -o, or lp)")
			job.output = fileFlag(flags, "output", "o",
				"write to `FILE`, compressed if it ends in .gz, instead of standard output")
			job.shape = newFormulationFlags(flags)
			job.start = fileFlag(flags, "start", "", "also write a good partition to `FILE`, as a start for the solver")
			choice(flags, &job.solver, "solver", solverNames(anySolver),
				"the `solver` that the files are for: %s (default: a start for highs and scip)")
			job.overrides = modelFlags(flags)
			flags.BoolVarP(&c.quiet, "quiet", "q", false, "do not say what auto chose, or what help is in the file")
			return job.run
		},
	}
}

type compileJob struct {
	*console
	emit, solver  string
	output, start *string
	shape         *formulationFlags
	overrides     *dsl.Options
}

func (job *compileJob) run(operands []string) error {
	path := operands[0]
	format, err := job.format()
	if err != nil {
		return err
	}
	options := job.shape.options(job.console, transforms.Auto)
	options.Cones = format.Cones && job.shape.formulation == ""
	target, err := job.target(format, options.Formulation)
	if err != nil {
		return err
	}
	if err := job.checkOutputs(path); err != nil {
		return err
	}
	source, err := job.load(path, *job.overrides)
	if err != nil {
		return err
	}
	program, err := compile.Compile(context.Background(), source.Problem, options)
	if errors.Is(err, transforms.ErrNeedsCones) {
		return errors.New("minimizing the capacity of random weights needs cones, which a linear model cannot hold.\n" +
			"Use --emit cbf, or --formulation conic for an LP or MPS file with cone rows that SCIP, " +
			"CPLEX and Gurobi solve, or run sgpc solve")
	}
	if err != nil {
		return err
	}
	infeasible := job.remark(source, program, format, options)
	program.Model.Comments = slices.Insert(program.Model.Comments, 0, "Source: "+filepath.Base(displayName(path)))
	job.progress.show("writing the model")
	err = job.write(*job.output, func(w io.Writer) error { return format.Write(w, program.Model) })
	if err != nil || *job.start == "" {
		return err
	}
	if infeasible {
		job.warn("%s was not written, as there is no partition to start from", *job.start)
		return nil
	}
	return job.writeStart(program, format, target, options.Effort)
}

func formatNames() []string {
	var names []string
	for _, f := range compile.Formats() {
		names = append(names, f.Name)
	}
	return names
}

// format goes by --emit, then by the extension of -o.
func (job *compileJob) format() (compile.Format, error) {
	extension := compile.Extension(*job.output)
	implied, known := compile.FormatNamed(extension)
	switch {
	case job.emit != "":
		if known && !strings.HasSuffix(job.emit, implied.Name) {
			job.warn("%s will hold %s, but solvers go by the extension and will read it as %s",
				*job.output, job.emit, implied.Name)
		}
		named, _ := compile.FormatNamed(job.emit)
		return named, nil
	case known:
		return implied, nil
	case extension == "":
		return compile.Formats()[0], nil
	}
	return implied, usagef("cannot tell a format from the name %s; end it in .lp, .mps or .cbf, or add --emit. "+
		"For a partition, run sgpc solve", *job.output)
}

// target checks that the format and the solver can take the formulation, and
// returns the solver for which a start is written.
func (job *compileJob) target(format compile.Format, f transforms.Formulation) (*mip.Solver, error) {
	if !format.Holds(f.Kind()) {
		return nil, usagef("%s cannot hold the %s of the %s formulation; use --emit lp or --emit mps, "+
			"or --formulation %s",
			strings.ToUpper(format.Name), rowTypes(f), f, formulationsFor(format.Holds))
	}
	if job.solver == "" {
		if highs := mip.Named("highs"); highs.Reads(format.Name) {
			return highs, nil
		}
		return mip.Named("mosek"), nil
	}
	s := mip.Named(job.solver)
	if !s.Reads(format.Name) {
		return nil, usagef("%s does not read %s; use --emit %s", s.Title, strings.ToUpper(format.Name), s.Formats[0])
	}
	return s, checkSolver(s, f)
}

func (job *compileJob) checkOutputs(model string) error {
	if *job.start == standardStream && isStream(*job.output) {
		return usagef("the model and the start cannot both go to standard output; add -o FILE")
	}
	if err := job.checkOutput(*job.output, model); err != nil {
		return err
	}
	return job.checkOutput(*job.start, model, *job.output)
}

// remark says what the user should know of the model, and reports whether it
// is known to be infeasible.
func (job *compileJob) remark(source *dsl.Source, program *compile.Program, format compile.Format,
	options transforms.Options) bool {
	if encoding := program.Encoding; options.Formulation == transforms.Auto {
		job.note("%s", strings.TrimSuffix(fmt.Sprintf("auto chose %s: %s; %s",
			encoding.Formulation, encoding.Reason, encoding.Note), "; "))
	}
	if format.Rounding != nil {
		if rounding := format.Rounding(program.Model); rounding > 0 {
			job.warn("%s rounds some numbers, by up to %.1g of their size; --emit mps is exact", format.Name, rounding)
		}
	}
	in := program.Instance
	reason := explain.Infeasible(in)
	if reason == "" && math.IsInf(program.Encoding.Bound, 1) {
		reason = explain.Likely(in)
	}
	if reason != "" {
		job.warnInfeasible(source, reason)
	}
	return reason != ""
}

func (job *compileJob) writeStart(program *compile.Program, format compile.Format, target *mip.Solver,
	effort int) error {
	part := program.Encoding.Known
	if part == nil {
		job.progress.show("searching for a start")
		part = engine.Solve(context.Background(), program.Instance, engine.Options{Effort: max(effort-1, 0)}).Partition
	}
	if part == nil {
		return fmt.Errorf("the model was written, but not %s: the search found no feasible partition; "+
			"raise --effort, or let the solver run without a start", *job.start)
	}
	start, err := program.Start(format, part)
	if err != nil {
		return fmt.Errorf("the model was written, but not %s: %w", *job.start, err)
	}
	p, criterion := program.Problem, "a cut"
	if p.Minimize != ir.MinimizeCut || len(p.Machines) > 0 {
		criterion = "an objective"
	}
	job.note("the start has %s of %s", criterion, words.Cost(p.Objective(part)))
	return job.write(*job.start, func(w io.Writer) error { return target.WriteStart(w, start) })
}
