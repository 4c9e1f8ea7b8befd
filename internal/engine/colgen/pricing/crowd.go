package pricing

// In a dense graph the knapsack credits a node with edges to more neighbours
// than could join it. A toll corrects that: node u gives up toll·weight(v) of
// each edge uv, and gets toll·(room − weight(u)) in return. In a fitting cluster
// that is no less than it gives up, so any tolls of at least 0 keep the bound.

// isCrowded reports whether far more neighbours are open than could join the node.
func (s *nodeState) isCrowded(room float64) bool { return s.crowd > 1.5*(room-s.weight) }

// crowded reports whether enough nodes are so for tolls to repay their work.
func (t *tree) crowded(f *frame, room float64) bool {
	count := 0
	for _, u := range f.nodes {
		if t.state[u].isCrowded(room) {
			count++
		}
	}
	return 30*count > len(f.nodes)
}

// toll bounds the profit of the open nodes again, with tolls. It returns the
// lower of the two bounds, and leaves the profits and the rate that gave it.
func (t *tree) toll(f *frame, room, untolled float64) float64 {
	for _, u := range f.nodes {
		s := &t.state[u]
		t.tolls[u], t.untolled[u] = t.tollOf(u, room), s.profit
		s.profit = s.base + t.tolls[u]*(room-s.weight)
	}
	edges := t.tolledEdges[:0]
	for _, e := range f.edges {
		u, v := &t.state[e.u], &t.state[e.v]
		if cost := e.cost - t.tolls[e.u]*v.weight - t.tolls[e.v]*u.weight; cost > 0 {
			share := cost * (e.share / e.cost)
			u.profit += share
			v.profit += cost - share
			edges = append(edges, openEdge{e.u, e.v, cost, share})
		}
	}
	for range rootSweeps {
		t.level(edges)
	}
	t.tolledEdges = edges
	t.cluster.work += int64(3*rootSweeps*len(edges) + 4*len(f.edges) + 16*len(f.nodes))

	rate := t.rate
	if tolled := t.fill(f.nodes, room); tolled < untolled {
		return tolled
	}
	t.rate = rate
	for _, u := range f.nodes {
		t.state[u].profit = t.untolled[u]
	}
	return untolled
}

// tollOf returns the toll that would be best if u had half of each edge.
func (t *tree) tollOf(u int32, room float64) float64 {
	if !t.state[u].isCrowded(room) {
		return 0
	}
	items := t.items[:0]
	nodes, costs := t.Neighbours.Of(int(u))
	for i, v := range nodes {
		if to := &t.state[v]; to.open && costs[i] > 0 {
			items = append(items, item{costs[i] / 2 / to.weight, to.weight})
		}
	}
	t.items = items
	t.cluster.work += int64(20 + 8*len(nodes))
	return criticalRatio(items, room-t.state[u].weight, 0)
}
