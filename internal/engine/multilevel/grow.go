package multilevel

import "container/heap"

// grow makes a first partition, which need not be feasible: count clusters of
// about equal bulk, each grown from the edge of those before it by taking the
// node that has the largest share of its ties in the cluster.
func (w *worker) grow(l *level, count int) []int32 {
	n := len(l.nodes)
	g := grower{level: l, part: make([]int32, n), tied: make([]float64, n), free: make([]float64, n)}
	for u := range n {
		g.part[u] = -1
		_, costs := l.edges.Of(u)
		for _, cost := range costs {
			g.free[u] += max(cost, 0)
		}
	}
	g.spare = w.order(n)
	left, placed := l.bulk(), 0
	for c := int32(0); placed < n; c++ {
		room := left / float64(count-int(c))
		for first := true; placed < n; first = false {
			u := g.next()
			bulk := l.nodes[u].bulk
			if !first && bulk > 2*room && int(c) < count-1 {
				break
			}
			g.place(u, c)
			room, left, placed = room-bulk, left-bulk, placed+1
		}
		g.closeCluster()
	}
	w.work += 12 * l.size()
	return g.part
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
	g.part[u] = c
	neighbours, costs := g.edges.Of(int(u))
	for i, v := range neighbours {
		if g.part[v] >= 0 || costs[i] <= 0 {
			continue
		}
		if g.tied[v] == 0 {
			g.touched = append(g.touched, v)
		}
		g.tied[v] += costs[i]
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
