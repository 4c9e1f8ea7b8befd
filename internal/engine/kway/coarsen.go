package kway

// Coarsening visits the nodes in random order. One that is still alone joins the
// neighbouring group G with the highest rating
//
//	cost(u, G)² / size(G)    or    cost(u, G) / size(G),
//
// so that strong ties go first and groups stay even. Where that leaves many alone,
// as around a hub, those that wanted the same group are merged with each other.

import (
	"slices"

	"sgpc/internal/load"
)

const (
	// A level is made only if it has at most this share of the nodes.
	leastShrink = 0.92
	// Nodes that share a neighbour are merged if more than this share would be left.
	twoHopShrink = 0.7
	// ratingNoise breaks ties between ratings.
	ratingNoise = 0.05
)

// A cell holds a node's clusters in two partitions. Only nodes of one cell merge,
// so both partitions survive on every level.
type cell struct{ first, second int32 }

// A grouping is the coarsening of one level, under way.
type grouping struct {
	*level
	cells []cell // nil if all nodes may merge
	limit load.Units
	// leader names each node's group by one of its members, which has the group's
	// bulk and its number of members.
	leader, members []int32
	bulks           []load.Units
	count           int
}

// coarsen returns the group of each node, and their number. No group outgrows the limit.
func (w *worker) coarsen(l *level, cells []cell, limit load.Units, plan *plan) (group []int32, count int) {
	n := l.size()
	w.bulks = append(w.bulks[:0], l.bulk...)
	g := grouping{l, cells, limit, make([]int32, n), slices.Repeat([]int32{1}, n), w.bulks, n}
	for u := range g.leader {
		g.leader[u] = int32(u)
	}
	order, favourite := w.Order(n), make([]int32, n)
	w.ties = resized(w.ties, n)
	clear(w.ties)
	for _, u := range order {
		if g.members[u] == 1 {
			favourite[u] = w.joinBest(&g, u, plan)
		}
	}
	if float64(g.count) > twoHopShrink*float64(n) {
		g.joinSiblings(order, favourite)
		w.spend(nodeWork * n)
	}
	number := favourite
	for u, members := range g.members {
		if members > 0 {
			number[u] = int32(count)
			count++
		}
	}
	for u, leader := range g.leader {
		g.leader[u] = number[leader]
	}
	return g.leader, count
}

func (g *grouping) join(u, leader int32) {
	g.leader[u], g.members[u], g.bulks[leader] = leader, 0, g.bulks[leader].Plus(g.bulk[u])
	g.members[leader]++
	g.count--
}

// joinBest puts u in the best group that has room for it. It returns the group to
// which u has the strongest tie, or the number of nodes if there is none.
func (w *worker) joinBest(g *grouping, u int32, plan *plan) (favourite int32) {
	heads, costs := g.arcs(u)
	near := w.near[:0]
	for i, v := range heads {
		if g.cells != nil && g.cells[v] != g.cells[u] {
			continue
		}
		leader := g.leader[v]
		if w.ties[leader] == 0 {
			near = append(near, leader)
		}
		w.ties[leader] += costs[i]
	}
	best, bestRating, strongest, room := int32(-1), 0.0, int64(0), g.limit.Minus(g.bulk[u])
	favourite = int32(g.size())
	for _, leader := range near {
		tie := w.ties[leader]
		if w.ties[leader] = 0; tie > strongest {
			favourite, strongest = leader, tie
		}
		if g.members[leader] >= plan.group || !g.bulks[leader].Fits(room) {
			continue
		}
		rating := float64(tie) / float64(g.bulks[leader].Size()+1)
		if plan.squared {
			rating *= float64(tie)
		}
		if rating*(1+ratingNoise) > bestRating {
			if rating *= 1 + ratingNoise*w.Uniform(); rating > bestRating {
				best, bestRating = leader, rating
			}
		}
	}
	if best >= 0 {
		g.join(u, best)
	}
	w.near = near
	w.spend(4*nodeWork + 3*arcWork*len(heads))
	return favourite
}

// joinSiblings pairs the nodes that are still alone and have the same favourite.
func (g *grouping) joinSiblings(order, favourite []int32) {
	waiting := slices.Repeat([]int32{-1}, g.size()+1)
	for _, u := range order {
		if g.members[u] != 1 || g.cells != nil && int(favourite[u]) == g.size() && g.start[u] < g.start[u+1] {
			continue
		}
		slot := &waiting[favourite[u]]
		if v := *slot; v >= 0 && (g.cells == nil || g.cells[u] == g.cells[v]) && g.bulk[u].Plus(g.bulk[v]).Fits(g.limit) {
			g.join(u, v)
			*slot = -1
		} else {
			*slot = u
		}
	}
}
