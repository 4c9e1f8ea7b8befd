package pricing

import (
	"gonum.org/v1/gonum/floats"

	"sgpc/internal/graph"
)

// heaviness is how far a node's weight counts beside its edges in the order of the roots.
const heaviness = 0.3

// orderRoots takes next the node with the most weight, and the dearest edges to nodes not
// yet taken. Few cheap clusters avoid such nodes, so the later roots have little to search.
func (s *Space) orderRoots() {
	rate := heaviness * floats.Sum(s.Alone) / floats.Sum(s.Share)
	if rate == 0 {
		rate = 1
	}
	score := make([]float64, s.Size())
	var queue graph.Heap[int32]
	for u := range int32(s.Size()) {
		score[u] = s.Alone[u] + rate*s.Share[u]
		queue.Push(score[u], -u, u)
	}
	s.roots, s.rank = make([]int32, 0, s.Size()), make([]int32, s.Size())
	for len(queue) > 0 {
		top := queue.Pop()
		u := top.Item
		if top.Key > score[u] { // It has lost edges since it was queued.
			queue.Push(score[u], -u, u)
			continue
		}
		s.rank[u], s.roots = int32(len(s.roots)), append(s.roots, u)
		nodes, costs := s.edges.Of(int(u))
		for i, v := range nodes {
			score[v] -= max(costs[i], 0) / 2
		}
	}
}
