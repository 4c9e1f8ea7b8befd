package search

import (
	"slices"

	"sgpc/internal/engine/random"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/graph"
	"sgpc/internal/term/acyclic"
)

// A grower fills one cluster after another, each from the edge of those before it. It
// proposes the node that has the largest share of its open ties in the cluster, or the
// strongest tie for its bulk. With arcs it keeps to a topological order.
type grower struct {
	*refine.Level
	part   []int32 // None until placed
	placed int
	byBulk bool
	// tied is each node's tie to the growing cluster, and free that to it and to unplaced nodes.
	tied, free []float64
	queue      graph.Heap[int32]
	// touched lists nodes as they come next to a cluster. Those of the growing one begin at
	// opened, and seen of them have been proposed.
	touched      []int32
	opened, seen int
	// front has the nodes that may come next, from its end. Those that were taken from it
	// for the growing cluster are in passed.
	front  *acyclic.Front
	passed []int32
}

func (w *worker) newGrower(l *refine.Level, byBulk bool) *grower {
	n := l.Size()
	g := &grower{Level: l, part: slices.Repeat([]int32{refine.None}, n), byBulk: byBulk}
	g.tied, g.free = make([]float64, n), make([]float64, n)
	for u := range n {
		_, ties := l.Ties.Of(u)
		for _, tie := range ties {
			g.free[u] += max(tie, 0)
		}
	}
	if l.Ordered() {
		g.front = acyclic.NewFront(&l.Arcs, w.direction())
		random.Shuffle(&w.Source, g.front.Ready)
	} else {
		g.front = &acyclic.Front{Ready: w.Order(n)}
	}
	w.charge(l, (refine.HeapWork+2*refine.EdgeWork)*l.Entries())
	return g
}

// grow makes a placement that fills these kinds of machine about equally. It heeds only the
// bulks, the arcs and the pins.
func (w *worker) grow(l *refine.Level, kinds []int32, byBulk bool) refine.Placement {
	g, left, holds := w.newGrower(l, byBulk), l.Bulk, l.Holding(kinds)
	anchors := g.anchor(kinds)
	for c, kind := range kinds {
		room := left * l.Holds[kind] / max(holds, l.Holds[kind])
		holds -= l.Holds[kind]
		for _, u := range anchors[c] {
			g.spread(u)
			room, left = room-l.Bulks[u], left-l.Bulks[u]
		}
		for empty := len(anchors[c]) == 0; g.placed < l.Size(); empty = false {
			u := g.next(true)
			if !empty && l.Bulks[u] > 2*room && c < len(kinds)-1 {
				break
			}
			g.place(u, int32(c))
			g.spread(u)
			room, left = room-l.Bulks[u], left-l.Bulks[u]
		}
		g.closeCluster()
	}
	return refine.Placement{Part: g.part, Kinds: kinds}
}

// anchor places the nodes that are pinned to a kind of which there is one machine, and lists them by cluster.
func (g *grower) anchor(kinds []int32) [][]int32 {
	anchors := make([][]int32, len(kinds))
	if g.Pins == nil || g.Ordered() {
		return anchors
	}
	clusters := graph.NewGrouping(kinds, len(g.Supply)).Members
	for u := range int32(g.Size()) {
		if allowed := g.Pins.Kinds(int(u)); len(allowed) == 1 && len(clusters[allowed[0]]) == 1 {
			c := clusters[allowed[0]][0]
			g.place(u, c)
			anchors[c] = append(anchors[c], u)
		}
	}
	return anchors
}

// next proposes an unplaced node, or returns None if each has been proposed for this cluster.
// If none is tied to the cluster, it takes one beside the earlier ones if it may.
func (g *grower) next(beside bool) int32 {
	for len(g.queue) > 0 {
		if u := g.queue.Pop().Item; g.part[u] == refine.None {
			return u
		}
	}
	for beside && !g.Ordered() && g.seen < len(g.touched) {
		u := g.touched[g.seen]
		if g.seen++; g.part[u] == refine.None {
			return u
		}
	}
	for last := len(g.front.Ready) - 1; last >= 0; last-- {
		u := g.front.Ready[last]
		if g.front.Ready = g.front.Ready[:last]; g.part[u] == refine.None {
			g.passed = append(g.passed, u)
			return u
		}
	}
	return refine.None
}

func (g *grower) place(u, c int32) {
	g.part[u] = c
	if g.placed++; g.Ordered() {
		g.front.Pass(u)
	}
}

// spread draws the neighbours of a member to the growing cluster.
func (g *grower) spread(u int32) {
	neighbours, ties := g.Ties.Of(int(u))
	for i, v := range neighbours {
		if g.part[v] != refine.None || ties[i] <= 0 {
			continue
		}
		if g.tied[v] == 0 {
			g.touched = append(g.touched, v)
		}
		if g.tied[v] += ties[i]; g.Ordered() && g.front.Waits(v) {
			continue
		}
		scale := g.free[v]
		if g.byBulk {
			scale = g.Bulks[v]
		}
		g.queue.Push(g.tied[v]/scale, -int32(len(g.touched)), v)
	}
}

func (g *grower) closeCluster() {
	for _, u := range g.touched[g.opened:] {
		g.free[u] -= g.tied[u]
		g.tied[u] = 0
	}
	slices.Reverse(g.passed)
	g.front.Ready = append(g.front.Ready, g.passed...)
	g.opened, g.queue, g.passed = len(g.touched), g.queue[:0], g.passed[:0]
}
