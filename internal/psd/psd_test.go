package psd_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"

	"sgpc/internal/psd"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func unitNodes(n int) *ir.Problem {
	p := &ir.Problem{Nodes: make([]ir.Node, n)}
	for u := range p.Nodes {
		p.Nodes[u].Variance = 1
	}
	return p
}

func correlate(p *ir.Problem, u, v int, value float64) {
	p.Covariances = append(p.Covariances, ir.Covariance{U: u, V: v, Value: value})
}

func dense(p *ir.Problem) *mat.SymDense {
	sigma := mat.NewSymDense(len(p.Nodes), nil)
	for u, node := range p.Nodes {
		sigma.SetSym(u, u, node.Variance)
	}
	for _, c := range p.Covariances {
		sigma.SetSym(c.U, c.V, sigma.At(c.U, c.V)+c.Value)
	}
	for _, factor := range p.Factors {
		sigma.SymRankOne(sigma, 1, mat.NewVecDense(len(factor), factor))
	}
	return sigma
}

// gram returns a problem of the given rank at most, whose units span 30 orders of magnitude.
func gram(random *rand.Rand, n, rank int, density float64) *ir.Problem {
	p, units := &ir.Problem{Nodes: make([]ir.Node, n)}, make([]float64, n)
	for u := range units {
		units[u] = math.Pow(10, 30*random.Float64()-15)
	}
	for range rank {
		factor := make([]float64, n)
		for u := range factor {
			if random.Float64() < density {
				factor[u] = units[u] * random.NormFloat64()
			}
			p.Nodes[u].Variance += factor[u] * factor[u]
			for v := range u {
				correlate(p, u, v, factor[u]*factor[v])
			}
		}
	}
	return p
}

func requireFactors(t *testing.T, p *ir.Problem, tolerance float64) [][]ir.Term {
	t.Helper()
	factors, err := psd.Factor(p)
	require.NoError(t, err)
	want, got := dense(p), mat.NewDense(len(p.Nodes), len(p.Nodes), nil)
	for _, factor := range factors {
		for _, a := range factor {
			for _, b := range factor {
				got.Set(a.Column, b.Column, got.At(a.Column, b.Column)+a.Coefficient*b.Coefficient)
			}
		}
	}
	for u := range p.Nodes {
		for v := range u + 1 {
			if slack := tolerance * math.Sqrt(want.At(u, u)*want.At(v, v)); math.Abs(want.At(u, v)-got.At(u, v)) > slack {
				require.Failf(t, "wrong factors", "entry %d,%d is %v, want %v", u, v, got.At(u, v), want.At(u, v))
			}
		}
	}
	return factors
}

func nonzeros(factors [][]ir.Term) (count int) {
	for _, factor := range factors {
		count += len(factor)
	}
	return count
}

func TestFactorsOfAwkwardProblems(t *testing.T) {
	for seed := range uint64(500) {
		requireFactors(t, brute.Problem(seed, 8), 1e-11)
	}
}

func TestSingularMatricesOnMixedScales(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := 2 + random.IntN(40)
		rank := 1 + random.IntN(n)
		factors := requireFactors(t, gram(random, n, rank, []float64{0.1, 0.3, 1}[random.IntN(3)]), 1e-9)
		assert.LessOrEqual(t, len(factors), rank+2)
	}
}

func leastEigenvalue(t *testing.T, sigma mat.Symmetric) float64 {
	t.Helper()
	var eigen mat.EigenSym
	require.True(t, eigen.Factorize(sigma, false))
	return eigen.Values(nil)[0]
}

func TestCheckAgreesWithEigenvalues(t *testing.T) {
	random, refused := rand.New(rand.NewPCG(3, 4)), 0
	for range 1000 {
		p := unitNodes(2 + random.IntN(12))
		for u := range p.Nodes {
			for v := range u {
				if random.IntN(3) == 0 {
					correlate(p, u, v, 1.2*random.Float64()-0.6)
				}
			}
		}
		if leastEigenvalue(t, dense(p)) >= 0 {
			requireFactors(t, p, 1e-12)
			continue
		}
		refused++
		var err *psd.Error
		require.ErrorAs(t, psd.Check(p), &err)
		var blamed mat.SymDense
		blamed.SubsetSym(dense(p), err.Nodes)
		assert.Negative(t, leastEigenvalue(t, &blamed))
	}
	assert.InDelta(t, 500, refused, 300)
}

func TestErrorNamesTheNodesInvolved(t *testing.T) {
	p := unitNodes(5)
	p.Nodes[1].Name, p.Nodes[2].Name, p.Nodes[4].Name = "a", "b", "c"
	correlate(p, 0, 1, 0.01)
	correlate(p, 1, 2, 0.9)
	correlate(p, 2, 4, 0.9)
	correlate(p, 1, 4, -0.9)
	require.ErrorContains(t, psd.Check(p), `among "a", "b", "c"`)

	p = unitNodes(3)
	p.Nodes[2].Variance = 0
	correlate(p, 2, 0, 1e-30)
	var err *psd.Error
	require.ErrorAs(t, psd.Check(p), &err)
	assert.Equal(t, []int{0, 2}, err.Nodes)
}

func TestRoundedSingularMatrixIsAccepted(t *testing.T) {
	p := unitNodes(3)
	correlate(p, 0, 1, 0.7071067812)
	correlate(p, 0, 2, 0.7071067812)
	assert.Len(t, requireFactors(t, p, 1e-9), 2)
}

func TestHubIsEliminatedLast(t *testing.T) {
	const n = 50_000
	p := unitNodes(n)
	for u := 1; u < n; u++ {
		correlate(p, 0, u, 0.9/math.Sqrt(n))
	}
	factors, err := psd.Factor(p)
	require.NoError(t, err)
	assert.Equal(t, 2*n-1, nonzeros(factors))
}

func TestDominantMatrixDoesNotFillIn(t *testing.T) {
	random, p := rand.New(rand.NewPCG(5, 6)), unitNodes(400)
	for range 2000 {
		pair, value := random.Perm(len(p.Nodes)), 100*random.NormFloat64()
		correlate(p, pair[0], pair[1], value)
		p.Nodes[pair[0]].Variance += math.Abs(value)
		p.Nodes[pair[1]].Variance += math.Abs(value)
	}
	assert.LessOrEqual(t, nonzeros(requireFactors(t, p, 1e-12)), 400+2*2000)
}

func BenchmarkCheckGrid(b *testing.B) {
	const side = 200
	p := unitNodes(side * side)
	for u := range side*side - side - 1 {
		correlate(p, u, u+1, 0.2)
		correlate(p, u, u+side, 0.2*float64(1-u%2*2))
		correlate(p, u, u+side+1, 0.11)
	}
	for b.Loop() {
		require.NoError(b, psd.Check(p))
	}
}
