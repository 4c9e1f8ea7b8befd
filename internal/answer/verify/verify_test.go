package verify_test

import (
	"errors"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/answer"
	"sgpc/internal/answer/verify"
	"sgpc/internal/output/report"
	"sgpc/internal/testkit/brute"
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
		r := verify.Partition(p, striped(len(p.Nodes)))
		assert.Equal(t, p.Feasible(r.Partition), r.Status == answer.Feasible)
		require.NoError(t, verify.Simulate(p, r, trials, seed))
		for _, c := range r.Clusters {
			require.InDelta(t, c.Risk, c.Simulation.Rate, fiveSigma(c.Risk), "seed %d", seed)
		}
		low, high := r.AnyOverflow.Low, r.AnyOverflow.High
		require.GreaterOrEqual(t, r.Simulation.Rate, low-fiveSigma(low), "seed %d", seed)
		require.LessOrEqual(t, r.Simulation.Rate, high+fiveSigma(high), "seed %d", seed)
	}
}

func TestAnyPartitionOfAnyProblem(t *testing.T) {
	const trials = 2000
	broken := map[string]bool{}
	for seed := range uint64(1500) {
		p, random := brute.Placement(seed, 6), rand.New(rand.NewPCG(seed, 0))
		numbers := []int{0, 1, 2, 3, 5, 8, 1 << 40, math.MaxInt - 1, -1}[:2+random.IntN(8)]
		part := make(ir.Partition, len(p.Nodes))
		for u := range part {
			part[u] = numbers[random.IntN(len(numbers))]
		}
		r := verify.Partition(p, slices.Clone(part))
		require.Equal(t, part, r.Partition)
		require.Equal(t, p.Feasible(part), r.Status == answer.Feasible, "seed %d", seed)
		for u, c := range r.Index {
			require.Equal(t, part[u] < 0, c < 0)
			require.True(t, c < 0 || r.Clusters[c].Number == part[u] &&
				slices.Contains(r.Clusters[c].Nodes, p.Nodes[u].Name))
		}
		for _, a := range p.Arcs {
			require.True(t, r.Status != answer.Feasible || r.Index[a.From] <= r.Index[a.To], "seed %d", seed)
		}
		for _, v := range r.Violations {
			broken[v.Rule] = true
		}

		require.NoError(t, verify.Simulate(p, r, trials, seed))
		slack := func(chance float64) float64 { return 5*math.Sqrt(chance*(1-chance)/trials) + 3.0/trials }
		for _, c := range r.Clusters {
			for resource, use := range c.Uses {
				if p.View(resource).Distribution != ir.Any {
					require.InDelta(t, use.Risk, use.Simulation.Rate, slack(use.Risk), "seed %d", seed)
				}
			}
		}
		require.GreaterOrEqual(t, r.Simulation.Rate, r.AnyOverflow.Low-slack(r.AnyOverflow.Low), "seed %d", seed)
		require.LessOrEqual(t, r.Simulation.Rate, r.AnyOverflow.High+slack(r.AnyOverflow.High), "seed %d", seed)
		require.NoError(t, errors.Join((*report.Report)(r).WriteText(io.Discard), report.WriteJSON(io.Discard, r)),
			"seed %d", seed)
	}
	assert.ElementsMatch(t, []string{"capacity", "clusters", "together", "apart", "machine", "pin", "acyclic",
		"missing"}, slices.Collect(maps.Keys(broken)))
}

// Each of a hundred clusters is one node, with a computed chance of overflow of 2.3%.
func TestSurprisesAllowForTheNumberOfClusters(t *testing.T) {
	const clusters, reports = 100, 200
	p, part := &ir.Problem{Capacity: 12, Risk: 0.05}, make(ir.Partition, clusters)
	for u := range part {
		p.Nodes, part[u] = append(p.Nodes, ir.Node{Mean: 10, Variance: 1}), u
	}
	random := rand.New(rand.NewPCG(1, 2))
	surprises := func(lastSD float64) []verify.Surprise {
		runs := make([][]float64, 200)
		for i := range runs {
			for range clusters - 1 {
				runs[i] = append(runs[i], 10+random.NormFloat64())
			}
			runs[i] = append(runs[i], 10+lastSD*random.NormFloat64())
		}
		r := verify.Partition(p, part)
		verify.Replay(p, r, verify.Runs{runs})
		return verify.Surprises(p, r)
	}
	alarms := 0
	for range reports {
		alarms += len(surprises(1))
	}
	assert.LessOrEqual(t, alarms, 6)
	found := surprises(2.5)
	require.Len(t, found, 1)
	assert.Equal(t, "100", found[0].Label)
}

func TestReplay(t *testing.T) {
	p := &ir.Problem{Nodes: []ir.Node{{Name: "a", Mean: 4}, {Name: "b", Mean: 5}}, Capacity: 10}
	r := verify.Partition(p, ir.Partition{0, 0})
	runs := [][]float64{{7, math.NaN()}}
	for range 9 {
		runs = append(runs, []float64{5, 5})
	}
	verify.Replay(p, r, verify.Runs{runs})
	assert.Equal(t, 1, r.Clusters[0].Replay.Overflows)
	// Wilson's interval for 1 in 10.
	assert.InDelta(t, 0.0179, r.Replay.Low, 1e-4)
	assert.InDelta(t, 0.4042, r.Replay.High, 1e-4)
}
