package pricing

import "math"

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
	rate  float64 // the profit per weight at which the knapsack is full
	queue []int32
	items []item

	tolls, untolled []float64 // by node
	tolledEdges     []openEdge
}

type nodeState struct {
	profit, weight float64
	base           float64 // its profit without its open edges
	stake, crowd   float64 // the cost of those edges, and the weight at their other ends
	distance       float64 // the weight of the lightest path from the members
	open           bool
}

// An openEdge credits share of its cost to u and the rest to v.
type openEdge struct {
	u, v        int32
	cost, share float64
}

func newRelaxation(n int) relaxation {
	return relaxation{state: make([]nodeState, n), tolls: make([]float64, n), untolled: make([]float64, n)}
}

// bound narrows f to what is still open, and returns by how much the best
// extension of the members may lie below the threshold, if it may at all.
func (t *tree) bound(f *frame, fresh bool, sweeps int) (spare float64, ok bool) {
	room := t.weigh(f)
	if room < 0 || len(f.nodes) == 0 {
		return 0, false
	}
	if t.connected && fresh {
		t.reach(f, min(room, t.radius))
	}
	t.credit(f, room)
	needed := t.reduced - t.Threshold
	previous := math.Inf(1)
	for round := 0; ; round++ {
		for range sweeps {
			t.level(f.edges)
		}
		t.cluster.work += int64(3*sweeps*len(f.edges) + 12*len(f.nodes))
		spare = t.fill(f.nodes, room) - needed
		// Go on only while the bound falls fast enough to close the step.
		if spare <= 0 || round == 8 || len(f.edges) == 0 || spare > previous-spare {
			break
		}
		previous = spare
	}
	if spare > 0 && t.crowded(f, room) {
		spare = t.toll(f, room, spare+needed) - needed
	}
	return spare, spare > 0
}

// weigh gives each open node a positive weight, and returns a room such that
// the nodes of every fitting extension weigh no more than it in all.
//
// The variance of an extension is at least the members' plus one term for each
// node added. Over the range that this sum can take, the margin γ·√variance
// lies above its secant, which is linear.
func (t *tree) weigh(f *frame) (room float64) {
	gamma2 := t.limit.Gamma * t.limit.Gamma
	room = t.Capacity + t.meanNoise - t.load.Mean
	square := gamma2 * max(t.load.Variance-t.varNoise, 0)
	lowest, free, steepest, widest := square, square, 0.0, room
	kept := f.nodes[:0]
	for _, u := range f.nodes {
		s := &t.state[u]
		if !s.open {
			continue
		}
		if t.barred(u) {
			s.open = false
			continue
		}
		kept = append(kept, u)
		added, mean := gamma2*(t.floor[u]+2*t.covariance(u)), t.mean[u]
		s.weight = added
		switch {
		case added < 0:
			lowest += added
		case mean <= 0:
			free += added
		case added > steepest*mean:
			steepest = added / mean
		}
		if mean < 0 {
			widest -= mean
		}
	}
	t.cluster.work += int64(60 + len(f.nodes)*(8+len(t.exposure)))
	f.nodes = kept
	if widest < 0 {
		return -1
	}
	// The margin m of a fitting extension has m² ≤ free + steepest·(widest − m).
	high := widest
	if c := free + steepest*widest; c > 0 {
		high = min(high, 2*c/(steepest+math.Sqrt(steepest*steepest+4*c)))
	} else {
		high = 0
	}
	low, slope := math.Sqrt(max(lowest, 0)), 0.0
	if low+high > t.meanNoise {
		slope = 1 / (low + max(high, low))
	}
	room -= low + slope*(square-low*low) - t.meanNoise
	least := 1e-9 * t.Capacity
	for _, u := range kept {
		s := &t.state[u]
		if s.weight = t.mean[u] + slope*s.weight; s.weight < least {
			room += least - s.weight
			s.weight = least
		}
		s.distance = s.weight
	}
	for _, u := range kept {
		if s := &t.state[u]; s.weight > room {
			s.open = false
		}
	}
	return room
}

// reach closes the nodes to which no path from the members fits in the room.
func (t *tree) reach(f *frame, room float64) {
	queue, state := t.queue[:0], t.state
	beyond := math.Nextafter(room, math.Inf(1))
	for _, u := range f.nodes {
		s := &state[u]
		s.distance = beyond
		if t.touches[u] > 0 && s.open {
			s.distance, queue = s.weight, append(queue, u)
		}
	}
	for i := 0; i < len(queue); i++ {
		from := state[queue[i]].distance
		nodes, _ := t.Neighbours.Of(int(queue[i]))
		for _, v := range nodes {
			if s := &state[v]; from+s.weight < s.distance && s.open {
				s.distance, queue = from+s.weight, append(queue, v)
			}
		}
		t.cluster.work += int64(4 + 4*len(nodes))
	}
	t.queue = queue
	for _, u := range f.nodes {
		if s := &state[u]; s.distance > room {
			s.open = false
		}
	}
}

// credit gives each open node its profit. It drops from f what is closed, and
// the edges whose ends cannot both join.
func (t *tree) credit(f *frame, room float64) {
	state, nodes := t.state, f.nodes[:0]
	for _, u := range f.nodes {
		if state[u].open {
			nodes = append(nodes, u)
			state[u].stake, state[u].crowd = 0, 0
			state[u].profit = t.prices.Node[u] + t.link[u] - t.alone[u] - t.penalty(u)
			state[u].base = state[u].profit
		}
	}
	edges := f.edges[:0]
	for _, e := range f.edges {
		if u, v := &state[e.u], &state[e.v]; u.open && v.open && min(u.distance+v.weight, v.distance+u.weight) <= room {
			edges = append(edges, e)
			u.profit += e.share
			v.profit += e.cost - e.share
			u.stake += e.cost
			v.stake += e.cost
			u.crowd += v.weight
			v.crowd += u.weight
		}
	}
	t.cluster.work += int64(5*len(f.nodes) + 4*len(f.edges))
	f.nodes, f.edges = nodes, edges
}

// penalty returns what adding u is sure to pay for triples. Where the third
// node is open too, the two go halves.
func (t *tree) penalty(u int32) (total float64) {
	for _, k := range t.prices.triplesOf[u] {
		if t.holds[k] != 1 {
			continue
		}
		share := t.prices.Penalty[k]
		for _, v := range t.prices.Triples[k] {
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
		share = math.Float64frombits(uint64(min(max(int64(math.Float64bits(share)), 0), int64(math.Float64bits(e.cost)))))
		u.profit += share - e.share
		v.profit -= share - e.share
		e.share = share
	}
}
