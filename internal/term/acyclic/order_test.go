package acyclic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/graph"
	"sgpc/ir"
)

const nodes = 14

func randomArcs(random *rand.Rand) ([]ir.Arc, *graph.Adjacency) {
	p, order := &ir.Problem{Nodes: make([]ir.Node, nodes), Capacity: 1}, random.Perm(nodes)
	for range random.IntN(3 * nodes) {
		i, j := random.IntN(nodes), random.IntN(nodes)
		p.Arcs = append(p.Arcs, ir.Arc{From: order[min(i, j)], To: order[max(i, j)]})
	}
	p = p.Normalized()
	return p.Arcs, new(NewArcs(nodes, p.Arcs))
}

// acyclicAfter asks package ir about a partition in which u has moved.
func acyclicAfter(arcs []ir.Arc, labels []int32, u int, to int32) bool {
	part := make(ir.Partition, len(labels))
	for v, c := range labels {
		part[v] = int(c)
	}
	part[u] = int(to)
	_, cycle := part.Order(arcs)
	return cycle == nil
}

func TestTheMergerJoinsExactlyWhatMakesNoCycle(t *testing.T) {
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 1))
		arcs, adjacency := randomArcs(random)
		m, shared := NewMerger(adjacency), make([]bool, nodes)
		for range 3 * nodes {
			u, leader := random.Int32N(nodes), m.leader[random.IntN(nodes)]
			if shared[u] || u == leader {
				continue
			}
			want := acyclicAfter(arcs, m.leader, int(u), leader)
			require.Equal(t, want, m.Allows(u, leader), "seed %d", seed)
			require.Equal(t, want, m.Join(u, leader), "seed %d", seed)
			shared[u], shared[leader] = want, want || shared[leader]
		}
	}
}

func TestMovesThatTheRanksAllowMakeNoCycle(t *testing.T) {
	const clusters = 5
	moves := 0
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 2))
		arcs, adjacency := randomArcs(random)
		pick := func(ready []int32) int { return random.IntN(len(ready)) }
		part := make([]int32, nodes)
		for i, u := range Order(adjacency, pick) {
			part[u] = int32(i * clusters / nodes)
		}
		ranks := Rank(adjacency, graph.NewGrouping(part, clusters), pick)
		for range 5 * nodes {
			u, to := random.IntN(nodes), random.Int32N(clusters)
			if low, high := ranks.Window(adjacency, part, u); !slices.Contains(part, to) && low < high {
				ranks[to] = (low + high) / 2
				require.True(t, ranks.Allows(adjacency, part, u, to), "seed %d", seed)
			}
			if to != part[u] && ranks.Allows(adjacency, part, u, to) {
				require.True(t, acyclicAfter(arcs, part, u, to), "seed %d", seed)
				part[u] = to
				moves++
			}
		}
	}
	require.Greater(t, moves, 1000)
}

func TestUntangleLeavesNoCycleAndChangesOnlyWhatHasOne(t *testing.T) {
	const clusters = 4
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 3))
		arcs, adjacency := randomArcs(random)
		part := make([]int32, nodes)
		for u := range part {
			part[u] = random.Int32N(clusters)
		}
		untangled := Untangle(adjacency, graph.NewGrouping(part, clusters), []Direction{Forward, Backward}[seed%2])
		require.True(t, acyclicAfter(arcs, untangled, 0, untangled[0]), "seed %d", seed)
		require.Equal(t, acyclicAfter(arcs, part, 0, part[0]), slices.Equal(part, untangled), "seed %d", seed)
	}
}
