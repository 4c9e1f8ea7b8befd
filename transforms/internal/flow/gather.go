package flow

// Two things let rows on single nodes speak of whole pieces. A shared column has one value
// throughout a piece. And flows each way along the edges, with f + f′ ≤ B·(1 − cut), let each node
// hand on what it has: the nodes' excesses E(u) = own(u) + inflow(u) add up to the piece's total.
// With E(u) ≤ C·ρ(u), that total is at most the root's excess.
//
// One signed flow would do, but a simplex method starts it at a bound, where its rows are broken.

import (
	"math"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/ir"
)

// A forest has a spanning tree of each piece.
type forest struct {
	// root gives the first node of each node's piece.
	root ir.Partition
	// order lists each other node after its parent, and edge gives the edge to that parent.
	order, edge []int
}

func (x *Flow) span(values []float64) forest {
	n := len(x.in.Nodes)
	f := forest{root: make(ir.Partition, n), edge: make([]int, n)}
	seen := make([]bool, n)
	for root := range n {
		if seen[root] {
			continue
		}
		seen[root], f.root[root] = true, root
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			for _, i := range x.incident[queue[0]] {
				e := x.in.Edges[i]
				if v := e.U + e.V - queue[0]; !seen[v] && !linear.IsSet(values[x.Cuts.Of[i]]) {
					seen[v], f.root[v], f.edge[v] = true, root, i
					queue, f.order = append(queue, v), append(f.order, v)
				}
			}
		}
	}
	return f
}

// addShared adds a shared column for each node, and returns the first.
func (x *Flow) addShared(m *ir.Model, prefix string, low, high float64) (first int) {
	first = len(m.Columns)
	for u := range x.in.Nodes {
		linear.AddContinuous(m, prefix+x.NodeName(u), low, high)
	}
	for i, e := range x.in.Edges {
		name := prefix + x.pairName(e.U, e.V)
		for _, sign := range []float64{1, -1} {
			x.row.Add(sign, first+e.U).Add(-sign, first+e.V).Add(low-high, x.Cuts.Of[i]).Emit(m, name, ir.AtMost, 0)
		}
	}
	return first
}

func sharedSize(in *instance.Instance) linear.Estimate {
	edges := float64(len(in.Edges))
	return linear.Estimate{Columns: float64(len(in.Nodes)), Rows: 2 * edges, Nonzeros: 6 * edges}
}

// A gathering is one quantity that flows to the roots.
type gathering struct {
	*Flow
	// own adds what a node has to an expression.
	own func(u int, to *linear.Expression)
	// first is the first of the columns, of which each edge has one from U and then one from V.
	first int
	// totals has that of each node's piece, in the point that is being completed.
	totals []float64
}

// gather adds the flows. No part of a piece that fits may have more than the limit, of either sign.
func (x *Flow) gather(m *ir.Model, prefix string, limit float64, own func(u int, to *linear.Expression)) *gathering {
	g := &gathering{Flow: x, own: own, first: len(m.Columns)}
	for i, e := range x.in.Edges {
		name := prefix + x.pairName(e.U, e.V)
		forth := linear.AddContinuous(m, name, 0, math.Inf(1))
		back := linear.AddContinuous(m, prefix+x.pairName(e.V, e.U), 0, math.Inf(1))
		x.row.Add(1, forth).Add(1, back).Add(limit, x.Cuts.Of[i]).Emit(m, name, ir.AtMost, limit)
	}
	return g
}

// gatherSize has room for so many rows on each node's excess, with two further columns in each.
func gatherSize(in *instance.Instance, rows float64) linear.Estimate {
	n, edges := float64(len(in.Nodes)), float64(len(in.Edges))
	return linear.Estimate{Columns: 2 * edges, Rows: edges + rows*n, Nonzeros: 3*edges + rows*(4*edges+2*n)}
}

// excess starts a row with that of node u.
func (g *gathering) excess(u int) *linear.Expression {
	g.own(u, &g.row)
	for _, i := range g.incident[u] {
		out, in := g.along(i, u)
		g.row.Add(1, in).Add(-1, out)
	}
	return &g.row
}

// along returns the flows that leave and enter node u by edge i.
func (g *gathering) along(i, u int) (out, in int) {
	forth := g.first + 2*i
	if g.in.Edges[i].U == u {
		return forth, forth + 1
	}
	return forth + 1, forth
}

// route sets the flows of a point.
func (g *gathering) route(values []float64) {
	totals := make([]float64, len(g.in.Nodes))
	for u := range totals {
		var own linear.Expression
		g.own(u, &own)
		totals[u] = own.Value(values)
	}
	for k := len(g.forest.order) - 1; k >= 0; k-- {
		u := g.forest.order[k]
		i := g.forest.edge[u]
		e := g.in.Edges[i]
		totals[e.U+e.V-u] += totals[u]
		out, in := g.along(i, u)
		values[out], values[in] = max(totals[u], 0), max(-totals[u], 0)
	}
	for u, root := range g.forest.root {
		totals[u] = totals[root]
	}
	g.totals = totals
}
