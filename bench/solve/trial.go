package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"time"

	"golang.org/x/sync/errgroup"

	"sgpc/internal/mip"
)

// A method is a way to solve an instance: sgpc writes a model with these flags, and a
// solver takes it at zero gap and with no start. With no solver, sgpc solves it alone.
type method struct {
	solver string
	flags  []string
	limit  time.Duration
}

// An outcome is how a method did on an instance. A time-out counts as the limit.
type outcome struct {
	instance
	proved                  bool
	cut                     float64
	seconds, compileSeconds float64
}

// try is an error if the method proves a cut other than the listed optimum.
func (b *bench) try(m method, in instance) (outcome, error) {
	ctx, cancel := context.WithTimeout(b.ctx, m.limit)
	defer cancel()
	o, start, run := outcome{instance: in, cut: math.NaN()}, time.Now(), b.throughSolver
	if m.solver == "" {
		run = b.alone
	}
	err := run(ctx, m, &o)
	o.seconds = time.Since(start).Seconds()
	switch {
	case b.ctx.Err() != nil:
		return o, b.ctx.Err()
	case err != nil && ctx.Err() == nil:
		return o, fmt.Errorf("%s %v: %w", in.name(), m.flags, err)
	case ctx.Err() != nil || !o.proved:
		o.proved, o.cut, o.seconds = false, math.NaN(), m.limit.Seconds()
	}
	fmt.Fprintf(os.Stderr, "%-26s %-5s %v %7.3f s  proved: %t\n", in.name(), m.solver, m.flags, o.seconds, o.proved)
	if math.Abs(o.cut-in.optimum) > 1e-6*math.Abs(in.optimum) {
		return o, fmt.Errorf("%s %v: the proved cut is %v, but the listed optimum is %v", in.name(), m.flags, o.cut, in.optimum)
	}
	return o, nil
}

func (b *bench) throughSolver(ctx context.Context, m method, o *outcome) error {
	s, start := mip.Named(m.solver), time.Now()
	solution, err := s.Run(ctx, mip.Job{WriteModel: func(w io.Writer) error {
		compile := exec.CommandContext(ctx, b.Path("sgpc"), append([]string{o.path, "--quiet", "--emit", s.Formats[0]}, m.flags...)...)
		compile.Stdout, compile.Stderr = w, os.Stderr
		err := compile.Run()
		o.compileSeconds = time.Since(start).Seconds()
		return err
	}})
	if err == nil {
		o.proved, o.cut = solution.Status >= mip.WithinGap, solution.Objective
	}
	return err
}

func (b *bench) alone(ctx context.Context, m method, o *outcome) error {
	output, err := exec.CommandContext(ctx, b.Path("sgpc"), append([]string{"solve", o.path, "--solver", "builtin", "--json"}, m.flags...)...).Output()
	if err != nil {
		return err
	}
	var answer struct {
		Status string
		Cut    float64
	}
	err = json.Unmarshal(output, &answer)
	o.proved, o.cut = answer.Status == "optimal", answer.Cut
	return err
}

// tryAll runs that many instances at once.
func (b *bench) tryAll(m method, instances []instance, jobs int) ([]outcome, error) {
	outcomes := make([]outcome, len(instances))
	var group errgroup.Group
	group.SetLimit(jobs)
	for i, in := range instances {
		group.Go(func() (err error) {
			outcomes[i], err = b.try(m, in)
			return err
		})
	}
	return outcomes, group.Wait()
}
