package pairs

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/load"
)

// A reach finds the nodes that may share a cluster with a given one.
//
// In a monotone problem, two nodes that share a cluster fit by themselves. With
// reduced triangles, clusters are taken to be connected, and then a path between
// the two fits. The lightest path by the linear sizes of the scarcest resource decides.
type reach struct {
	in    Plan
	sizes load.Linear
	// sums holds the given node.
	sums *load.Sums

	// work counts the nodes and edges looked at.
	work    int
	found   []int
	visited []bool
	// queue has the ends of paths, with their weights negated.
	queue graph.Heap[int]
}

func newReach(in Plan) *reach {
	r := &reach{in: in, sums: in.Weights.NewSums(), visited: make([]bool, len(in.Nodes))}
	for i, s := range in.Weights.Resources {
		sizes := in.Weights.Necessary(i, s.Room[0])
		if i == 0 || sizes.Total()/sizes.Limit > r.sizes.Total()/r.sizes.Limit {
			r.sizes = sizes
		}
	}
	return r
}

// mayFit reports whether a set of this size might fit that holds v and the given node.
func (r *reach) mayFit(size float64, v int) bool {
	// A path's sum depends a little on the end that it starts from.
	return size <= r.sizes.Limit*(1+1e-9) && r.sums.MayFit(0, 0, v, load.None)
}

// of returns those nodes in no order, u included. The slice is reused.
func (r *reach) of(u int) []int {
	r.found = r.found[:0]
	r.sums.Push(u, 0)
	defer r.sums.Pop()
	if r.in.Reduced {
		r.followPaths(u)
		return r.found
	}
	for v, weight := range r.sizes.Of {
		if v == u || !r.in.Monotone || r.mayFit(r.sizes.Of[u]+weight, v) {
			r.found = append(r.found, v)
		}
	}
	r.work += len(r.in.Nodes)
	return r.found
}

// followPaths is Dijkstra's search. With weights on nodes, the first path to
// arrive at a node is the lightest. Every start of a fitting path fits, so the
// search need not go on from a node that it refuses.
func (r *reach) followPaths(u int) {
	r.found, r.visited[u] = append(r.found, u), true
	r.queue.Push(-r.sizes.Of[u], 0, u)
	for len(r.queue) > 0 {
		end := r.queue.Pop()
		neighbours, _ := r.in.Neighbours.Of(end.Item)
		r.work += 1 + len(neighbours)
		for _, neighbour := range neighbours {
			v := int(neighbour)
			if size := r.sizes.Of[v] - end.Key; !r.visited[v] && r.mayFit(size, v) {
				r.found, r.visited[v] = append(r.found, v), true
				r.queue.Push(-size, 0, v)
			}
		}
	}
	for _, v := range r.found {
		r.visited[v] = false
	}
}

// later is [reach.of] as [addPairs] needs it.
func (r *reach) later(u int) []int {
	nodes := slices.DeleteFunc(r.of(u), func(v int) bool { return v <= u })
	slices.Sort(nodes)
	return nodes
}
