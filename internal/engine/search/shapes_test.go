package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestNetsAndConnectedClustersAmongOtherStatements(t *testing.T) {
	solvable, missed := 0, 0
	for seed := range uint64(240) {
		own, other := []term.Features{term.Nets, term.Connected}[seed%2], term.Require<<(seed/2%11)
		p := brute.Mixture(seed, 6, own|other)
		if p.Minimize != ir.MinimizeCut {
			continue
		}
		optimum, part := brute.Best(p).Cost, search(t.Context(), p, nil, 1)
		if math.IsInf(optimum, 1) {
			require.Nil(t, part, fmt.Sprint("seed ", seed))
			continue
		}
		if solvable++; part == nil || p.Cost(part) > optimum+1e-9 {
			missed++
		}
	}
	require.Greater(t, solvable, 60)
	require.LessOrEqual(t, missed, solvable/30)
}

// Nodes are shuffled into blocks with many nets each, and a few nets have a pin in every block.
func TestPlantedBlocksOfNetsAreFound(t *testing.T) {
	const blocks, size, spanning = 6, 150, 7
	p, rng := unitNodes(blocks*size, size, blocks), rand.New(rand.NewPCG(5, 6))
	nodes := rng.Perm(blocks * size)
	for e := range 4 * len(nodes) {
		net := ir.Net{Cost: 1}
		for _, i := range rng.Perm(size)[:2+rng.IntN(8)] {
			net.Nodes = append(net.Nodes, nodes[e%blocks*size+i])
		}
		p.Nets = append(p.Nets, net)
	}
	for range spanning {
		net := ir.Net{Cost: 1}
		for block := range blocks {
			net.Nodes = append(net.Nodes, nodes[block*size+rng.IntN(size)])
		}
		p.Nets = append(p.Nets, net)
	}
	require.Equal(t, spanning*(blocks-1.0), p.Cost(mustPartition(t, p)))
}

func TestANetMayHoldEveryNodeOfMany(t *testing.T) {
	const n = 100_000
	p := unitNodes(n, 5200, 0)
	p.Nets = []ir.Net{{Cost: 1, Nodes: rand.New(rand.NewPCG(1, 2)).Perm(n)}}
	require.Equal(t, math.Ceil(n/p.Capacity)-1, p.Cost(mustPartition(t, p)))
}

func TestManyConnectedClustersFitANarrowWindow(t *testing.T) {
	for _, limit := range []int{25, 0} {
		p, rng, total := grid(40, 0, limit), rand.New(rand.NewPCG(3, 4)), 0.0
		for u := range p.Nodes {
			p.Nodes[u].Mean = math.Ceil(100 * math.Exp(rng.NormFloat64()))
			total += p.Nodes[u].Mean
		}
		p.Capacity, p.Least, p.Connected = 1.005*total/25, 0.995*total/25, true
		require.Less(t, p.Cost(mustPartition(t, p)), 1.75*8*40)
	}
}
