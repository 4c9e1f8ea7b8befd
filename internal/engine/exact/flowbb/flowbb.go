// Package flowbb proves instances with a few large clusters, by branch and bound on the
// cluster of each node.
//
// Once some nodes are assigned, the boundary of a cluster is at least a minimum cut
// between its nodes and the others'. The cluster must also leave out enough to fit, and
// take enough for the others to fit. A Lagrange multiplier on that makes every node a
// small source (cover.go), so the flow counts the edges that a cluster must cut to reach
// its size. For two clusters that is the flow and the packing of trees of Delling,
// Fleischman, Goldberg, Razenshteyn and Werneck in one. For more, the cut is half the
// sum of the boundaries.
//
// Each choice of machines has a search of its own (shape.go). Rules that the bound
// leaves out, such as arcs, are checked on whole partitions, and a user's rows on the way too.
package flowbb

import (
	"math"
	"slices"

	"sgpc/internal/engine/exact/units"
	"sgpc/internal/engine/method"
	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

const (
	// costBits leaves room for supplies that are well over the costs.
	costBits = 56
	// setupWork is for each node and arc.
	setupWork = 40
	// A search starts again when its limit has fallen by one part in restartShare.
	restartShare = 4

	// builtIn are the features that a search has no tracker for.
	builtIn = term.Placing&^term.Apart | term.Acyclic
)

// Method is the [method.Method].
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "flow bounds" }

// Supports implements [method.Method].
func (Method) Supports() term.Features { return builtIn | term.Apart | term.Require }

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool {
	if in.Minimize != ir.MinimizeCut || len(in.Nodes) == 0 || in.Costs.Least < 0 {
		return false
	}
	_, ok := newCatalogue(in)
	return ok
}

// Run implements [method.Method].
func (Method) Run(task *method.Task) {
	shapes, _ := newCatalogue(task.Instance)
	scale := units.New(task.Instance, task.Best.Cutoff(), costBits)
	for newRun(task, shapes, scale).solve() {
		// If rounding left a gap, the partition just found may allow a smaller unit.
		coarse := scale
		if scale = units.New(task.Instance, task.Best.Cutoff(), costBits); task.Stopped() || !scale.Finer(coarse) {
			return
		}
	}
}

// A run is the goal of the searches for partitions.
type run struct {
	catalogue
	task  *method.Task
	scale units.Scale
	links []link
	// kinds are those of the shape at hand, and price is their cost.
	kinds []int
	price int64
	// found is the least cost of a feasible partition that was reached.
	found int64
}

func newRun(task *method.Task, shapes catalogue, scale units.Scale) *run {
	r := &run{catalogue: shapes, task: task, scale: scale, found: unreachable / 2}
	scale.Edges(func(u, v int, units int64) { r.links = append(r.links, link{int32(u), int32(v), units}) })
	return r
}

func (r *run) limit() int64 { return min(r.found-1, r.scale.Limit(r.task.Best.Cutoff())) - r.price }

func (r *run) reach(clusters []int) {
	part := make(ir.Partition, len(clusters))
	for u, c := range clusters {
		part[u] = r.in.ClusterOn(ir.Place{Kind: r.kinds[c], Number: 1 + c - slices.Index(r.kinds, r.kinds[c])})
	}
	if cost := r.scale.Of(part); cost < r.found && r.in.Original.Feasible(r.in.Expand(part)) {
		r.found = cost
		r.task.Best.Offer(part)
	}
}

// solve reports whether it has searched every shape.
func (r *run) solve() bool {
	for _, r.kinds = range r.shapes {
		r.price = 0
		for _, kind := range r.kinds {
			r.price += r.scale.Price(kind)
		}
		sh := r.shape(r.kinds)
		if !r.task.Spend(setupWork * int64(len(r.kinds)*len(r.in.Nodes)*(r.in.Weights.Width()+10))) {
			return false
		}
		if sh != nil && r.limit() >= 0 && (!r.raiseFloor(sh) || !r.explore(sh, r)) {
			return false
		}
	}
	if r.found < unreachable/2 {
		r.task.Best.ProveBetter(r.scale.Cost(r.found))
	} else {
		r.task.Best.ProveBetter(math.Inf(1))
	}
	return true
}

// explore shows a goal every assignment within its limit, and reports whether it came
// to the end.
func (r *run) explore(sh *shape, g goal) bool {
	for g.limit() >= 0 {
		// A much lower limit contracts more edges, so it is worth a new start.
		outdated := g.limit() - g.limit()/restartShare
		if done := r.attempt(sh, g, outdated); done || r.task.Stopped() || g.limit() >= outdated {
			return done
		}
	}
	return true
}

// attempt is like explore, but gives up once the limit is under outdated.
func (r *run) attempt(sh *shape, g goal, outdated int64) bool {
	sets := graph.NewSets(len(r.in.Nodes))
	for _, l := range r.links {
		if l.cost > g.limit() {
			sets.Join(int(l.u), int(l.v))
		}
	}
	for _, bundle := range newNetwork(sets, r.links).decompose(g.limit(), r.task.Spend) {
		contracted := slices.Clone(sets)
		for _, l := range bundle {
			contracted.Join(int(l.u), int(l.v))
		}
		if s := newSearch(r.task, newNetwork(contracted, r.links), sh, g, outdated); !s.spend() || !s.run() {
			return false
		}
	}
	return true
}
