package pricing

// Call a cluster S reducible if dropping some of its nodes, but not all, lowers r(S) by at
// least the threshold T ≥ 0. A listing leaves out those that it sees to be, and its proof
// still stands.
//
// Let r′ be the reduced costs once each node's dual is lowered by its worst share of a
// listed cluster's negative r, as in [Duals.Bound]. Dropping nodes lowers r′ by at least as
// much as r. A smallest cluster with r′ < 0 would not be reducible, and so would be listed,
// which the shares rule out. So r′ ≥ 0 everywhere, a reducible cluster has r′ ≥ T, and a
// partition that holds one costs at least the bound plus T.
//
// This needs what is left of S to be a cluster, or to fall into connected clusters whose
// reduced costs add up to no more than its own.

import "math"

// dominanceHolds reports whether that is so of the clusters on a kind of machine.
func (s *Space) dominanceHolds(duals *Duals, kind int) bool {
	return s.Monotone && s.closure == nil && len(s.filters) == 0 && s.riskGrows() &&
		(!s.Splittable || duals.Opening(kind) <= 0)
}

// dropping returns by how much dropping u lowers the reduced cost of a cluster, beyond the
// threshold, if u has no edges in it but those to the members.
func (t *tree) dropping(u int32) float64 {
	return t.alone[u] - t.duals.Node[u] - t.link[u] - max(t.threshold, t.noise)
}

// reducible reports whether every extension of the members is, because dropping some of them
// would gain enough even if all their open neighbours joined. If not, it returns the member
// that comes nearest to that among those that need an open neighbour at all, or -1.
func (t *tree) reducible() (reducible bool, needy int32) {
	if !t.dominance {
		return false, -1
	}
	needy, nearest := int32(-1), math.Inf(-1)
	queue, total := t.queue[:0], 0.0
	for _, u := range t.members {
		open := 0.0
		nodes, costs := t.edges.Of(int(u))
		for i, v := range nodes {
			if t.state[v].open && costs[i] > 0 {
				open += costs[i]
			}
		}
		t.work += int64(8 + 3*len(nodes))
		if gain := t.dropping(u); gain >= open {
			return true, -1
		} else if gain >= 0 && gain-open > nearest {
			needy, nearest = u, gain-open
		}
		// A member's state is free for this: profit is what it adds to the set to be dropped.
		s := &t.state[u]
		s.profit = t.alone[u] - t.duals.Node[u] - open
		if s.stays, total = s.profit < 0, total+s.profit-t.link[u]/2; s.stays {
			queue = append(queue, u)
		}
	}
	// Start with all members in that set, and take out each that lowers its gain.
	for i := 0; i < len(queue) && len(queue) < len(t.members); i++ {
		total -= t.state[queue[i]].profit
		nodes, costs := t.edges.Of(int(queue[i]))
		for k, v := range nodes {
			if s := &t.state[v]; t.inside[v] {
				if s.profit -= costs[k]; s.profit < 0 && !s.stays {
					s.stays, queue = true, append(queue, v)
				}
			}
		}
		t.work += int64(5 + 3*len(nodes))
	}
	t.queue = queue
	return len(queue) < len(t.members) && total >= max(t.threshold, t.noise), needy
}

// bestNeighbour returns the open neighbour of u that is most worth deciding. There must be one.
func (t *tree) bestNeighbour(u int32) (neighbour int32) {
	best := math.Inf(-1)
	nodes, costs := t.edges.Of(int(u))
	for i, v := range nodes {
		if s := &t.state[v]; s.open && costs[i] > 0 && costs[i]+s.profit+s.stake > best {
			neighbour, best = v, costs[i]+s.profit+s.stake
		}
	}
	return neighbour
}
