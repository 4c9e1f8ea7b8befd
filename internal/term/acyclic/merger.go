package acyclic

// Two groups can merge without making a cycle if no path runs from one to the other
// through a third. In a topological order of the groups such a path stays between
// the two, so a search for it can too. A merge mends the order as Pearce and Kelly
// do when an arc is added: of the groups between the two, those that lead to the
// later one go before the pair, and those that the earlier one leads to go after it.

import (
	"cmp"
	"slices"

	"sgpc/internal/graph"
)

const (
	// One search may read arcsPerSearch arcs, and all together that many more than
	// readingsPerArc for each arc. A merge that would take more is refused.
	arcsPerSearch  = 1 << 14
	readingsPerArc = 64
)

const none = -1

// A Merger gathers nodes into groups between which the arcs form no cycle. A group
// is known by its leader, and each node starts as a group of its own.
type Merger struct {
	// Steps counts the arcs that have been read.
	Steps int

	arcs *graph.Adjacency
	// next links the members of a group, from its leader on.
	leader, next []int32
	// position is each leader's place in a topological order.
	position []int32
	// visited holds the number of the last search that reached a group.
	visited      []int32
	searches     int32
	after, ahead []int32
	free         []int32
}

// NewMerger starts on a graph without cycles.
func NewMerger(arcs *graph.Adjacency) *Merger {
	n := len(arcs.Start) - 1
	m := &Merger{arcs: arcs, leader: make([]int32, n), next: make([]int32, n), position: make([]int32, n), visited: make([]int32, n)}
	// In breadth-first order few paths fit between the ends of an arc.
	for position, u := range Order(arcs, func([]int32) int { return 0 }) {
		m.leader[u], m.next[u], m.position[u] = u, none, int32(position)
	}
	return m
}

// Allows reports whether two groups are known to merge without making a cycle.
func (m *Merger) Allows(a, b int32) bool {
	if m.position[a] > m.position[b] {
		a, b = b, a
	}
	return m.reach(&m.after, a, b, Forward)
}

// Join makes node u, which is alone, a member of a group. It changes nothing and
// reports false unless that is known to make no cycle.
func (m *Merger) Join(u, leader int32) bool {
	early, late := u, leader
	if m.position[early] > m.position[late] {
		early, late = late, early
	}
	if !m.reach(&m.after, early, late, Forward) || !m.reach(&m.ahead, late, early, Backward) {
		return false
	}
	m.free = m.free[:0]
	for _, groups := range [][]int32{m.ahead, m.after} {
		slices.SortFunc(groups, func(a, b int32) int { return cmp.Compare(m.position[a], m.position[b]) })
		for _, g := range groups {
			m.free = append(m.free, m.position[g])
		}
	}
	slices.Sort(m.free)
	// The pair ends up side by side, as the last of ahead and the first of after.
	for i, g := range append(m.ahead, m.after...) {
		m.position[g] = m.free[i]
	}
	m.leader[u], m.next[u], m.next[leader] = leader, m.next[leader], u
	return true
}

// reach lists a group and all that it leads to before the other's position. It
// reports false if one of those leads on to the other, or if it runs out of work.
func (m *Merger) reach(reached *[]int32, from, other int32, direction Direction) bool {
	m.searches++
	*reached = append((*reached)[:0], from)
	until := min(m.Steps+arcsPerSearch, arcsPerSearch+readingsPerArc*len(m.arcs.Node))
	for i := 0; i < len(*reached); i++ { //nolint:intrange // The list grows on the way.
		for u := (*reached)[i]; u != none; u = m.next[u] {
			nodes, values := m.arcs.Of(int(u))
			if m.Steps+len(nodes) > until {
				return false
			}
			m.Steps += len(nodes)
			for j, v := range nodes {
				switch g := m.leader[v]; {
				case !direction.follows(values[j]) || g == from || m.visited[g] == m.searches:
				case g == other && i > 0:
					return false
				case direction.follows(float64(m.position[other] - m.position[g])):
					m.visited[g], *reached = m.searches, append(*reached, g)
				}
			}
		}
	}
	return true
}
