package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"sync"
	"time"

	"sgpc"
	"sgpc/dsl"
)

// A bracket is the best value that is known, and a bound under it.
type bracket struct{ best, bound float64 }

func (b bracket) proved() bool { return b.bound >= b.best }

func (b bracket) gap() float64 {
	switch {
	case b.proved():
		return 0
	case math.IsInf(b.best, 1):
		return 1
	}
	return (b.best - b.bound) / math.Abs(b.best)
}

// A trial is one instance, with what was known and what sgpc found.
type trial struct {
	name, path   string
	known, found bracket
	time         time.Duration
}

// contradiction says why the two brackets cannot both be right, or is empty.
func (t *trial) contradiction() string {
	switch {
	case t.found.bound > t.known.best:
		return fmt.Sprintf("sgpc's bound %s is over the known value %s", figure(t.found.bound), figure(t.known.best))
	case t.found.best < t.known.bound:
		return fmt.Sprintf("sgpc's value %s is under the published bound %s", figure(t.found.best), figure(t.known.bound))
	}
	return ""
}

type runner struct {
	options sgpc.Options
	jobs    int
}

func (r runner) describe() string {
	text := fmt.Sprintf("%g s each", r.options.TimeLimit.Seconds())
	if r.options.Effort != 0 || r.options.TimeLimit == 0 {
		text = fmt.Sprintf("effort %d", max(r.options.Effort, 1))
	}
	return fmt.Sprintf("%s, %d at a time", text, r.jobs)
}

// run solves the trials, and writes a line for each as it ends.
func (r runner) run(ctx context.Context, trials []*trial, log io.Writer) error {
	var group sync.WaitGroup
	var mutex sync.Mutex
	var failures []error
	slots := make(chan struct{}, r.jobs)
	for _, t := range trials {
		slots <- struct{}{}
		group.Go(func() {
			defer func() { <-slots }()
			err := r.solve(ctx, t)
			mutex.Lock()
			defer mutex.Unlock()
			if err != nil {
				failures = append(failures, fmt.Errorf("%s: %w", t.name, err))
				return
			}
			fmt.Fprintf(log, "%s\tknown %s\tfound %s\tbound %s\tgap %s\t%s\t%s\n", t.name,
				figure(t.known.best), figure(t.found.best), figure(t.found.bound), percent(t.found.gap()), seconds(t.time), t.contradiction())
		})
	}
	group.Wait()
	return errors.Join(failures...)
}

func (r runner) solve(ctx context.Context, t *trial) error {
	start := time.Now()
	source, err := dsl.Load(t.path, dsl.Options{})
	if err != nil {
		return err
	}
	result, err := sgpc.Solve(ctx, source.Problem, r.options)
	if err != nil {
		return err
	}
	t.found, t.time = bracket{result.Objective, result.Bound}, time.Since(start)
	return nil
}
