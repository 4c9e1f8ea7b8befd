// Package instance lays a problem out for searching: nodes that must share a
// cluster are merged into one, and each node has its neighbours at hand.
package instance

import (
	"slices"

	"sgpc/ir"
)

// A Graph is a problem without "together" rules, with adjacency lists.
type Graph struct {
	// Problem is the merged problem, in normal form. Its partitions have the
	// same cut and feasibility as their [Graph.Expand] in the original.
	*ir.Problem
	// Group gives the merged node of each node of the original problem.
	Group []int
	// Contradictory is true when two nodes must be both together and apart. No
	// partition is feasible then, whatever Problem says.
	Contradictory bool

	// Neighbours holds each edge from both ends, with its cost.
	Neighbours Adjacency
	// Correlated holds each entry of Covariances from both ends.
	Correlated Adjacency
	// ApartGroups lists, for each node, the indices in Apart of its groups.
	ApartGroups [][]int32
}

// New merges the groups of p.Together and indexes the result.
func New(p *ir.Problem) *Graph {
	g := merge(p)
	n := len(g.Nodes)
	g.Neighbours = NewAdjacency(n, len(g.Edges), func(i int) (int, int, float64) {
		return g.Edges[i].U, g.Edges[i].V, g.Edges[i].Cost
	})
	g.Correlated = NewAdjacency(n, len(g.Covariances), func(i int) (int, int, float64) {
		return g.Covariances[i].U, g.Covariances[i].V, g.Covariances[i].Value
	})
	g.ApartGroups = make([][]int32, n)
	for i, group := range g.Apart {
		for _, u := range group {
			g.ApartGroups[u] = append(g.ApartGroups[u], int32(i))
		}
	}
	return g
}

// Expand turns a partition of the merged nodes into one of the original nodes.
func (g *Graph) Expand(part ir.Partition) ir.Partition {
	expanded := make(ir.Partition, len(g.Group))
	for u, merged := range g.Group {
		expanded[u] = part[merged]
	}
	return expanded.Canonical()
}

// Contract is the inverse of [Graph.Expand], for a partition that keeps every
// group together.
func (g *Graph) Contract(part ir.Partition) ir.Partition {
	contracted := make(ir.Partition, len(g.Nodes))
	for u, merged := range g.Group {
		contracted[merged] = part[u]
	}
	return contracted.Canonical()
}

func merge(p *ir.Problem) *Graph {
	sets := NewSets(len(p.Nodes))
	for _, group := range p.Together {
		for _, u := range group {
			sets.Join(group[0], u)
		}
	}
	g := &Graph{Group: sets.Partition()}
	if len(p.Together) == 0 {
		g.Problem = p.Normalized()
		return g
	}

	q := *p
	q.Together = nil
	sparse := ir.Problem{Nodes: p.Nodes, Covariances: p.Covariances}
	loads := sparse.Loads(g.Group)
	q.Nodes = make([]ir.Node, len(loads))
	for u, node := range slices.Backward(p.Nodes) {
		load := loads[g.Group[u]]
		q.Nodes[g.Group[u]] = ir.Node{Name: node.Name, Mean: load.Mean, Variance: load.Variance}
	}
	q.Edges = make([]ir.Edge, len(p.Edges))
	for i, e := range p.Edges {
		q.Edges[i] = ir.Edge{U: g.Group[e.U], V: g.Group[e.V], Cost: e.Cost}
	}
	q.Covariances = make([]ir.Covariance, len(p.Covariances))
	for i, c := range p.Covariances {
		q.Covariances[i] = ir.Covariance{U: g.Group[c.U], V: g.Group[c.V], Value: c.Value}
	}
	q.Factors = make([][]float64, len(p.Factors))
	for k, factor := range p.Factors {
		q.Factors[k] = make([]float64, len(q.Nodes))
		for u, loading := range factor {
			q.Factors[k][g.Group[u]] += loading
		}
	}
	q.Apart = make([][]int, len(p.Apart))
	for i, group := range p.Apart {
		for _, u := range group {
			q.Apart[i] = append(q.Apart[i], g.Group[u])
		}
		slices.Sort(q.Apart[i])
		q.Apart[i] = slices.Compact(q.Apart[i])
		g.Contradictory = g.Contradictory || len(q.Apart[i]) < len(group)
	}
	g.Problem = q.Normalized()
	return g
}
