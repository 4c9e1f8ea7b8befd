// Package sgpc finds the cheapest partition of a graph with uncertain node weights
// in which each cluster overflows its capacity with at most a given probability.
//
// Build an [ir.Problem], or read one with [sgpc/dsl.Load], and give it to [Solve].
// [Verify] checks a partition from anywhere. To write a model for a MIP solver
// instead, see [sgpc/transforms] and [sgpc/emit].
package sgpc

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sgpc/internal/answer/verify"
	"sgpc/internal/psd"
	"sgpc/internal/solve"
	"sgpc/ir"
)

// Solve returns the best partition of p that it finds, with a lower bound. It does
// not change p, and leaves no goroutine behind, unless ctx ends while a MIP solver's
// model is being built: that step then runs to its end.
//
// When ctx ends, Solve returns what it has within about a second, and that is no
// error. Neither is an infeasible problem: see the result's Status. The same problem
// and options give the same result on any machine, unless time ends the work.
func Solve(ctx context.Context, p *ir.Problem, options Options) (*Result, error) {
	if err := validate(p); err != nil {
		return nil, err
	}
	if options.Start != nil {
		if err := validatePartition(p, options.Start); err != nil {
			return nil, fmt.Errorf("in the start, %w", err)
		}
	}
	job, err := options.job(p)
	if err != nil {
		return nil, err
	}
	if options.TimeLimit > 0 {
		var stop context.CancelFunc
		ctx, stop = context.WithTimeout(ctx, options.TimeLimit)
		defer stop()
	}
	r, err := solve.Solve(ctx, p, job)
	if err != nil {
		return nil, err
	}
	return newResult(r), nil
}

// Verify checks a partition of p, in which a node that is in no cluster has a
// negative number. The result's Status is [Feasible] or [Violated], and its Report
// has each cluster's load and risk, and each rule that is broken.
func Verify(p *ir.Problem, part ir.Partition) (*Result, error) {
	if err := validate(p); err != nil {
		return nil, err
	}
	if err := validatePartition(p, part); err != nil {
		return nil, err
	}
	return newResult(verify.Partition(p, slices.Clone(part))), nil
}

func validate(p *ir.Problem) error {
	if p == nil {
		return errors.New("the problem is nil")
	}
	if err := p.Validate(); err != nil {
		return err
	}
	return psd.CheckAll(p)
}

func validatePartition(p *ir.Problem, part ir.Partition) error {
	if len(part) != len(p.Nodes) {
		return fmt.Errorf("the partition has %d entries for %d nodes", len(part), len(p.Nodes))
	}
	return nil
}
