// Package presolve replaces an instance by smaller ones that hold a better partition than
// the incumbent, if there is any. It contracts edges that need not be cut (plan.go), splits
// what is left into independent pieces, and has those solved (pieces.go).
//
// Which edges are too dear to cut depends on the gap, so the method runs the tree bound,
// and reduces once that has narrowed the gap as far as it can.
package presolve

import (
	"context"
	"math"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/trees"
	"sgpc/internal/instance"
	"sgpc/internal/term"
)

const (
	// A reduction is made once the bound stalls, if its largest piece has at most the share
	// smaller of the nodes. It is made at once with at most muchSmaller, and fewNodes.
	smaller, muchSmaller, fewNodes = 0.75, 0.25, 100
	// The bound has stalled if twice the work has added less than these shares of the gap
	// and of itself.
	gapShare, boundShare = 0.4, 0.05
	// planWork is for each node and edge.
	planWork = 60
)

// A Solver is at work on one smaller instance.
type Solver interface {
	// Turn does about so much work. It returns the work done, and whether another turn
	// could be of use.
	Turn(work int64) (done int64, more bool)
	Close()
}

// Method is the [method.Method]. It does all that [trees.Method] does.
type Method struct {
	// Start readies a solver, which is to feed the incumbent. It may reduce again.
	Start func(ctx context.Context, in *instance.Instance, best *method.Incumbent) Solver
}

// Name implements [method.Method].
func (Method) Name() string { return "tree inequalities and reductions" }

// Supports implements [method.Method].
func (Method) Supports() term.Features { return trees.Method{}.Supports() }

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool { return trees.Method{}.Applies(in) }

// Run implements [method.Method].
func (m Method) Run(task *method.Task) {
	in, planner := task.Instance, newPlanner(task.Instance)
	var chosen *plan
	nodes := float64(len(in.Nodes))
	consider := func(least func(edge int) float64, most float64) bool {
		if p := planner.plan(task.Best, least); float64(p.largest) <= most {
			chosen = p
		}
		return task.Spend(planWork*int64(len(in.Nodes)+len(in.Edges))) && chosen == nil
	}
	alone := func(edge int) float64 {
		return (in.Costs.Least + max(in.Edges[edge].Cost, 0)) - rounding*(in.Edges[edge].Cost-in.Costs.Least)
	}
	// A first round of trees comes before any reduction, so that a brief turn gives a bound.
	bound, next := math.Inf(-1), int64(0)
	trees.Method{Watch: func(c trees.Certificate) bool {
		if task.Spent() < next {
			return true
		}
		most, gain := min(muchSmaller*nodes, fewNodes), c.Bound-bound
		if gain >= 0 && gain <= min(gapShare*(task.Best.Cutoff()-c.Bound), boundShare*(c.Bound-in.Costs.Least)) {
			most = smaller * nodes
		}
		bound, next = c.Bound, 2*task.Spent()
		return consider(func(edge int) float64 { return max(alone(edge), c.Bound+c.Surcharge(edge)) }, most)
	}}.Run(task)
	if chosen == nil && !task.Stopped() {
		consider(alone, smaller*nodes)
	}
	if chosen == nil || task.Stopped() {
		return
	}
	task.Sole = true // Other methods on the whole instance would add little.
	m.solve(task, chosen)
}
