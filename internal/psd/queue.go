package psd

import "sgpc/internal/graph"

// A queue has the nodes by degree, then by index. Entries whose degree has changed stay
// in the heap until they come to the top.
type queue struct {
	heap graph.Heap[int]
	// degree is [gone] for a node that has left, and left counts the others.
	degree []int
	left   int
}

const gone = -1 << 30

func newQueue(n int, degree func(u int) int) *queue {
	q := &queue{degree: make([]int, n), left: n}
	for u := range n {
		q.degree[u] = degree(u)
	}
	q.refill()
	return q
}

func (q *queue) refill() {
	q.heap = q.heap[:0]
	for u, degree := range q.degree {
		if degree != gone {
			q.heap.Push(-float64(degree), -int32(u), u)
		}
	}
}

func (q *queue) update(u, degree int) {
	if q.degree[u] != degree {
		q.degree[u] = degree
		q.heap.Push(-float64(degree), -int32(u), u)
	}
}

func (q *queue) remove(u int) {
	q.degree[u] = gone
	q.left--
}

// first returns the node of least degree, of which there must be one.
func (q *queue) first() int {
	if len(q.heap) > 4*len(q.degree) {
		q.refill()
	}
	for q.heap[0].Key != -float64(q.degree[q.heap[0].Item]) {
		q.heap.Pop()
	}
	return q.heap[0].Item
}
