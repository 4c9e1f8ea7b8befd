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
	"cmp"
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
	nodes := make([]int, len(profits))
	for u := range nodes {
		nodes[u] = u
	}
	return newFilling(nodes, None, l.Of, profits).best(l.Limit)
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
		if rest != math.Floor(rest) {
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
	s, weights := &w.Resources[r], make([]float64, w.Size())
	exposure := make([]float64, s.Rank)
	for u := range weights {
		floats.Add(exposure, w.Vector(r, u))
	}
	for u := range weights {
		_, covariances := s.Correlated.Of(u)
		weights[u] = s.of(w.row(u))[atVariance] + floats.Sum(covariances) + floats.Dot(exposure, w.Vector(r, u))
	}
	rate := 0.0
	if variance := floats.Sum(weights); variance > 1e6*s.Noise.Variance {
		rate = s.Gamma / math.Sqrt(variance+s.Noise.Variance)
	}
	for u := range weights {
		weights[u] = w.Node(r, u).Mean + rate*weights[u]
	}
	return weights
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
	gamma, loads := w.Resources[r].Gamma, w.Independent(r)
	rate := 0.0
	if sd := widest(loads, ir.Limit{Capacity: room, Gamma: gamma}); sd > 0 {
		rate = gamma / sd
	}
	weights := make([]float64, len(loads))
	for u, load := range loads {
		weights[u] = load.Mean + rate*load.Variance
	}
	return weights
}

// widest returns a standard deviation that no fitting sum of independent loads
// exceeds. It fills a knapsack, fractionally, with the most variance per mean.
func widest(loads []ir.Load, limit ir.Limit) float64 {
	var total ir.Load
	var rest []ir.Load
	for _, load := range loads {
		if load.Mean <= 0 {
			total.Mean, total.Variance = total.Mean+load.Mean, total.Variance+load.Variance
		} else if load.Variance > 0 {
			rest = append(rest, load)
		}
	}
	slices.SortFunc(rest, func(a, b ir.Load) int { return cmp.Compare(b.Variance/b.Mean, a.Variance/a.Mean) })
	for _, load := range rest {
		share := Fraction(total, load, limit)
		total.Mean, total.Variance = total.Mean+share*load.Mean, total.Variance+share*load.Variance
		if share < 1 {
			break
		}
	}
	return total.SD() * (1 + 1e-9)
}

// Fraction returns how much of an independent load, whose mean is at least 0, can
// join another within the limit. It is at most 1, and errs on the high side.
func Fraction(total, joining ir.Load, limit ir.Limit) float64 {
	fits := func(share float64) bool {
		return limit.Fits(ir.Load{Mean: total.Mean + share*joining.Mean, Variance: total.Variance + share*joining.Variance})
	}
	if fits(1) {
		return 1
	}
	low, high := 0.0, 1.0
	for range 50 {
		if middle := (low + high) / 2; fits(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
