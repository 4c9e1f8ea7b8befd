package instance_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestOverlappingGroupsBecomeOneNode(t *testing.T) {
	g := instance.New(&ir.Problem{
		Nodes: []ir.Node{
			{Name: "a", Mean: 1, Variance: 4}, {Name: "b", Mean: 2, Variance: 4}, {Name: "c", Mean: 4, Variance: 4}, {Name: "d", Mean: 8},
		},
		Edges:       []ir.Edge{{U: 0, V: 2, Cost: 9}, {U: 1, V: 0, Cost: 3}, {U: 1, V: 3, Cost: -1}},
		Covariances: []ir.Covariance{{U: 0, V: 2, Value: -1}, {U: 1, V: 2, Value: 2}},
		Factors:     [][]float64{{1, 2, 4, -8}},
		Together:    [][]int{{3, 2}, {2, 0}},
		Apart:       [][]int{{1, 3}},
	})
	assert.Equal(t, []int{0, 1, 0, 0}, g.Group)
	assert.Equal(t, &ir.Problem{
		Nodes:       []ir.Node{{Name: "a", Mean: 13, Variance: 6}, {Name: "b", Mean: 2, Variance: 4}},
		Edges:       []ir.Edge{{U: 0, V: 1, Cost: 2}},
		Covariances: []ir.Covariance{{U: 0, V: 1, Value: 2}},
		Factors:     [][]float64{{-3, 2}},
		Apart:       [][]int{{0, 1}},
	}, g.Problem)
	assert.Equal(t, [][]int32{{0}, {0}}, g.ApartGroups)
	assert.False(t, g.Contradictory)
}

func TestAChainOfGroupsCanContradictApart(t *testing.T) {
	p := &ir.Problem{Nodes: make([]ir.Node, 4), Together: [][]int{{0, 1}, {1, 2}}, Apart: [][]int{{0, 3, 2}}}
	assert.True(t, instance.New(p).Contradictory)
}

func TestMergingKeepsCutsAndFeasibility(t *testing.T) {
	for seed := range uint64(300) {
		random, p := rand.New(rand.NewPCG(seed, 1)), brute.Problem(seed, 7)
		p.Together = append(p.Together, []int{random.IntN(len(p.Nodes)), random.IntN(len(p.Nodes))})
		g := instance.New(p)
		best, _ := brute.Optimum(p)
		if g.Contradictory {
			require.Nil(t, best, "seed %d", seed)
			continue
		}
		if best != nil {
			require.Equal(t, best, g.Expand(g.Contract(best)), "seed %d", seed)
		}
		for part := range brute.Partitions(len(g.Nodes)) {
			expanded := g.Expand(part)
			require.Equal(t, p.Feasible(expanded), g.Feasible(part), "seed %d, %v", seed, part)
			require.InDelta(t, p.Cut(expanded), g.Cut(part), 1e-9, "seed %d, %v", seed, part)
		}
	}
}

func TestNeighboursAreSortedAndListedFromBothEnds(t *testing.T) {
	g := instance.New(&ir.Problem{
		Nodes: make([]ir.Node, 5),
		Edges: []ir.Edge{{U: 4, V: 2, Cost: 1}, {U: 2, V: 1, Cost: 2}, {U: 0, V: 2, Cost: 3}, {U: 3, V: 3, Cost: 4}},
	})
	nodes, costs := g.Neighbours.Of(2)
	assert.Equal(t, []int32{0, 1, 4}, nodes)
	assert.Equal(t, []float64{3, 2, 1}, costs)
	nodes, _ = g.Neighbours.Of(4)
	assert.Equal(t, []int32{2}, nodes)
	nodes, _ = g.Neighbours.Of(3)
	assert.Empty(t, nodes)
}

func TestSetsAreKnownByTheirLowestNodes(t *testing.T) {
	sets := graph.NewSets(6)
	sets.Join(5, 4)
	sets.Join(3, 0)
	sets.Join(4, 1)
	sets.Join(1, 5)
	assert.Equal(t, 1, sets.Find(5))
	assert.Equal(t, []int{0, 1, 2, 0, 1, 1}, sets.Partition())
}
