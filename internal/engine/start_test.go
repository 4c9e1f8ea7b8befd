package engine

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/instance"
	"sgpc/ir"
)

// path has unit weights and costs.
func path(nodes int, capacity float64) *ir.Problem {
	p := &ir.Problem{Nodes: slices.Repeat([]ir.Node{{Mean: 1}}, nodes), Capacity: capacity}
	for u := range nodes - 1 {
		p.Edges = append(p.Edges, ir.Edge{U: u, V: u + 1, Cost: 1})
	}
	return p
}

func withoutTime(t *testing.T, p *ir.Problem, start ir.Partition) ir.Partition {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	part := Solve(ctx, instance.New(p), Options{Effort: 1, Start: start}).Partition
	require.True(t, p.Feasible(part))
	return part
}

func TestWithoutTimeThereIsStillAGreedyPartition(t *testing.T) {
	p := path(1000, 100)
	assert.LessOrEqual(t, p.Cut(withoutTime(t, p, nil)), 12.0)
	p.Minimize = ir.MinimizeClusters
	assert.LessOrEqual(t, len(withoutTime(t, p, nil).Clusters()), 11)
}

func TestTodaysPlacementIsRepairedWithItsLabels(t *testing.T) {
	p := path(9, 3)
	p.Machines, p.Together = []ir.Machine{{Name: "host", Count: 5}}, [][]int{{7, 8}}
	p.Current = ir.Partition{4, 4, 4, 4, 0, 0, 2, 2, -1}
	assert.Equal(t, ir.Partition{4, 4, 4, 0, 0, 0, 2, 2, 2}, withoutTime(t, p, nil))
}

func TestAStartWithACycleIsRepaired(t *testing.T) {
	p := path(8, 4)
	for _, e := range p.Edges {
		p.Arcs = append(p.Arcs, ir.Arc{From: e.U, To: e.V})
	}
	assert.LessOrEqual(t, p.Cut(withoutTime(t, p, ir.Partition{0, 0, 1, 1, 0, 0, 2, 2})), 3.0)
}
