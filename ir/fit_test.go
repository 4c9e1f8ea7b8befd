package ir_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// members lists the bits of a set.
func members(set int) (nodes []int) {
	for u := 0; set>>u > 0; u++ {
		if set>>u&1 == 1 {
			nodes = append(nodes, u)
		}
	}
	return nodes
}

func TestGammaMatchesTheTables(t *testing.T) {
	for _, c := range []struct {
		distribution ir.Distribution
		risk, gamma  float64
	}{
		{ir.Normal, 0, 0}, {ir.Normal, 0.5, 0}, {ir.Normal, 0.05, 1.644854}, {ir.Normal, 0.001, 3.090232}, {ir.Normal, 1e-20, 9.262340},
		{ir.Any, 0, 0}, {ir.Any, 0.5, 1}, {ir.Any, 0.1, 3}, {ir.Any, 0.02, 7},
	} {
		p := ir.Problem{Risk: c.risk, Distribution: c.distribution}
		assert.InDelta(t, c.gamma, p.Limit().Gamma, 1e-6, "%+v", c)
	}
}

func TestFitsForgivesRoundingAndNoMore(t *testing.T) {
	tenths := ir.Problem{Nodes: []ir.Node{{Mean: 0.1}, {Mean: 0.2}}, Capacity: 0.3}
	assert.True(t, tenths.Limit().Fits(tenths.Load([]int{0, 1})))

	for _, unit := range []float64{1e-9, 1, 1e9} {
		limit := ir.Limit{Capacity: 10 * unit, Gamma: 2}
		fits := func(mean, sd float64) bool {
			return limit.Fits(ir.Load{Mean: mean * unit, Variance: sd * unit * sd * unit})
		}
		assert.True(t, fits(4, 3), unit)
		assert.True(t, fits(-10, 10), unit)
		assert.False(t, fits(4+1e-9, 3), unit)
		assert.False(t, fits(4, 3+1e-9), unit)
		assert.False(t, fits(16, 3), "squaring must not lose the sign of the room")
		assert.False(t, fits(math.NaN(), 0), unit)
	}
}

func TestEverySetFitsAsTheOracleSays(t *testing.T) {
	for seed := range uint64(300) {
		p := brute.Problem(seed, 6)
		limit := p.Limit()
		for set, excess := range brute.Excess(p) {
			load := p.Load(members(set))
			require.InDelta(t, excess, limit.Demand(load)/p.Capacity-1, 1e-6, "seed %d, set %b", seed, set)
			require.Equal(t, excess <= 1e-12, limit.Fits(load), "seed %d, set %b", seed, set)
		}
	}
}

func TestOverflowAtTheLimitIsTheRisk(t *testing.T) {
	load := ir.Load{Mean: 40, Variance: 9}
	for _, distribution := range []ir.Distribution{ir.Normal, ir.Any} {
		for _, risk := range []float64{0.5, 0.05, 1e-9} {
			p := ir.Problem{Risk: risk, Distribution: distribution}
			p.Capacity = p.Limit().Demand(load)
			assert.InEpsilon(t, risk, p.Overflow(load), 1e-9, "%s, risk %v", distribution, risk)
			assert.Zero(t, p.Overflow(ir.Load{Mean: p.Capacity}))
			assert.Equal(t, 1.0, p.Overflow(ir.Load{Mean: p.Capacity + 1}))
		}
	}
	worstCase := ir.Problem{Capacity: 39, Risk: 0.05, Distribution: ir.Any}
	assert.Equal(t, 1.0, worstCase.Overflow(load))
}

func TestLoadsLoseNothingToRounding(t *testing.T) {
	const n = 100_000
	many := ir.Problem{Nodes: make([]ir.Node, n)}
	for u := range many.Nodes {
		many.Nodes[u].Mean = 0.1
	}
	assert.Equal(t, []ir.Load{{Mean: n / 10}}, many.Loads(make(ir.Partition, n)))

	sd := math.Sqrt(0.3)
	hedged := ir.Problem{
		Nodes:       []ir.Node{{Variance: 0.3}, {Variance: 0.3}},
		Covariances: []ir.Covariance{{U: 0, V: 1, Value: -sd * sd}},
	}
	assert.Zero(t, hedged.Load([]int{0, 1}).Variance)
}

func TestLoadsPassOverUnplacedNodes(t *testing.T) {
	p := ir.Problem{
		Nodes:       []ir.Node{{Mean: 1, Variance: 4}, {Mean: 2, Variance: 4}, {Mean: 4, Variance: 4}},
		Covariances: []ir.Covariance{{U: 0, V: 1, Value: 1}},
		Factors:     [][]float64{{1, 2, 3}},
	}
	assert.Equal(t, []ir.Load{{}, {Mean: 4, Variance: 13}}, p.Loads(ir.Partition{-1, -1, 1}))
	assert.Equal(t, []ir.Load{{Mean: 3, Variance: 19}}, p.Loads(ir.Partition{0, 0, -1}))
}

func TestInAMonotoneProblemNoNodeLowersTheDemand(t *testing.T) {
	monotone := 0
	for seed := range uint64(1000) {
		p := brute.Problem(seed, 6)
		if !p.Monotone() {
			continue
		}
		monotone++
		excess := brute.Excess(p)
		for set := range excess {
			for _, u := range members(set) {
				require.LessOrEqual(t, excess[set&^(1<<u)], excess[set]+1e-6, "seed %d, node %d of set %b", seed, u, set)
			}
		}
	}
	assert.Greater(t, monotone, 500)
}

func TestMonotone(t *testing.T) {
	pair := func(mean, variance, covariance float64, factors ...[]float64) *ir.Problem {
		node := ir.Node{Mean: mean, Variance: variance}
		return &ir.Problem{
			Nodes: []ir.Node{node, node}, Covariances: []ir.Covariance{{U: 0, V: 1, Value: covariance}},
			Factors: factors, Capacity: 5, Risk: 0.05,
		}
	}
	assert.True(t, pair(17, 100, -100).Monotone(), "the means outweigh the deviations")
	assert.True(t, pair(0, 100, -50).Monotone(), "neither node lowers the variance")
	assert.True(t, pair(1, 0, 0, []float64{10, 10}).Monotone())
	assert.False(t, pair(16, 100, -100).Monotone())
	assert.False(t, pair(0, 100, -51).Monotone())
	assert.False(t, pair(1, 0, 0, []float64{10, -10}).Monotone())
	assert.False(t, pair(-1, 0, 0).Monotone())
}
