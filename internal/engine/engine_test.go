package engine

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/exact/branch"
	"sgpc/internal/engine/exact/dp"
	"sgpc/internal/engine/method"
	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func near(x float64) float64 { return 1e-9 + 1e-7*math.Abs(x) }

func requireOptimal(t *testing.T, p *ir.Problem, want brute.Answer, got Result, seed uint64) {
	t.Helper()
	require.NoError(t, got.Fault, "seed %d", seed)
	require.True(t, got.Proved, "seed %d: %v with a bound of %v", seed, got.Objective, got.Bound)
	require.Equal(t, want.Partition == nil, got.Partition == nil, "seed %d", seed)
	if want.Partition != nil {
		require.Empty(t, p.Violations(got.Partition), "seed %d", seed)
		require.InDelta(t, want.Objective, got.Objective, near(want.Objective), "seed %d", seed)
		require.InDelta(t, want.Cost, p.Cost(got.Partition), near(want.Cost), "seed %d", seed)
	}
}

func TestSmallMixturesOfStatementsAreSolvedExactly(t *testing.T) {
	t.Parallel()
	for seed := range uint64(400) {
		p := brute.Mixture(seed, 6, brute.Further)
		requireOptimal(t, p, brute.Best(p), Solve(t.Context(), instance.New(p), Options{Effort: 1}), seed)
	}
}

// everyMethod lists those of each shape of roster, so that none is hidden on a small problem.
func everyMethod(in *instance.Instance) (entries []entry) {
	for _, nodes := range []int{len(in.Nodes), tiny + 1, dp.MostNodes + 1} {
		for _, e := range rosterFor(in, nodes, searching|proving) {
			if !slices.ContainsFunc(entries, func(other entry) bool { return other.Name() == e.Name() }) {
				entries = append(entries, e)
			}
		}
	}
	return append(entries, entry{branch.Rules{}, proving, shortestTurn, 1})
}

// checkAlone runs each method that proves by itself, as the dispatcher would, from no
// partition or from one that is not optimal, so that no search hides a false bound.
func checkAlone(t *testing.T, in *instance.Instance, seed uint64) (bounds int) {
	t.Helper()
	want := brute.Best(in.Original)
	var start ir.Partition
	for a := range brute.Answers(in.Original) {
		if seed%2 == 1 && a.Objective > want.Objective+near(want.Objective) {
			start = a.Partition
			break
		}
	}
	for _, e := range admit(in, everyMethod(in), proving) {
		stage := newStage(in)
		stage.Offer(start)
		trivial := stage.Best.Bound()
		method.Run(t.Context(), e, in, stage.Best, 20*method.Millisecond)
		require.NoError(t, stage.Best.Fault(), "seed %d, %s", seed, e.Name())
		require.LessOrEqual(t, stage.Best.Bound(), want.Objective+near(want.Objective), "seed %d, %s", seed, e.Name())
		if stage.Best.Bound() > trivial {
			bounds++
		}
	}
	return bounds
}

func TestNoMethodGivesAFalseBoundUnderAnyStatement(t *testing.T) {
	t.Parallel()
	bounds := 0
	for seed := range uint64(300) {
		bounds += checkAlone(t, instance.New(brute.Mixture(seed, 6, brute.Further)), seed)
	}
	assert.Greater(t, bounds, 300)
}

// A stranger is a term that no method has heard of, and that vouches for nothing.
type stranger struct{ term.Term }

func (stranger) Feature() term.Features                { return 1 << 60 }
func (stranger) Traits() term.Traits                   { return 0 }
func (stranger) Relax(*ir.Problem) (float64, bool)     { return 0, false }
func (s stranger) Map(groups graph.Grouping) term.Term { return stranger{s.Term.Map(groups)} }

func TestATermThatNothingKnowsIsNeverIgnored(t *testing.T) {
	t.Parallel()
	mattered := 0
	for seed := range uint64(160) {
		feature := []term.Features{term.NodeCosts, term.Nets, term.Distances, term.Require}[seed%4]
		p := brute.Mixture(seed, 6, feature)
		if p.Minimize != ir.MinimizeCut {
			continue
		}
		known := instance.New(p)
		terms := slices.Clone(known.Terms)
		for i, each := range terms {
			if each.Feature() == feature {
				terms[i] = stranger{each}
			}
		}
		in, want := known.WithTerms(terms), brute.Best(p)
		checkAlone(t, in, seed)
		requireOptimal(t, p, want, Solve(t.Context(), in, Options{Effort: 1}), seed)
		if without, _ := known.Without(feature); without != nil && brute.Best(without.Original).Cost != want.Cost {
			mattered++
		}
	}
	assert.Greater(t, mattered, 10)
}

// sparse returns a problem that is too large for the oracle's list of partitions.
func sparse(seed uint64) *ir.Problem {
	rng := rand.New(rand.NewPCG(seed, 5))
	p := &ir.Problem{Risk: 0.05}
	for u := range 12 + int(seed%5) {
		mean := float64(5 + rng.IntN(20))
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u), Mean: mean, Variance: mean * rng.Float64()})
		for i := 0; u > 0 && i < 1+rng.IntN(3); i++ {
			p.Edges = append(p.Edges, ir.Edge{U: rng.IntN(u), V: u, Cost: float64(1 + rng.IntN(1+int(seed%3)*20))})
		}
		p.Capacity += mean / float64(2+seed%4)
	}
	if p.Capacity += 12.01; seed%2 == 0 {
		p.MaxClusters = int(2 + seed%4)
	}
	if seed%3 == 0 {
		p.Apart = [][]int{{0, 1}}
	}
	return p
}

// The methods for tiny problems are left out, or they would answer first.
func TestTheOtherMethodsAgreeWithTheSubsetsAt12To16Nodes(t *testing.T) {
	t.Parallel()
	for seed := range uint64(30) {
		in := instance.New(sparse(seed))
		stage := newStage(in)
		entries := slices.DeleteFunc(admit(in, rosterFor(in, dp.MostNodes+1, searching|proving), searching|proving), func(e entry) bool {
			return e.Name() == dp.Method{}.Name() || e.Name() == branch.Method{}.Name()
		})
		s := newScheduleOf(t.Context(), stage, entries, true, func(string) {})
		for s.active() && s.spent < WorkPerEffort {
			s.turn(WorkPerEffort)
		}
		s.close()
		want := brute.LeastCut(in.Original)
		require.True(t, stage.Best.Proved(), "seed %d", seed)
		require.Equal(t, want, stage.Best.Value(), "seed %d", seed)
		require.Equal(t, want, Solve(t.Context(), in, Options{Effort: 1}).Objective, "seed %d", seed)
	}
}

func TestTheAnswerIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	p := sparse(4)
	for copies := 1; copies < 8; copies++ {
		n := len(p.Nodes)
		p.Nodes = append(p.Nodes, p.Nodes[:16]...)
		for u := range 16 {
			p.Edges = append(p.Edges, ir.Edge{U: n + u, V: n + u - 16, Cost: 3}, ir.Edge{U: n + u, V: n + u - 1, Cost: 2})
		}
		p.Nets = append(p.Nets, ir.Net{Cost: 5, Nodes: []int{copies, n + 1, n + 7}})
	}
	p.MaxClusters = 0
	var results []ir.Partition
	for _, cores := range []int{1, 4} {
		runtime.GOMAXPROCS(cores)
		results = append(results, Solve(t.Context(), instance.New(p), Options{}).Partition)
	}
	require.NotNil(t, results[0])
	assert.Equal(t, results[0], results[1])
}

func TestAnEndedContextProvesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result := Solve(ctx, instance.New(sparse(1)), Options{Effort: 1})
	assert.False(t, result.Proved)
	assert.LessOrEqual(t, result.Bound, brute.LeastCut(sparse(1)))
}
