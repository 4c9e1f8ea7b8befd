package ir

import (
	"math"
	"slices"
)

// Monotone reports whether every subset of a fitting cluster is known to fit.
// It looks at the weights alone, in every resource, and not at the other rules.
//
// The test is sufficient, not necessary. Adding node u never lowers a
// cluster's demand if its mean outweighs the most that it can take off the
// standard deviation,
//
//	mean(u) ≥ γ · sd(u),
//
// or if its mean is at least 0 and it cannot lower the variance,
//
//	var(u) + 2 · Σ min(0, cov(u, v)) ≥ 0.
//
// Measured weights pass if none is negative.
func (p *Problem) Monotone() bool {
	for r := range p.ResourceCount() {
		if !p.Flat(r).monotone() {
			return false
		}
		for kind, m := range p.Machines {
			if m.weights(r) != nil && !p.ViewOn(r, kind).Flat(0).monotone() {
				return false
			}
		}
	}
	return true
}

func (p *Problem) monotone() bool {
	if p.Distribution == Measured {
		return !slices.ContainsFunc(p.Runs, func(run []float64) bool { return slices.Min(run) < 0 })
	}
	gamma := p.Limit().Gamma
	opposed := make([]float64, len(p.Nodes))
	for _, c := range p.Covariances {
		opposed[c.U] += min(0, c.Value)
		opposed[c.V] += min(0, c.Value)
	}
	for u, node := range p.Nodes {
		variance := p.Variance(u)
		if node.Mean >= gamma*math.Sqrt(variance) {
			continue
		}
		if node.Mean < 0 || !p.outweighsFactors(u, variance+2*opposed[u]) {
			return false
		}
	}
	return true
}

// outweighsFactors reports whether margin covers twice the negative
// covariances that the factors give node u.
func (p *Problem) outweighsFactors(u int, margin float64) bool {
	for v := 0; len(p.Factors) > 0 && v < len(p.Nodes) && margin >= 0; v++ {
		covariance := 0.0
		for _, factor := range p.Factors {
			covariance += factor[u] * factor[v]
		}
		margin += 2 * min(0, covariance)
	}
	return margin >= 0
}
