// Package compile turns a problem into the very model that is written to a file,
// and turns partitions into that model's start values and solutions back into
// partitions.
package compile

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"sgpc/internal/engine/findings"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/mip"
	"sgpc/ir"
	"sgpc/transforms"
)

// A Program is a problem, formulated and ready to be written.
type Program struct {
	Problem  *ir.Problem
	Instance *instance.Instance
	Encoding *transforms.Encoding
	// Model is the encoding's model with its constant carried by a column, and
	// with the stamp as its last column.
	Model *ir.Model

	stamp float64
}

// Compile formulates p. It returns as soon as ctx ends, even from the middle of
// a step that cannot be interrupted.
func Compile(ctx context.Context, p *ir.Problem, options transforms.Options) (*Program, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	return newProgram(ctx, instance.New(p), nil, options)
}

// Solved is [Compile] for an instance on which the engine has worked. It does not
// search again, and writes the smallest model with the true optimum, which need not
// be complete. Auto has cones if the problem needs them. A list of clusters, which
// only a positive effort tries for, may improve the incumbent.
func Solved(
	ctx context.Context, in *instance.Instance, best *method.Incumbent, options transforms.Options,
) (*Program, error) {
	program, err := newProgram(ctx, in, findings.Of(best), options)
	if errors.Is(err, transforms.ErrNeedsCones) {
		options.Cones = true
		return newProgram(ctx, in, findings.Of(best), options)
	}
	return program, err
}

func newProgram(
	ctx context.Context, in *instance.Instance, found *findings.Findings, options transforms.Options,
) (*Program, error) {
	encoding, err := Await(ctx, func() (*transforms.Encoding, error) {
		return transforms.FormulateInstance(ctx, in, found, options)
	})
	if err != nil {
		return nil, err
	}
	options.Formulation = encoding.Formulation
	program := &Program{Problem: in.Original, Instance: in, Encoding: encoding}
	program.stamp = stampOf(fingerprint(in.Original), options)
	program.finish()
	return program, nil
}

// Await returns the result of work, or abandons it when ctx ends.
func Await[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result, nothing T
	err := ctx.Err()
	if err != nil {
		return nothing, err
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		result, err = work()
	}()
	select {
	case <-done:
		return result, err
	case <-ctx.Done():
		return nothing, ctx.Err()
	}
}

// finish derives Model from the encoding's model, whose rows it shares.
func (p *Program) finish() {
	m := *p.Encoding.Model
	if m.Offset != 0 {
		m.AddColumn(ir.Column{Name: "constant", Lower: 1, Upper: 1, Cost: m.Offset})
		m.Offset = 0
	}
	m.Comments = append(slices.Clip(m.Comments), "The column "+stampName+" lets sgpc decode tell this model's solutions from any other's.")
	if e := p.Encoding; e.Helped && e.Known != nil && p.Problem.Objective(e.Known) <= e.Bound {
		m.Comments = append(m.Comments, "The column "+proofName+" lets it know the proved optimum when it sees it.")
		proof := proofOf(p.stamp, e.Bound)
		m.AddColumn(ir.Column{Name: proofName, Lower: proof, Upper: proof})
	}
	if m.Kind() == ir.Linear {
		m.Comments = append(m.Comments, `With CBC, say "preprocess off": its preprocessing can cut off the optimum.`)
	}
	continuous := slices.ContainsFunc(p.Encoding.Model.Columns, func(c ir.Column) bool { return !c.Integer })
	if m.Kind() == ir.Linear && continuous {
		m.Comments = append(m.Comments, "With CP-SAT, set mip_var_scaling to 1e6: it makes continuous columns whole.")
	}
	m.AddColumn(ir.Column{Name: stampName, Lower: p.stamp, Upper: p.stamp})
	p.Model = &m
}

// Exclude forbids a cluster that does not fit.
func (p *Program) Exclude(cluster []int) {
	p.Encoding.Exclude(cluster)
	p.finish()
}

// startTolerance is well below the feasibility tolerance of every solver.
const startTolerance = 1e-8

// Start returns the feasible partition as a value for every column of a file in
// that format. It is checked against every row.
func (p *Program) Start(format Format, part ir.Partition) (mip.Start, error) {
	if part == nil {
		return mip.Start{}, errors.New("no feasible partition is known")
	}
	values, err := p.Encoding.Encode(part)
	if err != nil {
		return mip.Start{}, err
	}
	m, names := format.asRead(p.Model)
	values = m.Complete(values)
	if err := m.Check(values, startTolerance); err != nil {
		return mip.Start{}, fmt.Errorf("the partition is not a point of the model: %w", err)
	}
	return mip.Start{Model: m, Names: names, Values: values}, nil
}
