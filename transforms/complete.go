package transforms

// The complete formulations have the capacity rows, and a cut column for each edge.

import (
	"context"

	"sgpc/internal/engine/findings"
	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/assignment"
	"sgpc/transforms/internal/capacity"
	"sgpc/transforms/internal/flow"
)

func predictCompact(j *job) linear.Estimate {
	if j.compactSize == nil {
		j.compactSize = new(j.pairs().CompactSize())
	}
	return *j.compactSize
}

func buildCompact(ctx context.Context, j *job) (*Encoding, error) {
	m := &ir.Model{}
	linear.Reserve(m, predictCompact(j))
	x, err := j.pairs().AddCompact(ctx, m)
	if err != nil {
		return nil, err
	}
	e := newEncoding(j, Compact, m, x)
	e.cuts = x.Cuts
	return e, nil
}

func predictFlow(j *job) linear.Estimate { return flow.Size(j.Instance) }

// buildFlow adds help, without which the relaxation knows next to nothing.
func buildFlow(ctx context.Context, j *job) (*Encoding, error) {
	found := j.find(ctx, findings.Wish{Ties: j.found == nil, Optimum: true, Trees: true})
	e, err := buildPlainFlow(ctx, j)
	if err != nil {
		return nil, err
	}
	e.annotate(e.addHelp(found), 0)
	return e, nil
}

func buildPlainFlow(ctx context.Context, j *job) (*Encoding, error) {
	m := &ir.Model{}
	linear.Reserve(m, predictFlow(j))
	x, err := flow.Add(ctx, m, j.Instance)
	if err != nil {
		return nil, err
	}
	e := newEncoding(j, Flow, m, x)
	e.cuts = x.Cuts
	return e, nil
}

func (j *job) assignment() *assignment.Plan {
	switch {
	case j.slots != nil:
	case j.found == nil:
		j.slots = assignment.NewPlan(j.Instance, j.options.Unordered)
	case j.Minimize == ir.MinimizeClusters && j.found.Partition != nil:
		j.slots = assignment.NewLeanPlan(j.Instance, int(j.found.Value))
	default:
		j.slots = assignment.NewLeanPlan(j.Instance, len(j.Nodes))
	}
	return j.slots
}

func predictAssignment(j *job) linear.Estimate {
	return j.assignment().Size(capacity.NewSizer(j.Instance))
}

func predictConic(j *job) linear.Estimate {
	return j.assignment().Size(capacity.NewConeSizer(j.Instance, j.coneBody))
}

func buildAssignment(ctx context.Context, j *job) (*Encoding, error) {
	return buildSlots(ctx, j, Assignment, capacity.Margins, predictAssignment(j))
}

func buildConic(ctx context.Context, j *job) (*Encoding, error) {
	return buildSlots(ctx, j, Conic, capacity.Cones, predictConic(j))
}

func buildSlots(ctx context.Context, j *job, f Formulation, style capacity.Style, size linear.Estimate) (*Encoding, error) {
	m := &ir.Model{}
	linear.Reserve(m, size)
	x, err := j.assignment().Add(ctx, m, style)
	if err != nil {
		return nil, err
	}
	e := newEncoding(j, f, m, x)
	e.cuts = x.Cuts
	return e, nil
}
