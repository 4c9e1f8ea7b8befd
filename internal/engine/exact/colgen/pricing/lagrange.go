package pricing

// In a dense graph the knapsack credits a node with edges to more neighbours than
// could join it. If node u joins, the neighbours that join with it weigh at most
// room − weight(u). With a Lagrange multiplier λ(u) on that constraint, u gives up
// λ(u)·weight(v) of each edge uv and gets λ(u)·(room − weight(u)) in return. Any
// multipliers of at least 0 keep the bound valid.

const (
	// A node gets a multiplier when its open neighbours weigh this many times what could join it.
	crowding = 1.5
	// Multipliers repay their work when more than one open node in this many has one.
	denseShare = 30
)

func (s *nodeState) crowded(room float64) bool { return s.neighbourWeight > crowding*(room-s.weight) }

func (t *tree) dense(nodes []int32, room float64) bool {
	count := 0
	for _, u := range nodes {
		if t.state[u].crowded(room) {
			count++
		}
	}
	return denseShare*count > len(nodes)
}

// lagrangian bounds the profit of the open nodes again, with multipliers. It returns
// the lower of the two bounds, and leaves the profits and the rate that gave it.
func (t *tree) lagrangian(l *level, room, plain float64) float64 {
	nodes := t.openNodes[:l.nodes]
	for _, u := range nodes {
		s := &t.state[u]
		t.multipliers[u], t.plainProfit[u] = t.multiplier(u, room), s.profit
		s.profit = s.base + t.multipliers[u]*(room-s.weight)
	}
	edges := t.relaxedEdges[:0]
	for _, e := range t.openEdges[:l.edges] {
		u, v := &t.state[e.u], &t.state[e.v]
		if cost := e.cost - t.multipliers[e.u]*v.weight - t.multipliers[e.v]*u.weight; cost > 0 {
			share := cost * (e.share / e.cost)
			u.profit += share
			v.profit += cost - share
			edges = append(edges, openEdge{e.u, e.v, cost, share})
		}
	}
	for range rootSweeps {
		t.level(edges)
	}
	t.relaxedEdges = edges
	t.work += int64(3*rootSweeps*len(edges) + 4*l.edges + 16*len(nodes))

	rate := l.rate
	if relaxed := t.fill(l, room); relaxed < plain {
		return relaxed
	}
	l.rate = rate
	for _, u := range nodes {
		t.state[u].profit = t.plainProfit[u]
	}
	return plain
}

// multiplier returns the one that would be best if u had half of each edge.
func (t *tree) multiplier(u int32, room float64) float64 {
	if !t.state[u].crowded(room) {
		return 0
	}
	items := t.items[:0]
	nodes, costs := t.edges.Of(int(u))
	for i, v := range nodes {
		if to := &t.state[v]; to.open && costs[i] > 0 {
			items = append(items, item{costs[i] / 2 / to.weight, to.weight})
		}
	}
	t.items = items
	t.work += int64(20 + 8*len(nodes))
	return criticalRatio(items, room-t.state[u].weight, 0)
}
