package psd

import (
	"math"
	"slices"

	"sgpc/internal/graph"
	"sgpc/ir"
)

// A matrix is the correlation matrix of the sparse part of a problem's covariances.
type matrix struct {
	problem *ir.Problem
	sd      []float64
	pairs   []ir.Covariance
}

// newMatrix refuses a correlation beyond ±1, which includes any covariance
// with a certain weight.
func newMatrix(p *ir.Problem) (*matrix, error) {
	sparse := ir.Problem{Covariances: p.Covariances}
	m := &matrix{problem: p, sd: make([]float64, len(p.Nodes)), pairs: sparse.Normalized().Covariances}
	for u, node := range p.Nodes {
		m.sd[u] = root(node.Variance)
	}
	for i, c := range m.pairs {
		m.pairs[i].Value = c.Value / m.sd[c.U] / m.sd[c.V]
		if math.Abs(m.pairs[i].Value) > 1+tolerance {
			return nil, newError(p, []int{c.U, c.V})
		}
	}
	return m, nil
}

func (m *matrix) adjacency() graph.Adjacency {
	return graph.NewAdjacency(len(m.sd), len(m.pairs), func(i int) (int, int, float64) {
		return m.pairs[i].U, m.pairs[i].V, m.pairs[i].Value
	})
}

// dominantWeights returns weights d with Σ |corr(u, v)| · d(v) ≤ d(u) for every
// u, or nil if it finds none. It tries those that stand for a dominant
// correlation matrix and for a dominant covariance matrix.
func (m *matrix) dominantWeights() []float64 {
	for _, weights := range [][]float64{slices.Repeat([]float64{1}, len(m.sd)), m.sd} {
		if !slices.ContainsFunc(m.surplus(weights), func(s float64) bool { return !(s >= -1e-14) }) {
			return weights
		}
	}
	return nil
}

// surplus returns by how much each weighted row is dominant.
func (m *matrix) surplus(weights []float64) []float64 {
	surplus := slices.Repeat([]float64{1}, len(m.sd))
	for _, c := range m.pairs {
		surplus[c.U] -= math.Abs(c.Value) * (weights[c.V] / weights[c.U])
		surplus[c.V] -= math.Abs(c.Value) * (weights[c.U] / weights[c.V])
	}
	return surplus
}

// pairFactors factors a dominant matrix with no fill: one vector for each
// pair, and one for what is left of each diagonal entry.
func (m *matrix) pairFactors(weights []float64) [][]ir.Term {
	factors := make([][]ir.Term, 0, len(m.pairs)+len(m.sd))
	for _, c := range m.pairs {
		size, ratio := root(math.Abs(c.Value)), root(weights[c.V]/weights[c.U])
		factors = append(factors, []ir.Term{
			{Column: c.U, Coefficient: size * ratio},
			{Column: c.V, Coefficient: math.Copysign(size/ratio, c.Value)},
		})
	}
	for u, surplus := range m.surplus(weights) {
		if surplus > noise {
			factors = append(factors, []ir.Term{{Column: u, Coefficient: root(surplus)}})
		}
	}
	return factors
}
