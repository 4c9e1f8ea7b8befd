package multilevel

import (
	"math"

	"sgpc/internal/graph"
	"sgpc/ir"
)

// A state is a partition of a level, kept ready for moving one node at a time.
// Its clusters may break the rules, at a price.
type state struct {
	*level
	part     []int32
	clusters []cluster
	ties     []ties
	// exposure holds, for each cluster in turn, the sum of its nodes' loadings.
	exposure []float64
	// present counts the nodes of an "apart" group in a cluster.
	present map[[2]int32]int32
	// vacancies holds every empty cluster, and some that have been filled since.
	vacancies []int32

	cut float64
	// broken counts the clusters that break a rule.
	broken int
	// perNode is 1 over the bulk of an average node.
	perNode float64
}

// contents is all that decides whether a cluster keeps the rules.
type contents struct {
	load    ir.Load
	clashes int32 // pairs of nodes that should be apart
}

type cluster struct {
	contents
	// excess says how badly the contents break the rules, and price is what a
	// unit of it adds to the cut.
	excess, price float64
	members       []int32
}

func (c *cluster) penalty() float64 { return c.price * c.excess }

// ties sums up the edges of a node.
type ties struct {
	// inside is the cost of those within its cluster; positive, of all above 0.
	inside, positive float64
	// pulls counts its cut edges, plus one if it has no edges or a negative
	// one. A node without pulls has no reason of its own to move.
	pulls int32
	// place is its index among its cluster's members.
	place int32
}

// loss is the least that moving the node can add to the cut.
func (t *ties) loss() float64 { return 2*t.inside - t.positive }

// newState takes over part, and renumbers its clusters.
func newState(l *level, part []int32) *state {
	count := renumber(part)
	s := &state{
		level: l, part: part, clusters: make([]cluster, count, count+2), ties: make([]ties, len(part)),
		exposure: make([]float64, count*l.rank), perNode: float64(len(part)) / l.bulk(),
	}
	if l.apart != nil {
		s.present = map[[2]int32]int32{}
	}
	for c, members := range membersOf(part, count) {
		s.clusters[c].members = members
		s.weigh(int32(c))
	}
	for u := range part {
		s.tie(u)
	}
	return s
}

// weigh works out the contents of a new cluster from its members.
func (s *state) weigh(c int32) {
	var sum contents
	for place, member := range s.clusters[c].members {
		u := int(member)
		s.ties[u].place = int32(place)
		sum.load.Mean += s.nodes[u].mean
		sum.load.Variance += s.nodes[u].variance + s.total(&s.correlated, u, c)
		addScaled(s.exposureOf(c), 1, s.loadingsOf(u))
		for _, group := range s.apartGroups(u) {
			sum.clashes += s.present[[2]int32{group, c}]
			s.present[[2]int32{group, c}]++
		}
	}
	sum.load.Variance += dot(s.exposureOf(c), s.exposureOf(c))
	s.fill(c, sum)
}

func (s *state) tie(u int) {
	t, c := &s.ties[u], s.part[u]
	neighbours, costs := s.edges.Of(u)
	restless := len(neighbours) == 0
	for i, v := range neighbours {
		if costs[i] > 0 {
			t.positive += costs[i]
		} else {
			restless = true
		}
		if s.part[v] == c {
			t.inside += costs[i]
		} else {
			t.pulls++
			s.cut += costs[i] / 2
		}
	}
	if restless {
		t.pulls++
	}
}

// total adds up the entries of a between u and the nodes of cluster c.
func (s *state) total(a *graph.Adjacency, u int, c int32) float64 {
	nodes, values := a.Of(u)
	values = values[:len(nodes)]
	sum := 0.0
	for i, v := range nodes {
		// Masking the bits avoids a branch that cannot be predicted.
		bits := math.Float64bits(values[i])
		if s.part[v] != c {
			bits = 0
		}
		sum += math.Float64frombits(bits)
	}
	return sum
}

func (s *state) exposureOf(c int32) []float64 {
	return s.exposure[int(c)*s.rank : int(c+1)*s.rank]
}

// changed returns the contents of c once u has joined it (sign 1) or left (sign -1).
func (s *state) changed(c int32, u int, sign float64) contents {
	next, v := s.clusters[c].contents, &s.nodes[u]
	next.load.Mean += sign * v.mean
	next.load.Variance += sign * v.variance
	if len(s.correlated.Node) > 0 {
		next.load.Variance += 2 * sign * s.total(&s.correlated, u, c)
	}
	if s.rank > 0 {
		own := s.loadingsOf(u)
		next.load.Variance += 2*sign*dot(own, s.exposureOf(c)) + dot(own, own)
	}
	for _, group := range s.apartGroups(u) {
		if count := s.present[[2]int32{group, c}]; sign > 0 {
			next.clashes += count
		} else {
			next.clashes -= count - 1
		}
	}
	return next
}

// excessOf is 0 for contents that keep the rules. Otherwise it starts with a
// step, so that a hair over capacity counts, and grows faster than the
// overflow, so that overflow spreads out towards clusters with room.
func (s *state) excessOf(c contents) float64 {
	const curvature = 0.4
	excess := float64(c.clashes)
	if !s.limit.Fits(c.load) {
		over := max(s.limit.Demand(c.load)-s.limit.Capacity, 0) * s.perNode
		excess += s.step + over*(1+curvature*over)
	}
	return excess
}

func (s *state) fill(c int32, with contents) {
	target := &s.clusters[c]
	if target.excess > 0 {
		s.broken--
	}
	target.contents, target.excess = with, s.excessOf(with)
	if target.excess > 0 {
		s.broken++
	}
}

// relabel puts u in cluster to as far as changed and total can tell. It is the
// part of a move that is cheap to take back.
func (s *state) relabel(u int, to int32) {
	from := s.part[u]
	s.part[u] = to
	if s.rank > 0 {
		addScaled(s.exposureOf(from), -1, s.loadingsOf(u))
		addScaled(s.exposureOf(to), 1, s.loadingsOf(u))
	}
	for _, group := range s.apartGroups(u) {
		s.present[[2]int32{group, to}]++
		left := [2]int32{group, from}
		if s.present[left]--; s.present[left] == 0 {
			delete(s.present, left)
		}
	}
}

// A move takes a node to another cluster.
type move struct {
	node     int
	from, to int32
	// source and target are the contents of those clusters afterwards.
	source, target contents
}

func (s *state) plan(u int, to int32) move {
	from := s.part[u]
	return move{u, from, to, s.changed(from, u, -1), s.changed(to, u, 1)}
}

func (s *state) apply(m *move) {
	s.relabel(m.node, m.to)
	source, target, own := &s.clusters[m.from], &s.clusters[m.to], &s.ties[m.node]
	last := source.members[len(source.members)-1]
	source.members[own.place], s.ties[last].place = last, own.place
	source.members = source.members[:len(source.members)-1]
	own.place = int32(len(target.members))
	target.members = append(target.members, int32(m.node))

	s.fill(m.to, m.target)
	if len(source.members) > 0 {
		s.fill(m.from, m.source)
	} else {
		s.fill(m.from, contents{})
		s.vacancies = append(s.vacancies, m.from)
	}

	inside := 0.0
	neighbours, costs := s.edges.Of(m.node)
	for i, v := range neighbours {
		switch other := &s.ties[v]; s.part[v] {
		case m.from:
			other.inside -= costs[i]
			other.pulls++
			own.pulls++
		case m.to:
			other.inside += costs[i]
			other.pulls--
			own.pulls--
			inside += costs[i]
		}
	}
	s.cut += own.inside - inside
	own.inside = inside
}

// vacant returns an empty cluster, or -1 when the limit allows no more. It may
// move s.clusters.
func (s *state) vacant(price float64) int32 {
	for ; len(s.vacancies) > 0; s.vacancies = s.vacancies[:len(s.vacancies)-1] {
		if c := s.vacancies[len(s.vacancies)-1]; len(s.clusters[c].members) == 0 {
			return c
		}
	}
	if len(s.clusters) >= s.maxClusters {
		return -1
	}
	return s.open(price)
}

// open adds an empty cluster.
func (s *state) open(price float64) int32 {
	c := int32(len(s.clusters))
	s.clusters = append(s.clusters, cluster{price: price})
	s.exposure = append(s.exposure, make([]float64, s.rank)...)
	s.vacancies = append(s.vacancies, c)
	return c
}
