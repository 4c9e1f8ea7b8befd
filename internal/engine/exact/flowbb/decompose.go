package flowbb

// A bound grows with the boundaries of the assigned nodes, so a search goes deep on
// graphs of low degree. Decomposition, also from Delling and others, makes nodes of high
// degree. Take G bundles of edges and a fee with G · fee > limit, and let an edge be in no
// more bundles than its cost has fees. A cut within the limit then leaves some bundle
// whole, so it is enough to search G networks, each with one bundle contracted. A bundle
// is made of long paths that lie far apart.

import (
	"math/rand/v2"
	"slices"
)

const (
	// mostPaths is for each bundle.
	mostBundles, mostPaths = 256, 24
	// pathBoundary sets the length of a path, whose boundary is about this many limits.
	pathBoundary = 2
	// On fewer than leastNodes, one search is quicker than many.
	leastNodes = 1000
)

// A bundler deals out paths of a network.
type bundler struct {
	*network
	// uses has, for each arc, the number of bundles that it can still join.
	uses                 []int32
	distance, via, queue []int32
	rng                  *rand.Rand
}

// decompose returns bundles of which a cut within the limit leaves one whole. Their
// links are between merged nodes. If they would not help, it returns one that is empty.
func (g *network) decompose(limit int64, spend func(work int64) bool) [][]link {
	if g.size() < leastNodes || len(g.cost) == 0 || limit <= 0 {
		return [][]link{nil}
	}
	costs := slices.Sorted(slices.Values(g.cost))
	count := min(limit/costs[len(costs)/4]+1, mostBundles)
	fee := limit/count + 1
	b := bundler{network: g, distance: make([]int32, g.size()), rng: rand.New(rand.NewPCG(1, 2))}
	b.via = make([]int32, g.size())
	uses, total := 0.0, 0.0
	for _, cost := range g.cost {
		b.uses = append(b.uses, int32(min(cost/fee, count)))
		uses, total = uses+float64(min(cost/fee, count))/2, total+float64(cost)
	}
	// Each node of a path adds its other edges to the path's boundary.
	gain := total/float64(g.size()) - 2*total/float64(len(g.cost))
	length := max(pathBoundary*float64(limit)/gain, 2)
	if gain <= 0 || uses < length*float64(count) {
		return [][]link{nil}
	}
	bundles, nodes := make([][]link, count), make([][]int32, count)
	for range mostPaths {
		for i := range bundles {
			start := b.farthest(nodes[i])
			if start == unassigned || !spend(setupWork*int64(g.size())) {
				return bundles
			}
			for _, a := range b.path(start, int32(length)) {
				u, v := g.head[a], g.head[g.reverse[a]]
				nodes[i] = append(nodes[i], u, v)
				bundles[i] = append(bundles[i], link{u: g.Members[u][0], v: g.Members[v][0]})
			}
		}
	}
	return bundles
}

func (b *bundler) forget() {
	for u := range b.distance {
		b.distance[u] = -1
	}
}

// farthest returns a node with an edge to spare, as far as can be from some others.
func (b *bundler) farthest(from []int32) int32 {
	b.forget()
	b.queue = b.queue[:0]
	if len(from) == 0 {
		from = []int32{b.rng.Int32N(int32(b.size()))}
		if b.spare(from[0]) {
			return from[0]
		}
	}
	for _, u := range from {
		b.distance[u], b.queue = 0, append(b.queue, u)
	}
	b.queue = b.distances(b.distance, b.queue)
	for _, u := range slices.Backward(b.queue) {
		if b.spare(u) {
			return u
		}
	}
	return unassigned
}

func (b *bundler) spare(u int32) bool {
	return slices.ContainsFunc(b.uses[b.start[u]:b.start[u+1]], func(uses int32) bool { return uses > 0 })
}

// path takes the arcs of a shortest path of spare edges from a node, up to a length.
func (b *bundler) path(start, length int32) (arcs []int32) {
	b.forget()
	b.distance[start], b.queue = 0, append(b.queue[:0], start)
	for i := 0; i < len(b.queue) && b.distance[b.queue[i]] < length; i++ {
		u := b.queue[i]
		for a := b.start[u]; a < b.start[u+1]; a++ {
			if v := b.head[a]; b.uses[a] > 0 && b.distance[v] < 0 {
				b.distance[v], b.via[v], b.queue = b.distance[u]+1, a, append(b.queue, v)
			}
		}
	}
	for u := b.queue[len(b.queue)-1]; u != start; u = b.head[b.reverse[b.via[u]]] {
		arcs = append(arcs, b.via[u])
		b.uses[b.via[u]]--
		b.uses[b.reverse[b.via[u]]]--
	}
	return arcs
}
