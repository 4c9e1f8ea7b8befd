package pricing

import (
	"cmp"
	"math"
)

// The search is bounded by a fractional knapsack over the open nodes.
//
// Adding a set X of them lowers the reduced cost by what each would alone,
// plus the cost of the edges inside X. Split each such edge's cost between its
// two ends, in any proportion, and that is at most a sum of one profit per
// node. The split that gives the tightest knapsack levels profit per weight
// along every edge. A few sweeps, starting from the split of the step before,
// come close to it.
type relaxation struct {
	state []nodeState
	queue []int32
	items []item
	// openUsers is by set-up; see setups.go.
	openUsers []int32

	multipliers, plainProfit []float64 // by node; see lagrange.go
	relaxedEdges             []openEdge
}

// maxRounds is the most times that the edges are levelled for one bound.
const maxRounds = 9

type nodeState struct {
	profit, weight float64
	base           float64 // its profit without its open edges
	// stake is the cost of those edges, and neighbourWeight the weight at their other ends.
	stake, neighbourWeight float64
	distance               float64 // the weight of the lightest path from the members
	open                   bool
	stays                  bool // of a member; see [tree.reducible]
}

// An openEdge credits share of its cost to u and the rest to v.
type openEdge struct {
	u, v        int32
	cost, share float64
}

func newRelaxation(n, setups int) relaxation {
	return relaxation{
		state: make([]nodeState, n), openUsers: make([]int32, n+setups),
		multipliers: make([]float64, n), plainProfit: make([]float64, n),
	}
}

// bound narrows the level to what is still open, and returns by how much the best
// extension of the members may lie below the threshold. None does if that is not above 0.
func (t *tree) bound(l *level) (spare float64) {
	room := t.linearize(l)
	if room < 0 || l.nodes == 0 {
		return 0
	}
	if t.connected() && l.fresh {
		t.reach(t.openNodes[:l.nodes], min(room, cmp.Or(t.query.Radius, room)))
	}
	t.credit(l, room)
	nodes, edges := t.openNodes[:l.nodes], t.openEdges[:l.edges]
	needed, previous := t.reduced-t.threshold, math.Inf(1)
	if t.riskGrows() {
		needed += t.surcharge()
	}
	for range maxRounds {
		for range l.sweeps {
			t.level(edges)
		}
		t.work += int64(3*l.sweeps*len(edges) + 12*len(nodes))
		spare = t.fill(l, room) - needed
		// Go on only while the bound falls fast enough to close the step.
		if spare <= 0 || len(edges) == 0 || spare > previous-spare {
			break
		}
		previous = spare
	}
	if spare > 0 && t.dense(nodes, room) {
		spare = t.lagrangian(l, room, spare+needed) - needed
	}
	if spare > 0 && t.load.Surrogate() {
		t.reweight(l)
	}
	return spare
}

// linearize gives each open node a positive weight, and returns a room such that
// the nodes of every fitting extension weigh no more than it in all.
func (t *tree) linearize(l *level) (room float64) {
	nodes, kept := t.openNodes[:l.nodes], 0
	for i, u := range nodes {
		if s := &t.state[u]; s.open && !t.barred(u) {
			nodes[i], nodes[kept] = nodes[kept], u
			kept++
		} else {
			s.open = false
		}
	}
	t.work += int64(60 + t.Weights.Width() + len(nodes)*(2+t.load.RelaxWork()))
	l.nodes = kept
	weights, room := t.load.Relax(t.withSetups(nodes[:kept]))
	for _, u := range nodes[:kept] {
		s := &t.state[u]
		whole, shared := t.weigh(u, weights)
		s.weight, s.distance, s.open = shared, shared, whole <= room
	}
	return room
}

// reweight tells the surrogate constraint which nodes the knapsack took.
func (t *tree) reweight(l *level) {
	t.queue = t.queue[:0]
	for _, u := range t.openNodes[:l.nodes] {
		if s := &t.state[u]; s.profit > 0 && s.profit >= l.rate*s.weight {
			t.queue = append(t.queue, u)
		}
	}
	t.load.Reweight(t.queue)
	t.work += int64(4 * l.nodes)
}

// reach closes the nodes to which no path from the members fits in the room.
func (t *tree) reach(open []int32, room float64) {
	queue, state := t.queue[:0], t.state
	beyond := math.Nextafter(room, math.Inf(1))
	for _, u := range open {
		s := &state[u]
		s.distance = beyond
		if t.touches[u] > 0 && s.open {
			s.distance, queue = s.weight, append(queue, u)
		}
	}
	for i := 0; i < len(queue); i++ {
		from := state[queue[i]].distance
		nodes, _ := t.edges.Of(int(queue[i]))
		for _, v := range nodes {
			if s := &state[v]; from+s.weight < s.distance && s.open {
				s.distance, queue = from+s.weight, append(queue, v)
			}
		}
		t.work += int64(4 + 4*len(nodes))
	}
	t.queue = queue
	for _, u := range open {
		if s := &state[u]; s.distance > room {
			s.open = false
		}
	}
}

// credit gives each open node its profit. It drops from the level what is closed,
// and the edges whose ends cannot both join.
func (t *tree) credit(l *level, room float64) {
	state, nodes, edges := t.state, t.openNodes[:l.nodes], t.openEdges[:l.edges]
	kept := 0
	for i, u := range nodes {
		if s := &state[u]; s.open {
			nodes[i], nodes[kept] = nodes[kept], u
			kept++
			s.base = t.duals.Node[u] + t.link[u] - t.alone[u] - t.penalty(u)
			s.profit, s.stake, s.neighbourWeight = s.base, 0, 0
		}
	}
	l.nodes, kept = kept, len(edges)
	for i := 0; i < kept; {
		e := &edges[i]
		u, v := &state[e.u], &state[e.v]
		if !u.open || !v.open || u.distance+v.weight > room && v.distance+u.weight > room {
			kept--
			*e, edges[kept] = edges[kept], *e
			continue
		}
		u.profit += e.share
		v.profit += e.cost - e.share
		u.stake += e.cost
		v.stake += e.cost
		u.neighbourWeight += v.weight
		v.neighbourWeight += u.weight
		i++
	}
	l.edges = kept
	t.work += int64(5*len(nodes) + 4*len(edges))
}

// penalty returns what adding u is sure to pay for triples. Where the third
// node is open too, the two go halves.
func (t *tree) penalty(u int32) (total float64) {
	for _, k := range t.duals.triplesOf[u] {
		if t.holds[k] != 1 {
			continue
		}
		share := t.duals.Penalty[k]
		for _, v := range t.duals.Triples[k] {
			if v != u && t.state[v].open {
				share /= 2
			}
		}
		total += share
	}
	return total
}

// level moves profit along each edge towards the end with less per weight. It
// overshoots a little, which spreads profit further in a sweep.
func (t *tree) level(edges []openEdge) {
	const omega = 1.4
	state := t.state
	for i := range edges {
		e := &edges[i]
		u, v := &state[e.u], &state[e.v]
		share := e.share - (u.profit*v.weight-v.profit*u.weight)*(omega/(u.weight+v.weight))
		// Clamping by the bits, which order as non-negative floats do, needs no branch.
		clamped := min(max(int64(math.Float64bits(share)), 0), int64(math.Float64bits(e.cost)))
		share = math.Float64frombits(uint64(clamped))
		u.profit += share - e.share
		v.profit -= share - e.share
		e.share = share
	}
}
