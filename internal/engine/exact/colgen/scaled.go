package colgen

// At duals scaled by 1 − d, each reduced cost is (1 − d)·r(S) + d·c(S). Few clusters then
// come near to 0, so a listing ends much sooner, and it still proves about 1 − d of the
// dual objective. Its work grows about exponentially as the discount d falls.

import (
	"math"

	"sgpc/internal/engine/exact/colgen/pricing"
)

const (
	// The discounts of the first two rungs, and the least that is worth a listing.
	firstDiscount, secondDiscount, leastDiscount = 0.6, 0.45, 1e-4
	// A rung aims at no more than rungGrowth times the work of the last. It keeps at least
	// steepestRung of that one's discount, and takes no more than widestRung off it.
	rungGrowth, steepestRung, widestRung = 6, 0.25, 0.12
	// A rung that was given up is taken to need this many times what it looked like needing.
	underestimate = 2
	// leastSlope is the slowest that the logarithm of the work is taken to grow.
	leastSlope = 4
)

// A ladder remembers the last rung: a listing at scaled duals that ran to its end.
type ladder struct {
	discount, work float64
	// slope is by how much the logarithm of the work grew for each unit of discount, or 0.
	slope float64
}

func (l *ladder) record(discount, work float64) {
	if l.work > 0 && discount < l.discount {
		l.slope = max(math.Log(work/l.work)/(l.discount-discount), leastSlope)
	}
	l.discount, l.work = discount, work
}

// fail notes that a listing at this discount would take at least this much work.
func (l *ladder) fail(discount, work float64) {
	if l.work > 0 && discount < l.discount {
		l.slope = max(l.slope, math.Log(underestimate*work/l.work)/(l.discount-discount))
	}
}

// predict returns the work of a listing at a discount, or 0 if it cannot tell.
func (l *ladder) predict(discount float64) float64 {
	if l.slope == 0 {
		return 0
	}
	return l.work * math.Exp(l.slope*(l.discount-discount))
}

// next returns the discount of a rung that should take at most this much work.
func (l *ladder) next(work float64) float64 {
	switch {
	case l.work == 0:
		return firstDiscount
	case l.slope == 0:
		return l.discount * secondDiscount / firstDiscount
	}
	step := math.Log(min(work/l.work, rungGrowth)) / l.slope
	return max(l.discount-step, steepestRung*l.discount, l.discount-widestRung)
}

// climb proves what it can with scaled duals, with about this much work.
func (g *generator) climb(work int64) {
	for end := g.task.Spent() + work/2; g.ties == nil && g.busyUntil(end); {
		discount := min(g.ladder.next(float64(work)), firstDiscount)
		if discount < leastDiscount {
			discount, g.ladder = leastDiscount, ladder{discount: leastDiscount / steepestRung / steepestRung}
			end = 0
		}
		if (1-discount)*g.bound <= g.proven {
			return
		}
		g.scaledBound(discount, listingShare*work)
	}
}

// scaledBound lists the clusters of negative reduced cost at scaled duals, and reports
// whether this much work was enough.
func (g *generator) scaledBound(discount float64, work int64) bool {
	duals := g.duals.Scaled(1 - discount)
	if g.space.Twins() > 0 {
		duals = duals.Symmetric(g.space)
	}
	listing := g.list(duals, pricing.Query{MaxBytes: g.poolBytes()}, work)
	listed := listing.Clusters()
	if listing.Done() {
		g.ladder.record(discount, float64(listing.spent))
		// If the memory ran short, each node of a cluster that is not listed may cost this much.
		unlisted := listing.Threshold() * float64(g.space.Size()+1)
		g.raise(g.lagrangianBound(duals, listed, duals.Reduce(g.space, listed)) + unlisted)
	} else {
		g.ladder.fail(discount, listing.projected())
	}
	g.extend(listed)
	return listing.Done()
}
