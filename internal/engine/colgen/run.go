package colgen

import (
	"context"
	"math"

	"sgpc/internal/engine/colgen/pricing"
	"sgpc/internal/number"
	"sgpc/ir"
)

// Work is counted in estimated nanoseconds on a machine with this many cores,
// whatever the real one has, so that results are the same everywhere.
const cores = 2

// A run is the state that every stage of one solve shares: the work spent, the
// best partition, and the best bound.
type run struct {
	ctx     context.Context
	problem *ir.Problem
	space   *pricing.Space
	costs   costs
	Options

	spent, limit int64

	partition ir.Partition      // of the problem's nodes; nil until one is found
	best      []pricing.Cluster // its clusters
	cut       float64           // its cut, or +Inf
	proven    float64           // no partition is cheaper than both this and cut
}

func newRun(ctx context.Context, p *ir.Problem, limit int64, options Options) *run {
	space := pricing.NewSpace(p)
	costs := newCosts(space.Edges)
	return &run{ctx: ctx, problem: p, space: space, costs: costs, Options: options, limit: limit, cut: math.Inf(1), proven: costs.least}
}

func (r *run) spend(work int64) { r.spent += work }
func (r *run) left() int64      { return max(r.limit-r.spent, 0) }
func (r *run) exhausted() bool  { return r.spent >= r.limit || r.ctx.Err() != nil }

// within runs a stage with at most this much work.
func (r *run) within(work int64, stage func()) {
	limit := r.limit
	r.limit = min(limit, r.spent+work)
	stage()
	r.limit = limit
}

// cutoff returns the highest cut that would be an improvement.
func (r *run) cutoff() float64 { return r.costs.below(r.cut) }

// done reports whether the best partition is proved optimal, or that there is none.
func (r *run) done() bool { return r.proven > r.cutoff() }

// prove records a lower bound on every partition that beats the best.
func (r *run) prove(bound float64) {
	if bound > r.proven {
		r.proven = bound
		r.announce()
	}
}

// bound returns a cut that no partition is below.
func (r *run) bound() float64 {
	if r.done() {
		return r.cut
	}
	return min(r.costs.raise(r.proven), r.cut)
}

func (r *run) announce() {
	if r.Improved != nil {
		r.Improved(r.partition, r.bound())
	}
}

// scale is the size of the costs that are at stake, and is above 0.
func (r *run) scale() float64 {
	if r.partition == nil {
		return (r.costs.most-r.costs.least)/2 + r.costs.smallest
	}
	return max(r.cut-r.costs.least, r.costs.smallest)
}

// offer keeps a partition of the problem's nodes if it is feasible and the best so far.
func (r *run) offer(part ir.Partition) {
	if part == nil || r.problem.Cut(part) >= r.cut || !r.problem.Feasible(part) {
		return
	}
	r.partition, r.cut = part.Canonical(), r.problem.Cut(part)
	r.best = r.space.Pieces(r.space.Contract(part))
	r.announce()
}

// offerClusters offers the partition that has these clusters.
func (r *run) offerClusters(clusters []pricing.Cluster) {
	part := make(ir.Partition, r.space.Size())
	for c, cluster := range clusters {
		for _, u := range cluster.Nodes {
			part[u] = c
		}
	}
	r.offer(r.space.Expand(part))
	r.spend(int64(100*len(part) + 10*len(r.problem.Edges)))
}

// list runs a query whose MaxWork is in the run's units.
func (r *run) list(prices *pricing.Prices, query pricing.Query) pricing.Listing {
	query.MaxWork, query.MaxClusters = cores*query.MaxWork, maxListed
	listing := r.space.List(r.ctx, prices, query)
	r.spend(listing.Work / cores)
	return listing
}

func (r *run) report(stage string) {
	if r.Progress == nil {
		return
	}
	if r.partition != nil {
		stage += ", best cut " + number.Short(r.cut)
	}
	if r.proven > r.costs.least {
		stage += ", bound " + number.Short(r.bound())
	}
	r.Progress(stage)
}
