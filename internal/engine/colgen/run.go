package colgen

import (
	"context"
	"math"

	"sgpc/internal/engine/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// A run is the state that every stage of one solve shares.
type run struct {
	ctx   context.Context
	task  *method.Task
	space *pricing.Space
	best  *method.Incumbent
	// ties, if not nil, makes the run look for partitions as good as the incumbent.
	ties *tieSet
	// limit is the task's total work at which the current stage must end.
	limit int64
}

func newRun(task *method.Task, in *instance.Instance, best *method.Incumbent) *run {
	return &run{ctx: task.Context, task: task, space: pricing.NewSpace(in), best: best, limit: math.MaxInt64}
}

func (r *run) spend(work int64) { r.task.Spend(work) }
func (r *run) left() int64      { return max(r.limit-r.task.Spent(), 0) }
func (r *run) exhausted() bool  { return r.left() == 0 || r.task.Stopped() || r.done() }

// within runs a stage with at most this much work.
func (r *run) within(work int64, stage func()) {
	limit := r.limit
	r.limit = r.task.Spent() + min(work, r.left())
	stage()
	r.limit = limit
}

// cutoff returns the highest cost that is of interest.
func (r *run) cutoff() float64 {
	if r.ties != nil {
		return r.ties.cutoff
	}
	return r.best.Cutoff()
}

// prove records a lower bound on every partition that beats the incumbent.
func (r *run) prove(bound float64) {
	if r.ties != nil {
		r.ties.complete = r.ties.complete || bound > r.cutoff()
	} else {
		r.best.ProveBetter(bound)
	}
}

// done reports whether the run has reached its goal.
func (r *run) done() bool {
	if r.ties != nil {
		return r.ties.complete
	}
	return r.best.Proved()
}

// scale is the size of the costs that are at stake, and is above 0.
func (r *run) scale() float64 {
	costs := r.space.Costs
	if r.best.Partition() == nil {
		return (costs.Most-costs.Least)/2 + costs.Smallest
	}
	return max(r.best.Value()-costs.Least, costs.Smallest)
}

// offerClusters offers the partition that has these clusters.
func (r *run) offerClusters(clusters []pricing.Cluster) {
	part := make(ir.Partition, r.space.Size())
	for c, cluster := range clusters {
		for _, u := range cluster.Nodes {
			part[u] = c
		}
	}
	if r.ties != nil {
		r.ties.offer(r.space.Instance, part, r.space.Pieces(part))
	} else {
		r.best.Offer(part)
	}
	r.spend(int64(100*len(part) + 10*len(r.space.Edges)))
}

// list runs a query whose MaxWork is in the run's units.
func (r *run) list(prices *pricing.Prices, query pricing.Query) pricing.Listing {
	query.MaxWork, query.MaxClusters = method.Cores*query.MaxWork, maxListed
	listing := r.space.List(r.ctx, prices, query)
	r.spend(listing.Work / method.Cores)
	return listing
}
