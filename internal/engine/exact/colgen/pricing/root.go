package pricing

// rootReach is how much further than the radius the nodes of a root's search may lie.
const rootReach = 1.3

// openAround opens the later roots that could share a cluster with this one, and the
// edges of positive cost between them.
func (t *tree) openAround(root int32) {
	t.openNodes, t.openEdges = t.openNodes[:0], t.openEdges[:0]
	if t.connected() {
		t.openNearby(root)
	} else {
		for _, u := range t.roots[t.rank[root]+1:] {
			if t.Allows(int(u), t.kind) && !t.shadowed(u, root) {
				t.state[u].open, t.openNodes = true, append(t.openNodes, u)
			}
		}
	}
	for _, u := range t.openNodes {
		nodes, costs := t.edges.Of(int(u))
		for i, v := range nodes {
			if u < v && t.state[v].open && costs[i] > 0 {
				t.openEdges = append(t.openEdges, openEdge{u, v, costs[i], costs[i] / 2})
			}
		}
	}
	// Scattering the edges lets the processor level several at once.
	for i := range t.openEdges {
		j := Hash(int32(i)) % uint64(i+1)
		t.openEdges[i], t.openEdges[j] = t.openEdges[j], t.openEdges[i]
	}
	t.work += int64(100 + 50*len(t.openNodes) + 15*len(t.openEdges))
}

// shadowed reports whether u has a twin that is an earlier root than this one.
func (t *tree) shadowed(u, root int32) bool {
	return t.duals.twin != nil && t.rank[t.duals.twin[u]] < t.rank[root]
}

// openNearby opens the later roots to which some path from root is light enough.
func (t *tree) openNearby(root int32) {
	share := t.shares[t.kind]
	queue, limit := append(t.queue[:0], root), 1.0
	if t.query.Radius > 0 {
		limit = min(limit, rootReach*t.query.Radius+share[root])
	}
	t.state[root].distance = share[root]
	for i := 0; i < len(queue); i++ {
		nodes, _ := t.edges.Of(int(queue[i]))
		for _, v := range nodes {
			to, distance := &t.state[v], t.state[queue[i]].distance+max(share[v], 0)
			if t.rank[v] <= t.rank[root] || distance > limit || to.open && distance >= to.distance ||
				!t.Allows(int(v), t.kind) || t.shadowed(v, root) {
				continue
			}
			if !to.open {
				to.open, t.openNodes = true, append(t.openNodes, v)
			}
			to.distance, queue = distance, append(queue, v)
		}
		t.work += int64(6 * len(nodes))
	}
	t.queue = queue
}
