package flowbb

import (
	"math/bits"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/load"
	"sgpc/internal/term"
)

// mostMemory limits what the levels of a search hold, in bytes.
const mostMemory = 30 << 20

// A search assigns the nodes of a network to the clusters of a shape, depth first.
type search struct {
	*pricer
	task  *method.Task
	shape *shape
	goal  goal
	// covers has those of each cluster that is bounded, in the network's nodes.
	covers [][]cover

	// cluster is by node of the network, and members counts them.
	cluster []int8
	members []int
	// allowed has a bit for each cluster that a node may join.
	allowed []uint8
	tally   *load.Sums
	// rules tracks the other terms, which are all Growing.
	rules *term.Tracking
	// levels has, for each depth, an estimate for each cluster that is bounded.
	levels [][]estimate
	// broken is the last set that broke a cover.
	broken []membership
	brancher
	// The search is abandoned when the task stops, or the limit falls under outdated.
	outdated  int64
	abandoned bool
}

// A goal is what a search is for.
type goal interface {
	// limit returns the highest cut that is still of interest.
	limit() int64
	// reach is shown an assignment of the merged nodes that may be within the limit.
	reach(clusters []int)
}

// A membership says whether the sets behind a bound hold a node.
type membership = uint8

const (
	without membership = iota
	within
	torn
)

// An estimate is a bound on one cluster's boundary, with how it was found.
type estimate struct {
	bound int64
	cover int
	price float64
	holds []membership
}

const unassigned = -1

func newSearch(task *method.Task, g *network, sh *shape, goal goal, outdated int64) *search {
	in := task.Instance
	s := &search{
		pricer: newPricer(g), task: task, shape: sh, goal: goal, outdated: outdated, brancher: newBrancher(g, in),
		cluster: slices.Repeat([]int8{unassigned}, g.size()), members: make([]int, len(sh.kinds)),
		allowed: slices.Repeat([]uint8{1<<len(sh.kinds) - 1}, g.size()), tally: in.Weights.NewSums(),
	}
	s.proceed = s.spend
	for _, covers := range sh.covers {
		covers = slices.Clone(covers)
		for i := range covers {
			covers[i].sizes = g.gather(covers[i].sizes)
		}
		s.covers = append(s.covers, covers)
	}
	s.rules = term.Track(in.TermsBut(builtIn), in.Weights, make([]int32, len(sh.kinds)))
	for c, kind := range sh.kinds {
		s.rules.Kind[c] = int32(kind)
		for _, pin := range in.Pins {
			if kind != anyNodes && !in.Allows(pin.Node, kind) {
				s.allowed[g.Label[pin.Node]] &^= 1 << c
			}
		}
	}
	s.work += setupWork * int64(len(g.Label)+len(g.head))
	return s
}

func (s *search) spend() bool {
	work := s.work
	s.work = 0
	s.abandoned = !s.task.Spend(work) || s.abandoned || s.goal.limit() < s.outdated
	return !s.abandoned
}

// run reports whether the goal has seen every assignment within its limit.
func (s *search) run() bool {
	for u, allowed := range s.allowed {
		if allowed == 0 || bits.OnesCount8(allowed) == 1 && !s.assign(u, bits.TrailingZeros8(allowed)) {
			return true
		}
	}
	for c := range s.level(0) {
		s.levels[0][c].price, s.levels[0][c].bound = -1, s.shape.floor
	}
	s.visit(1, unassigned)
	return s.spend()
}

func (s *search) level(depth int) []estimate {
	if depth == len(s.levels) {
		level := make([]estimate, len(s.covers))
		for c := range level {
			level[c].holds = make([]membership, s.size())
		}
		s.levels = append(s.levels, level)
		s.abandoned = s.abandoned || depth*len(level)*s.size() > mostMemory
	}
	return s.levels[depth]
}

// assign puts a node in a cluster, and reports whether the rules may allow that.
func (s *search) assign(u, c int) bool {
	in, kind := s.task.Instance, s.shape.kinds[c]
	s.cluster[u] = int8(c)
	if s.members[c]++; kind == anyNodes {
		return true
	}
	for _, member := range s.Members[u] {
		s.tally.Push(int(member), c)
		s.rules.Move(int(member), int32(c))
	}
	s.work += int64(len(s.Members[u]) * (5*nodeWork + 2*s.tally.Width()))
	return s.rules.Score().Violation == 0 && (!in.Monotone || s.tally.MayFit(kind, c, load.None, load.None))
}

// release undoes the last assign.
func (s *search) release(u int) {
	c := s.cluster[u]
	s.cluster[u] = unassigned
	if s.members[c]--; s.shape.kinds[c] == anyNodes {
		return
	}
	for _, member := range s.Members[u] {
		s.tally.Pop()
		s.rules.Move(int(member), term.None)
	}
}

// visit searches below the present assignment, in which one node is new. It returns the
// bound there.
func (s *search) visit(depth, newest int) int64 {
	level := s.level(depth)
	bound := s.estimate(level, s.levels[depth-1], newest)
	if bound > s.goal.limit() || !s.spend() {
		return bound
	}
	u, settled := s.choose(level)
	if settled {
		s.goal.reach(s.completion(level))
	}
	if u == unassigned {
		return bound
	}
	gain, before := 1.0, float64(s.goal.limit()-bound+1)
	for _, c := range s.order(level, u) {
		if bound > s.goal.limit() || s.abandoned {
			return bound
		}
		if s.assign(u, c) {
			gain *= min(float64(s.visit(depth+1, u)-bound)/before, 1) + leastGain
		}
		s.release(u)
	}
	s.learn(u, gain)
	return bound
}

// order lists the clusters that a node may join, first those whose bounds have it.
// Of the empty clusters that are alike, one is enough.
func (s *search) order(level []estimate, u int) []int {
	var first, rest []int
	for c := range s.shape.kinds {
		switch {
		case s.allowed[u]>>c&1 == 0:
		case s.shape.alike(c) && s.members[c-1] == 0:
		case c < len(level) && level[c].holds[u] != without:
			first = append(first, c)
		default:
			rest = append(rest, c)
		}
	}
	return append(first, rest...)
}

// completion returns the assignment of the merged nodes on which all estimates agree.
func (s *search) completion(level []estimate) []int {
	clusters := make([]int, len(s.Label))
	for member, u := range s.Label {
		clusters[member] = len(s.members) - 1
		for c := range level {
			if level[c].holds[u] == within {
				clusters[member] = c
			}
		}
	}
	s.work += setupWork * int64(len(s.Label)+len(s.task.Instance.Original.Edges))
	return clusters
}
