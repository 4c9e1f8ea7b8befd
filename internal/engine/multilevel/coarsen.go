package multilevel

import (
	"sgpc/internal/engine/acyclic"
	"sgpc/internal/engine/random"
	"sgpc/internal/graph"
	"sgpc/internal/load"
)

const (
	// maxGrowth is the most that a group may weigh, in average nodes of the finer level.
	maxGrowth = 5.3
	// A group's rating is raised at random by up to ratingNoise, and divided by
	// its bulk plus ownWeight times that of the node that would join it.
	ratingNoise, ownWeight = 0.4, 1.7
	// Siblings are merged when edges alone leave more than slowShrink percent
	// of a level that has more than fewNodes.
	slowShrink, fewNodes = 75, 200
	// A level that keeps more than noShrink percent of the nodes is not worth having.
	noShrink = 90
)

// A merger gathers the nodes of a level into small groups.
type merger struct {
	*level
	// cell keeps nodes with different values out of one group. It may be nil.
	cell []int32
	// leader gives the first node of each node's group, which indexes groups.
	leader  []int32
	groups  []group
	maxBulk float64
	// order keeps the groups free of cycles. It is nil without arcs.
	order *acyclic.Merger
}

type group struct {
	bulk float64
	// pin is the index of its members' pin plus one, or 0.
	pin int32
	// apart is true when a member is in an "apart" rule, and shared when there are several members.
	apart, shared bool
}

// coarsen merges strongly tied nodes of the same cell into groups of at most
// maxBulk. It returns the coarser level and each node's place in it, or nil
// when too few nodes can merge or the search is stopped.
func (w *worker) coarsen(l *level, cell []int32, maxBulk float64) (*level, []int32) {
	if w.stopped() {
		return nil, nil
	}
	n := l.nodes()
	m := merger{l, cell, make([]int32, n), make([]group, n), min(maxBulk, maxGrowth*l.bulk/float64(n)), nil}
	if l.ordered {
		m.order = acyclic.NewMerger(&l.arcs)
	}
	for u, bulk := range l.bulks {
		m.leader[u], m.groups[u] = int32(u), group{bulk: bulk, apart: len(listOf(l.apart, u)) > 0}
		for _, pin := range listOf(l.pins, u) {
			m.groups[u].pin = pin + 1
		}
	}
	count := n
	for _, u := range w.Order(n) {
		if m.groups[u].shared {
			continue
		}
		if leader := m.bestGroup(u, &w.Source); leader >= 0 && m.join(u, leader) {
			count--
		}
	}
	if count > n*slowShrink/100 && n > fewNodes {
		count -= m.joinSiblings()
	}
	if w.work += 8 * l.size(); l.ordered {
		w.work += m.order.Steps
	}
	if count > n*noShrink/100 || count == n {
		return nil, nil
	}
	renumber(m.leader, n)
	return l.contract(graph.NewGrouping(m.leader, count)), m.leader
}

// bestGroup returns the neighbouring group that u is most tied to for its
// bulk, give or take some noise, or -1.
func (m *merger) bestGroup(u int32, rng *random.Source) int32 {
	// A node and its hedge may fit nowhere unless they move as one.
	if v := m.weights.Hedge(int(u), func(v int32) bool { return m.allows(u, m.leader[v]) }); v != load.None {
		return m.leader[v]
	}
	best, bestRating := int32(-1), 0.0
	neighbours, costs := m.edges.Of(int(u))
	for i, v := range neighbours {
		leader := m.leader[v]
		rating := costs[i] * (1 + ratingNoise*rng.Uniform()) / (m.groups[leader].bulk + ownWeight*m.groups[u].bulk)
		if rating > bestRating && m.allows(u, leader) {
			best, bestRating = leader, rating
		}
	}
	return best
}

// joinSiblings merges nodes that are still alone with others that hang on the
// same neighbour, or on none. Stars and scattered nodes shrink no other way.
// It returns how many joined a group.
func (m *merger) joinSiblings() int {
	n, joined := m.nodes(), 0
	waiting := make([]int32, n+1) // by neighbour: a leader, plus one
	for u := range int32(n) {
		if m.groups[u].shared {
			continue
		}
		hub, strongest := int32(n), 0.0
		neighbours, costs := m.edges.Of(int(u))
		for i, v := range neighbours {
			if costs[i] > strongest {
				hub, strongest = m.leader[v], costs[i]
			}
		}
		if leader := waiting[hub] - 1; leader >= 0 && m.allows(u, leader) && m.join(u, leader) {
			joined++
		} else {
			waiting[hub] = u + 1
		}
	}
	return joined
}

// allows reports whether node u, which is alone, may join a group.
func (m *merger) allows(u, leader int32) bool {
	own, other := &m.groups[u], &m.groups[leader]
	return own.bulk+other.bulk <= m.maxBulk && (m.cell == nil || m.cell[u] == m.cell[leader]) &&
		own.agrees(other) && (m.order == nil || m.order.Allows(u, leader))
}

// agrees reports whether the rules of two groups surely let them share a cluster.
func (g *group) agrees(other *group) bool {
	return (!g.apart || !other.apart) && (g.pin == 0 || other.pin == 0 || g.pin == other.pin)
}

// join puts u in a group that allows it, and reports whether it did.
func (m *merger) join(u, leader int32) bool {
	if m.order != nil && !m.order.Join(u, leader) {
		return false
	}
	own, other := &m.groups[u], &m.groups[leader]
	*other = group{other.bulk + own.bulk, max(other.pin, own.pin), other.apart || own.apart, true}
	m.leader[u], own.shared = leader, true
	return true
}
