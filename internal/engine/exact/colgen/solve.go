package colgen

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/engine/method"
)

// How much work will be granted is not known, so attempts are made with ever more.
const (
	firstAttempt = 400 * method.Millisecond
	// Beyond quickNodes the first attempt grows with their square, up to mostScale times, so
	// that the duals converge before anything is listed.
	quickNodes, mostScale = 300, 8
	attemptGrowth         = 2
)

// solve works until its goal is reached, the task stops or the memory runs short. If it
// stops while branching on a listing that is deep enough to reach the goal, it returns
// what is left of that listing.
func solve(task *method.Task, best *method.Incumbent, ties *tieSet) *master {
	r := newRun(task, task.Instance, best, ties)
	relaxed := r.newRelaxation()
	for {
		if relaxed == nil || relaxed.attempt(r) {
			if rest := r.attempt(); rest != nil {
				return rest
			}
		}
		if r.finished() {
			return nil
		}
	}
}

// attempt works on the region with the lowest bound.
func (r *run) attempt() (rest *master) {
	if r.stale() {
		r.restart()
	}
	if r.publish(); r.finished() {
		return nil
	}
	if r.regions == nil {
		r.regions = []*generator{newGenerator(r)}
	}
	g := slices.MinFunc(r.regions, func(a, b *generator) int {
		return cmp.Or(cmp.Compare(a.allowance, b.allowance), cmp.Compare(a.proven, b.proven),
			cmp.Compare(a.bound, b.bound))
	})
	rest = g.attempt()
	g.allowance = min(g.allowance, math.MaxInt64/64) * attemptGrowth
	if len(r.regions) > 1 {
		return nil
	}
	return rest
}

// publish drops the regions that hold no better partition, and gives the incumbent the
// lowest bound of the others.
func (r *run) publish() {
	bound := 0.0 // No cluster costs less.
	if r.regions != nil {
		bound = math.Inf(1)
		r.regions = slices.DeleteFunc(r.regions, (*generator).closed)
	}
	for _, g := range r.regions {
		bound = min(bound, g.proven)
	}
	r.prove(bound)
}
