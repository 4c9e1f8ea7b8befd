package engine

// The methods that know only costs work on the clusters or the capacity through
// problems derived from the original, in which edges cost nothing.

import (
	"math"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/packing"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

func derive(task *method.Task, changes ...instance.Change) Stage {
	return newStage(instance.New(instance.Derive(task.Instance.Original, changes...)))
}

func newStage(in *instance.Instance) Stage { return Stage{in, method.NewIncumbent(in, nil)} }

// nest works on a derived problem within a task, with these methods,
// for as long as more allows. Its partitions go to the task's incumbent.
func nest(task *method.Task, inner Stage, entries []entry, more func() bool) {
	outer := Stage{task.Instance, task.Best}
	s := newScheduleOf(task.Context, inner, entries, true, func(string) {})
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
func (squeeze) Supports() term.Features            { return term.Every }
func (squeeze) Applies(in *instance.Instance) bool { return in.Minimize == ir.MinimizeClusters }

func (squeeze) Run(task *method.Task) {
	for target := math.Inf(1); !task.Stopped() && task.Best.Cutoff() < target; {
		target = task.Best.Cutoff()
		inner := derive(task, instance.Fixed(target), instance.Costless)
		nest(task, inner, dispatch(inner.Instance, searching), func() bool { return task.Best.Cutoff() == target })
	}
}

// count works on the clusters or the moves, as the cost of a problem in which each is 1.
type count struct{ roles role }

func (count) Name() string                    { return "counting clusters or moves" }
func (count) Supports() term.Features         { return term.Every &^ term.LeastCapacity }
func (count) Applies(*instance.Instance) bool { return true }

func (c count) Run(task *method.Task) {
	outer, inner := Stage{task.Instance, task.Best}, derive(task, instance.Counted)
	exchange := func() bool {
		if task.Best.Value() < inner.Best.Value() {
			inner.Offer(outer.Partition())
		}
		task.Best.Prove(inner.Best.Bound())
		return !task.Stopped()
	}
	nest(task, inner, dispatch(inner.Instance, c.roles), exchange)
	exchange()
}

// probe asks whether any partition fits a capacity: in turn one just below the best,
// which would settle the matter, and one halfway to the bound.
type probe struct{}

func (probe) Name() string                       { return "probing the capacity" }
func (probe) Supports() term.Features            { return term.Every }
func (probe) Applies(in *instance.Instance) bool { return in.Minimize == ir.MinimizeCapacity }

func (probe) Run(task *method.Task) {
	best, ample := task.Best, packing.Ample(task.Instance)
	for halfway, work := false, openingTurn; !task.Stopped(); halfway = !halfway {
		target := min(best.Cutoff(), ample)
		if halfway {
			target = (target + best.Bound()) / 2
		}
		inner, until := derive(task, instance.Fixed(target), instance.Costless), task.Spent()+work
		nest(task, inner, dispatch(inner.Instance, searching|proving), func() bool { return task.Spent() < until && best.Cutoff() >= target })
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
