package load

// A linear relaxation gives each node a weight w(u) such that every cluster S
// that fits has Σ w(u) ≤ room. Three hold here:
//
//	secant      w(u) = mean(u) + γ · var(u) / σ
//	tangent     w(u) = mean(u) + γ · cov(u, all) / sd(all)
//	measured    w(u) = the mean of u's N − k smallest runs
//
// The secant needs var(S) ≥ Σ var(u), so it takes the variances of
// [Weights.Independent]; σ is the most that their sum's root can be in a cluster that
// fits. The tangent is Cauchy–Schwarz, and always holds. A cluster that fits its runs
// does so in N − k of them, and so on their average.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/ir"
)

// A Linear gives each node a size, of at least 0, that adds up over a cluster.
type Linear struct {
	Of    []float64
	Limit float64

	// spare is what the limit has beyond the room, and step what divides every size, or 0.
	spare, step float64
}

// Total returns the size of all nodes together.
func (l Linear) Total() float64 { return floats.Sum(l.Of) }

// Most is at least the sum of some profits over any set of nodes within the limit.
func (l Linear) Most(profits []float64) float64 {
	return newFilling(every(len(profits)), None, l.Of, profits).best(l.Limit)
}

// Within returns the limit of a necessary Linear in a room no larger than its own.
func (l Linear) Within(room float64) float64 {
	limit := room + l.spare
	if l.step > 0 && !math.IsInf(limit, 1) {
		limit -= math.Mod(limit, l.step)
	}
	return limit
}

// Necessary returns sizes such that a cluster that fits this much room in resource
// r is within the limit, and so is every subset of it.
func (w *Weights) Necessary(r int, room float64) Linear {
	s := &w.Resources[r]
	if s.Runs > 0 {
		return s.clipped(w.TrimmedMeans(r), room)
	}
	weights, tangent := w.secant(r, s.allowance(room)), w.tangent(r)
	if floats.Sum(tangent) > floats.Sum(weights) && floats.Min(tangent) >= min(0, floats.Min(weights)) {
		weights = tangent
	}
	return s.clipped(weights, room)
}

// Tangent is like [Weights.Necessary], but always takes the tangent. Resource r must not
// be measured.
func (w *Weights) Tangent(r int, room float64) Linear {
	return w.Resources[r].clipped(w.tangent(r), room)
}

// allowance returns the room with more than any rounding error.
func (s *Resource) allowance(room float64) float64 { return room*(1+1e-11) + s.Noise.Mean }

// clipped raises negative weights to 0, and the limit by as much.
func (s *Resource) clipped(weights []float64, room float64) Linear {
	l := Linear{Of: weights, spare: 1e-11*room + s.Noise.Mean}
	for u, weight := range weights {
		if weight < 0 {
			weights[u] = 0
			l.spare -= weight * (1 + 1e-9)
		}
	}
	l.step = wholeDivisor(weights)
	l.Limit = l.Within(room)
	return l
}

// wholeDivisor returns the greatest common divisor of whole weights, or else 0.
func wholeDivisor(weights []float64) (divisor float64) {
	for _, rest := range weights {
		if fractional(rest) {
			return 0
		}
		for rest != 0 && divisor != 1 {
			divisor, rest = rest, math.Mod(divisor, rest)
		}
	}
	return divisor
}

// TrimmedMeans returns the linear weights of the measured resource r, of any sign.
func (w *Weights) TrimmedMeans(r int) []float64 {
	s, weights := &w.Resources[r], make([]float64, w.Size())
	kept := s.Runs - s.Overflows
	for u := range weights {
		weights[u] = floats.Sum(slices.Sorted(slices.Values(w.Vector(r, u)))[:kept]) / float64(kept)
	}
	return weights
}

// tangent returns linear weights that add up to the demand of all nodes together.
func (w *Weights) tangent(r int) []float64 {
	s, weights := &w.Resources[r], w.covariancesWith(r, every(w.Size()), func(int) bool { return true })
	rate := 0.0
	if variance := floats.Sum(weights); variance > 1e6*s.Noise.Variance {
		rate = s.Gamma / math.Sqrt(variance+s.Noise.Variance)
	}
	for u := range weights {
		weights[u] = w.Node(r, u).Mean + rate*weights[u]
	}
	return weights
}

// covariancesWith returns the covariance of each of some nodes with the total of a set of them.
func (w *Weights) covariancesWith(r int, nodes []int, inSet func(u int) bool) []float64 {
	s, covariances := &w.Resources[r], make([]float64, len(nodes))
	exposure := make([]float64, s.Rank)
	for i, u := range nodes {
		if inSet(u) {
			covariances[i] = s.of(w.row(u))[atVariance]
			floats.Add(exposure, w.Vector(r, u))
		}
	}
	for i, u := range nodes {
		covariances[i] += floats.Dot(exposure, w.Vector(r, u))
		others, values := s.Correlated.Of(u)
		for j, other := range others {
			if inSet(int(other)) {
				covariances[i] += values[j]
			}
		}
	}
	return covariances
}

// Independent returns each node's mean in resource r, with a variance such that a
// cluster's is at least the sum of its nodes'. Resource r must not be measured.
func (w *Weights) Independent(r int) []ir.Load {
	s, loads := &w.Resources[r], make([]ir.Load, w.Size())
	for u := range loads {
		loads[u] = ir.Load{Mean: s.of(w.row(u))[atMean], Variance: w.floor(r, u)}
	}
	return withoutNegativeVariances(loads)
}

// floor returns the sparse variance of node u, with its negative covariances.
func (w *Weights) floor(r, u int) float64 {
	s := &w.Resources[r]
	floor := s.of(w.row(u))[atVariance]
	_, covariances := s.Correlated.Of(u)
	for _, covariance := range covariances {
		floor += min(0, covariance)
	}
	return floor
}

func (w *Weights) secant(r int, room float64) []float64 {
	gamma, weights, squares := w.Resources[r].Gamma, make([]float64, w.Size()), make([]float64, w.Size())
	for u, load := range w.Independent(r) {
		weights[u], squares[u] = load.Mean, gamma*gamma*load.Variance
	}
	if margin := widestMargin(newFilling(every(w.Size()), None, weights, squares), filling{}, room); margin > 0 {
		floats.AddScaled(weights, 1/(margin*(1+1e-9)), squares)
	}
	return weights
}
