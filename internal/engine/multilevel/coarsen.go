package multilevel

import "sgpc/ir"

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
}

type group struct {
	bulk float64
	// ruled is true when a member is in an "apart" rule. Two such never merge.
	ruled, shared bool
}

// coarsen merges strongly tied nodes of the same cell into groups of at most
// maxBulk. It returns the coarser level and each node's place in it, or nil
// when too few nodes can merge or the search is stopped.
func (w *worker) coarsen(l *level, cell []int32, maxBulk float64) (*level, []int32) {
	if w.stopped() {
		return nil, nil
	}
	n := len(l.nodes)
	m := merger{l, cell, make([]int32, n), make([]group, n), min(maxBulk, maxGrowth*l.bulk()/float64(n))}
	for u, v := range l.nodes {
		m.leader[u], m.groups[u] = int32(u), group{bulk: v.bulk, ruled: len(l.apartGroups(u)) > 0}
	}
	count := n
	for _, u := range w.order(n) {
		if m.groups[u].shared {
			continue
		}
		if leader := m.bestGroup(u, &w.dice); leader >= 0 {
			m.join(u, leader)
			count--
		}
	}
	if count > n*slowShrink/100 && n > fewNodes {
		count -= m.joinSiblings()
	}
	w.work += 8 * l.size()
	if count > n*noShrink/100 || count == n {
		return nil, nil
	}
	renumber(m.leader)
	return l.contract(membersOf(m.leader, count), m.leader, 0), m.leader
}

// bestGroup returns the neighbouring group that u is most tied to for its
// bulk, give or take some noise, or -1.
func (m *merger) bestGroup(u int32, d *dice) int32 {
	if leader := m.hedge(u); leader >= 0 {
		return leader
	}
	best, bestRating := int32(-1), 0.0
	neighbours, costs := m.edges.Of(int(u))
	for i, v := range neighbours {
		leader := m.leader[v]
		rating := costs[i] * (1 + ratingNoise*d.uniform()) / (m.groups[leader].bulk + ownWeight*m.groups[u].bulk)
		if rating > bestRating && m.allows(u, leader) {
			best, bestRating = leader, rating
		}
	}
	return best
}

// hedge returns the group of a node that offsets so much of u's risk that the
// two need less capacity than u alone, or -1. Such a pair only moves as one.
func (m *merger) hedge(u int32) int32 {
	own := m.nodes[u]
	partners, covariances := m.correlated.Of(int(u))
	for i, v := range partners {
		added := m.nodes[v].variance + 2*covariances[i]
		if added >= 0 || !m.allows(u, m.leader[v]) {
			continue
		}
		alone := ir.Load{Mean: own.mean, Variance: own.variance}
		paired := ir.Load{Mean: own.mean + m.nodes[v].mean, Variance: own.variance + added}
		if m.limit.Demand(paired) < m.limit.Demand(alone) {
			return m.leader[v]
		}
	}
	return -1
}

// joinSiblings merges nodes that are still alone with others that hang on the
// same neighbour, or on none. Stars and scattered nodes shrink no other way.
// It returns how many joined a group.
func (m *merger) joinSiblings() int {
	n, joined := len(m.nodes), 0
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
		if leader := waiting[hub] - 1; leader >= 0 && m.allows(u, leader) {
			m.join(u, leader)
			joined++
		} else {
			waiting[hub] = u + 1
		}
	}
	return joined
}

func (m *merger) allows(u, leader int32) bool {
	own, other := m.groups[u], m.groups[leader]
	return own.bulk+other.bulk <= m.maxBulk && (!own.ruled || !other.ruled) &&
		(m.cell == nil || m.cell[u] == m.cell[leader])
}

func (m *merger) join(u, leader int32) {
	own, other := &m.groups[u], &m.groups[leader]
	*other = group{other.bulk + own.bulk, other.ruled || own.ruled, true}
	m.leader[u], own.shared = leader, true
}
