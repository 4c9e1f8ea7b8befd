package flowbb

import (
	"sgpc/internal/graph"
)

// A network is the graph with its costs in units, and some groups of nodes contracted.
// Each edge is two arcs, and those of node u are from start[u] up to start[u+1].
type network struct {
	graph.Grouping
	start, head, reverse []int32
	cost                 []int64
	// degree adds up the costs of each node's edges.
	degree []int64
}

type link struct {
	u, v int32
	cost int64
}

// newNetwork contracts the sets, and adds up the links between each two of them.
func newNetwork(sets graph.Sets, links []link) *network {
	labels, n := make([]int32, len(sets)), 0
	for u, label := range sets.Partition() {
		labels[u], n = int32(label), max(n, label+1)
	}
	g := &network{Grouping: graph.NewGrouping(labels, n), start: make([]int32, n+1), degree: make([]int64, n)}
	between := g.merge(links)
	for _, l := range between {
		g.start[l.u+1]++
		g.start[l.v+1]++
		g.degree[l.u], g.degree[l.v] = g.degree[l.u]+l.cost, g.degree[l.v]+l.cost
	}
	next := make([]int32, n)
	for u := range n {
		next[u] = g.start[u]
		g.start[u+1] += g.start[u]
	}
	arcs := 2 * len(between)
	g.head, g.reverse, g.cost = make([]int32, arcs), make([]int32, arcs), make([]int64, arcs)
	for _, l := range between {
		a, b := next[l.u], next[l.v]
		g.head[a], g.reverse[a], g.cost[a] = l.v, b, l.cost
		g.head[b], g.reverse[b], g.cost[b] = l.u, a, l.cost
		next[l.u]++
		next[l.v]++
	}
	return g
}

// merge returns one link for each two groups that links join.
func (g *network) merge(links []link) (between []link) {
	lower := make([]int32, len(links))
	for i, l := range links {
		lower[i] = min(g.Label[l.u], g.Label[l.v])
	}
	end := make([]int, g.size()) // One past the last link to each group.
	for u, indices := range graph.NewGrouping(lower, g.size()).Members {
		first := len(between)
		for _, i := range indices {
			switch v := max(g.Label[links[i].u], g.Label[links[i].v]); {
			case int(v) == u || links[i].cost == 0:
			case end[v] > first:
				between[end[v]-1].cost += links[i].cost
			default:
				between = append(between, link{int32(u), v, links[i].cost})
				end[v] = len(between)
			}
		}
	}
	return between
}

func (g *network) size() int { return len(g.Members) }

// gather adds up sizes over each group.
func (g *network) gather(sizes []float64) []float64 {
	sums := make([]float64, g.size())
	for u, size := range sizes {
		sums[g.Label[u]] += size
	}
	return sums
}

// distances sets each node's number of edges from the nearest of those in the queue,
// or leaves it negative. The queue's nodes must be at 0, and all others negative.
func (g *network) distances(distance, queue []int32) []int32 {
	for i := 0; i < len(queue); i++ {
		u := queue[i]
		for _, v := range g.head[g.start[u]:g.start[u+1]] {
			if distance[v] < 0 {
				distance[v], queue = distance[u]+1, append(queue, v)
			}
		}
	}
	return queue
}
