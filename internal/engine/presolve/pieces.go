package presolve

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

const (
	// Pieces take turns, and each starts afresh, so that only one holds memory. Their
	// first turn is of workPerNode, and each later one is growth times as long.
	workPerNode, growth = 4 * method.Millisecond, 4
	// instanceWork is that of preparing a piece, and itemWork is more for each of its
	// nodes and edges.
	instanceWork, itemWork = 10_000, 300
)

// A piece is a smaller problem with what is known of it.
type piece struct {
	*ir.Problem
	// nodes gives each of its nodes in the original.
	nodes  []int
	part   ir.Partition
	bound  float64
	proved bool
}

// An assembly puts the results of the pieces together.
type assembly struct {
	Method
	task   *method.Task
	pieces []*piece
	// between are the edges that join pieces.
	between []ir.Edge
	// reported is the work that had been done at the last report.
	reported int64
}

func (m Method) solve(task *method.Task, p *plan) {
	in := task.Instance
	of, firsts := make(ir.Partition, len(in.Group)), make([]int, len(in.Nodes))
	for u, merged := range slices.Backward(in.Group) {
		of[u], firsts[merged] = p.piece[merged], u
	}
	whole := instance.Derive(in.Lowered(), func(q *ir.Problem) {
		q.Together = slices.Clip(q.Together)
		for _, group := range p.group.Clusters() {
			if len(group) > 1 {
				q.Together = append(q.Together, instance.Pick(firsts, group))
			}
		}
	})
	of = of.Canonical()
	problems, between := instance.Split(whole, of)
	a := &assembly{Method: m, task: task, between: between}
	for i, nodes := range of.Clusters() {
		a.pieces = append(a.pieces, &piece{Problem: problems[i], nodes: nodes})
		for _, e := range problems[i].Edges {
			a.pieces[i].bound += min(e.Cost, 0) * (1 + rounding)
		}
	}
	a.run()
}

func (a *assembly) run() {
	open := slices.Clone(a.pieces)
	slices.SortStableFunc(open, func(p, q *piece) int { return len(p.nodes) - len(q.nodes) })
	for perNode := float64(workPerNode); len(open) > 0; perNode *= growth {
		var start ir.Partition
		if part := a.task.Best.Partition(); part != nil {
			start = a.task.Instance.Expand(part)
		}
		var still []*piece
		for i, p := range open {
			work := perNode * float64(len(p.nodes))
			if len(still) == 0 && i == len(open)-1 {
				work = math.Inf(1)
			}
			if a.advance(p, start, work) {
				still = append(still, p)
			}
			if a.task.Stopped() {
				return
			}
		}
		open = still
		a.report()
	}
}

// advance works on a piece, and reports whether more work could be of use.
func (a *assembly) advance(p *piece, start ir.Partition, work float64) (more bool) {
	task, in := a.task, instance.New(p.Problem)
	best := method.NewIncumbent(in, nil)
	offer := func(part ir.Partition) {
		if p.Feasible(part) {
			best.Offer(in.Contract(part))
		}
	}
	if offer(p.part); start != nil {
		offer(p.Canonical(instance.Pick(start, p.nodes)))
	}
	best.Prove(p.bound)
	record := func() {
		if part := best.Partition(); part != nil {
			p.part = in.Expand(part)
		}
		if p.bound, p.proved = best.Bound(), best.Proved(); best.Fault() != nil {
			task.Best.Fail("%w", best.Fault())
		}
	}
	defer record()
	if !task.Spend(instanceWork+itemWork*int64(len(p.Nodes)+len(p.Edges))) || best.Proved() {
		return false
	}
	solver, began, seen := a.Start(task.Context, in, best), task.Spent(), task.Best.Value()
	defer solver.Close()
	for more = true; more && float64(task.Spent()-began) < work; {
		if task.Best.Value() < seen {
			seen = task.Best.Value()
			offer(p.Canonical(instance.Pick(task.Instance.Expand(task.Best.Partition()), p.nodes)))
		}
		var done int64
		done, more = solver.Turn(task.Left())
		// A report takes time in proportion to the whole problem, so it waits for as much work.
		if task.Spent()+done-a.reported > itemWork*int64(len(task.Instance.Group)+len(task.Instance.Original.Edges)) {
			record()
			a.report()
			seen = task.Best.Value()
		}
		more = task.Spend(done) && more
	}
	return more
}

// report hands the partition and the bound of all pieces together to the incumbent. A piece
// that has not had a turn keeps the incumbent's clusters.
func (a *assembly) report() {
	in, best := a.task.Instance, a.task.Best
	a.reported = a.task.Spent()
	var start ir.Partition
	if part := best.Partition(); part != nil {
		start = in.Expand(part)
	}
	whole, offset := make(ir.Partition, len(in.Group)), 0
	bound, magnitude, proved, complete := 0.0, 0.0, true, true
	for _, e := range a.between {
		bound, magnitude = bound+e.Cost, magnitude+math.Abs(e.Cost)
	}
	for _, p := range a.pieces {
		if math.IsInf(p.bound, 1) {
			best.ProveBetter(p.bound)
			return
		}
		bound, magnitude, proved = bound+p.bound, magnitude+math.Abs(p.bound), proved && p.proved
		part := p.part
		if part == nil && start != nil {
			part = p.Canonical(instance.Pick(start, p.nodes))
		}
		if complete = complete && part != nil; complete {
			for i, u := range p.nodes {
				whole[u] = offset + part[i]
			}
			offset += in.Original.Kinds() * in.Original.PlaceOf(slices.Max(part)).Number
		}
	}
	if complete = complete && in.Original.Feasible(whole); complete {
		best.Offer(in.Contract(whole))
	}
	if proved && complete {
		best.ProveBetter(math.Inf(1))
		return
	}
	if !in.Costs.Whole || magnitude >= 0x1p53 {
		bound -= rounding * magnitude
	}
	best.ProveBetter(bound)
}
