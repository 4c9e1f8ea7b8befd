package colgen

import (
	"math"
	"slices"

	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/engine/method"
)

const (
	// The radii of the heuristic listings, as parts of the capacity. Each is several times
	// dearer than the one before, and the exact listing dearer again.
	nearRadius, farRadius = 0.3, 0.45
	// They look for reduced costs below this part of a typical cluster's cost.
	polishDepth = 0.015
	// How many clusters they take from one root: for the duals, and for a better partition.
	polishFinds, improveFinds = 20, 500
	// Errors in the duals, as multiples of their precision: above the first the relaxation is
	// solved again, and above the second the listing is repeated too.
	worthSolving, worthRepeating = 2, 6
	// disturbance is the error that is expected after adding triples or fixing clusters.
	disturbance = 5
	// maxPolishes is the most of them in a row.
	maxPolishes = 30
	// Triples are added until this many rounds have each closed less than slowTriples of the gap.
	slowRounds, slowTriples = 3, 0.02
	// A triple is dropped when its penalty is below this part of a typical cluster's cost.
	idlePenalty = 1e-4
)

// quickListing adds the clusters that a heuristic listing finds with this much work, and
// reports whether that was enough for it to end. Where clusters need not be connected,
// the far one follows no edges, and searches each root for a while.
func (g *generator) quickListing(query pricing.Query, work int64) bool {
	if query.MaxBytes = g.poolBytes(); !g.space.AlongEdges && (query.Radius == farRadius || len(g.space.Edges) == 0) {
		query.Radius, query.WorkPerRoot = 0, 1+method.Cores*work/int64(2*g.space.Size()*g.space.Kinds())
	}
	listing := g.list(g.duals, query, work)
	g.extend(listing.Clusters())
	return listing.Done()
}

// polish generates clusters until a listing within this radius finds no more that matter.
// It reports false if such a listing takes more than this much work.
func (g *generator) polish(radius float64, work int64) bool {
	for round := 0; round < maxPolishes && !g.exhausted(); round++ {
		query := pricing.Query{Threshold: polishDepth * g.unit(), Radius: radius, FindsPerRoot: polishFinds}
		done := g.quickListing(query, work)
		distance := g.primal - g.bound
		if distance > worthSolving*g.precision() {
			g.converge(distance)
		}
		if !done || distance <= worthRepeating*g.precision() {
			return done
		}
	}
	return true
}

// strengthen adds triples for as long as they raise the bound.
func (g *generator) strengthen() {
	for slow := 0; slow < slowRounds && g.bound <= g.cutoff() && !g.exhausted(); {
		before := g.primal
		if len(g.duals.Triples) > g.space.Size() || g.addTriples(idlePenalty*g.unit()) == 0 {
			return
		}
		g.converge(disturbance * g.precision())
		if g.primal-before < max(g.precision()/4, slowTriples*min(g.cutoff()-g.primal, g.unit())) {
			slow++
		}
	}
}

// improve looks for a better partition among the clusters found so far, and those that a
// quick listing adds.
func (g *generator) improve() {
	if g.bound > g.cutoff() || g.ties != nil || g.exhausted() {
		return
	}
	depth := min(g.cutoff()-g.bound, g.depth/2)
	g.quickListing(pricing.Query{Threshold: depth, Radius: nearRadius, FindsPerRoot: improveFinds}, g.left()/4)
	g.within(2*g.task.Spent(), func() { g.fork(g.pool, slices.Clone(g.values)).deepen(math.Inf(1), func(float64) {}) })
}
