package search

import (
	"math"
	"slices"

	"sgpc/internal/engine/search/refine"
	"sgpc/internal/graph"
	"sgpc/internal/term/acyclic"
)

const (
	// A level's sweeps grow with this power of how much it has shrunk, as they are cheaper.
	localSweeps, generalSweeps = 0.25, 0.5
	// A partition that is already good needs reheating on the coarsest level, or it comes back unchanged.
	reheating = 1.35
	// In a local cycle, the heaviest coarse node may have coarseSpread times the average bulk.
	coarseSpread = 2
	// With up to mostUntangled clusters, untangledShare of new partitions start without the arcs.
	mostUntangled, untangledShare = 500, 0.3
	// A level too large for the cache takes longer: once more for each missEntries, up to mostMisses.
	missEntries, mostMisses = 400_000, 1.25
)

// A worker is one thread of the search.
type worker struct{ refine.Worker }

// A cycle is one multilevel pass: coarsen, partition the coarsest level, and refine each
// level on the way back.
type cycle struct {
	*worker
	recipe
	finest *refine.Level
	// kinds are the machines of the partition that it makes or starts from.
	kinds []int32
	// maxBulk bounds a coarse node, and coarsening ends at so few nodes.
	maxBulk, fewest float64
}

func (w *worker) newCycle(l *refine.Level, r recipe, kinds []int32) cycle {
	c := cycle{worker: w, recipe: r, finest: l, kinds: kinds}
	switch {
	case r.flat:
		c.fewest = math.Inf(1)
	case r.Local:
		c.fewest = r.grain * float64(len(kinds))
		c.maxBulk = coarseSpread * l.Bulk / c.fewest
	default:
		c.maxBulk = min(l.Holds[w.Below(len(l.Holds))], l.Bulk) / r.grain
	}
	return c
}

// create makes a solution from nothing, on these kinds of machine.
func (w *worker) create(l *refine.Level, r recipe, kinds []int32) *solution {
	if l.Ordered() && len(kinds) <= mostUntangled && w.Chance(untangledShare) {
		return w.untangle(l, r, kinds)
	}
	return w.conclude(w.newCycle(l, r, kinds).run(l, nil, nil))
}

// combine refines a on levels that keep b too, so that coarse moves trade the pieces in which
// they differ. With the same one twice it is a V-cycle.
func (w *worker) combine(l *refine.Level, r recipe, a, b refine.Placement) *solution {
	if w.Stopped() {
		return abandoned
	}
	cell := make([]int32, len(a.Part))
	cellOf, cells := make([]int32, len(b.Kinds)), int32(0)
	for _, members := range a.Clusters().Members {
		earlier := cells
		for _, u := range members {
			if cellOf[b.Part[u]] <= earlier {
				cells++
				cellOf[b.Part[u]] = cells
			}
			cell[u] = cellOf[b.Part[u]]
		}
	}
	return w.conclude(w.newCycle(l, r, a.Kinds).run(l, slices.Clone(a.Part), cell))
}

// reconcile returns the best of s, a rival, and their child. A new partition is seldom better
// everywhere, but often somewhere. Ties go against s, so that the search drifts across plateaus.
func (w *worker) reconcile(l *refine.Level, r recipe, s, rival *solution) *solution {
	if rival == abandoned {
		return s
	}
	if !s.Beats(rival.Score) {
		s, rival = rival, s
	}
	if r.Local {
		r.Sweeps, r.Heat, r.Rounds, r.Depth = quick.Sweeps, quick.Heat, quick.Rounds, 0
		r = w.crossing(r)
		r.growth, r.slack = math.Inf(1), 0
	} else {
		r = w.crossing(r)
	}
	return better(s, w.combine(l, r, s.Placement, rival.Placement))
}

// mutate returns the better of s and what a V-cycle makes of it.
func (w *worker) mutate(l *refine.Level, r recipe, s *solution) *solution {
	child := w.combine(l, w.varied(r, len(s.Kinds)), s.Placement, s.Placement)
	if r.Local {
		return w.reconcile(l, r, s, child)
	}
	return better(s, child)
}

// untangle makes a solution from one that ignores the arcs, which often has few cycles.
func (w *worker) untangle(l *refine.Level, r recipe, kinds []int32) *solution {
	free := w.create(l.Unordered(), r, kinds)
	if free == abandoned {
		return free
	}
	w.Work += 6*refine.EdgeWork*l.Entries() + refine.EdgeWork*len(free.Kinds)*len(free.Kinds)
	part := acyclic.Untangle(&l.Arcs, free.Clusters(), w.direction())
	untangled := w.evaluate(l, refine.Placement{Part: part, Kinds: free.Kinds})
	return better(untangled, w.combine(l, r, untangled.Placement, free.Placement))
}

func (w *worker) direction() acyclic.Direction {
	return []acyclic.Direction{acyclic.Forward, acyclic.Backward}[w.Below(2)]
}

// run partitions l, from start unless that is nil. Nodes of one cell must share a cluster in
// start. It returns nil if it is stopped before the finest level.
func (c cycle) run(l *refine.Level, start, cell []int32) *refine.State {
	p, plan, shrink := refine.Placement{Part: start, Kinds: c.kinds}, c.Plan, float64(c.finest.Size())/float64(l.Size())
	plan.Finest, plan.Fresh = l == c.finest, start == nil
	groups := c.coarsen(l, cell)
	switch plan.Coarsest = groups.Label == nil; {
	case c.Stopped():
		return nil
	case !plan.Coarsest:
		c.charge(l, 5*refine.EdgeWork*l.Entries())
		s := c.run(l.Contract(groups), coarser(start, groups), coarser(cell, groups))
		if s == nil || c.Stopped() {
			return nil
		}
		if p = s.Placement(); !c.Local {
			p = p.Compact()
		}
		for u, g := range groups.Label {
			groups.Label[u] = p.Part[g]
		}
		p.Part = groups.Label
	case plan.Fresh:
		p = c.first(l)
	case !c.Local:
		plan.Heat *= reheating
	}
	switch {
	case c.Local:
		plan.Sweeps *= math.Pow(shrink, localSweeps)
	case plan.Coarsest && plan.Fresh:
		plan.Sweeps *= math.Pow(shrink, generalSweeps) / 2
	default:
		plan.Sweeps *= math.Pow(shrink, generalSweeps)
	}
	return c.refine(l, p, c.penaltyOn(l), &plan)
}

// penaltyOn gives a coarse level slack for some of its nodes, if there is less. Exact balance
// among heavy nodes would cost much, and finer levels restore it cheaply.
func (c cycle) penaltyOn(l *refine.Level) refine.Penalty {
	penalty := c.Penalty
	if l != c.finest && c.slack > 0 {
		spare := (l.Holding(c.kinds) - l.Bulk) / float64(len(c.kinds))
		penalty.Slack = max(c.slack*l.Bulk/float64(l.Size())-spare, 0)
	}
	return penalty
}

// refine takes over a placement, and hands it to each refiner.
func (w *worker) refine(l *refine.Level, p refine.Placement, penalty refine.Penalty, plan *refine.Plan) *refine.State {
	before := w.Work
	s := w.Begin(l, p, penalty)
	for _, refiner := range refinersOf(s, plan) {
		if l.Features&^refiner.Supports() == 0 && !w.Stopped() && refiner.Worth(s, plan) {
			refiner.Refine(s, plan)
		}
	}
	work := w.Work - before
	w.Work = before
	w.charge(l, work)
	return s
}

// charge counts work on a level, with the cache misses that its size brings.
func (w *worker) charge(l *refine.Level, work int) {
	w.Work += work + int(float64(work)*min(float64(l.Entries())/missEntries, mostMisses))
}

// coarser carries labels, which may be nil, to the groups.
func coarser(labels []int32, groups graph.Grouping) []int32 {
	if labels == nil {
		return nil
	}
	carried := make([]int32, len(groups.Members))
	for g, members := range groups.Members {
		carried[g] = labels[members[0]]
	}
	return carried
}
