package engine

// The methods that know only costs work on the clusters or the capacity through
// problems derived from the original, in which edges cost nothing.

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/packing"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// fix returns the problem of the least cost with what comes first at most this value.
func fix(p *ir.Problem, value float64) *ir.Problem {
	q := *p
	if q.Minimize = ir.MinimizeCut; p.Minimize == ir.MinimizeClusters {
		q.MaxClusters = int(value)
	} else {
		q.Capacity = max(value, 1e-300)
	}
	return &q
}

// priced returns p without its edges, and with every machine at this cost.
func priced(p *ir.Problem, cost float64) *ir.Problem {
	q := *p
	q.Edges, q.Machines, q.Minimize = nil, slices.Clone(p.Machines), ir.MinimizeCut
	if len(q.Machines) == 0 && cost > 0 {
		q.Machines = []ir.Machine{{Name: "cluster"}}
	}
	for kind := range q.Machines {
		q.Machines[kind].Cost = cost
	}
	return &q
}

func derive(p *ir.Problem) Stage {
	in := instance.New(p)
	return Stage{in, method.NewIncumbent(in, nil)}
}

// nest works on a derived problem within a task, with the methods in these roles,
// for as long as more allows. Its partitions go to the task's incumbent.
func nest(task *method.Task, inner Stage, roles role, more func() bool) {
	outer := Stage{task.Instance, task.Best}
	s := newScheduleOf(task.Context, inner, roles, true, func(string) {})
	defer s.close()
	for running := task.Spend(preparation(inner.Instance)); running && s.active() && more(); {
		before := inner.Best.Value()
		work := s.turn(task.Left())
		if inner.Best.Value() < before {
			outer.Offer(inner.Partition())
		}
		running = task.Spend(work)
	}
	if fault := inner.Best.Fault(); fault != nil {
		task.Best.Fail("%w", fault)
	}
}

// preparation is the work of making an instance.
func preparation(in *instance.Instance) int64 {
	return int64(20_000 + 300*len(in.Edges) + len(in.Nodes)*(200+10*in.Weights.Width()))
}

// squeeze searches for a partition with a cluster fewer than the best.
type squeeze struct{}

func (squeeze) Name() string                       { return "packing into fewer clusters" }
func (squeeze) Applies(in *instance.Instance) bool { return in.Minimize == ir.MinimizeClusters }

func (squeeze) Run(task *method.Task) {
	for target := math.Inf(1); !task.Stopped() && task.Best.Cutoff() < target; {
		target = task.Best.Cutoff()
		inner := derive(priced(fix(task.Instance.Original, target), 0))
		nest(task, inner, searching, func() bool { return task.Best.Cutoff() == target })
	}
}

// count bounds the clusters, as the cost of machines that cost 1 each.
type count struct{}

func (count) Name() string                       { return "bounding the clusters" }
func (count) Applies(in *instance.Instance) bool { return in.Minimize == ir.MinimizeClusters }

func (count) Run(task *method.Task) {
	outer, inner := Stage{task.Instance, task.Best}, derive(priced(task.Instance.Original, 1))
	exchange := func() bool {
		if task.Best.Value() < inner.Best.Value() {
			inner.Offer(outer.Partition())
		}
		task.Best.Prove(inner.Best.Bound())
		return !task.Stopped()
	}
	nest(task, inner, proving, exchange)
	exchange()
}

// probe asks whether any partition fits a capacity: in turn one just below the best,
// which would settle the matter, and one halfway to the bound.
type probe struct{}

func (probe) Name() string                       { return "probing the capacity" }
func (probe) Applies(in *instance.Instance) bool { return in.Minimize == ir.MinimizeCapacity }

func (probe) Run(task *method.Task) {
	best, ample := task.Best, packing.Ample(task.Instance)
	for halfway, work := false, openingTurn; !task.Stopped(); halfway = !halfway {
		target := min(best.Cutoff(), ample)
		if halfway {
			target = (target + best.Bound()) / 2
		}
		inner, until := derive(priced(fix(task.Instance.Original, target), 0)), task.Spent()+work
		nest(task, inner, searching|proving, func() bool { return task.Spent() < until && best.Cutoff() >= target })
		switch {
		case !inner.Best.Proved():
			work += work / 2
		case inner.Best.Partition() == nil && target == ample:
			best.Prove(math.Inf(1))
		case inner.Best.Partition() == nil:
			best.ProveBetter(math.Nextafter(target, math.Inf(1)))
		}
	}
}
