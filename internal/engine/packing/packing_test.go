package packing_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/packing"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestBoundsHoldForEveryStatement(t *testing.T) {
	for seed := range uint64(800) {
		p := brute.Placement(seed, 6)
		in, fewest, best := instance.New(p), math.Inf(1), math.Inf(1)
		for a := range brute.Answers(p) {
			fewest, best = min(fewest, float64(len(a.Partition.Clusters()))), min(best, a.Objective)
		}
		require.LessOrEqual(t, packing.FewestClusters(in), fewest, "seed %d", seed)
		if p.Minimize == ir.MinimizeCapacity {
			require.LessOrEqual(t, packing.LeastCapacity(in), best, "seed %d", seed)
		}
	}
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
	for seed := range uint64(150) {
		p := independent(seed, 8)
		p.Minimize, p.MaxClusters = ir.MinimizeCapacity, 2+int(seed%2)
		bound, best := packing.LeastCapacity(instance.New(p)), brute.Best(p).Objective
		require.LessOrEqual(t, bound, best, "seed %d", seed)
		worst = min(worst, bound/best)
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
