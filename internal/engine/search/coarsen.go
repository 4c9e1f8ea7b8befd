package search

// Coarsening visits the nodes in random order. One that is still alone joins the
// neighbouring group G with the highest rating
//
//	tie(u, G)² / bulk(G)    or    tie(u, G) / bulk(G),
//
// so that strong ties go first and groups stay even. Where that leaves many alone, as
// around a hub, those that wanted the same group are merged with each other.

import (
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/graph"
	"sgpc/internal/term"
	"sgpc/internal/term/acyclic"
)

const (
	// A level is made only if it has at most this share of the nodes.
	leastShrink = 0.9
	// Siblings are merged if more than this share would be left of more than fewNodes.
	siblingShrink, fewNodes = 0.72, 200
	// In a general cycle, a rating's bulk includes ownBulk times that of the node that would join.
	// In a local one with nets it includes an average node's, or light cells would draw all others.
	ownBulk = 1.7
)

// A merger gathers the nodes of a level into small groups, each known by its leader.
type merger struct {
	cycle
	l *refine.Level
	// cell keeps nodes with different values out of one group. It may be nil.
	cell, leader []int32
	groups       []group
	count        int
	near         []int32
	// order keeps the groups free of cycles, and apart keeps that rule within each. pinned has
	// a member with pins, if a group has one. Each is nil without its statement.
	order  *acyclic.Merger
	apart  *term.Tracking
	pinned []int32
}

type group struct {
	// tie is that to the node in hand.
	bulk, tie float64
	// size is 0 for a node that has joined another, and favourite the group of its strongest tie.
	size, favourite int32
}

// coarsen merges strongly tied nodes of the same cell. It returns no groups if too few can merge.
func (c cycle) coarsen(l *refine.Level, cell []int32) graph.Grouping {
	n := l.Size()
	if float64(n) <= c.fewest || c.Stopped() {
		return graph.Grouping{}
	}
	m, order := c.newMerger(l, cell), c.Order(n)
	for _, u := range order {
		if m.groups[u].size == 1 {
			m.joinBest(u)
		}
	}
	if float64(m.count) > siblingShrink*float64(n) && (n > fewNodes || c.Local) {
		m.joinSiblings(order)
	}
	if c.charge(l, 5*refine.EdgeWork*l.Entries()); l.Ordered() {
		c.Work += refine.EdgeWork * m.order.Steps
	}
	if float64(m.count) > leastShrink*float64(n) {
		return graph.Grouping{}
	}
	refine.Renumber(m.leader, n)
	return graph.NewGrouping(m.leader, m.count)
}

func (c cycle) newMerger(l *refine.Level, cell []int32) *merger {
	n := l.Size()
	m := &merger{cycle: c, l: l, cell: cell, leader: make([]int32, n), groups: make([]group, n), count: n}
	if !c.Local {
		m.maxBulk = min(c.maxBulk, c.growth*l.Bulk/float64(n))
	}
	for u, bulk := range l.Bulks {
		m.leader[u], m.groups[u] = int32(u), group{bulk: bulk, size: 1, favourite: int32(n)}
	}
	if l.Ordered() {
		m.order = acyclic.NewMerger(&l.Arcs)
	}
	if l.Pins != nil {
		m.pinned = append(m.pinned, m.leader...)
	}
	for i, t := range l.Terms {
		if t.Feature() == term.Apart {
			m.apart = term.Track(l.Terms[i:i+1], l.Weights, nil)
			for u := range n {
				m.apart.Move(u, int32(u))
			}
		}
	}
	return m
}

// joinBest puts u, which is alone, in the best group that allows it.
func (m *merger) joinBest(u int32) {
	if !m.l.Linear {
		// A node and its hedge may fit nowhere unless they move as one.
		if v := m.l.Weights.Hedge(int(u), func(v int32) bool { return m.allows(u, m.leader[v]) }); v != refine.None {
			m.join(u, m.leader[v])
			return
		}
	}
	near, own := m.near[:0], &m.groups[u]
	neighbours, ties := m.l.Ties.Of(int(u))
	for i, v := range neighbours {
		if m.cell == nil || m.cell[v] == m.cell[u] {
			leader := m.leader[v]
			if m.groups[leader].tie == 0 {
				near = append(near, leader)
			}
			m.groups[leader].tie += ties[i]
		}
	}
	best, bestRating, strongest, added := int32(refine.None), 0.0, 0.0, 0.0
	if !m.Local {
		added = ownBulk * own.bulk
	} else if m.l.Nets != nil {
		added = m.l.Bulk / float64(m.l.Size())
	}
	for _, leader := range near {
		g := &m.groups[leader]
		tie := g.tie
		if g.tie = 0; tie > strongest {
			own.favourite, strongest = leader, tie
		}
		rating := tie / (g.bulk + added)
		if m.squared {
			rating *= max(tie, 0)
		}
		if rating*(1+m.noise) > bestRating {
			if rating *= 1 + m.noise*m.Uniform(); rating > bestRating && m.allows(u, leader) {
				best, bestRating = leader, rating
			}
		}
	}
	if m.near = near; best != refine.None {
		m.join(u, best)
	}
}

// joinSiblings merges the nodes that are still alone and have the same favourite, or no
// ties at all. Stars and scattered nodes shrink no other way.
func (m *merger) joinSiblings(order []int32) {
	waiting := make([]int32, len(order)+1) // by favourite: a leader, plus one
	for _, u := range order {
		own := &m.groups[u]
		if own.size != 1 || m.cell != nil && int(own.favourite) == len(order) && m.l.Ties.Degree(int(u)) > 0 {
			continue
		}
		if leader := waiting[own.favourite] - 1; leader < 0 || !m.allows(u, leader) || !m.join(u, leader) {
			waiting[own.favourite] = u + 1
		}
	}
	m.Work += refine.NodeWork * len(order)
}

// allows reports whether node u, which is alone, may join a group.
func (m *merger) allows(u, leader int32) bool {
	g := &m.groups[leader]
	return m.groups[u].bulk+g.bulk <= m.maxBulk && (!m.Local || float64(g.size+1) <= m.growth) &&
		(m.cell == nil || m.cell[u] == m.cell[leader]) &&
		(m.pinned == nil || m.l.Pins.Agree(int(u), int(m.pinned[leader]))) &&
		(m.apart == nil || m.apart.Delta(int(u), leader).Violation <= 0) &&
		(m.order == nil || m.order.Allows(u, leader))
}

// join puts u in a group that allows it, and reports whether it did.
func (m *merger) join(u, leader int32) bool {
	if m.order != nil && !m.order.Join(u, leader) {
		return false
	}
	if m.apart != nil {
		m.apart.Move(int(u), leader)
	}
	if m.l.Pins.Holds(int(u)) {
		m.pinned[leader] = u
	}
	m.groups[leader].bulk += m.groups[u].bulk
	m.groups[leader].size++
	m.leader[u], m.groups[u].size = leader, 0
	m.count--
	return true
}
