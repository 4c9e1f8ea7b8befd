package colgen

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/engine/exact/dp"
	"sgpc/internal/engine/method"
	"sgpc/internal/gen"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/boundstest"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// alone runs the method from no partition, and with no search beside it.
func alone(t *testing.T, p *ir.Problem, work int64) *method.Incumbent {
	t.Helper()
	in := instance.New(p)
	best := method.NewIncumbent(in, nil)
	if (Method{}).Applies(in) {
		method.Run(t.Context(), Method{}, in, best, work)
	}
	require.NoError(t, best.Fault())
	return best
}

// placements yields problems with every mix of the method's statements that minimize the cost.
func placements(count uint64, maxNodes int) func(yield func(uint64, *ir.Problem) bool) {
	return func(yield func(uint64, *ir.Problem) bool) {
		for seed := range count {
			p := brute.Placement(seed, maxNodes)
			if seed%2 == 1 {
				p = brute.Mixture(seed, maxNodes, Method{}.Supports())
			}
			if p.Minimize != ir.MinimizeCapacity {
				if p.Minimize = ir.MinimizeCut; !yield(seed, p) {
					return
				}
			}
		}
	}
}

func requireSame(t *testing.T, want, got float64, seed uint64) {
	t.Helper()
	if want != got {
		require.InDelta(t, want, got, 1e-9, "seed %d", seed)
	}
}

func TestMatchesBruteForceWithEveryStatement(t *testing.T) {
	for seed, p := range placements(900, 7) {
		best := alone(t, p, method.Second)
		require.True(t, best.Proved(), "seed %d", seed)
		requireSame(t, brute.Best(p).Cost, best.Value(), seed)
	}
}

// At this size the proofs need triples and branching.
func TestMatchesDynamicProgramming(t *testing.T) {
	open := 0
	for seed, p := range placements(100, 10) {
		in := instance.New(p)
		exact, best := method.NewIncumbent(in, nil), alone(t, p, 100*method.Millisecond)
		if (dp.Method{}).Applies(in) {
			method.Run(t.Context(), dp.Method{}, in, exact, 100*method.Second)
		}
		require.True(t, exact.Proved(), "seed %d", seed)
		require.LessOrEqual(t, best.Bound(), exact.Value()+1e-9, "seed %d", seed)
		if best.Proved() {
			requireSame(t, exact.Value(), best.Value(), seed)
		} else {
			open++
		}
	}
	assert.Less(t, open, 3)
}

// Wide spreads make the clusters compete for the risk, and few set-ups have many users.
func TestOverallRiskAndSetupsMatchDynamicProgramming(t *testing.T) {
	mattered := 0
	for seed := range uint64(24) {
		p, err := gen.Generate(gen.Spec{Family: "rg", Nodes: 13, Edges: 22, Clusters: 4, Seed: seed, Noisy: true})
		require.NoError(t, err)
		plain := boundstest.Run(dp.Method{}, instance.New(p), method.Second).Value()
		if seed%3 > 0 {
			p.OverallRisk = p.Risk
		}
		for s := 0; seed%3 < 2 && s < 3; s++ {
			weight := ir.Node{Name: fmt.Sprint("s", s), Mean: p.Capacity / 20, Variance: float64(seed % 2 * 400)}
			p.Setups = append(p.Setups, ir.Setup{Node: weight, Users: []int{s, s + 2, s + 5, s + 9}})
		}
		exact, best := boundstest.Run(dp.Method{}, instance.New(p), 10*method.Second), alone(t, p, method.Second)
		require.True(t, exact.Proved() && best.Proved(), "seed %d", seed)
		require.Equal(t, exact.Value(), best.Value(), "seed %d", seed)
		if best.Value() > plain {
			mattered++
		}
	}
	assert.Greater(t, mattered, 12)
}

func TestDivesFindPartitionsThatRoundingMisses(t *testing.T) {
	improved := 0
	for _, family := range []string{"rg", "pg", "tg", "sp"} {
		in := instance.New(generate(t, family, 120, 20))
		best := method.NewIncumbent(in, nil)
		method.Run(t.Context(), procedure{run: func(task *method.Task) {
			g := newGenerator(newRun(task, in, best, nil))
			g.explore()
			g.converge(g.distance())
			rounded := best.Value()
			if g.dive(); best.Value() < rounded {
				improved++
			}
			assert.Less(t, best.Value(), 1.03*g.bound, family)
		}}, in, best, 5*method.Second)
	}
	assert.Positive(t, improved)
}

func TestTiesMatchEnumeration(t *testing.T) {
	tied := 0
	for seed, p := range placements(400, 6) {
		in, answer := instance.New(p), brute.Best(p)
		if answer.Partition == nil || in.Costs.Most == in.Costs.Least && in.Kinds() > 1 { // Too many tie.
			continue
		}
		margin := 1.2345 * float64(seed%2)
		space, want, got := pricing.NewSpace(in, math.Inf(1)), map[uint64]bool{}, map[uint64]bool{}
		for a := range brute.Answers(p) {
			if a.Cost < answer.Cost+margin+1e-12 {
				for _, c := range space.Clusters(in.Contract(a.Partition)) {
					want[c.Key()] = true
				}
			}
		}
		best := method.NewIncumbent(in, nil)
		best.Offer(in.Contract(answer.Partition))
		best.ProveBetter(math.Inf(1))
		ties, ok := Ties(t.Context(), in, best, margin, method.Second)
		require.True(t, ok, "seed %d", seed)
		for _, c := range ties {
			got[c.Key()] = true
		}
		require.Equal(t, want, got, "seed %d", seed)
		if len(want) > len(space.Clusters(best.Partition())) {
			tied++
		}
	}
	assert.Greater(t, tied, 30)
}

func generate(t *testing.T, family string, nodes, clusters int) *ir.Problem {
	t.Helper()
	p, err := gen.Generate(gen.Spec{Family: family, Nodes: nodes, Clusters: clusters, Seed: 1})
	require.NoError(t, err)
	return p
}

// Turns only pause the method, so their lengths change nothing.
func TestResultIsTheSameOnAnyCoresAndInAnyTurns(t *testing.T) {
	in := instance.New(generate(t, "rg", 70, 7))
	solveOn := func(cores int, turn int64) (ir.Partition, int64) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		best := method.NewIncumbent(in, nil)
		task := method.Start(t.Context(), Method{}, in, best)
		defer task.Close()
		for task.Turn(turn) {
			require.Less(t, task.Spent(), 10*method.Second)
		}
		require.True(t, best.Proved())
		return best.Partition(), task.Spent()
	}
	one, spentOnOne := solveOn(1, 10*method.Second)
	five, spentOnFive := solveOn(5, method.Millisecond)
	assert.Equal(t, one, five)
	assert.Equal(t, spentOnOne, spentOnFive)
}

func TestCancellingEndsTheTurn(t *testing.T) {
	in := instance.New(generate(t, "rg", 200, 10))
	ctx, cancel := context.WithCancel(t.Context())
	best := method.NewIncumbent(in, nil)
	task := method.Start(ctx, Method{}, in, best)
	defer task.Close()
	require.True(t, task.Turn(50*method.Millisecond))
	spent := task.Spent()
	cancel()
	assert.False(t, task.Turn(1000*method.Second))
	assert.Less(t, task.Spent()-spent, 20*method.Millisecond)
	assert.False(t, best.Proved())
}
