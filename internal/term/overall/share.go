package overall

// Splitting a cluster is free where no node lowers a mean, a variance or a run. Measured
// pieces overflow only in runs in which the whole does. Normal pieces have at least the
// whole's room to spare, and variances that add up to at most its own. At a fixed room,
// risk per variance grows with the variance until the risk is over 0.11. So the pieces'
// risks add up to no more than the whole's, and neither do their hazards.

import (
	"slices"

	"sgpc/ir"
)

// splittableRisk is the highest overall risk for which that is relied on.
const splittableRisk = 0.1

// splittable leaves out ties, since cutting one changes how the risks add up.
func (t *Risk) splittable() bool {
	return t.limit <= splittableRisk && !slices.Contains(t.distributions, ir.Any) &&
		!slices.ContainsFunc(t.Dependences, func(d Dependence) bool { return d.Ties != nil })
}

// Share returns a cluster's part of the overall risk in resource r, or 0 for measured runs.
// The shares of a feasible partition add up to at most 1.
func (t *Risk) Share(r int, moments ir.Load, room float64) float64 {
	const rounding = 1e-9
	if t.distributions[r] == ir.Measured || moments.Variance <= 0 {
		return 0
	}
	risk := (&ir.Problem{Distribution: t.distributions[r], Capacity: room}).Overflow(moments)
	if t.distributions[r] == ir.Normal && len(t.Dependences) == 0 {
		risk = Hazard(risk)
	}
	return risk / Hazard(t.limit) * (1 - rounding)
}
