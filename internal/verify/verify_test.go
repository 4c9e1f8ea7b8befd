package verify_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/output/report"
	"sgpc/internal/testkit/brute"
	"sgpc/internal/verify"
	"sgpc/ir"
)

func striped(n int) ir.Partition {
	part := make(ir.Partition, n)
	for u := range part {
		part[u] = u % 3
	}
	return part
}

// The simulation draws from a factor of the covariance matrix and the risks come
// from its entries, so each checks the other.
func TestSimulationAgreesWithTheRisks(t *testing.T) {
	const trials = 20_000
	fiveSigma := func(chance float64) float64 { return 5*math.Sqrt(chance*(1-chance)/trials) + 2.0/trials }
	for seed := range uint64(150) {
		p := brute.Problem(seed, 8)
		p.Distribution = ir.Normal
		r := verify.Partition(p, striped(len(p.Nodes)), nil)
		assert.Equal(t, p.Feasible(r.Partition), r.Status == report.Feasible)
		require.NoError(t, verify.Simulate(p, r, trials, seed))
		for _, c := range r.Clusters {
			require.InDelta(t, c.Risk, c.Simulation.Rate, fiveSigma(c.Risk), "seed %d", seed)
		}
		low, high := r.AnyOverflow.Low, r.AnyOverflow.High
		require.GreaterOrEqual(t, r.Simulation.Rate, low-fiveSigma(low), "seed %d", seed)
		require.LessOrEqual(t, r.Simulation.Rate, high+fiveSigma(high), "seed %d", seed)
	}
}

func TestReplay(t *testing.T) {
	p := &ir.Problem{Nodes: []ir.Node{{Name: "a", Mean: 4}, {Name: "b", Mean: 5}}, Capacity: 10}
	r := verify.Partition(p, ir.Partition{0, 0}, nil)
	runs := [][]float64{{7, math.NaN()}}
	for range 9 {
		runs = append(runs, []float64{5, 5})
	}
	verify.Replay(p, r, runs)
	assert.Equal(t, 1, r.Clusters[0].Replay.Overflows)
	// Wilson's interval for 1 in 10.
	assert.InDelta(t, 0.0179, r.Replay.Low, 1e-4)
	assert.InDelta(t, 0.4042, r.Replay.High, 1e-4)
}
