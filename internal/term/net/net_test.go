package net_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/term"
	"sgpc/internal/term/net"
	"sgpc/ir"
)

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
