package load

// A linear relaxation gives each node a weight w(u) such that every cluster S
// that fits has Σ w(u) ≤ room. Three hold here:
//
//	secant      w(u) = mean(u) + γ · var(u) / σ
//	tangent     w(u) = mean(u) + γ · cov(u, all) / sd(all)
//	measured    w(u) = the mean of u's N − k smallest runs
//
// The secant needs var(S) ≥ Σ var(u), so it counts only the variances of a matrix
// whose sparse part has no negative entry; σ is the most that their sum's root can be
// in a cluster that fits. The tangent is Cauchy–Schwarz, and always holds. A
// cluster that fits its runs does so in N − k of them, and so on their average.

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/ir"
)

// Linear returns a weight for each node, such that those of a cluster that fits
// this much room in resource r add up to at most the limit. The limit is the room
// and an allowance for rounding. A weight is negative only if a mean or a run is.
func (w *Weights) Linear(r int, room float64) (weights []float64, limit float64) {
	s := &w.Resources[r]
	limit = room*(1+1e-11) + s.Noise.Mean
	if s.Runs > 0 {
		return w.trimmedMeans(r), limit
	}
	weights = w.secant(r, limit)
	if tangent := w.Tangent(r); floats.Sum(tangent) > floats.Sum(weights) && floats.Min(tangent) >= min(0, floats.Min(weights)) {
		weights = tangent
	}
	return weights, limit
}

func (w *Weights) trimmedMeans(r int) []float64 {
	s, weights := &w.Resources[r], make([]float64, w.Size())
	kept := s.Runs - s.Overflows
	for u := range weights {
		weights[u] = floats.Sum(slices.Sorted(slices.Values(w.Vector(r, u)))[:kept]) / float64(kept)
	}
	return weights
}

// Tangent returns linear weights that hold for any room, and that add up to the
// demand of all nodes together. Resource r must not be measured.
func (w *Weights) Tangent(r int) []float64 {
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
	opposed := slices.ContainsFunc(s.Correlated.Value, func(c float64) bool { return c < 0 })
	for u := range loads {
		row := s.of(w.row(u))
		if loads[u].Mean = row[atMean]; !opposed {
			loads[u].Variance = row[atVariance]
		}
	}
	return loads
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
