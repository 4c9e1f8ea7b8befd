package recombine_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/random"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/engine/search/refine/recombine"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/boundstest"
	"sgpc/ir"
)

// districts is a grid of uneven weights, for so many connected clusters within 1% of an even load.
func districts(side, clusters int) *ir.Problem {
	p, rng, total := boundstest.Grid(side, side, 1), rand.New(rand.NewPCG(1, 2)), 0.0
	for u := range p.Nodes {
		p.Nodes[u].Mean = float64(1 + rng.IntN(100))
		total += p.Nodes[u].Mean
	}
	even := total / float64(clusters)
	p.Capacity, p.Least, p.MaxClusters, p.Connected = 1.01*even, 0.99*even, clusters, true
	return p
}

// refined returns what a refiner alone makes of a start.
func refined(r refine.Refiner, p *ir.Problem, clusters int, seed uint64, start func(u int) int) (part ir.Partition) {
	at := refine.Placement{Kinds: make([]int32, clusters)}
	for u := range p.Nodes {
		at.Part = append(at.Part, int32(start(u)))
	}
	w := refine.Worker{Source: random.Source(seed)}
	s := w.Begin(refine.NewLevel(instance.New(p)), at, refine.Penalty{})
	r.Refine(s, &refine.Plan{Finest: true, Allowance: 1e9})
	for _, c := range s.Part {
		part = append(part, int(c))
	}
	return part
}

func TestTreesAloneReachANarrowWindow(t *testing.T) {
	for side, clusters := range map[int]int{12: 8, 40: 6} {
		p := districts(side, clusters)
		for seed := range uint64(4) {
			scattered := refined(recombine.Refiner{}, p, clusters, seed, func(u int) int {
				return u * u / 7 % clusters
			})
			require.True(t, p.Feasible(scattered), "side %d, seed %d", side, seed)
			whole := refined(recombine.Refiner{}, p, 1, seed, func(int) int { return 0 })
			require.True(t, p.Feasible(whole), "side %d, seed %d", side, seed)
		}
	}
}

func TestABorderIsLedBetweenNeighboursThatMustBeApart(t *testing.T) {
	p := districts(20, 4)
	p.Apart = [][]int{{42, 43}, {315, 335}}
	for seed := range uint64(4) {
		part := refined(recombine.Refiner{}, p, 4, seed, func(u int) int { return u/200*2 + u%20/10 })
		require.True(t, p.Feasible(part), "seed %d", seed)
	}
}

func TestTreesTurnStripesIntoQuarters(t *testing.T) {
	p := boundstest.Grid(4, 8, 8)
	p.Least, p.Connected, p.MaxClusters = 8, true, 4
	part := refined(recombine.Refiner{}, p, 4, 1, func(u int) int { return u / 8 })
	require.True(t, p.Feasible(part))
	require.Equal(t, 12.0, p.Cost(part))
}

func TestAStrayPieceJoinsANeighbourOrAnEmptyCluster(t *testing.T) {
	start := func(u int) int { return []int{0, 0, 0, 1, 0, 0}[u] }
	p := boundstest.Grid(1, 6, 3)
	p.Connected = true
	require.Equal(t, ir.Partition{0, 0, 0, 1, 1, 1}, refined(recombine.Gather{}, p, 2, 0, start))

	p.Edges = append(p.Edges[:3], p.Edges[4])
	require.Equal(t, ir.Partition{0, 0, 0, 1, 2, 2}, refined(recombine.Gather{}, p, 2, 0, start))
}
