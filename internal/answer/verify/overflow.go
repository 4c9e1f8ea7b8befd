package verify

import (
	"math"
	"slices"

	"sgpc/internal/answer"
	"sgpc/ir"
)

// anyOverflow brackets the chance that at least one cluster overflows in at least
// one resource. The resources are independent.
func anyOverflow(p *ir.Problem, r *answer.Report) *answer.AnyOverflow {
	either := func(a, b float64) float64 { return a + b*(1-a) }
	var chance answer.AnyOverflow
	for resource := range p.ResourceCount() {
		low, high := anyOverflowIn(p, r, resource)
		chance.Low, chance.High = either(chance.Low, low), either(chance.High, high)
	}
	return &chance
}

// anyOverflowIn brackets that chance in one resource. Measured runs are counted.
// Normal loads that are uncorrelated are independent, which gives the exact chance.
// Otherwise it lies between the largest risk and the sum of the risks.
func anyOverflowIn(p *ir.Problem, r *answer.Report, resource int) (low, high float64) {
	largest, sum, logSafe := 0.0, 0.0, 0.0
	for _, c := range r.Clusters {
		risk := c.Uses[resource].Risk
		largest, sum, logSafe = max(largest, risk), sum+risk, logSafe+math.Log1p(-risk)
	}
	switch view := p.View(resource); {
	case view.Distribution == ir.Measured:
		runs := make([][][]float64, p.ResourceCount())
		runs[resource] = view.Runs
		share := replay(p, r, runs).any.frequency().Rate
		return share, share
	case view.Distribution == ir.Any:
		// The risks are worst cases, so they bound the chance from above only.
		return 0, min(sum, 1)
	case correlated(view, r.Index):
		return largest, min(sum, 1)
	}
	chance := math.Abs(math.Expm1(logSafe))
	return chance, chance
}

// correlated reports whether the loads of two clusters may depend on each other.
func correlated(p *ir.Problem, part ir.Partition) bool {
	return len(p.Factors) > 0 ||
		slices.ContainsFunc(p.Covariances, func(c ir.Covariance) bool { return part[c.U] != part[c.V] })
}
