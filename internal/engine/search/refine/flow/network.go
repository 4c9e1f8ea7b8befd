package flow

import "sgpc/internal/engine/search/refine"

// nobody is the mark of a vertex that neither side has.
const nobody = -1

// A network carries flow from side 0 to side 1. Each side starts as the vertex of
// its number, and can gain terminals. Every step works from either side alike.
type network struct {
	vertices []vertex
	edges    []edge
	// The arcs of vertex v are those from first[v] up to first[v+1].
	first []int32
	arcs  []arc
	flow  int64
	sides [2]shore
	// label is a vertex's distance from the side that last spread, and next is the
	// first of its arcs along which it may still draw flow.
	label, next []int32
	work        int
}

type vertex struct {
	bulk     float64
	distance int32
	// mark is the side that reaches it in the residual network.
	mark     int8
	terminal bool
	listed   [2]bool
}

type edge struct {
	u, v              int32
	forward, backward int64
}

type arc struct {
	head, reverse int32
	// residual is what side 0 can still send along the arc, and side 1 draw against it.
	residual [2]int64
}

// A shore is what one side reaches in the residual network.
type shore struct {
	// reached starts with closed terminals, from which no residual arc leaves.
	reached []int32
	closed  int
	// open are the other terminals.
	open             []int32
	bulk, closedBulk float64
	// frontier holds the neighbours of the closed terminals.
	frontier []int32
}

// build turns the edges into arcs without flow.
func (n *network) build() {
	size := len(n.vertices)
	n.first = refine.Resized(n.first, size+1)
	n.label, n.next = refine.Resized(n.label, size), refine.Resized(n.next, size)
	n.arcs, n.flow = refine.Resized(n.arcs, 2*len(n.edges)), 0
	clear(n.first)
	for _, e := range n.edges {
		n.first[e.u+1]++
		n.first[e.v+1]++
	}
	for v := range size {
		n.next[v], n.vertices[v].mark = n.first[v], nobody
		n.first[v+1] += n.first[v]
	}
	for _, e := range n.edges {
		i, j := n.next[e.u], n.next[e.v]
		n.arcs[i] = arc{e.v, j, [2]int64{e.forward, e.backward}}
		n.arcs[j] = arc{e.u, i, [2]int64{e.backward, e.forward}}
		n.next[e.u], n.next[e.v] = i+1, j+1
	}
	for side := range n.sides {
		s := &n.sides[side]
		*s = shore{reached: s.reached[:0], open: append(s.open[:0], int32(side)), frontier: s.frontier[:0]}
		n.vertices[side].terminal, n.vertices[side].mark = true, int8(side)
	}
}

// retreat forgets what a side reaches beyond its terminals.
func (n *network) retreat(side int8) {
	s := &n.sides[side]
	for _, v := range s.reached[s.closed:] {
		if !n.vertices[v].terminal {
			n.vertices[v].mark = nobody
		}
	}
	s.reached, s.bulk = s.reached[:s.closed], s.closedBulk
}

// spread adds to a side these vertices, and all that they reach and nobody has.
func (n *network) spread(side int8, from ...int32) {
	s := &n.sides[side]
	i := len(s.reached)
	for _, v := range from {
		n.vertices[v].mark, n.label[v], s.reached = side, 0, append(s.reached, v)
	}
	for ; i < len(s.reached); i++ {
		u := s.reached[i]
		s.bulk, n.next[u] = s.bulk+n.vertices[u].bulk, n.first[u]
		arcs := n.arcs[n.first[u]:n.first[u+1]]
		for j := range arcs {
			if v := arcs[j].head; n.vertices[v].mark == nobody && arcs[j].residual[side&1] > 0 {
				n.vertices[v].mark, n.label[v], s.reached = side, n.label[u]+1, append(s.reached, v)
			}
		}
		n.work += refine.NodeWork + refine.EdgeWork*len(arcs)
	}
}

// augment makes the flow maximal, as in Dinic's algorithm, or stops above the bound.
// In each phase one side spreads, and the other draws flow down the labels.
func (n *network) augment(side int8, bound int64) {
	other := 1 - side
	n.retreat(other)
	for before := int64(-1); before < n.flow && n.flow <= bound; {
		before = n.flow
		n.retreat(side)
		n.spread(side, n.sides[side].open...)
		for _, sink := range n.sides[other].open {
			for i := n.first[sink]; i < n.first[sink+1]; i++ {
				if a := &n.arcs[i]; a.residual[other] > 0 && n.vertices[a.head].mark == side {
					n.flow += n.drawAlong(a, side, a.residual[other])
				}
			}
			n.work += refine.EdgeWork * int(n.first[sink+1]-n.first[sink])
		}
	}
	n.spread(other, n.sides[other].open...)
}

// drawAlong brings up to so much flow from a side to the tail of an arc, by way of
// its head, and returns how much came.
func (n *network) drawAlong(a *arc, side int8, want int64) (got int64) {
	u, other := a.head, 1-side
	if n.vertices[u].terminal {
		got = want
	}
	for ; got < want && n.next[u] < n.first[u+1]; n.next[u]++ {
		b := &n.arcs[n.next[u]]
		n.work += refine.EdgeWork
		if n.label[b.head] == n.label[u]-1 && b.residual[other&1] > 0 && n.vertices[b.head].mark == side {
			if got += n.drawAlong(b, side, min(want-got, b.residual[other&1])); got == want {
				break
			}
		}
	}
	back := &n.arcs[a.reverse]
	a.residual[other&1] -= got
	a.residual[side&1] += got
	back.residual[0], back.residual[1] = a.residual[1], a.residual[0]
	n.work += refine.NodeWork
	return got
}
