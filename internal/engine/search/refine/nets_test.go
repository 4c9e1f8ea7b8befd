package refine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/search/refine"
	"sgpc/internal/engine/search/refine/flow"
	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/ir"
)

func hypergraph(rng *rand.Rand, n, nets, widest int) *ir.Problem {
	p := &ir.Problem{Nodes: slices.Repeat([]ir.Node{{Mean: 1}}, n), Capacity: float64(n)}
	for range nets {
		p.Nets = append(p.Nets, ir.Net{Cost: float64(1 + rng.IntN(5)), Nodes: rng.Perm(n)[:2+rng.IntN(widest-1)]})
	}
	for range rng.IntN(n) {
		p.Edges = append(p.Edges, ir.Edge{U: rng.IntN(n), V: rng.IntN(n), Cost: float64(rng.IntN(3))})
	}
	return p
}

func labels(rng *rand.Rand, n, count int) []int32 {
	labels := make([]int32, n)
	for i, u := range rng.Perm(n) {
		labels[u] = int32(i % count)
	}
	return labels
}

// expand returns the partition of the finer level.
func expand(part, groups []int32) (fine ir.Partition) {
	for _, g := range groups {
		fine = append(fine, int(part[g]))
	}
	return fine
}

// The widest nets are left to a tracker.
func TestGainsAreThoseOfTheTrueCostOnACoarseLevel(t *testing.T) {
	for seed := range uint64(24) {
		rng, n := rand.New(rand.NewPCG(seed, 1)), 90
		p := hypergraph(rng, n, 40, []int{3, 8, n}[seed%3])
		size, clusters := 30+rng.IntN(60), []int{2, 5, 28, 3}[seed%4]
		groups := labels(rng, n, size)
		l := refine.NewLevel(instance.New(p)).Contract(graph.NewGrouping(groups, size))
		require.Equal(t, seed%3 == 2, len(l.Terms) > 0)
		start := refine.Placement{Part: labels(rng, size, clusters), Kinds: make([]int32, clusters)}
		s := new(refine.Worker).Begin(l, start, refine.Penalty{})
		for range 200 {
			u, v, third := rng.IntN(size), rng.IntN(size), rng.Int32N(int32(clusters))
			via, before := s.Part[v], s.Score().Cost
			if s.Part[u] == via || third == via {
				continue
			}
			gain := s.Gain(u, via) - s.Delta(u, via).Cost
			ejected := s.Gain(v, third) - s.SharedNets(u, v, third == s.Part[u])
			s.Move(u, via)
			require.Equal(t, before-gain, s.Score().Cost)
			require.Equal(t, p.Cost(expand(s.Part, groups)), s.Score().Cost)
			if neighbours, _ := l.Edges.Of(u); !slices.Contains(neighbours, int32(v)) {
				require.Equal(t, ejected, s.Gain(v, third))
			}
		}
	}
}

func TestARegionKeepsThePinsOfItsOwnNodes(t *testing.T) {
	p := &ir.Problem{Nodes: slices.Repeat([]ir.Node{{Mean: 1}}, 6), Capacity: 6}
	p.Nets = []ir.Net{{Cost: 1, Nodes: []int{0, 4, 3}}, {Cost: 2, Nodes: []int{3, 4, 1}}, {Cost: 4, Nodes: []int{0, 5}}}
	region := graph.Grouping{Members: [][]int32{{3}, {4}, {5}}, Label: []int32{0, 1, 2, 3, 4, 5}, First: 3}
	nets := refine.NewLevel(instance.New(p)).Contract(region).Nets
	require.Equal(t, [][]int{{0, 1}}, nets.Pins)
	require.Equal(t, []float64{3}, nets.Cost)
}

// A net starts at each node of a chain, and costs little only across the middle.
func TestAFlowFindsTheNarrowsOfNets(t *testing.T) {
	const n = 80
	for width := 2; width <= 6; width++ {
		p := &ir.Problem{Nodes: slices.Repeat([]ir.Node{{Mean: 1}}, n), Capacity: 50, MaxClusters: 2}
		part := make([]int32, n)
		for u := range n {
			net := ir.Net{Cost: 10}
			for v := u; v < min(u+width, n); v++ {
				net.Nodes = append(net.Nodes, v)
			}
			if u < n/2 && u+width > n/2 {
				net.Cost = 1
			}
			p.Nets, part[u] = append(p.Nets, net), int32(u/(n/2+8))
		}
		s := new(refine.Worker).Begin(refine.NewLevel(instance.New(p)),
			refine.Placement{Part: part, Kinds: []int32{0, 0}}, refine.Penalty{})
		flow.Refiner{}.Refine(s, &refine.Plan{Depth: 20, Allowance: 1e9})
		require.Equal(t, refine.Score{Cost: float64(width - 1)}, s.Score())
	}
}
