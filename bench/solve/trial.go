package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"time"

	"golang.org/x/sync/errgroup"

	"sgpc/internal/mip"
)

// A method is a way to solve an instance: sgpc with these flags, then a solver
// at zero gap and with no start.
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
	s, o, start := mip.Named(m.solver), outcome{instance: in, cut: math.NaN()}, time.Now()
	solution, err := s.Run(ctx, mip.Job{WriteModel: func(w io.Writer) error {
		compile := exec.CommandContext(ctx, b.Path("sgpc"), append([]string{in.path, "--quiet", "--emit", s.Formats[0]}, m.flags...)...)
		compile.Stdout, compile.Stderr = w, os.Stderr
		err := compile.Run()
		o.compileSeconds = time.Since(start).Seconds()
		return err
	}})
	o.seconds = time.Since(start).Seconds()
	switch {
	case b.ctx.Err() != nil:
		return o, b.ctx.Err()
	case err != nil && ctx.Err() == nil:
		return o, fmt.Errorf("%s %v: %w", in.name(), m.flags, err)
	case ctx.Err() != nil || solution.Status < mip.WithinGap:
		o.seconds = m.limit.Seconds()
	default:
		o.proved, o.cut = true, solution.Objective
	}
	fmt.Fprintf(os.Stderr, "%-26s %v %7.3f s  proved: %t\n", in.name(), m.flags, o.seconds, o.proved)
	if math.Abs(o.cut-in.optimum) > 1e-6*math.Abs(in.optimum) {
		return o, fmt.Errorf("%s %v: the proved cut is %v, but the listed optimum is %v", in.name(), m.flags, o.cut, in.optimum)
	}
	return o, nil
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
