package samples

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"sgpc/internal/input/graphfile"
	"sgpc/ir"
)

// Of returns the set of runs that the named file states itself.
func Of(file string, names []string, runs [][]float64) *Set {
	return &Set{Names: names, Runs: runs, file: file}
}

// values returns the measurements of node k.
func (s *Set) values(k int) []float64 {
	values := make([]float64, 0, len(s.Runs))
	for _, run := range s.Runs {
		if !math.IsNaN(run[k]) {
			values = append(values, run[k])
		}
	}
	return values
}

// Weight returns the mean of node k and, given two runs, its unbiased variance.
func (s *Set) Weight(k int) graphfile.Weight {
	values := s.values(k)
	if len(values) == 0 {
		return graphfile.Weight{}
	}
	// A constant is exactly itself, with none of the rounding of a sum.
	w := graphfile.Weight{Mean: values[0], HasMean: true}
	if len(values) > 1 {
		w.SpreadIs = graphfile.Var
	}
	if slices.Min(values) < slices.Max(values) {
		w.Mean, w.Spread = stat.MeanVariance(values, nil)
	}
	return w
}

// Factors returns one factor fewer than there are runs. Together they give the
// measured nodes their measured correlations, and the variances that they have
// in nodes. Place gives the index in nodes of each name. Loaded lists the nodes
// that vary; the factors are 0 elsewhere.
//
// A missing value counts as the node's mean, which keeps the matrix positive
// semidefinite and draws that node's correlations towards 0.
func (s *Set) Factors(nodes []ir.Node, place []int) (factors [][]float64, loaded []int) {
	factors = make([][]float64, len(s.Runs)-1)
	for r := range factors {
		factors[r] = make([]float64, len(nodes))
	}
	loadings := make([]float64, len(factors))
	for k, u := range place {
		w := s.Weight(k)
		if w.Spread == 0 || nodes[u].Variance == 0 {
			continue
		}
		s.contrasts(loadings, k, w.Mean)
		floats.Scale(math.Sqrt(nodes[u].Variance)/floats.Norm(loadings, 2), loadings)
		for r, loading := range loadings {
			factors[r][u] = loading
		}
		loaded = append(loaded, u)
	}
	factors = slices.DeleteFunc(factors, func(factor []float64) bool { return floats.Norm(factor, math.Inf(1)) == 0 })
	return factors, loaded
}

// contrasts writes node k's deviations from its mean in Helmert's orthonormal
// basis. The deviations sum to 0, so one coordinate fewer holds them all.
func (s *Set) contrasts(dst []float64, k int, mean float64) {
	sum := 0.0
	for r, run := range s.Runs {
		deviation := run[k] - mean
		if math.IsNaN(deviation) {
			deviation = 0
		}
		if n := float64(r); r > 0 {
			dst[r-1] = (n*deviation - sum) / math.Sqrt(n*(n+1))
		}
		sum += deviation
	}
}

// Covariances multiplies factors out, for each pair of the given nodes.
func Covariances(factors [][]float64, nodes []int) []ir.Covariance {
	loadings := make([][]float64, len(nodes))
	for i, u := range nodes {
		loadings[i] = make([]float64, len(factors))
		for r, factor := range factors {
			loadings[i][r] = factor[u]
		}
	}
	var covariances []ir.Covariance
	for i, u := range nodes {
		for j := i + 1; j < len(nodes); j++ {
			covariances = append(covariances,
				ir.Covariance{U: u, V: nodes[j], Value: floats.Dot(loadings[i], loadings[j])})
		}
	}
	return covariances
}
