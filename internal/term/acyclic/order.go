package acyclic

// A search keeps the clusters free of cycles while it merges nodes and moves them. Its
// arcs come as a [graph.Adjacency] that holds each from both ends, with a positive
// value at its tail and a negative one at its head.

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/ir"
)

// NewArcs returns that adjacency for n nodes. No arc may be a loop.
func NewArcs(n int, arcs []ir.Arc) graph.Adjacency {
	a := graph.NewAdjacency(n, len(arcs), func(i int) (int, int, float64) { return arcs[i].From, arcs[i].To, 1 })
	next := slices.Clone(a.Start)
	for _, arc := range arcs {
		a.Value[next[arc.To]] = -1
		next[arc.From]++
		next[arc.To]++
	}
	return a
}

// Order returns the nodes in an order in which no arc runs backwards. At each step
// pick is given the nodes that may come next, roughly oldest first, and returns the index of
// one. If the arcs form a cycle, the order lacks the nodes on and after it.
func Order(arcs *graph.Adjacency, pick func(ready []int32) int) []int32 {
	f := NewFront(arcs, Forward)
	order := make([]int32, 0, len(f.waiting))
	for len(f.Ready) > 0 {
		i := pick(f.Ready)
		u := f.Ready[i]
		if last := len(f.Ready) - 1; i == 0 {
			f.Ready = f.Ready[1:]
		} else {
			f.Ready[i], f.Ready = f.Ready[last], f.Ready[:last]
		}
		order = append(order, u)
		f.Pass(u)
	}
	return order
}

// A Direction is the sign that an arc has at the end from which it is followed.
type Direction float64

// The two ways to go through a graph.
const (
	Forward  Direction = 1
	Backward Direction = -1
)

func (d Direction) follows(value float64) bool { return value*float64(d) > 0 }

// A Front moves through a graph in a topological order, as in Kahn's algorithm.
type Front struct {
	// Ready gets each node once it waits for no other. The caller takes them out.
	Ready []int32

	arcs      *graph.Adjacency
	direction Direction
	waiting   []int32
}

// NewFront returns a front that has passed no node.
func NewFront(arcs *graph.Adjacency, direction Direction) *Front {
	f := &Front{arcs: arcs, direction: direction, waiting: make([]int32, len(arcs.Start)-1)}
	for u := range f.waiting {
		_, values := arcs.Of(u)
		for _, value := range values {
			if !direction.follows(value) {
				f.waiting[u]++
			}
		}
		if f.waiting[u] == 0 {
			f.Ready = append(f.Ready, int32(u))
		}
	}
	return f
}

// Waits reports whether u must come after a node that has not been passed.
func (f *Front) Waits(u int32) bool { return f.waiting[u] > 0 }

// Pass moves the front past a node that does not wait.
func (f *Front) Pass(u int32) {
	nodes, values := f.arcs.Of(int(u))
	for i, v := range nodes {
		if f.direction.follows(values[i]) {
			if f.waiting[v]--; f.waiting[v] == 0 {
				f.Ready = append(f.Ready, v)
			}
		}
	}
}
