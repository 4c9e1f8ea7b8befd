package multilevel

import (
	"container/heap"

	"sgpc/internal/engine/acyclic"
)

// grow makes a first placement on these kinds of machine, which need not be
// feasible. It fills them about equally, each from the edge of those before it, by
// taking the node that has the largest share of its edge costs in the cluster. With
// arcs it takes the nodes in a topological order.
func (w *worker) grow(l *level, kinds []int32) placement {
	n := l.nodes()
	g := grower{level: l, part: make([]int32, n), tied: make([]float64, n), free: make([]float64, n)}
	for u := range n {
		g.part[u] = -1
		_, costs := l.edges.Of(u)
		for _, cost := range costs {
			g.free[u] += max(cost, 0)
		}
	}
	g.spare = w.Order(n)
	if l.ordered {
		g.front = acyclic.NewFront(&l.arcs, w.direction())
		for i := range g.front.Ready {
			j := w.Below(i + 1)
			g.front.Ready[i], g.front.Ready[j] = g.front.Ready[j], g.front.Ready[i]
		}
	}
	left, placed, holds := l.bulk, 0, 0.0
	for _, kind := range kinds {
		holds += l.holds[kind] / l.largest()
	}
	for c := int32(0); placed < n; c++ {
		own := l.holds[kinds[c]] / l.largest()
		room := left * own / max(holds, own)
		holds -= own
		for first := true; placed < n; first = false {
			u := g.next()
			bulk := l.bulks[u]
			if !first && bulk > 2*room && int(c) < len(kinds)-1 {
				break
			}
			g.place(u, c)
			room, left, placed = room-bulk, left-bulk, placed+1
		}
		g.closeCluster()
	}
	w.work += 12 * l.size()
	return placement{g.part, kinds}
}

type grower struct {
	*level
	part []int32 // -1 until placed
	// tied is each node's cost to the growing cluster, and free its cost to
	// that and to unplaced nodes.
	tied, free []float64
	frontier   candidates
	// touched lists nodes as they come next to a cluster; spare lists all.
	touched, spare []int32
	// opened is where in touched the growing cluster's neighbours begin, and
	// seen how many at its front are known to be placed.
	opened, seen int
	// front is nil without arcs.
	front *acyclic.Front
}

// next returns an unplaced node, of which there must be one.
func (g *grower) next() int32 {
	for len(g.frontier) > 0 {
		if u := g.frontier[0].node; g.part[u] < 0 {
			return u
		}
		last := len(g.frontier) - 1
		g.frontier[0], g.frontier = g.frontier[last], g.frontier[:last]
		heap.Fix(&g.frontier, 0)
	}
	for g.front != nil {
		last := len(g.front.Ready) - 1
		if u := g.front.Ready[last]; g.part[u] < 0 {
			return u
		}
		g.front.Ready = g.front.Ready[:last]
	}
	for ; g.seen < len(g.touched); g.seen++ {
		if u := g.touched[g.seen]; g.part[u] < 0 {
			return u
		}
	}
	for g.part[g.spare[0]] >= 0 {
		g.spare = g.spare[1:]
	}
	return g.spare[0]
}

func (g *grower) place(u, c int32) {
	if g.part[u] = c; g.front != nil {
		g.front.Pass(u)
	}
	neighbours, costs := g.edges.Of(int(u))
	for i, v := range neighbours {
		if g.part[v] >= 0 || costs[i] <= 0 {
			continue
		}
		if g.tied[v] == 0 {
			g.touched = append(g.touched, v)
		}
		g.tied[v] += costs[i]
		if g.front != nil && g.front.Waits(v) {
			continue
		}
		g.frontier = append(g.frontier, candidate{v, g.tied[v] / g.free[v]})
		heap.Fix(&g.frontier, len(g.frontier)-1)
	}
}

func (g *grower) closeCluster() {
	for _, u := range g.touched[g.opened:] {
		g.free[u] -= g.tied[u]
		g.tied[u] = 0
	}
	g.opened, g.frontier = len(g.touched), g.frontier[:0]
}

type candidate struct {
	node  int32
	share float64
}

// candidates is a heap with the largest share first. The grower changes it
// through heap.Fix, which unlike Push and Pop does not allocate.
type candidates []candidate

func (h *candidates) Len() int           { return len(*h) }
func (h *candidates) Less(i, j int) bool { return (*h)[i].share > (*h)[j].share }
func (h *candidates) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *candidates) Push(x any)         { *h = append(*h, x.(candidate)) }

func (h *candidates) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
