package sgpc_test

import (
	"context"
	"math"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc"
	"sgpc/internal/gen"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestEveryMixOfStatementsAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(600) {
		p := brute.Placement(seed, 7)
		want := brute.Best(p)
		got, err := sgpc.Solve(t.Context(), p, sgpc.Options{})
		require.NoError(t, err)
		if want.Partition == nil {
			require.Equal(t, sgpc.Infeasible, got.Status, "seed %d: %s", seed, got.Reason)
			require.NotEmpty(t, got.Reason)
			continue
		}
		require.Equal(t, sgpc.Optimal, got.Status, "seed %d: %s", seed, got.Reason)
		require.InDelta(t, want.Objective, got.Objective, 1e-7*math.Abs(want.Objective)+1e-12, "seed %d", seed)
		require.InDelta(t, want.Cost, p.Cost(got.Partition), 1e-9, "seed %d", seed)
		require.Equal(t, got.Objective, got.Bound, "seed %d", seed)

		checked, err := sgpc.Verify(p, got.Partition)
		require.NoError(t, err)
		require.Equal(t, sgpc.Feasible, checked.Status, "seed %d", seed)
		require.Equal(t, got.Cut, checked.Cut, "seed %d", seed)
	}
}

func generate(t *testing.T, nodes, clusters int) *ir.Problem {
	t.Helper()
	p, err := gen.Generate(gen.Spec{Family: "rg", Nodes: nodes, Clusters: clusters, Seed: 1})
	require.NoError(t, err)
	return p
}

func TestBadInputIsAnError(t *testing.T) {
	p := generate(t, 10, 2)
	indefinite := *p
	indefinite.Covariances = []ir.Covariance{{U: 0, V: 1, Value: 1e9}}
	for _, bad := range []*ir.Problem{nil, {}, &indefinite} {
		_, err := sgpc.Solve(t.Context(), bad, sgpc.Options{})
		require.Error(t, err)
		_, err = sgpc.Verify(bad, make(ir.Partition, 10))
		require.Error(t, err)
	}
	for _, options := range []sgpc.Options{{Gap: math.NaN()}, {TimeLimit: -1}, {Start: ir.Partition{0}}, {Solver: "oracle"}, {Formulation: "magic"}} {
		_, err := sgpc.Solve(t.Context(), p, options)
		assert.Error(t, err, "%+v", options)
	}
	_, err := sgpc.Verify(p, ir.Partition{0})
	assert.ErrorContains(t, err, "1 entries for 10 nodes")
}

func TestAnOptimalStartIsKeptWithItsNumbers(t *testing.T) {
	p := generate(t, 20, 4)
	first, err := sgpc.Solve(t.Context(), p, sgpc.Options{})
	require.NoError(t, err)
	start := make(ir.Partition, len(p.Nodes))
	for u, c := range first.Partition {
		start[u] = 1000 - 7*c
	}
	again, err := sgpc.Solve(t.Context(), p, sgpc.Options{Start: start})
	require.NoError(t, err)
	assert.Equal(t, sgpc.Optimal, again.Status)
	assert.Equal(t, start, again.Partition)
}

func TestCancellingKeepsWhatWasFoundAndLeavesNoGoroutine(t *testing.T) {
	p, before := generate(t, 400, 40), runtime.NumGoroutine()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var last sgpc.Progress
	got, err := sgpc.Solve(ctx, p, sgpc.Options{TimeLimit: time.Hour, Progress: func(at sgpc.Progress) {
		if last = at; at.Bound > 0 && !math.IsInf(at.Best, 1) {
			cancel()
		}
	}})
	require.NoError(t, err)
	assert.Equal(t, sgpc.Feasible, got.Status)
	assert.Contains(t, got.Reason, "interrupted")
	assert.Equal(t, sgpc.Progress{Activity: last.Activity, Criterion: "cut", Best: last.Best, Bound: got.Bound}, last)
	assert.LessOrEqual(t, got.Cut, last.Best) // Clusters that fit together are still merged.
	for try := 0; try < 100 && runtime.NumGoroutine() > before; try++ {
		time.Sleep(10 * time.Millisecond) // A goroutine counts for a moment after its last statement.
	}
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
}

func TestGapEndsTheWork(t *testing.T) {
	got, err := sgpc.Solve(t.Context(), generate(t, 400, 40), sgpc.Options{Gap: 0.9, TimeLimit: time.Hour})
	require.NoError(t, err)
	assert.Equal(t, sgpc.Feasible, got.Status)
	assert.GreaterOrEqual(t, got.Bound, 0.1*got.Cut)
	assert.Contains(t, got.Reason, "within the 90%")
}

func TestResultDoesNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var results []*sgpc.Result
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		got, err := sgpc.Solve(t.Context(), generate(t, 100, 10), sgpc.Options{})
		require.NoError(t, err)
		results = append(results, got)
	}
	assert.Equal(t, results[0], results[1])
}
