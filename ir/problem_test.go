package ir_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/ir"
)

func TestNormalized(t *testing.T) {
	edges := []ir.Edge{{2, 1, 0.3}, {1, 1, 5}, {1, 2, 0.2}, {0, 2, 4}, {2, 0, -4}, {1, 2, 0.1}}
	p := ir.Problem{Edges: slices.Clone(edges), Covariances: []ir.Covariance{{2, 0, 1}, {1, 0, 2}, {0, 2, -1}}}
	q := p.Normalized()
	assert.Equal(t, []ir.Edge{{0, 2, 0}, {1, 2, 0.6}}, q.Edges)
	assert.Equal(t, []ir.Covariance{{0, 1, 2}}, q.Covariances)
	assert.Equal(t, edges, p.Edges)

	slices.Reverse(p.Edges)
	assert.Equal(t, q, p.Normalized(), "the order of repeats must not change their rounded sum")
}

func TestValidate(t *testing.T) {
	valid := func() *ir.Problem {
		return &ir.Problem{Nodes: []ir.Node{{Name: "a", Mean: -1}, {Name: "b"}}, Edges: []ir.Edge{{1, 1, -2}}, Capacity: 1}
	}
	require.NoError(t, valid().Validate(), "certain weights need no risk")
	for _, c := range []struct {
		want  string
		spoil func(p *ir.Problem)
	}{
		{"no nodes", func(p *ir.Problem) { p.Nodes = nil }},
		{`node 1 ("b") has mean NaN`, func(p *ir.Problem) { p.Nodes[1].Mean = math.NaN() }},
		{"variance -1", func(p *ir.Problem) { p.Nodes[0].Variance = -1 }},
		{"factor 0 must have one finite loading", func(p *ir.Problem) { p.Factors = [][]float64{{1}} }},
		{"factor 1 must have one finite loading", func(p *ir.Problem) { p.Factors = [][]float64{{0, 0}, {1, math.Inf(1)}} }},
		{"edge 0", func(p *ir.Problem) { p.Edges[0].U = -1 }},
		{"edge 0", func(p *ir.Problem) { p.Edges[0].V = 2 }},
		{"finite cost", func(p *ir.Problem) { p.Edges[0].Cost = math.Inf(-1) }},
		{"two different nodes", func(p *ir.Problem) { p.Covariances = []ir.Covariance{{1, 1, 0}} }},
		{"cluster limit is -1", func(p *ir.Problem) { p.MaxClusters = -1 }},
		{"needs nodes from 0 to 1", func(p *ir.Problem) { p.Together = [][]int{{0, 2}} }},
		{"lists a node twice", func(p *ir.Problem) { p.Apart = [][]int{{0, 1, 0}} }},
		{"capacity is 0", func(p *ir.Problem) { p.Capacity = 0 }},
		{"capacity is NaN", func(p *ir.Problem) { p.Capacity = math.NaN() }},
		{"neither Normal nor Any", func(p *ir.Problem) { p.Distribution = 3 }},
		{"risk is 0.6", func(p *ir.Problem) { p.Risk = 0.6 }},
		{"risk is NaN", func(p *ir.Problem) { p.Risk = math.NaN() }},
		{"risk is 0;", func(p *ir.Problem) { p.Factors = [][]float64{{0, 1}} }},
	} {
		p := valid()
		c.spoil(p)
		assert.ErrorContains(t, p.Validate(), c.want)
	}
}
