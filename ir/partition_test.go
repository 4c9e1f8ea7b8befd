package ir_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestClustersAreNumberedByTheirFirstNodes(t *testing.T) {
	part := ir.Partition{7, 1 << 30, 7, 0, 1 << 30}
	assert.Equal(t, ir.Partition{0, 1, 0, 2, 1}, part.Canonical())
	assert.Equal(t, [][]int{{0, 2}, {1, 4}, {3}}, part.Clusters())
	assert.Equal(t, 7, part[0], "the partition itself is left alone")
}

func TestCheapestFeasibleCutIsTheOracles(t *testing.T) {
	for seed := range uint64(300) {
		p, least := brute.Problem(seed, 6), math.Inf(1)
		for part := range brute.Partitions(len(p.Nodes)) {
			if p.Feasible(part) {
				least = min(least, p.Cut(part))
			}
		}
		best, cut := brute.Optimum(p)
		if best == nil {
			require.True(t, math.IsInf(least, 1), "seed %d", seed)
		} else {
			require.InDelta(t, cut, least, 1e-9, "seed %d", seed)
		}
	}
}

func TestViolationsNameTheirNodes(t *testing.T) {
	p := ir.Problem{
		Nodes: []ir.Node{{Mean: 1}, {Mean: 6}, {Mean: 6}, {Mean: 1}}, Capacity: 10,
		MaxClusters: 2, Together: [][]int{{0, 3}, {}}, Apart: [][]int{{1, 2}},
	}
	assert.Equal(t, []ir.Violation{
		{Rule: ir.RuleCapacity, Nodes: []int{1, 2}},
		{Rule: ir.RuleMaxClusters},
		{Rule: ir.RuleTogether, Nodes: []int{0, 3}},
		{Rule: ir.RuleApart, Nodes: []int{1, 2}},
	}, p.Violations(ir.Partition{9, 4, 4, 0}))

	assert.True(t, p.Feasible(ir.Partition{9, 9, 4, 9}))
	assert.False(t, p.Feasible(ir.Partition{9, 9, -1, 9}), "a node is not placed")
	assert.False(t, p.Feasible(ir.Partition{9, 9, 4}), "a node is missing")
}
