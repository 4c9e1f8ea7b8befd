package layout

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/ir"
)

// inside reports whether p lies within a hull of three or more corners.
func inside(hull []Point, p Point) bool {
	for k, corner := range hull {
		if imag(cmplx.Conj(hull[(k+1)%len(hull)]-corner)*(p-corner)) < -1e-9 {
			return false
		}
	}
	return true
}

func TestNodesAndClustersStayApart(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, c := range []struct{ nodes, edges, clusters, hubs int }{
		{1, 0, 1, 1}, {2, 0, 1, 2}, {2, 1, 2, 2}, {10, 40, 3, 10}, {30, 0, 30, 30}, {200, 400, 12, 200},
		{200, 600, 1, 1}, {900, 0, 1, 1}, {900, 3000, 2, 2}, {900, 500, 700, 900},
	} {
		part := make(ir.Partition, c.nodes)
		for u := range part {
			part[u] = r.IntN(c.clusters)
		}
		p := &ir.Problem{}
		for range c.edges {
			p.Edges = append(p.Edges, ir.Edge{U: r.IntN(c.hubs), V: r.IntN(c.nodes)})
		}
		points := Place(part, p.Normalized().Edges)
		require.Equal(t, points, Place(part, p.Normalized().Edges))

		nearest, farthest := math.Inf(1), 0.0
		for u := range points {
			for v := range u {
				nearest, farthest = min(nearest, length(points[u]-points[v])), max(farthest, length(points[u]-points[v]))
			}
		}
		assert.Greater(t, nearest, 1-1e-9, "%+v", c)
		assert.Less(t, farthest, 5*math.Sqrt(float64(c.nodes)), "%+v", c)

		for _, nodes := range part.Clusters() {
			var own []Point
			for _, u := range nodes {
				own = append(own, points[u])
			}
			hull := Hull(own)
			for u := 0; len(hull) > 2 && u < len(points); u++ {
				require.Equal(t, part[u] == part[nodes[0]], inside(hull, points[u]), "%+v, node %d", c, u)
			}
		}
	}
}

func TestAGridKeepsItsShape(t *testing.T) {
	for _, side := range []int{5, 30} {
		var edges []ir.Edge
		for u := range side * side {
			if u%side > 0 {
				edges = append(edges, ir.Edge{U: u - 1, V: u})
			}
			if u >= side {
				edges = append(edges, ir.Edge{U: u - side, V: u})
			}
		}
		points := Place(make(ir.Partition, side*side), edges)
		for _, e := range edges {
			require.Less(t, length(points[e.U]-points[e.V]), 2.5*edgeLength, "side %d", side)
		}
	}
}
