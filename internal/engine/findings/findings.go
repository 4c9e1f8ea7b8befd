// Package findings is the door between the engine and a written model. What the
// engine has found out about an instance passes through it as a value.
package findings

import (
	"context"
	"fmt"
	"math"

	"sgpc/internal/engine"
	"sgpc/internal/engine/exact/colgen"
	"sgpc/internal/engine/method"
	"sgpc/internal/engine/trees"
	"sgpc/internal/instance"
	"sgpc/internal/number"
	"sgpc/internal/term"
	"sgpc/ir"
)

const (
	// listingWork is what each unit of effort allows for a list of clusters.
	listingWork = 6500 * method.Millisecond
	// optimumHaste divides it where one optimal partition will do instead.
	optimumHaste = 5
	// soonProved is the most nodes at which the engine as a rule has a proof sooner than a listing.
	soonProved = 100
	// leastStep is the smallest difference that a solver is sure to notice, as a share of the costs.
	leastStep = 1e-5
	// The work on tree rows grows with the edges, between these limits.
	treeWorkPerEdge, leastTreeWork, mostTreeWork = method.Millisecond / 4, 100 * method.Millisecond, 2 * method.Second
)

const (
	// tieable is what an instance may have for its ties to be listed.
	tieable = term.Placing | term.Acyclic | term.Require
	// weighedPlainly are the features under which a cluster's weight is that of its nodes.
	weighedPlainly = tieable | term.Objectives |
		term.Distances | term.Spread | term.NodeCosts | term.Moves | term.Nets | term.Connected
)

type (
	// A Cluster is a set of merged nodes on a kind of machine.
	Cluster = colgen.Cluster
	// A Shortlist has the clusters of the best partition, and of every better one.
	Shortlist = colgen.Shortlist
	// A Tree is too heavy for one cluster, and so asks for cuts among its edges.
	Tree = trees.Row
)

// Findings are about what an instance minimizes first.
type Findings struct {
	// Partition is the best one of the merged nodes, or nil, and Value is its objective.
	Partition    ir.Partition
	Value, Bound float64
	// Proved is true if Partition is optimal or, when it is nil, none is feasible.
	Proved bool
	// Ties holds the clusters of every partition that costs less than Value + Step, or is empty.
	Ties []Cluster
	Step float64
	// Trees hold for every feasible partition.
	Trees []Tree
	// List is nil unless it was wished for and in reach. Obstacle then says why not.
	List     *Shortlist
	Obstacle string

	best *method.Incumbent
}

// Of returns what an incumbent holds. A later [Find] may improve that incumbent.
func Of(best *method.Incumbent) *Findings {
	return &Findings{
		Partition: best.Partition(), Value: best.Value(), Bound: best.Bound(), Proved: best.Proved(), best: best,
	}
}

// Within reports whether the partition is proved to be this near the optimum.
func (f *Findings) Within(gap float64) bool { return engine.Stage{Best: f.best}.Within(gap) }

// A Wish says what to look for, beyond a partition and a bound.
type Wish struct {
	// Effort multiplies the work allowed.
	Effort int
	// Trees are looked for only if there are no ties.
	List, Ties, Trees bool
	// Optimum says that the clusters of one optimal partition will do for the ties, with a Step of 0.
	// Less work then goes into listing them all.
	Optimum bool
	// Progress and Improved may be nil. Improved gets partitions of the original nodes.
	Progress func(status string)
	Improved func(best ir.Partition, bound float64)
}

// Find goes on from what is known. If that is nil, it first runs the engine.
func Find(ctx context.Context, in *instance.Instance, known *Findings, w Wish) *Findings {
	var best *method.Incumbent
	switch {
	case known != nil:
		best = known.best
	case w.List && listable(in):
		best = w.startListing(ctx, in)
	default:
		best = w.search(ctx, in, w.Effort)
	}
	work := int64(min(float64(w.Effort)*float64(listingWork), math.MaxInt64/8))
	var list *Shortlist
	if w.List && (best.Proved() || listable(in)) {
		list = colgen.NewShortlist(ctx, in, best, work)
	}
	f := Of(best)
	if f.List = list; w.List && list == nil {
		f.Obstacle = w.obstacle(in)
	}
	if w.Ties && f.Proved && f.Partition != nil && in.Features&^tieable == 0 && listable(in) {
		w.say("listing the clusters that reach the optimum")
		reach := margin(in, f.Value)
		if w.Optimum {
			work /= optimumHaste
		}
		f.Ties, _ = colgen.Ties(ctx, in, best, reach, work)
		f.Step = max(in.Costs.Step, reach)
	}
	if w.Optimum && f.Proved && len(f.Ties) == 0 {
		f.Ties, f.Step = clustersOf(f.Partition), 0
	}
	if w.Trees && len(f.Ties) == 0 && !math.IsInf(f.Bound, 1) && in.Features&^weighedPlainly == 0 {
		f.Trees = trees.Rows(ctx, in, min(max(int64(len(in.Edges))*treeWorkPerEdge, leastTreeWork), mostTreeWork))
	}
	return f
}

func clustersOf(part ir.Partition) (clusters []Cluster) {
	for _, nodes := range part.Clusters() {
		var c Cluster
		for _, u := range nodes {
			c.Nodes = append(c.Nodes, int32(u))
		}
		clusters = append(clusters, c)
	}
	return clusters
}

// listable reports whether column generation takes the instance.
func listable(in *instance.Instance) bool {
	generation := colgen.Method{}
	return in.Features&^generation.Supports() == 0 && generation.Applies(in)
}

func (w Wish) obstacle(in *instance.Instance) string {
	switch {
	case len(in.Nodes) > colgen.MaxNodes:
		return fmt.Sprintf("it takes at most %d nodes", colgen.MaxNodes)
	case in.Minimize == ir.MinimizeCut && !listable(in):
		return "its linear programs would not fit their memory budget"
	}
	return fmt.Sprintf("effort %d did not rule out enough clusters", w.Effort)
}

// margin returns how far above the optimum the ties must reach, if the costs' own step is less.
func margin(in *instance.Instance, optimum float64) float64 {
	margin := leastStep * max(optimum-2*in.Costs.Least, in.Costs.Smallest)
	if in.Costs.Whole {
		return math.Floor(margin)
	}
	return margin
}

// search runs the engine until it has proved what the problem minimizes first. A model
// has no use for a second criterion.
func (w Wish) search(ctx context.Context, in *instance.Instance, effort int) *method.Incumbent {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	return engine.Solve(ctx, in, engine.Options{Effort: effort, Progress: func(p engine.Progress) {
		if p.Instance != in {
			return
		}
		if w.tell(p); p.Best.Proved() {
			stop()
		}
	}}).First.Best
}

// startListing returns an incumbent that has the partition of a quick search, and reports on later ones.
func (w Wish) startListing(ctx context.Context, in *instance.Instance) *method.Incumbent {
	effort := 0
	if len(in.Nodes) <= soonProved {
		effort = 1
	}
	found := w.search(ctx, in, effort)
	if found.Proved() {
		return found
	}
	stage := engine.Stage{Instance: in}
	stage.Best = method.NewIncumbent(in, func() { w.tell(engine.Progress{Activity: "listing clusters", Stage: stage}) })
	stage.Best.Offer(found.Partition())
	return stage.Best
}

func (w Wish) tell(p engine.Progress) {
	if w.Improved != nil {
		w.Improved(p.Partition(), p.Best.Bound())
	}
	if p.Best.Partition() == nil {
		w.say(p.Activity)
	} else {
		w.say(p.Activity + ": best " + number.Short(p.Best.Value()) + ", bound " + number.Short(p.Best.Bound()))
	}
}

func (w Wish) say(status string) {
	if w.Progress != nil {
		w.Progress(status)
	}
}
