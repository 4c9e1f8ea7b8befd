package colgen

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/gen"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func requireOptimal(t *testing.T, p *ir.Problem, result Result, seed uint64) {
	t.Helper()
	best, cut := brute.Optimum(p)
	require.True(t, result.Proved, "seed %d", seed)
	if best == nil {
		require.Nil(t, result.Partition, "seed %d", seed)
		return
	}
	require.True(t, p.Feasible(result.Partition), "seed %d", seed)
	require.InDelta(t, cut, p.Cut(result.Partition), 1e-9, "seed %d", seed)
	require.InDelta(t, cut, result.Bound, 1e-9, "seed %d", seed)
}

func TestSolveMatchesBruteForce(t *testing.T) {
	for seed := range uint64(400) {
		p := brute.Problem(seed, 8)
		requireOptimal(t, p, Solve(t.Context(), p, Options{Effort: 1}), seed)
	}
}

func TestMethodNeedsNoStartingPartition(t *testing.T) {
	for seed := range uint64(1500) {
		p := brute.Problem(seed, 9)
		in := instance.New(p)
		best := method.NewIncumbent(in, nil)
		if (Method{}).Applies(in) {
			method.Run(t.Context(), Method{}, in, best, method.Second)
		}
		require.NoError(t, best.Fault(), "seed %d", seed)
		require.True(t, best.Proved(), "seed %d", seed)
		_, cut := brute.Optimum(p)
		require.True(t, cut == best.Value() || math.Abs(cut-best.Value()) < 1e-9, "seed %d", seed)
	}
}

func TestTiesMatchEnumeration(t *testing.T) {
	for seed := range uint64(400) {
		p := brute.Problem(seed, 7)
		in, answer := instance.New(p), brute.Best(p)
		if answer.Partition == nil {
			continue
		}
		want, got := map[uint64]bool{}, map[uint64]bool{}
		for a := range brute.Answers(p) {
			if a.Cost < answer.Cost+1e-12 {
				for _, c := range pricing.NewSpace(in).Pieces(in.Contract(a.Partition)) {
					want[c.Key()] = true
				}
			}
		}
		best := method.NewIncumbent(in, nil)
		best.Offer(in.Contract(answer.Partition))
		best.ProveBetter(math.Inf(1))
		ties, ok := Ties(t.Context(), in, best, method.Second)
		require.True(t, ok, "seed %d", seed)
		for _, c := range ties {
			got[c.Key()] = true
		}
		require.Equal(t, want, got, "seed %d", seed)
	}
}

// At this size the search is a heuristic, and the proofs need cuts and branching.
func TestSolveMatchesDynamicProgramming(t *testing.T) {
	for seed := range uint64(60) {
		p := brute.Problem(5000+seed, 13)
		if len(p.Nodes) <= 10 {
			continue
		}
		result, cut := Solve(t.Context(), p, Options{Effort: 1}), brute.LeastCut(p)
		require.True(t, result.Proved, "seed %d", seed)
		require.Equal(t, math.IsInf(cut, 1), result.Partition == nil, "seed %d", seed)
		if result.Partition != nil {
			require.InDelta(t, cut, p.Cut(result.Partition), 1e-9, "seed %d", seed)
		}
	}
}

func generate(t testing.TB, family string, nodes, clusters int) *ir.Problem {
	t.Helper()
	p, err := gen.Generate(gen.Spec{Family: family, Nodes: nodes, Clusters: clusters, Seed: 1})
	require.NoError(t, err)
	return p
}

func TestEffortZeroOnlySearches(t *testing.T) {
	p := generate(t, "pg", 30, 6)
	result := Solve(t.Context(), p, Options{})
	assert.True(t, p.Feasible(result.Partition))
	assert.False(t, result.Proved)
	assert.Zero(t, result.Bound)
}
