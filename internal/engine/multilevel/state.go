package multilevel

import (
	"sgpc/internal/load"
	"sgpc/internal/term"
)

// curvature is how much faster than its overflow a cluster's excess grows.
const curvature = 0.4

// A state is a placement on a level, kept ready for moving one node at a time.
// Its clusters may break the rules, at a price.
type state struct {
	*level
	part     []int32
	clusters []cluster
	degrees  []degree
	meter    *load.Meter
	// present counts the nodes of an "apart" group in a cluster.
	present map[[2]int32]int32
	// used counts the clusters with members on each kind of machine.
	used []int
	// vacancies holds every empty cluster, and some that have been filled since.
	vacancies []int32

	// cost is the cut plus the costs of the machines in use.
	cost float64
	// broken counts the clusters that break a rule.
	broken int
	// perNode is 1 over the bulk of an average node.
	perNode float64
	// ruled is true when the level has pins or "apart" groups.
	ruled bool
	// tracking is nil without further terms, and scored is its last score.
	tracking *term.Tracking
	scored   term.Score
}

type cluster struct {
	// excess says how badly the members break the rules, and price is what a unit
	// of it adds to the cost.
	excess, price float64
	members       []int32
	kind          int32
	// conflicts counts the pairs that should be apart, and the pins that are broken.
	conflicts int32
}

func (c *cluster) penalty() float64 { return c.price * c.excess }

// A degree sums up the edges of a node.
type degree struct {
	// inside is the cost of those within its cluster; positive, of all above 0.
	inside, positive float64
	// pulls counts its cut edges, plus one if it has no edges or one that costs
	// nothing to cut. A node without pulls has no reason of its own to move.
	pulls int32
	// place is its index among its cluster's members.
	place int32
}

// loss is the least that moving the node can add to the cut.
func (d *degree) loss() float64 { return 2*d.inside - d.positive }

// newState takes over the placement's part.
func newState(l *level, p placement) *state {
	clusters, count := p.clusters(), len(p.kinds)
	s := &state{
		level: l, part: p.part, clusters: make([]cluster, count, count+2), degrees: make([]degree, len(p.part)),
		meter: l.weights.NewMeter(clusters, l.rate), used: make([]int, len(l.supply)),
		perNode: float64(len(p.part)) / l.bulk, ruled: l.apart != nil || l.pins != nil,
	}
	if l.apart != nil {
		s.present = map[[2]int32]int32{}
	}
	for c, members := range clusters.Members {
		s.clusters[c] = cluster{members: members, kind: p.kinds[c]}
		for place, u := range members {
			s.degrees[u].place = int32(place)
			if s.ruled {
				s.enter(int(u), int32(c))
			}
		}
		if len(members) == 0 {
			s.vacancies = append(s.vacancies, int32(c))
			continue
		}
		s.hire(p.kinds[c], 1)
		s.setExcess(int32(c), s.excessAfter(int32(c), load.None, load.None))
	}
	for u := range p.part {
		s.addEdges(u)
	}
	s.track(p.kinds)
	return s
}

func (s *state) addEdges(u int) {
	d, c := &s.degrees[u], s.part[u]
	neighbours, costs := s.edges.Of(u)
	free := len(neighbours) == 0
	for i, v := range neighbours {
		if costs[i] > 0 {
			d.positive += costs[i]
		} else {
			free = true
		}
		if s.part[v] == c {
			d.inside += costs[i]
		} else {
			d.pulls++
			s.cost += costs[i] / 2
		}
	}
	if free {
		d.pulls++
	}
}

// placement returns the state's own part, with the kinds appended to a buffer.
func (s *state) placement(kinds []int32) placement {
	for c := range s.clusters {
		kinds = append(kinds, s.clusters[c].kind)
	}
	return placement{s.part, kinds}
}

// excessAfter returns the excess of cluster c once one node has joined it and one
// has left. Either may be [load.None].
//
// It is 0 for a cluster that keeps the rules. Otherwise it starts with a step, so
// that a hair over capacity counts, and grows faster than the overflow, so that
// overflow spreads out towards clusters with room.
func (s *state) excessAfter(c int32, joins, leaves int) (excess float64) {
	if s.ruled {
		excess = float64(s.conflictsAfter(c, joins, leaves))
	}
	if over := s.meter.Overflow(s.clusters[c].kind, c, joins, leaves); over > 0 {
		over *= s.perNode
		excess += s.step + over*(1+curvature*over)
	}
	return excess
}

// excessWithout returns the excess of cluster c once its member u has left.
func (s *state) excessWithout(c int32, u int) float64 {
	if s.monotone && s.clusters[c].excess == 0 {
		return 0
	}
	return s.excessAfter(c, load.None, u)
}

func (s *state) setExcess(c int32, excess float64) {
	if s.clusters[c].excess > 0 {
		s.broken--
	}
	if s.clusters[c].excess = excess; excess > 0 {
		s.broken++
	}
}

// hire takes machines of a kind into use, or with a negative count out of it.
func (s *state) hire(kind int32, count int) {
	s.used[kind] += count
	s.cost += float64(count) * s.rents[kind]
}

// A move takes a node to another cluster.
type move struct {
	node     int
	from, to int32
	// source and target are the excesses of those clusters afterwards.
	source, target float64
}

func (s *state) plan(u int, to int32) move {
	from := s.part[u]
	return move{u, from, to, s.excessWithout(from, u), s.excessAfter(to, u, load.None)}
}

func (s *state) apply(m move) {
	if s.tracking != nil {
		s.retrack(m.to)
		s.tracking.Move(m.node, m.to)
		s.rescore()
	}
	s.meter.Move(m.node, m.to)
	if s.ruled {
		s.leave(m.node, m.from)
		s.enter(m.node, m.to)
	}
	source, target, own := &s.clusters[m.from], &s.clusters[m.to], &s.degrees[m.node]
	last := source.members[len(source.members)-1]
	source.members[own.place], s.degrees[last].place = last, own.place
	source.members = source.members[:len(source.members)-1]
	own.place = int32(len(target.members))
	target.members = append(target.members, int32(m.node))
	if len(target.members) == 1 {
		s.hire(target.kind, 1)
	}
	if len(source.members) == 0 {
		m.source, s.vacancies = 0, append(s.vacancies, m.from)
		s.hire(source.kind, -1)
		s.meter.Clear(m.from)
	}
	s.setExcess(m.from, m.source)
	s.setExcess(m.to, m.target)

	inside := 0.0
	neighbours, costs := s.edges.Of(m.node)
	for i, v := range neighbours {
		switch other := &s.degrees[v]; s.part[v] {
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
	s.cost += own.inside - inside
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
	s.clusters, s.vacancies = append(s.clusters, cluster{price: price}), append(s.vacancies, c)
	s.meter.Open()
	return c
}
