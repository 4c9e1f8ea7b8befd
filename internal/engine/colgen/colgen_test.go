package colgen

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/colgen/pricing"
	"sgpc/internal/gen"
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

// The search is exact on problems this small, so it must be left out for the
// rest to have anything to find.
func TestSolveNeedsNoStartingPartition(t *testing.T) {
	for seed := range uint64(1500) {
		p := brute.Problem(seed, 9)
		r := newRun(t.Context(), p, 1e9, Options{})
		if !r.space.Contradictory {
			requireOptimal(t, p, r.result(r.solve()), seed)
		}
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

// worstPartition returns the feasible partition with the dearest cut, or nil.
func worstPartition(p *ir.Problem) (worst ir.Partition) {
	for part := range brute.Partitions(len(p.Nodes)) {
		if (worst == nil || p.Cut(part) > p.Cut(worst)) && p.Feasible(part) {
			worst = part.Canonical()
		}
	}
	return worst
}

func randomPrices(random *rand.Rand, space *pricing.Space) *pricing.Prices {
	n, size := space.Size(), math.Pow(10, 2*random.Float64()-0.5)
	node, opening := make([]float64, n), 0.0
	for u := range node {
		node[u] = size * (random.NormFloat64() + 0.5)
	}
	if space.Limited {
		opening = size * random.Float64()
	}
	var triples []pricing.Triple
	var penalty []float64
	for n >= 3 && random.IntN(4) > 0 {
		nodes := random.Perm(n)
		triples = append(triples, pricing.Triple{int32(nodes[0]), int32(nodes[1]), int32(nodes[2])})
		penalty = append(penalty, size*random.Float64())
	}
	return pricing.NewPrices(node, opening, triples, penalty)
}

// cheapestCover returns the least cost of a partition made from the list.
func cheapestCover(space *pricing.Space, list *Shortlist) float64 {
	var extend func(covered, count int) float64
	extend = func(covered, count int) float64 {
		least := math.Inf(1)
		if space.Limited && count > space.MaxClusters {
			return least
		}
		if covered == 1<<space.Size()-1 {
			return 0
		}
		for _, c := range list.Clusters {
			set := 0
			for _, u := range c.Nodes {
				set |= 1 << u
			}
			if next := ^covered & (covered + 1); set&covered == 0 && set&next != 0 {
				least = min(least, c.Cost+extend(covered|set, count+1))
			}
		}
		return least
	}
	return extend(0, 0)
}

func TestRandomPricesAndAPoorPartitionKeepTheOptimum(t *testing.T) {
	shortened := 0
	for seed := range uint64(600) {
		p, random := brute.Problem(seed, 7), rand.New(rand.NewPCG(seed, 1))
		r := newRun(t.Context(), p, 1e9, Options{})
		if r.offer(worstPartition(p)); r.partition == nil {
			continue
		}
		m := &master{run: r, prices: randomPrices(random, r.space)}
		negative := r.list(m.prices, pricing.Query{MaxWork: r.left()}).Clusters
		threshold := max(0, r.cutoff()-m.fork(negative, nil).bound) + 1e-6
		listed := r.list(m.prices, pricing.Query{Threshold: threshold, MaxWork: r.left()}).Clusters

		// Stop the branching at once, or part of the way.
		r.limit = r.spent + []int64{0, 3e4, 2e5}[seed%3]
		result := r.result(m.exhaust(listed, threshold))
		_, cut := brute.Optimum(p)
		require.NotNil(t, result.Shortlist, "seed %d", seed)
		require.InDelta(t, cut, cheapestCover(r.space, result.Shortlist), 1e-9, "seed %d", seed)
		require.LessOrEqual(t, result.Bound, cut+1e-9, "seed %d", seed)
		if !result.Proved {
			shortened++
		}
	}
	assert.Greater(t, shortened, 100, "lists that the branching did not finish")
}

func generate(t testing.TB, family string, nodes, clusters int) *ir.Problem {
	t.Helper()
	p, err := gen.Generate(gen.Spec{Family: family, Nodes: nodes, Clusters: clusters, Seed: 1})
	require.NoError(t, err)
	return p
}

func TestBoundsHoldWhereverTheWorkRunsOut(t *testing.T) {
	p := generate(t, "rg", 60, 6)
	optimum := Solve(t.Context(), p, Options{Effort: 1})
	require.True(t, optimum.Proved)
	bounded := 0
	for limit := int64(1e5); limit < 1e9; limit *= 2 {
		r := newRun(t.Context(), p, limit, Options{})
		result := r.result(r.solve())
		require.LessOrEqual(t, result.Bound, optimum.Bound, "limit %d", limit)
		if !result.Proved && result.Bound > 0 {
			bounded++
		}
	}
	assert.Positive(t, bounded)
}

func TestResultIsTheSameOnAnyNumberOfCores(t *testing.T) {
	p := generate(t, "rg", 300, 30)
	solveOn := func(cores int) (Result, int64) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		r := newRun(t.Context(), p, 6e8, Options{})
		return r.result(r.solve()), r.spent
	}
	one, spentOnOne := solveOn(1)
	five, spentOnFive := solveOn(5)
	assert.Equal(t, one, five)
	assert.Equal(t, spentOnOne, spentOnFive)
}

func TestCancellingKeepsTheBestPartition(t *testing.T) {
	p := generate(t, "tg", 400, 24)
	ctx, cancel := context.WithCancel(t.Context())
	reports := 0
	result := Solve(ctx, p, Options{Effort: 100, Progress: func(string) {
		if reports++; reports == 3 {
			cancel()
		}
	}})
	assert.False(t, result.Proved)
	assert.Nil(t, result.Shortlist)
	assert.True(t, p.Feasible(result.Partition))
}

func TestEffortZeroOnlySearches(t *testing.T) {
	p := generate(t, "pg", 30, 6)
	result := Solve(t.Context(), p, Options{})
	assert.True(t, p.Feasible(result.Partition))
	assert.False(t, result.Proved)
	assert.Zero(t, result.Bound)
}

func TestCostsKnowTheStepBetweenCuts(t *testing.T) {
	for want, list := range map[float64][]float64{1: {3, 5, 0}, 50: {100, -250}, 0.05: {0.1, 0.25}, 0: {1, 1.0 / 3}} {
		var edges []ir.Edge
		for _, cost := range list {
			edges = append(edges, ir.Edge{Cost: cost})
		}
		assert.InDelta(t, want, newCosts(edges).step, 1e-15, "%v", list)
	}
}
