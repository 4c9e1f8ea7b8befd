package ir

import (
	"math"
	"slices"
)

// AnyOverflow brackets the chance that at least one cluster of part overflows in at
// least one resource. The resources are independent. OverallRisk limits high. Nodes with
// a negative number are taken not to overflow.
func (p *Problem) AnyOverflow(part Partition) (low, high float64) {
	return p.anyOverflow(p.gauges(part), p.leastCapacity(nil, part))
}

func (p *Problem) gauges(part Partition) []*gauge {
	gauges := make([]*gauge, p.ResourceCount())
	for r := range gauges {
		gauges[r] = p.gauge(r, part)
	}
	return gauges
}

// anyOverflow takes the capacity for one that is minimized.
func (p *Problem) anyOverflow(gauges []*gauge, capacity float64) (low, high float64) {
	either := func(a, b float64) float64 { return a + b*(1-a) }
	for _, g := range gauges {
		l, h := g.anyOverflow(capacity)
		low, high = either(low, l), either(high, h)
	}
	return low, high
}

func (p *Problem) withinOverall(chance float64) bool {
	return p.OverallRisk == 0 || chance <= p.OverallRisk*(1+roundoff)
}

// leastCapacity returns the least capacity of the first resource that part needs where
// that is minimized, and otherwise 0. The first resource's gauge may be nil.
func (p *Problem) leastCapacity(first *gauge, part Partition) float64 {
	if p.Minimize != MinimizeCapacity {
		return 0
	}
	if first == nil {
		first = p.gauge(0, part)
	}
	low := 0.0
	for c := range first.loads {
		low = max(low, first.demand(c))
	}
	if p.OverallRisk == 0 {
		return low
	}
	gauges := p.gauges(part)
	enough := func(capacity float64) bool {
		_, chance := p.anyOverflow(gauges, capacity)
		return p.withinOverall(chance)
	}
	if enough(low) || !enough(math.MaxFloat32) {
		return low // In the second case the other resources break the rule alone.
	}
	// The bits of floats above 0 are in the order of their values.
	short, ample := math.Float64bits(low), math.Float64bits(math.MaxFloat32)
	for short+1 < ample {
		if middle := short + (ample-short)/2; enough(math.Float64frombits(middle)) {
			ample = middle
		} else {
			short = middle
		}
	}
	return first.snap(math.Float64frombits(ample))
}

// snap raises a capacity to a measured total that only the allowance for rounding lets fit.
func (g *gauge) snap(capacity float64) float64 {
	snapped := capacity
	for c, totals := range g.totals {
		for _, total := range totals {
			if total /= g.speed(c); total <= capacity*(1+2*roundoff) {
				snapped = max(snapped, total)
			}
		}
	}
	return snapped
}

// anyOverflow brackets that chance in one resource. Measured runs are counted. Normal
// loads that are uncorrelated are independent, which gives the exact chance.
// Otherwise it lies between the largest risk and the sum of the risks.
func (g *gauge) anyOverflow(capacity float64) (low, high float64) {
	if g.totals != nil {
		share := float64(g.lateRuns(capacity)) / float64(len(g.view.Runs))
		return share, share
	}
	largest, total, logSafe := 0.0, 0.0, 0.0
	for c := range g.loads {
		if !g.placed[c] {
			continue
		}
		risk := g.use(c, capacity).Risk
		largest = max(largest, risk)
		total += risk
		logSafe += math.Log1p(-risk)
	}
	switch {
	case g.view.Distribution == Any:
		// The risks are worst cases, so they bound the chance from above only.
		return 0, min(total, 1)
	case g.correlated():
		return largest, min(total, 1)
	}
	chance := math.Abs(math.Expm1(logSafe))
	return chance, chance
}

// lateRuns counts the runs in which some cluster overflows.
func (g *gauge) lateRuns(capacity float64) (count int) {
	for i := range g.view.Runs {
		for c, totals := range g.totals {
			if g.placed[c] && (Limit{Capacity: g.capacity(c, capacity) * g.speed(c)}).Exceeded(totals[i:i+1]) > 0 {
				count++
				break
			}
		}
	}
	return count
}

// correlated reports whether the loads of two clusters may depend on each other. The
// copies of a set-up may.
func (g *gauge) correlated() bool {
	h := g.view.holders(g.part)
	return slices.ContainsFunc(g.views, func(v *Problem) bool {
		for s, clusters := range h.copies {
			if len(clusters) > 1 && v.Setups[s].Variance > 0 {
				return true
			}
		}
		return len(v.Factors) > 0 || slices.ContainsFunc(v.Covariances, func(c Covariance) bool {
			return len(h.of(c.U)) > 1 || !slices.Equal(h.of(c.U), h.of(c.V))
		})
	})
}
