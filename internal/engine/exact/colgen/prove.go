package colgen

// Suppose that every cluster with r(S) < T is listed, where T ≥ 0, and that those give
// the Lagrangian bound L. A partition with any other cluster then costs at least L + T.
// So branch and cut on the list settles every partition below that ceiling. The same
// holds of the shorter list that dominance leaves (pricing/dominance.go).

import (
	"math"

	"sgpc/internal/engine/exact/colgen/pricing"
)

const (
	// The first depth and margin of a listing, as parts of a typical cluster's cost.
	firstDepth, firstMargin = 0.2, 0.01
	// roughMargin is for duals that the heuristic listings could not afford to check.
	roughMargin = 0.04
	// They grow so after a listing that does not reach the cutoff.
	depthGrowth, marginGrowth = 2, 1.5
	// A listing may take listingShare times the allowance of an attempt. An exact one waits
	// for a later attempt if it looks like needing hopeful times that in all.
	listingShare, hopeful = 3, 12
	// Scaled duals give up this part of what the bound has to spare.
	spareUsed = 0.8
)

// closed reports whether the region holds no partition of interest.
func (g *generator) closed() bool { return g.proven > g.cutoff() }

// busyUntil reports whether the region needs more work, and the task has spent less than end.
func (g *generator) busyUntil(end int64) bool {
	return g.task.Spent() < end && !g.closed() && !g.finished() && !g.stale()
}

// raise records a bound on the region.
func (g *generator) raise(bound float64) {
	if bound > g.proven {
		g.proven = bound
		g.publish()
	}
}

// attempt alternates between improving the duals and listing the clusters that are cheap
// at them, until the region is closed or split, or the allowance is spent. It may return
// the clusters still in question, as [solve] does.
func (g *generator) attempt() *master {
	for end := g.task.Spent() + g.allowance; g.busyUntil(end); {
		if g.prepare(); g.split() {
			return nil
		}
		// Lower duals are quicker to check, and will do if the bound has that much to spare.
		if spare := g.bound - g.cutoff(); spare > g.margin || spare > 0 && (g.tied || g.space.Twins() > 0) {
			if !g.scaledBound(spareUsed*spare/g.bound, listingShare*g.allowance) {
				break
			}
			continue
		}
		rest, done := g.enumerate()
		if rest != nil {
			return rest
		}
		if !done {
			break
		}
	}
	g.task.Closing = false
	switch s := g.paused; {
	case g.hopeless(): // The exact listing's share goes to the bound.
		g.climb(listingShare * g.allowance)
	case s != nil && s.region == g && s.projected() < float64(s.spent+listingShare*g.allowance):
		g.climb(g.allowance / 4) // The listing should end in the next attempt.
	default:
		g.climb(g.allowance)
	}
	return nil
}

// prepare brings the duals near to the optimum of the relaxation, and the incumbent near
// to the optimum of the problem, since both shorten the listing. Each stage gets a part of the
// allowance, and most need far less.
func (g *generator) prepare() {
	g.within(g.allowance/2, func() {
		if g.round == 0 {
			g.explore()
		}
		g.converge(g.distance())
		if g.depth == 0 {
			g.depth, g.margin = firstDepth*g.unit(), firstMargin*g.unit()
			g.task.Closing = g.polish(nearRadius, g.left()/4)
		}
	})
	if g.machineBranches() != nil && len(g.regions) < maxRegions {
		return
	}
	if g.ladder.work > 0 { // Listings are dear here, so tabu search gets more than its usual turn.
		g.within(g.allowance/8, func() {
			for !g.exhausted() {
				g.converge(g.distance())
			}
		})
	}
	affordable := false
	g.within(g.allowance/4, g.strengthen)
	g.within(g.allowance/4, func() { affordable = g.polish(nearRadius, g.left()/2) })
	branching := g.allowance / 4
	if g.parts() >= manyClusters {
		branching = max(branching, firstAttempt) / 4
	}
	if g.parts() >= manyClusters || !affordable {
		g.within(g.allowance/2, g.dives)
	}
	g.within(branching, g.improve)
	if affordable {
		g.within(g.allowance/4, func() { affordable = g.polish(farRadius, g.left()/2) })
	}
	if !affordable {
		g.task.Closing = false
		g.margin = max(g.margin, roughMargin*g.unit())
		if g.ladder.work == 0 { // The wait may be long, so have a bound to show.
			g.climb(g.allowance / 16)
		}
	}
}

// enumerate lists exactly, and branches on the list. It reports false if the listing has
// not ended. That is then paused, and goes on in a later attempt if its duals still serve.
func (g *generator) enumerate() (rest *master, done bool) {
	if g.finished() || g.hopeless() {
		return nil, false
	}
	threshold := func(duals *pricing.Duals) float64 {
		return max(0, min(g.cutoff()-duals.Objective(g.space), g.depth)) + g.margin
	}
	s := g.paused
	if s == nil || s.region != g || g.outdated(s.duals) {
		s = g.newSearch(g.duals, pricing.Query{Threshold: threshold(g.duals)})
		s.region, g.paused = g, s
	}
	s.Lower(threshold(s.duals))
	g.advance(s, listingShare*g.allowance, hopeful*float64(g.allowance))
	listed := s.Clusters()
	if s.Done() {
		s.Close()
		g.paused, g.duals = nil, s.duals
	}
	if !g.tied && s.Threshold() < threshold(s.duals)/2 && s.Threshold() < g.margin {
		g.tied, g.paused = true, nil
		return nil, true
	}
	if done = s.Done() && s.Threshold() >= 0; done {
		if rest = g.exhaust(listed, s.Threshold()); rest != nil || g.closed() {
			return rest, true
		}
	}
	if g.extend(listed); done {
		shortfall := g.duals.Objective(g.space) - g.bound
		g.depth, g.margin = min(depthGrowth*g.depth, g.scale()), min(marginGrowth*g.margin+shortfall/2, g.scale())
	}
	return nil, done
}

// hopeless reports whether an exact listing looks far too dear for this attempt.
func (g *generator) hopeless() bool { return g.ladder.predict(0) > hopeful*float64(g.allowance) }

// outdated reports whether earlier duals give a much lower bound on the pool than the present ones.
func (g *generator) outdated(duals *pricing.Duals) bool {
	earlier := g.master
	earlier.duals = duals
	earlier.reprice()
	return min(earlier.bound, g.cutoff()) < min(g.bound, g.cutoff())-g.margin
}

// exhaust searches a list of every cluster whose reduced cost is below threshold. If that
// is enough to close the region, it goes on for as long as the task does, and returns
// the clusters still in question if that is not long enough.
func (g *generator) exhaust(listed []*Cluster, threshold float64) *master {
	used := map[uint64]float64{}
	for j, x := range g.values {
		if x > inUse {
			used[g.pool[j].Key()] = x
		}
	}
	values := make([]float64, len(listed))
	for j, c := range listed {
		values[j] = used[c.Key()]
	}
	root := g.fork(listed, values)
	g.raise(root.bound)
	ceiling, work := root.bound+threshold, g.allowance
	if ceiling > g.cutoff() {
		work = math.MaxInt64
	}
	g.within(work, func() { root.deepen(ceiling, g.raise) })
	if !g.closed() && ceiling > g.cutoff() && g.finished() {
		root.discard(g.cutoff() - root.bound)
		return root
	}
	return nil
}
