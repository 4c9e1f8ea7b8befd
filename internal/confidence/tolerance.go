package confidence

// The tolerance factor. Take the mean m of n normal values, and an estimate s of
// their standard deviation σ with ν degrees of freedom. Then m + k·s is at least
// the true μ + γ·σ with probability
//
//	P(k · s/σ ≥ γ + Z/√n),    Z standard normal,  ν·s²/σ² chi-squared,
//
// and the factor is the k that makes this the confidence. It is a quantile of the
// noncentral t distribution, whose usual series underflows at the large γ of
// "distribution any", so the probability is integrated over Z instead.

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// knownSpreadFactor is the tolerance factor when σ is known.
func knownSpreadFactor(gamma, level float64, n int) float64 {
	return gamma + max(distuv.UnitNormal.Quantile(level), 0)/math.Sqrt(float64(n))
}

// manyDegrees is where s/σ is close enough to normal.
const manyDegrees = 200

// toleranceFactor returns k, which is never below γ.
func toleranceFactor(gamma, level float64, n int, degrees float64) float64 {
	const doublings, halvings = 64, 40
	low, high := gamma, knownSpreadFactor(gamma, level, n)
	for i := 0; i < doublings && coverage(high, gamma, n, degrees) < level; i++ {
		low, high = high, 2*high
	}
	for range halvings {
		if k := (low + high) / 2; coverage(k, gamma, n, degrees) < level {
			low = k
		} else {
			high = k
		}
	}
	return high
}

// coverage returns the probability at the head of this file.
func coverage(k, gamma float64, n int, degrees float64) float64 {
	if degrees >= manyDegrees {
		return distuv.UnitNormal.CDF((k - gamma) / math.Sqrt(1/float64(n)+k*k/(2*degrees)))
	}
	const reach, step = 8, 1.0 / 16
	chiSquared, missed := distuv.ChiSquared{K: degrees}, 0.0
	for z := -reach + step/2; z < reach; z += step {
		if needed := gamma + z/math.Sqrt(float64(n)); needed > 0 {
			below := 1.0
			if k > 0 {
				below = chiSquared.CDF(degrees * needed * needed / (k * k))
			}
			missed += step * distuv.UnitNormal.Prob(z) * below
		}
	}
	return 1 - missed
}
