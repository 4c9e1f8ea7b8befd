package packing_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/packing"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// eachCounted gives problems that minimize the clusters or the capacity, and the optimum of each.
func eachCounted(t *testing.T, seeds uint64, check func(t *testing.T, in *instance.Instance, optimum float64)) {
	for name, features := range map[string]term.Features{
		"Placement": 0, "Setups": term.Setups, "KindWeights": term.KindWeights, "OverallRisk": term.OverallRisk,
		"Least": term.Least, "Mixed": brute.Further &^ term.FewestMoves,
		"Weights": term.Setups | term.KindWeights | term.OverallRisk | term.Least,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			seed := uint64(0)
			defer func() {
				if t.Failed() {
					t.Logf("brute.Mixture(%d, 5, %d)", seed, features)
				}
			}()
			for ; seed < seeds; seed++ {
				p := brute.Mixture(seed, 5, features)
				if p.Minimize != ir.MinimizeCapacity {
					p.Minimize = ir.MinimizeClusters
				}
				check(t, instance.New(p), brute.Best(p).Objective)
			}
		})
	}
}

func TestBoundsHoldForEveryStatement(t *testing.T) {
	eachCounted(t, 400, func(t *testing.T, in *instance.Instance, optimum float64) {
		if in.Minimize == ir.MinimizeCapacity {
			require.LessOrEqual(t, packing.LeastCapacity(in), optimum*(1+1e-9))
			return
		}
		require.LessOrEqual(t, packing.FewestClusters(in), optimum)
		if chain := (packing.Chain{}); chain.Applies(in) && !in.Contradictory {
			best := method.NewIncumbent(in, nil)
			method.Run(t.Context(), chain, in, best, method.Second)
			require.LessOrEqual(t, best.Bound(), optimum)
			if in.Features&^(term.Grouping&^term.Apart|term.Acyclic|term.Setups|term.FewestClusters) == 0 {
				require.Equal(t, optimum, best.Bound())
			}
		}
	})
}

func TestPackingKeepsEveryStatement(t *testing.T) {
	var feasible, found atomic.Int64
	t.Cleanup(func() { assert.Greater(t, float64(found.Load()), 0.8*float64(feasible.Load())) })
	eachCounted(t, 60, func(t *testing.T, in *instance.Instance, optimum float64) {
		best := method.NewIncumbent(in, nil)
		method.Run(t.Context(), packing.Method{}, in, best, 5*method.Millisecond)
		require.NoError(t, best.Fault())
		require.GreaterOrEqual(t, best.Value(), optimum*(1-1e-6))
		if !math.IsInf(optimum, 1) {
			feasible.Add(1)
			if best.Value() <= optimum*(1+1e-6) {
				found.Add(1)
			}
		}
	})
}

// independent returns uncertain nodes of very different spreads, where the sorted bound is the one that binds.
func independent(seed uint64, n int) *ir.Problem {
	rng := rand.New(rand.NewPCG(seed, 2))
	p := &ir.Problem{Nodes: make([]ir.Node, n), Risk: 0.01}
	for u := range p.Nodes {
		p.Nodes[u] = ir.Node{Mean: float64(rng.IntN(5)), Variance: math.Pow(3*rng.Float64(), 2)}
	}
	return p
}

func TestSortedBoundHoldsAndIsClose(t *testing.T) {
	worst := 1.0
	for seed := range uint64(80) {
		p := independent(seed, 8)
		p.Minimize, p.MaxClusters = ir.MinimizeCapacity, 2+int(seed%2)
		bound, best := packing.LeastCapacity(instance.New(p)), brute.Best(p).Objective
		require.LessOrEqual(t, bound, best, "seed %d", seed)
		worst = min(worst, bound/best)

		p.Nodes = p.Nodes[:5]
		p.Risk, p.OverallRisk, p.Distribution = 0, []float64{0.01, 0.3}[seed/2%2], ir.Distribution(seed/4%2)
		bound, best = packing.LeastCapacity(instance.New(p)), brute.Best(p).Objective
		require.LessOrEqual(t, bound, best, "seed %d", seed)
		require.Greater(t, bound, 0.7*best, "seed %d", seed)
	}
	assert.Greater(t, worst, 0.85)
}

func TestSearchReachesTheBoundOnManyNodes(t *testing.T) {
	p := independent(1, 500)
	p.Minimize, p.MaxClusters = ir.MinimizeCapacity, 8
	in := instance.New(p)
	best := method.NewIncumbent(in, nil)
	method.Run(t.Context(), packing.Method{}, in, best, 100*method.Millisecond)
	require.NoError(t, best.Fault())
	assert.InEpsilon(t, best.Bound(), best.Value(), 2e-3)

	p.Minimize, p.MaxClusters, p.Capacity = ir.MinimizeClusters, 0, 1.0005*best.Value()
	in = instance.New(p)
	best = method.NewIncumbent(in, nil)
	method.Run(t.Context(), packing.Method{}, in, best, method.Second)
	assert.True(t, best.Proved())
	assert.Equal(t, 8.0, best.Value())
}

func pack(t *testing.T, p *ir.Problem, work int64) *method.Incumbent {
	in := instance.New(p)
	best := method.NewIncumbent(in, nil)
	method.Run(t.Context(), packing.Method{}, in, best, work)
	require.NoError(t, best.Fault())
	return best
}

func TestAnOverallRiskBeatsEqualShares(t *testing.T) {
	p := independent(1, 500)
	p.Minimize, p.MaxClusters, p.Risk = ir.MinimizeCapacity, 8, 0.05/8
	equal := packing.LeastCapacity(instance.New(p))
	p.Risk, p.OverallRisk = 0, 0.05
	best := pack(t, p, 100*method.Millisecond)
	assert.Less(t, best.Value(), equal)
	assert.InEpsilon(t, best.Bound(), best.Value(), 0.01)

	p.Minimize, p.MaxClusters, p.Capacity = ir.MinimizeClusters, 0, 1.002*best.Value()
	assert.Equal(t, 8.0, pack(t, p, method.Second).Value())
}

func TestALeastLoadIsReachedInEveryCluster(t *testing.T) {
	p := independent(2, 500)
	p.Minimize, p.MaxClusters = ir.MinimizeCapacity, 30
	p.Least = p.Loads(make(ir.Partition, len(p.Nodes)))[0].Mean / 20.5
	best := pack(t, p, 100*method.Millisecond)
	assert.Len(t, best.Partition().Clusters(), 20)
	assert.InEpsilon(t, best.Bound(), best.Value(), 0.1)
}

func TestFirstFitIsCloseOnManyNodes(t *testing.T) {
	p, rng := &ir.Problem{Risk: 0.05, Capacity: 100, Minimize: ir.MinimizeClusters}, rand.New(rand.NewPCG(1, 1))
	for range 30_000 {
		mean := 1 + 19*rng.Float64()
		p.Nodes = append(p.Nodes, ir.Node{Mean: mean, Variance: 0.04 * mean * mean})
	}
	best := pack(t, p, 200*method.Millisecond)
	assert.InEpsilon(t, best.Bound(), best.Value(), 0.01)
}

// Each of ten hidden clusters draws its nodes' set-ups from just as many as fit.
func TestAPlantedPackingOfSetupsIsFound(t *testing.T) {
	const clusters, room = 10, 15
	p := &ir.Problem{Nodes: make([]ir.Node, 50), Capacity: room, Minimize: ir.MinimizeClusters}
	p.Setups = slices.Repeat([]ir.Setup{{Node: ir.Node{Mean: 1}}}, 40)
	for u := range p.Nodes {
		held := rand.New(rand.NewPCG(uint64(u%clusters), 0)).Perm(len(p.Setups))[:room]
		for _, i := range rand.New(rand.NewPCG(uint64(u), 1)).Perm(room)[:5] {
			p.Setups[held[i]].Users = append(p.Setups[held[i]].Users, u)
		}
	}
	p.Setups = slices.DeleteFunc(p.Setups, func(s ir.Setup) bool { return len(s.Users) == 0 })
	assert.LessOrEqual(t, pack(t, p, method.Second/2).Value(), float64(clusters))
}

func TestASetupOfEveryNodeCountsInEveryCluster(t *testing.T) {
	p := &ir.Problem{Nodes: slices.Repeat([]ir.Node{{Mean: 1}}, 100_000), Capacity: 100, Minimize: ir.MinimizeClusters}
	p.Setups = []ir.Setup{{Node: ir.Node{Mean: 50}, Users: rand.New(rand.NewPCG(0, 0)).Perm(len(p.Nodes))}}
	best := pack(t, p, method.Second)
	assert.True(t, best.Proved())
	assert.Equal(t, 2000.0, best.Value())
}

func TestConsolidatingCostsNothing(t *testing.T) {
	merged := 0
	for seed := range uint64(300) {
		p := brute.Placement(seed, 6)
		if p.Minimize != ir.MinimizeCut {
			continue
		}
		var finest ir.Partition
		for a := range brute.Answers(p) {
			finest = a.Partition
		}
		if finest != nil {
			part := packing.Consolidate(instance.New(p), finest)
			require.True(t, p.Feasible(part), "seed %d", seed)
			require.LessOrEqual(t, p.Cost(part), p.Cost(finest), "seed %d", seed)
			merged += len(finest.Clusters()) - len(part.Clusters())
		}
	}
	assert.Greater(t, merged, 100)
}
