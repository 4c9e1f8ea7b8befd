package colgen

import (
	"math"

	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
)

const (
	// Costs are clamped at this many times the cutoff. No partition of interest pays one
	// of those, and they would drown the others in rounding errors.
	clampFactor = 8
	// A run starts afresh when a better incumbent would lower the clamp this many times.
	staleFactor = 32
)

// A run is the state that every stage shares. Its costs are those of package pricing,
// which differ from the incumbent's by a constant.
type run struct {
	task  *method.Task
	space *pricing.Space
	best  *method.Incumbent
	// ties, if not nil, makes the run look for all partitions as good as the incumbent.
	ties *tieSet
	// offset is the constant, rounded down.
	offset float64
	// regions divide the partitions that are still in question. It is nil at first.
	regions []*generator

	// paused is an exact listing that a later attempt may go on with, or nil.
	paused *search

	// limit is the task's total work at which the current stage must end.
	limit int64
	// branchingBytes is the memory that the branches now open hold.
	branchingBytes int64
	outOfMemory    bool
}

func newRun(task *method.Task, in *instance.Instance, best *method.Incumbent, ties *tieSet) *run {
	r := &run{task: task, best: best, ties: ties, offset: pricing.Offset(in), limit: math.MaxInt64}
	r.space = pricing.NewSpace(in, r.clamp(in))
	return r
}

func (r *run) clamp(in *instance.Instance) float64 {
	return clampFactor * (max(r.cutoff(), 0) + in.Costs.Smallest)
}

func (r *run) stale() bool { return r.space.Dearest > staleFactor*r.clamp(r.space.Instance) }

func (r *run) restart() {
	r.space, r.regions, r.paused = pricing.NewSpace(r.space.Instance, r.clamp(r.space.Instance)), nil, nil
}

func (r *run) spend(work int64) { r.task.Spend(work) }
func (r *run) left() int64      { return max(r.limit-r.task.Spent(), 0) }

// finished reports whether the run has reached its goal, or must give it up.
func (r *run) finished() bool {
	if r.ties != nil && (r.ties.complete || len(r.ties.clusters) > maxTies) {
		return true
	}
	return r.outOfMemory || r.task.Stopped() || r.ties == nil && r.best.Proved()
}

// exhausted reports whether the current stage must end.
func (r *run) exhausted() bool { return r.left() == 0 || r.finished() || r.stale() }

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
		return math.Nextafter(r.ties.cutoff-r.offset, math.Inf(1))
	}
	return math.Nextafter(r.best.Cutoff()-r.offset, math.Inf(1))
}

// prove records a lower bound on every partition that is of interest.
func (r *run) prove(bound float64) {
	switch {
	case r.ties != nil:
		r.ties.complete = bound > r.cutoff() && r.task.Best.Fault() == nil
	case bound > r.cutoff():
		r.best.ProveBetter(math.Inf(1))
	case r.offset == 0:
		r.best.ProveBetter(bound)
	default:
		r.best.ProveBetter(math.Nextafter(bound+r.offset, math.Inf(-1)))
	}
}

// lagrangianBound is [pricing.Duals.Bound]. One that is not a number stops the task.
func (r *run) lagrangianBound(duals *pricing.Duals, clusters []*Cluster, reduced []float64) float64 {
	bound := duals.Bound(r.space, clusters, reduced)
	if math.IsNaN(bound) || math.IsInf(bound, 0) {
		r.task.Best.Fail("column generation met a reduced cost that is not a number")
		return math.Inf(-1)
	}
	return bound
}

// scale is the size of the costs that are at stake, and is above 0.
func (r *run) scale() float64 {
	if r.best.Partition() == nil {
		return max(r.cutoff()/2, r.space.Costs.Smallest)
	}
	return max(r.best.Value()-r.offset, r.cutoff(), r.space.Costs.Smallest)
}

// offer hands in the partition that has these clusters, if it is feasible.
func (r *run) offer(clusters []*Cluster) {
	if part := r.space.Partition(clusters); r.ties != nil {
		r.ties.offer(r.space, part)
	} else {
		r.best.Offer(part)
	}
	r.spend(int64(r.space.Size()*(200+20*r.space.Weights.Width()) + 10*len(r.space.Edges)))
}
