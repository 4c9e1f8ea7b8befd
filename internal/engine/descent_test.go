package engine

import (
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

func TestTheLeastCapacityOfAFewNodesTakesLittleWork(t *testing.T) {
	for n := 5; n <= 11; n++ {
		p := &ir.Problem{Risk: 0.05, MaxClusters: 2 + n%3, Minimize: ir.MinimizeCapacity}
		rng := rand.New(rand.NewPCG(uint64(n), 0))
		for u := range n {
			p.Nodes = append(p.Nodes, ir.Node{Mean: 1 + 9*rng.Float64(), Variance: rng.Float64()})
			p.Edges = append(p.Edges, ir.Edge{U: u, V: (u + 1) % n, Cost: 1})
		}
		e := New(t.Context(), instance.New(p), Options{Effort: 1})
		e.Run(time.Time{})
		assert.True(t, e.Result().Proved, "%d nodes", n)
		assert.Less(t, e.spent, 10*method.Millisecond, "%d nodes", n)
		e.Close()
	}
}

// The weights are not monotone, and only the arcs rule out eight clusters.
func TestTooFewClustersForTheArcsAreProvedSo(t *testing.T) {
	source, err := dsl.Load("testdata/open23.sgp", dsl.Options{})
	require.NoError(t, err)
	got := Solve(t.Context(), instance.New(source.Problem), Options{Effort: 1})
	assert.True(t, got.Proved)
	assert.Nil(t, got.Partition)
}

// Packing knows of "connected" only by its violation, so the descent has to find this.
func TestConnectedClustersReachTheLeastCapacity(t *testing.T) {
	const side = 12
	p := &ir.Problem{MaxClusters: 4, Connected: true, Minimize: ir.MinimizeCapacity}
	for u := range side * side {
		p.Nodes = append(p.Nodes, ir.Node{Mean: 1})
		if u%side > 0 {
			p.Edges = append(p.Edges, ir.Edge{U: u - 1, V: u})
		}
		if u >= side {
			p.Edges = append(p.Edges, ir.Edge{U: u - side, V: u})
		}
	}
	got := Solve(t.Context(), instance.New(p), Options{Effort: 1})
	assert.True(t, got.Proved)
	assert.Equal(t, side*side/4.0, got.Objective)
}
