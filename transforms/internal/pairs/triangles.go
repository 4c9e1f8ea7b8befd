package pairs

// Triangle rows make sharing a cluster transitive:
//
//	x(i, j) + x(i, k) − x(j, k) ≤ 1
//
// With all of them, x is a partition. With only those in which (i, j) is an
// edge, x is still 1 throughout each connected set of uncut edges, but may also
// be 1 between such sets. The cut is right either way. Each set lies within a
// vector x(u, ·) that fits, so it fits too if the problem is monotone.

import (
	"sgpc/internal/linear"
	"sgpc/ir"
)

// addTriangle adds the row for the columns ij, ik and jk, unless it cannot bind.
func addTriangle(m *ir.Model, row *linear.Expression, name string, ij, ik, jk int) {
	if ij != linear.Never && ik != linear.Never {
		row.Add(1, ij).Add(1, ik).Add(-1, jk).Emit(m, name, ir.AtMost, 1)
	}
}

// addFullTriangles adds three rows for each triple of nodes.
func (x *Pairs) addFullTriangles(m *ir.Model) {
	var row linear.Expression
	for i, near := range x.near {
		name := "triangle"
		if x.Cuts != nil {
			name += "_" + x.NodeName(i)
		}
		for position, j := range near {
			for _, k := range near[position+1:] {
				if j.Node != i && k.Node != i {
					addTriangle(m, &row, name, j.Column, k.Column, x.column(j.Node, k.Node))
				}
			}
		}
	}
	m.Comments = append(m.Comments, "Triangle rows: full, for every triple of nodes.")
}

// addReducedTriangles adds three rows for each triple that holds an edge, when
// it comes to the triple's first edge.
func (x *Pairs) addReducedTriangles(m *ir.Model) {
	var row linear.Expression
	covered := make([]int, len(x.near))
	for i, e := range x.in.Edges {
		mark := func(u, below int) {
			covered[u] = i + 1
			neighbours, _ := x.in.Neighbours.Of(u)
			for _, w := range neighbours {
				if int(w) < below {
					covered[w] = i + 1
				}
			}
		}
		mark(e.U, e.V)
		mark(e.V, e.U)
		uv := x.column(e.U, e.V)
		for w := range x.near {
			if covered[w] != i+1 {
				uw, vw := x.column(e.U, w), x.column(e.V, w)
				addTriangle(m, &row, "triangle", uv, uw, vw)
				addTriangle(m, &row, "triangle", uv, vw, uw)
				addTriangle(m, &row, "triangle", uw, vw, uv)
			}
		}
	}
	m.Comments = append(m.Comments, "Triangle rows: reduced, for the triples that hold an edge.", readByEdges)
}

const readByEdges = "Read the clusters off the edges with x = 1: other pairs may be 1 between clusters."

// addEdgeTriangles adds, for each edge ij and node k, only the two rows that
// carry k's cluster across the edge.
func (x *Pairs) addEdgeTriangles(m *ir.Model) {
	var row linear.Expression
	for k, near := range x.near {
		name := "triangle_" + x.NodeName(k)
		for _, i := range near {
			if i.Node == k {
				continue
			}
			neighbours, _ := x.in.Neighbours.Of(i.Node)
			for _, neighbour := range neighbours {
				// If ik is an edge as well, j and k would both lead to this row.
				if j := int(neighbour); j != k && (j < k || !x.in.adjacent(i.Node, k)) {
					addTriangle(m, &row, name, x.column(i.Node, j), i.Column, x.column(k, j))
				}
			}
		}
	}
	m.Comments = append(m.Comments, "Triangle rows: reduced, two for each edge and node.", readByEdges)
}

// triangleSize is for a model with every pair.
func (in Plan) triangleSize() linear.Estimate {
	n := float64(len(in.Nodes))
	triples := linear.Choose2(n) * max(0, n-2) / 3
	if in.Reduced {
		// Counting by edge finds a triple once more for each two edges of it that
		// meet, or two times more if three do.
		meetings := 0.0
		for u := range in.Nodes {
			neighbours, _ := in.Neighbours.Of(u)
			meetings += linear.Choose2(float64(len(neighbours)))
		}
		triples = min(triples, float64(len(in.Edges))*(n-2)-meetings*2/3)
	}
	return linear.Estimate{Rows: 3, Nonzeros: 9}.Times(triples)
}
