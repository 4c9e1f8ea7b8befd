package net_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/term"
	"sgpc/internal/term/net"
	"sgpc/ir"
)

func TestANetThatNeedsSeveralClustersIsPaidInItsRelaxation(t *testing.T) {
	p := &ir.Problem{Nodes: slices.Repeat([]ir.Node{{Mean: 1}}, 6), Capacity: 2}
	p.Nets = []ir.Net{{Cost: 3, Nodes: []int{0, 1, 2, 3, 4}}, {Cost: 5, Nodes: []int{4, 5, 4}}}
	offset, ok := net.New(p, term.Kinds{}).Relax(p)
	require.True(t, ok)
	require.Equal(t, 6.0, offset)
	require.Equal(t, []ir.Edge{{U: 4, V: 5, Cost: 5}}, p.Edges)
}

// Each size has nets that touch more clusters than a scan finds.
func TestTheTrackerFollowsNetsAcrossManyClusters(t *testing.T) {
	for n, clusters := range map[int]int32{40: 25, 100_000: 30_000} {
		rng := rand.New(rand.NewPCG(1, 2))
		p := &ir.Problem{Nodes: make([]ir.Node, n)}
		p.Nets = []ir.Net{{Cost: 3, Nodes: rng.Perm(n)}, {Cost: 5, Nodes: append(rng.Perm(n/2), 0, 1)}}
		at, part := &term.Placement{Cluster: make([]int32, n)}, make(ir.Partition, n)
		tracker := net.New(p, term.Kinds{}).Track(at)
		for u := range n {
			tracker.Apply(term.Move{Node: u, From: term.None, To: 0})
		}
		for step := range max(2*n, 2000) {
			u, to := rng.IntN(n), rng.Int32N(clusters)
			if to != at.Cluster[u] {
				tracker.Apply(term.Move{Node: u, From: at.Cluster[u], To: to})
				at.Cluster[u], part[u] = to, int(to)
			}
			if step%n == n-1 {
				require.Equal(t, p.Cut(part), tracker.Score().Cost)
			}
		}
	}
}
