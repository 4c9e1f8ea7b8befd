package pricing

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/load"
	"sgpc/internal/term"
)

// A builder is a cluster under construction. It keeps what adding or dropping any
// one node would change, at a cost of that node's degree.
type builder struct {
	*Space
	duals *Duals // nil if only the cost is wanted
	kind  int
	// edges and alone, for each node on this kind, are the costs with the rows' duals in them.
	edges    graph.Adjacency
	alone    []float64
	load     *load.Builder // the one of loads that has this kind's weights
	loads    map[*load.Increments]*load.Builder
	tracking *term.Tracking // of the filters, with no node placed
	work     int64          // an estimate of the nanoseconds spent on it

	members       []int32
	inside        []bool
	key           uint64
	cost, reduced float64
	touches       []int32   // each node's number of edges to members
	link          []float64 // their cost
	holds         []int8    // each triple's number of members
	shuns         []int32   // each apart group's number of members
	users         []int32   // each set-up's number of members, by its number in the weights
	activity      []float64 // scratch, by row

	// The trail restores link exactly, where subtracting would leave rounding errors.
	trail []overwritten
}

type overwritten struct {
	node int32
	link float64
}

func newBuilder(s *Space) *builder {
	n := s.Size()
	return &builder{
		Space: s, edges: s.edges, loads: map[*load.Increments]*load.Builder{}, activity: make([]float64, len(s.Rows)),
		inside: make([]bool, n), touches: make([]int32, n), link: make([]float64, n),
		shuns: make([]int32, len(s.Apart)), users: make([]int32, n+len(s.Setups)),
	}
}

// reset empties the cluster, and gives it a kind of machine and duals.
func (b *builder) reset(kind int, duals *Duals) {
	b.undo(mark{})
	if weights := b.increments[kind]; b.load == nil || b.load.Increments != weights {
		if b.loads[weights] == nil {
			b.loads[weights] = weights.NewBuilder()
		}
		b.load = b.loads[weights]
	}
	b.load.Reset(kind)
	b.kind, b.duals, b.key, b.cost = kind, duals, kindKey(kind), b.price[kind]
	b.edges.Value, b.alone = b.costs.edges, b.costs.nodes[kind]
	if duals == nil {
		return
	}
	if duals.costs != nil {
		b.edges.Value, b.alone = duals.costs.edges, duals.costs.nodes[kind]
	}
	if b.reduced = b.cost + duals.Opening(kind); len(b.holds) < len(duals.Triples) {
		b.holds = make([]int8, 2*len(duals.Triples))
	}
}

// barred reports whether a member must be kept apart from u, which is not one.
func (b *builder) barred(u int32) bool {
	return len(b.shuns) > 0 &&
		slices.ContainsFunc(b.ApartGroups[u], func(group int32) bool { return b.shuns[group] > 0 })
}

// sign is 1 if flipping u would add it, and -1 if that would drop it.
func (b *builder) sign(u int32) float64 {
	if b.inside[u] {
		return -1
	}
	return 1
}

// change returns what flipping u adds to the reduced cost.
func (b *builder) change(u int32) float64 {
	joining, pivotal := b.alone[u]-b.link[u]-b.duals.Node[u], int8(1)
	if b.inside[u] {
		pivotal = 2
	}
	for _, t := range b.duals.triplesOf[u] {
		if b.holds[t] == pivotal {
			joining += b.duals.Penalty[t]
		}
	}
	return b.sign(u) * joining
}

// flip adds u, or drops it if it is a member.
func (b *builder) flip(u int32) {
	sign := b.sign(u)
	if b.duals != nil {
		b.reduced += b.change(u)
	}
	b.cost += sign * (b.alone[u] - b.link[u])
	nodes, costs := b.edges.Of(int(u))
	for i, v := range nodes {
		b.trail = append(b.trail, overwritten{v, b.link[v]})
		b.link[v] += sign * costs[i]
	}
	for _, setup := range b.Weights.Setups(int(u)) {
		if b.pivotal(u, setup) {
			b.work += int64(20 + 4*b.load.Flip(setup, sign))
		}
	}
	b.toggle(u)
	b.work += int64(60 + 6*len(costs) + 4*b.load.Flip(u, sign))
}

// toggle does the part of a flip that counts members, which is its own inverse.
func (b *builder) toggle(u int32) {
	step := int32(1)
	if b.inside[u] {
		step = -1
		last := len(b.members) - 1
		if b.members[last] != u {
			b.members[slices.Index(b.members, u)] = b.members[last]
		}
		b.members = b.members[:last]
	} else {
		b.members = append(b.members, u)
	}
	b.inside[u] = !b.inside[u]
	b.key ^= Hash(u)
	nodes, _ := b.edges.Of(int(u))
	for _, v := range nodes {
		b.touches[v] += step
	}
	for _, group := range b.ApartGroups[u] {
		b.shuns[group] += step
	}
	for _, setup := range b.Weights.Setups(int(u)) {
		b.users[setup] += step
	}
	if b.duals != nil {
		for _, t := range b.duals.triplesOf[u] {
			b.holds[t] += int8(step)
		}
	}
}

// A mark is a state to which a cluster that has only grown can go back.
type mark struct {
	cost, reduced  float64
	members, trail int
}

// save returns the present state. Marks must be restored in reverse order.
func (b *builder) save() mark {
	b.load.Save()
	return mark{b.cost, b.reduced, len(b.members), len(b.trail)}
}

func (b *builder) restore(m mark) {
	b.load.Restore()
	b.undo(m)
}

func (b *builder) undo(m mark) {
	for len(b.members) > m.members {
		b.toggle(b.members[len(b.members)-1])
	}
	for i := len(b.trail) - 1; i >= m.trail; i-- {
		b.link[b.trail[i].node] = b.trail[i].link
	}
	b.trail, b.cost, b.reduced = b.trail[:m.trail], m.cost, m.reduced
}

// fits reports whether the members fit and pass the filters. It leaves the close calls to the
// original problem's own arithmetic.
func (b *builder) fits() bool {
	if b.load.SurelyFits() {
		return b.passes()
	}
	if !b.load.MayFit() || !b.passes() {
		return false
	}
	b.work += int64(len(b.Original.Nodes)*(100+10*b.Weights.Width()) + 10*len(b.Original.Covariances))
	return b.Fits(b.members, b.kind)
}

func (b *builder) snapshot() *Cluster {
	nodes := slices.Clone(b.members)
	slices.Sort(nodes)
	b.work += int64(200 + 20*len(nodes))
	c := &Cluster{Nodes: nodes, Kind: b.kind, Cost: b.cost}
	if len(b.Rows) > 0 {
		b.measure(c)
	}
	return c
}
