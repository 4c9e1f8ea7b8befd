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

// Each row and each column of a grid is a net. A cluster of 64 nodes touches at least 16 of them.
func TestRowsAndColumnsAreCutIntoBlocks(t *testing.T) {
	const side = 16
	p := unitNodes(side*side, 64, 4)
	for i := range side {
		row, column := ir.Net{Cost: 1}, ir.Net{Cost: 1}
		for j := range side {
			row.Nodes, column.Nodes = append(row.Nodes, i*side+j), append(column.Nodes, j*side+i)
		}
		p.Nets = append(p.Nets, row, column)
	}
	require.Equal(t, 4*16.0-2*side, p.Cost(search(t.Context(), p, nil, 10)))
}

func TestANetMayHoldEveryNodeOfMany(t *testing.T) {
	const n = 100_000
	p := unitNodes(n, 10, 0)
	p.Nets = []ir.Net{{Cost: 1, Nodes: rand.New(rand.NewPCG(1, 2)).Perm(n)}}
	require.Equal(t, n/10-1.0, p.Cost(mustPartition(t, p)))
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
