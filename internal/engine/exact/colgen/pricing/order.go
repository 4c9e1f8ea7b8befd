package pricing

import (
	"container/heap"

	"gonum.org/v1/gonum/floats"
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
	score, queue := make([]float64, s.Size()), make(candidates, s.Size())
	for u := range score {
		score[u] = s.Alone[u] + rate*s.Share[u]
		queue[u] = candidate{int32(u), score[u]}
	}
	heap.Init(&queue)
	s.roots, s.rank = make([]int32, 0, s.Size()), make([]int32, s.Size())
	for len(queue) > 0 {
		if top := &queue[0]; top.score > score[top.node] { // It has lost edges since it was queued.
			top.score = score[top.node]
			heap.Fix(&queue, 0)
			continue
		}
		u := heap.Pop(&queue).(candidate).node
		s.rank[u], s.roots = int32(len(s.roots)), append(s.roots, u)
		nodes, costs := s.edges.Of(int(u))
		for i, v := range nodes {
			score[v] -= max(costs[i], 0) / 2
		}
	}
}

type candidate struct {
	node  int32
	score float64
}

// candidates is a heap with the highest score on top.
type candidates []candidate

func (c candidates) Len() int           { return len(c) }
func (c candidates) Less(i, j int) bool { return c[i].score > c[j].score }
func (c candidates) Swap(i, j int)      { c[i], c[j] = c[j], c[i] }
func (c *candidates) Push(x any)        { *c = append(*c, x.(candidate)) }

func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}
