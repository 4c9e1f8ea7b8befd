package gen

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/ir"
)

func build(t *testing.T, name string, n, m int) []ir.Edge {
	t.Helper()
	f, err := findFamily(name)
	require.NoError(t, err)
	m, err = f.edgeCount(n, m)
	require.NoError(t, err)
	edges := (&ir.Problem{Edges: f.build(rand.New(rand.NewPCG(1, uint64(m))), n, m)}).Normalized().Edges
	require.Len(t, edges, m, "%s with %d nodes has a loop or a repeated edge", name, n)
	return edges
}

func TestEveryListedSizeIsPossible(t *testing.T) {
	files, err := filepath.Glob("../../testdata/instances/*/*.sgp")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		var name string
		var n, m int
		_, err := fmt.Sscanf(filepath.Base(file), "%2s%d_%d", &name, &n, &m)
		require.NoError(t, err)
		assert.Len(t, build(t, name, n, m), m)
	}
}

func TestGridDegrees(t *testing.T) {
	count := func(edges []ir.Edge, n int) map[int]int {
		degrees, counts := make([]int, n), map[int]int{}
		for _, e := range edges {
			degrees[e.U]++
			degrees[e.V]++
		}
		for _, degree := range degrees {
			counts[degree]++
		}
		return counts
	}
	assert.Equal(t, map[int]int{2: 4, 3: 18, 4: 8}, count(build(t, "pg", 30, 0), 30), "3 by 10")
	assert.Equal(t, map[int]int{2: 4, 3: 14, 4: 12}, count(build(t, "pg", 30, 49), 30), "6 by 5")
	assert.Equal(t, map[int]int{4: 9}, count(build(t, "tg", 9, 0), 9))
	assert.Equal(t, map[int]int{4: 20}, count(build(t, "tg", 20, 0), 20))
}

// A graph is series-parallel if bridging nodes of degree two or less removes it all.
func TestSeriesParallelGraphsReduceToNothing(t *testing.T) {
	const n = 20
	for m := n - 1; m <= 2*n-3; m++ {
		left := map[int]map[int]bool{}
		for u := range n {
			left[u] = map[int]bool{}
		}
		for _, e := range build(t, "sp", n, m) {
			left[e.U][e.V], left[e.V][e.U] = true, true
		}
		for i := range n * n {
			if u := i % n; len(left[u]) <= 2 {
				for v := range left[u] {
					for w := range left[u] {
						left[v][w] = true
					}
					delete(left[v], v)
					delete(left[v], u)
				}
				delete(left, u)
			}
		}
		assert.Empty(t, left, "%d edges", m)
	}
}

func TestRecipe(t *testing.T) {
	for i, f := range families {
		spec := Spec{Family: f.name, Nodes: 60, Clusters: 6, Seed: 7, Noisy: i%2 == 1}
		p, err := Generate(spec)
		require.NoError(t, err)
		require.NoError(t, p.Validate())

		off, total := make([]float64, len(p.Nodes)), 0.0
		for _, c := range p.Covariances {
			off[c.U] += math.Abs(c.Value)
			off[c.V] += math.Abs(c.Value)
		}
		for u, node := range p.Nodes {
			total += node.Mean
			assert.LessOrEqual(t, off[u], node.Variance, "diagonal dominance")
			if spec.Noisy {
				assert.InDelta(t, 0.3, math.Sqrt(node.Variance)/node.Mean, 0.21)
			} else {
				assert.LessOrEqual(t, node.Variance, max(1, 0.2*node.Mean)+0.01)
			}
		}
		assert.InDelta(t, 1.25, p.Capacity*6/total, 0.25, "capacity over an even share")
		limited := *p
		limited.MaxClusters = 6
		assert.NotNil(t, quickSearch(&limited, 0))

		again, err := Generate(spec)
		require.NoError(t, err)
		assert.Equal(t, p, again)
		spec.Seed++
		other, err := Generate(spec)
		require.NoError(t, err)
		assert.NotEqual(t, p.Nodes, other.Nodes)
	}
}

func TestSmallestProblems(t *testing.T) {
	for _, spec := range []Spec{{Family: "sp", Nodes: 2, Clusters: 2}, {Family: "rg", Nodes: 2, Clusters: 1}, {Family: "pg", Nodes: 4, Clusters: 4}} {
		p, err := Generate(spec)
		require.NoError(t, err)
		assert.NotNil(t, quickSearch(p, 0), "%v", spec)
	}
}

func TestImpossibleSpecs(t *testing.T) {
	for want, spec := range map[string]Spec{
		"no planar grid has 30 nodes and 60 edges; the nearest has 30 nodes and 49 edges": {Family: "pg", Nodes: 30, Edges: 60},
		"no planar grid has 31 nodes; the nearest has 30 nodes and 47 edges":              {Family: "pg", Nodes: 31},
		"the nearest has 32 nodes and 52 edges":                                           {Family: "pg", Nodes: 31, Edges: 52},
		"the nearest has 30 nodes and 60 edges":                                           {Family: "tg", Nodes: 30, Edges: 47},
		"the nearest has 9 nodes and 18 edges":                                            {Family: "tg", Nodes: 4},
		"the nearest has 10 nodes and 17 edges":                                           {Family: "sp", Nodes: 10, Edges: 30},
		"the nearest has 10 nodes and 9 edges":                                            {Family: "sp", Nodes: 10, Edges: -3},
		"the nearest has 5 nodes and 10 edges":                                            {Family: "rg", Nodes: 5, Edges: 11},
		"the nearest has 2 nodes and 1 edge":                                              {Family: "rg", Nodes: -5},
		"at most 1000000 nodes":                                                           {Family: "rg", Nodes: 1 << 30},
		"ask for 1 to 30":                                                                 {Family: "tg", Nodes: 30, Clusters: 31},
		"use one of sp (series-parallel graph), pg":                                       {Family: "grid"},
	} {
		_, err := Generate(spec)
		assert.ErrorContains(t, err, want)
	}
}
