package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"sgpc/bench/internal/harness"
	"sgpc/internal/mip"
)

// A route is a way from a model's file to an answer.
type route struct {
	name string
	run  func(b *bench, model string) (outcome, error)
}

// An outcome is what a route found, and what that took.
type outcome struct {
	bracket
	harness.Cost
}

// parseRoutes follows each of sgpc's routes by the same with the old program, if there is one.
func parseRoutes(specs []string, program, old string) (routes []route, err error) {
	for _, spec := range specs {
		words := strings.Fields(spec)
		if len(words) == 0 {
			return nil, errors.New("a route is empty")
		}
		if peer, known := peers[words[0]]; known {
			routes = append(routes, route{spec, peer.run})
			continue
		}
		with := func(program string) func(*bench, string) (outcome, error) { return alone(program, words[1:]) }
		if solver := mip.Named(words[0]); solver != nil {
			with = func(program string) func(*bench, string) (outcome, error) { return through(solver, program, words[1:]) }
		} else if words[0] != "solve" {
			return nil, fmt.Errorf("there is no route %q; see --help", words[0])
		}
		if routes = append(routes, route{spec, with(program)}); old != "" {
			routes = append(routes, route{spec + " (old)", with(old)})
		}
	}
	return routes, nil
}

// alone has sgpc's own methods work until the time limit, or for the effort in the flags.
func alone(program string, flags []string) func(*bench, string) (outcome, error) {
	return func(b *bench, model string) (outcome, error) {
		arguments := []string{"solve", model, "--solver", "builtin", "--json", "--time-limit", b.limit.String()}
		cost, err := harness.Run(exec.Command(program, slices.Concat(arguments, flags)...))
		var answer struct {
			Status                string
			Objective, Cut, Bound *float64
		}
		if json.Unmarshal(cost.Output, &answer) != nil || answer.Status == "" {
			return outcome{}, fmt.Errorf("there is no answer: %w", err)
		}
		o := outcome{nothing, cost}
		if best := cmp.Or(answer.Objective, answer.Cut); best != nil { // The first release has only the cut.
			o.best = *best
		}
		if answer.Bound != nil {
			o.bound = *answer.Bound
		} else if answer.Status == "infeasible" {
			o.bound = math.Inf(1)
		}
		return o, nil
	}
}

// through writes the model, and has a solver take it at zero gap and with no start.
func through(solver *mip.Solver, program string, flags []string) func(*bench, string) (outcome, error) {
	return func(b *bench, model string) (outcome, error) {
		ctx, cancel := context.WithTimeout(context.Background(), b.limit)
		defer cancel()
		start := time.Now()
		solution, err := solver.Run(ctx, mip.Job{WriteModel: func(w io.Writer) error {
			compile := exec.CommandContext(ctx, program, append([]string{model, "--quiet", "--emit", solver.Formats[0]}, flags...)...)
			compile.Stdout, compile.Stderr = w, os.Stderr
			return compile.Run()
		}})
		o := outcome{nothing, harness.Cost{Seconds: time.Since(start).Seconds()}}
		switch {
		case ctx.Err() != nil || err == nil && solution.Status < mip.WithinGap:
			o.Seconds, err = b.limit.Seconds(), nil
		case err == nil:
			value := math.Round(solution.Objective*1e4) / 1e4 // The rest is the solver's tolerance.
			o.bracket = bracket{value, value}
		}
		return o, err
	}
}
