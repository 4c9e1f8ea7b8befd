package trees

import (
	"math"
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/load"
)

const (
	nodeWork, arcWork = 90, 14
	// tieBreak is added to each length, so that a path takes few edges among equals.
	tieBreak = 1e-9
	// shrink is the ratio of the excesses of one part of a tree that is tried, and the next.
	shrink = 0.3
	// met is the length of a path that is as good as cut.
	met = 0.999
)

// A grower finds rows that the lengths violate.
type grower struct {
	in *instance.Instance
	*packing
	// arcs holds the index of each edge of positive cost, from both ends.
	arcs graph.Adjacency
	// pinned marks the nodes that cannot be on every kind of machine.
	pinned []bool

	// tree lists the nodes reached, each after its parent.
	tree  []branch
	queue graph.Heap[way] // by the negated key
	// key is what a node is queued by, and is -1 once it is in the tree.
	key     []float64
	touched []int32
	below   []float64
	row     Row
}

// A branch is a node of the tree. Its parent is an index into the tree.
type branch struct {
	node, parent, edge int32
	// length is its edge's, and distance is from the root.
	length, distance float64
	// total adds up the sizes of the branches so far.
	size, total float64
}

func newGrower(in *instance.Instance, p *packing) *grower {
	var positive []int
	for i, e := range in.Edges {
		if e.Cost > 0 {
			positive = append(positive, i)
		}
	}
	n := len(in.Nodes)
	g := &grower{in: in, packing: p, pinned: make([]bool, n), below: make([]float64, n)}
	g.key = slices.Repeat([]float64{math.Inf(1)}, n)
	g.arcs = graph.NewAdjacency(n, len(positive), func(i int) (int, int, float64) {
		return in.Edges[positive[i]].U, in.Edges[positive[i]].V, float64(positive[i])
	})
	for _, pin := range in.Pins {
		g.pinned[pin.Node] = true
	}
	return g
}

// A measure gives sizes to the nodes of a tree: fixed ones, unless there is a marginal.
type measure struct {
	load.Linear
	marginal *load.Marginal
}

// A way leads into a tree, from the branch that is its parent along an edge.
type way struct {
	node, parent, edge int32
}

// grow builds a tree from a root, and returns its most violated row, if any. A node's
// key is its edge's length plus a share, the reach, of its parent's key. That is
// Dijkstra's rule at 1, and Prim's at 0. Once the tree is over span limits, it takes
// only as many nodes as it has seen, which are all the leaves of a hub. The row lasts until
// the next call.
func (g *grower) grow(root int, m *measure, reach, span float64) (Row, bool) {
	for _, u := range g.touched {
		g.key[u] = math.Inf(1)
	}
	g.tree, g.queue, g.touched = g.tree[:0], g.queue[:0], append(g.touched[:0], int32(root))
	g.queue.Push(0, 0, way{node: int32(root), parent: -1})
	g.key[root] = 0
	if m.marginal != nil {
		m.marginal.Restart()
	}
	total, moment := 0.0, 0.0
	for most := len(g.key); len(g.queue) > 0 && len(g.tree) < most; {
		first := g.queue.Pop()
		next, key := first.Item, -first.Key
		if g.work += nodeWork; g.key[next.node] < 0 {
			continue
		}
		b := branch{node: next.node, parent: next.parent, edge: next.edge}
		if b.parent >= 0 {
			b.length, _ = g.edges[b.edge].length(0)
			b.distance = g.tree[b.parent].distance + b.length
		}
		// Without the cap on its shares, the row comes to moment / (total − limit).
		if key >= 1 || total > m.Limit && b.distance*(total-m.Limit) > moment {
			break
		}
		if m.marginal == nil {
			b.size = m.Of[b.node]
		} else {
			b.size = m.marginal.Next(int(b.node))
		}
		total, moment = total+b.size, moment+b.size*b.distance
		b.total = total
		if g.tree = append(g.tree, b); b.distance < met && g.conflict(root, int(b.node)) {
			return g.path(), true
		}
		if g.expand(b.node, reach*key); total > span*m.Limit {
			most = min(most, len(g.touched))
		}
	}
	return g.bestPrefix(m.Limit)
}

func (g *grower) expand(u int32, key float64) {
	g.key[u] = -1
	nodes, edges := g.arcs.Of(int(u))
	g.work += arcWork * int64(len(nodes))
	for k, v := range nodes {
		if g.key[v] <= key {
			continue
		}
		length, _ := g.edges[int(edges[k])].length(0)
		if length += key + tieBreak; length < g.key[v] && length < 1 {
			if math.IsInf(g.key[v], 1) {
				g.touched = append(g.touched, v)
			}
			g.key[v] = length
			g.queue.Push(-length, 0, way{v, int32(len(g.tree) - 1), int32(edges[k])})
		}
	}
}

// conflict reports whether the rules keep two nodes apart.
func (g *grower) conflict(u, v int) bool {
	if u == v {
		return false
	}
	for _, group := range g.in.ApartGroups[v] {
		if _, shared := slices.BinarySearch(g.in.ApartGroups[u], group); shared {
			return true
		}
	}
	if !g.pinned[u] || !g.pinned[v] {
		return false
	}
	for kind := range g.in.Kinds() {
		if g.in.Allows(u, kind) && g.in.Allows(v, kind) {
			return false
		}
	}
	return true
}

// path returns the row that cuts the last node off from the root.
func (g *grower) path() Row {
	g.row.Edges, g.row.Shares = g.row.Edges[:0], g.row.Shares[:0]
	for b := g.tree[len(g.tree)-1]; b.parent >= 0; b = g.tree[b.parent] {
		g.row.Edges, g.row.Shares = append(g.row.Edges, b.edge), append(g.row.Shares, 1)
	}
	return g.row
}

// bestPrefix tries the whole tree, and the parts of it that are less and less over the limit.
func (g *grower) bestPrefix(limit float64) (Row, bool) {
	over := func(count int) float64 { return g.tree[count-1].total*(1-rounding) - limit }
	best, least := 0, 1.0
	for count, last := len(g.tree), math.Inf(1); count > 1 && over(count) > 0; count-- {
		if over(count) > shrink*last && over(count-1) > 0 {
			continue
		}
		last = over(count)
		value := g.weigh(count, last)
		if value < least {
			best, least = count, value
		} else if value > 2*least {
			break
		}
	}
	if best == 0 {
		return Row{}, false
	}
	g.weigh(best, over(best))
	g.row.Edges, g.row.Shares = g.row.Edges[:0], g.row.Shares[:0]
	for i := 1; i < best; i++ {
		if g.below[i] > 0 {
			g.row.Edges = append(g.row.Edges, g.tree[i].edge)
			g.row.Shares = append(g.row.Shares, roundUp(g.below[i]/over(best)))
		}
	}
	return g.row, true
}

// weigh finds the size below each of the first branches, and returns their row's value.
func (g *grower) weigh(count int, over float64) (value float64) {
	clear(g.below[:count])
	for i := count - 1; i > 0; i-- {
		b := &g.tree[i]
		g.below[i] += b.size
		g.below[b.parent] += g.below[i]
		value += min(g.below[i], over) * b.length
	}
	g.work += entryWork * int64(count)
	return value / over
}
