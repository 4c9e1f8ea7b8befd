package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"sgpc/dsl"
	"sgpc/internal/answer"
	"sgpc/internal/compile"
	"sgpc/internal/input/diag"
	"sgpc/internal/number"
	"sgpc/internal/output/draw"
	"sgpc/internal/output/report"
	"sgpc/ir"
)

// sweepable are the flags that may have a list.
var sweepable = []string{"risk", "capacity", "clusters", "moves"}

func sweepCommand() *command {
	return &command{
		name: "sweep", operands: "MODEL",
		summary: "solve for several risks, capacities, clusters or moves",
		details: `Solves MODEL once for each value in a list, and prints a table. Give the list to one of --risk,
--capacity, --clusters and --moves. The time limit is for each value. Ctrl-C keeps the rows so far.`,
		examples: `sgpc sweep model.sgp --risk 1%,5%,20%
sgpc sweep model.sgp --current today.csv --moves 0,5,10,20 -o curve.svg`,
		common: []string{"output", "json", "time-limit", "capacity", "risk", "clusters", "moves"},
		define: func(c *console, flags *pflag.FlagSet) action {
			job := &sweepJob{output: fileFlag(flags, "output", "o",
				"also draw the curve in `FILE`, as SVG; - prints the SVG alone")}
			c.jsonFlag(flags)
			job.solveJob = newSolveJob(c, flags)
			for _, name := range sweepable {
				flag := flags.Lookup(name)
				list := &valueList{Value: flag.Value, name: name}
				flag.Value, job.lists = list, append(job.lists, list)
			}
			return job.sweep
		},
	}
}

// A valueList lets a flag take several values, and leaves the last in force.
type valueList struct {
	pflag.Value
	name  string
	items []string
}

func (l *valueList) Set(text string) error {
	for item := range strings.SplitSeq(text, ",") {
		item = strings.TrimSpace(item)
		if err := l.Value.Set(item); err != nil {
			return fmt.Errorf("%q is not right: %w", item, err)
		}
		l.items = append(l.items, item)
	}
	return nil
}

type sweepJob struct {
	*solveJob
	output *string
	lists  []*valueList
}

// swept returns the flag that has several values, or else the only one that has any.
func (job *sweepJob) swept() (*valueList, error) {
	for _, least := range []int{2, 1} {
		long := slices.DeleteFunc(slices.Clone(job.lists), func(l *valueList) bool { return len(l.items) < least })
		switch {
		case len(long) == 1:
			return long[0], nil
		case len(long) > 1 && least > 1:
			return nil, usagef("--%s and --%s both have a list; sweep one of them at a time",
				long[0].name, long[1].name)
		}
	}
	return nil, usagef("give a list to one of --risk, --capacity, --clusters and --moves, as in: --risk 1%%,5%%,20%%")
}

func (job *sweepJob) sweep(operands []string) error {
	list, err := job.swept()
	if err != nil {
		return err
	}
	if !isStream(*job.output) && compile.Extension(*job.output) != "svg" || *job.output == standardStream && job.json {
		return usagef("-o draws the curve; end its name in .svg, and for the figures redirect standard output")
	}
	inputs := []string{operands[0], *job.from, job.overrides.Current}
	if err := cmp.Or(job.checkOutput(*job.output, inputs...), job.checkStreams(operands[0])); err != nil {
		return err
	}
	sweep, err := job.solveAll(operands[0], list)
	if err != nil {
		return err
	}
	if *job.output != "" {
		err = job.write(*job.output, func(w io.Writer) error { return draw.Curve(w, sweep) })
	}
	if *job.output != standardStream {
		err = cmp.Or(err, job.present(sweep.Points, func(w io.Writer) error { return report.WriteSweep(w, sweep) }))
	}
	job.json = false // Standard output has had its one value.
	loosest := slices.MaxFunc(sweep.Points, func(a, b answer.Point) int { return cmp.Compare(a.Value, b.Value) })
	if slices.ContainsFunc(sweep.Points, func(at answer.Point) bool { return at.Partition != nil }) {
		return err
	}
	job.mention(loosest.Report)
	return cmp.Or(err, verdict(loosest.Report))
}

// solveAll goes from the tightest value to the loosest, where the last answer still holds.
func (job *sweepJob) solveAll(path string, list *valueList) (answer.Sweep, error) {
	ctx, stop := interruptible()
	defer stop()
	sweep := answer.Sweep{Setting: list.name, Points: make([]answer.Point, len(list.items))}
	order := make([]int, len(list.items))
	for i, item := range list.items {
		order[i], sweep.Points[i].Value = i, parseFraction(item)
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Compare(sweep.Points[a].Value, sweep.Points[b].Value)
	})
	options, err := job.options()
	if err != nil {
		return sweep, err
	}
	load, started, minimize := job.reloader(path), false, ir.MinimizeCut
	for done, i := range order {
		job.progress.title(fmt.Sprintf("%s %s (%d of %d): ", list.name, list.items[i], done+1, len(order)))
		_ = list.Value.Set(list.items[i]) // It was checked as the flags were read.
		source, err := compile.Await(ctx, load)
		if reason := clash(err); reason != "" && done < len(order)-1 {
			// If the value is not the cause, the last one has the same error.
			sweep.Points[i].Report = &answer.Report{Status: answer.Infeasible, Reason: reason,
				Clusters: []answer.Cluster{}}
			continue
		}
		if err == nil && !started {
			started, minimize = true, source.Problem.Minimize
			options.Start, err = job.startOf(source.Problem)
		}
		if err == nil {
			within, stop := job.limited(ctx)
			sweep.Points[i].Report, err = job.solve(within, source, options, job.json || done == len(order)-1)
			stop()
		}
		if err != nil && (done == 0 || !errors.Is(err, context.Canceled)) {
			return sweep, err
		}
		if ctx.Err() != nil {
			sweep.Points = slices.DeleteFunc(sweep.Points, func(at answer.Point) bool { return at.Report == nil })
			job.warn("interrupted after %d of %s", len(sweep.Points), number.Count(len(order), "value"))
			break
		}
		if part := sweep.Points[i].Partition; part != nil {
			options.Start = part
		}
	}
	for _, at := range sweep.Points {
		at.Minimize = minimize
	}
	return sweep, nil
}

// clash returns the message of an error that only says that two statements cannot both hold.
func clash(err error) string {
	if list, _ := errors.AsType[dsl.Diagnostics](err); len(list) == 1 && list[0].Code == diag.Conflict {
		return list[0].Message
	}
	return ""
}

func (job *sweepJob) startOf(p *ir.Problem) (ir.Partition, error) {
	start, err := job.readStart(p)
	if start == nil {
		return nil, err
	}
	return start.Partition, err
}

// reloader returns what reads the model under the flags as they then stand.
func (job *sweepJob) reloader(path string) func() (*dsl.Source, error) {
	job.said = map[string]bool{}
	var input bytes.Buffer
	rest := job.stdin
	return func() (*dsl.Source, error) {
		job.stdin = io.MultiReader(bytes.NewReader(input.Bytes()), io.TeeReader(rest, &input))
		return job.load(path, *job.overrides)
	}
}
