package conflict

import (
	"context"
	"math"
	"time"

	"sgpc/internal/answer/explain"
	"sgpc/internal/engine"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

const (
	// Each unit of effort allows this much work in all, and for one question. Remedies get
	// less, as the questions near their answer are seldom settled.
	conflictWork, conflictQuestion = engine.WorkPerEffort, 500 * method.Millisecond
	remedyWork, remedyQuestion     = 4 * method.Second, 100 * method.Millisecond
	// preparing is the work of making an instance, for each node and edge.
	preparing = 1000
)

// An oracle settles whether problems are feasible, within one budget of work.
type oracle struct {
	ctx        context.Context
	left, each int64
	// witness is the last partition that was found, which often does for the next problem too.
	witness ir.Partition
}

func newOracle(ctx context.Context, effort int, work, question int64) *oracle {
	times := int64(max(effort, 1))
	return &oracle{ctx: ctx, left: times * work, each: times * question}
}

func (o *oracle) exhausted() bool { return o.left <= 0 || o.ctx.Err() != nil }

// glance returns why p is infeasible, if that takes no search to see.
func (o *oracle) glance(p *ir.Problem) string {
	o.left -= preparing * int64(len(p.Nodes)+len(p.Edges))
	return explain.Infeasible(instance.New(p))
}

// ask returns a feasible partition of p or nil, and whether that settles the question.
func (o *oracle) ask(p *ir.Problem) (part ir.Partition, settled bool) {
	if o.exhausted() {
		return nil, false
	}
	p = instance.Derive(p, instance.Feasibility)
	o.left -= preparing * int64(len(p.Nodes)+len(p.Edges))
	if p.Feasible(o.witness) {
		return o.witness, true
	}
	in := instance.New(p)
	if explain.Infeasible(in) != "" {
		return nil, true
	}
	e := engine.New(o.ctx, in, engine.Options{Effort: 1, Work: o.each, Gap: math.Inf(1)})
	defer e.Close()
	e.Run(time.Time{})
	o.left -= e.Spent()
	result := e.Result()
	if result.Partition != nil {
		o.witness = result.Partition
	}
	return result.Partition, result.Partition != nil || result.Proved
}
