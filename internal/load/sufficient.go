package load

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/ir"
)

// Sufficient returns sizes such that any nodes within the limit, which is 1, fit a kind
// of machine in every resource. It reports false if it finds none.
func (w *Weights) Sufficient(kind int) (Linear, bool) {
	all := Linear{Of: make([]float64, w.Size()), Limit: 1}
	for r := range w.Resources {
		sizes := w.On(kind).sufficient(r, w.Resources[r].Room[kind])
		if !(sizes.Limit > 0) {
			return all, false
		}
		if step := wholeDivisor(sizes.Of); step > 0 {
			sizes.Limit += step - math.Mod(sizes.Limit, step) // The first sum that is over.
		}
		for u, size := range sizes.Of[:w.Size()] {
			for _, item := range w.Setups(u) {
				size += sizes.Of[item]
			}
			all.Of[u] = max(all.Of[u], size/sizes.Limit*(1+1e-9))
		}
	}
	return all, true
}

// sufficient takes a node's largest run. For moments it gives each node a share of the
// most that a cluster's variance v can be, and uses √v ≤ v/2σ + σ/2, which is exact
// at the σ of a typical cluster.
func (w *Weights) sufficient(r int, room float64) Linear {
	s, sizes := &w.Resources[r], Linear{Of: make([]float64, w.Size()), Limit: room}
	if s.Runs > 0 {
		for u := range sizes.Of {
			sizes.Of[u] = max(slices.Max(w.Vector(r, u)), 0)
		}
		return sizes
	}
	up, down, variances := make([]float64, s.Rank), make([]float64, s.Rank), make([]float64, w.Size())
	for u := range variances {
		for f, loading := range w.Vector(r, u) {
			up[f], down[f] = up[f]+max(loading, 0), down[f]-min(loading, 0)
		}
	}
	for u := range variances {
		row := s.of(w.row(u))
		sizes.Of[u], variances[u] = max(row[atMean], 0), max(row[atVariance], 0)
		_, covariances := s.Correlated.Of(u)
		for _, covariance := range covariances {
			variances[u] += max(covariance, 0)
		}
		for f, loading := range w.Vector(r, u) {
			variances[u] += max(loading*up[f], -loading*down[f])
		}
	}
	total := ir.Load{Mean: sizes.Total(), Variance: floats.Sum(variances)}
	if total.Variance > 0 && s.Gamma > 0 {
		sd := math.Sqrt(total.Variance * min(1, room/s.Limit(0).Demand(total)))
		floats.AddScaled(sizes.Of, s.Gamma/(2*sd), variances)
		sizes.Limit -= s.Gamma*sd/2 + s.Noise.Mean
	}
	return sizes
}
