package pricing

import (
	"math"
	"slices"
)

// Sweeps that level the edges before a bound is taken. A step needs fewer than a
// root, since it starts from the split of the step before.
const rootSweeps, sweepsPerStep = 4, 2

// A tree is a depth-first branch-and-bound search, which can pause after any step.
// At each step some nodes are members, some are open, and the rest are out.
type tree struct {
	*builder
	query *Query
	relaxation

	// The open nodes and edges of each level are at the front of these. A level only
	// reorders its parent's, so the memory does not grow with the depth.
	openNodes []int32
	openEdges []openEdge
	levels    []level
	unions    []uint64 // for each level, the union of the members' sets in the closure

	threshold, noise float64 // the query's plus the allowance for rounding, and that allowance
	dominance        bool    // whether reducible clusters are left out; see dominance.go
	found            []finding
	// rootFinds and rootWork are what the present root may still use.
	rootFinds int
	rootWork  int64
}

// A level is the part of the search in which its node is the last to have joined.
type level struct {
	before mark
	// It began with this many open nodes, and has this many nodes and edges left.
	given, nodes, edges int
	sweeps              int
	rate                float64
	// fresh is true until its first bound, and finished once it has no more branches.
	fresh, finished bool
}

type finding struct {
	*Cluster
	reduced float64
}

// A job is a root, or what was left of a level when another tree took it over.
type job struct {
	kind    int
	members []int32
	nodes   []int32 // nil for a root
	edges   []openEdge
	rate    float64
}

func newTree(s *Space) *tree {
	return &tree{builder: newBuilder(s), relaxation: newRelaxation(s.Size(), len(s.Setups))}
}

func (t *tree) busy() bool { return len(t.levels) > 0 }

// begin starts on a job. The tree must not be busy.
func (t *tree) begin(j job, duals *Duals) {
	t.reset(j.kind, duals)
	t.dominance = t.dominanceHolds(duals, j.kind)
	t.rootFinds, t.rootWork = t.query.FindsPerRoot, t.work+t.query.WorkPerRoot
	if j.nodes == nil {
		t.openAround(j.members[0])
		t.push(j.members[0], level{nodes: len(t.openNodes), edges: len(t.openEdges), sweeps: rootSweeps})
		return
	}
	t.openNodes, t.openEdges = append(t.openNodes[:0], j.nodes...), append(t.openEdges[:0], j.edges...)
	first := level{nodes: len(j.nodes), edges: len(j.edges), sweeps: sweepsPerStep, rate: j.rate}
	first.before, first.given = t.save(), first.nodes
	t.levels = append(t.levels, first)
	for _, u := range j.nodes {
		t.state[u].open = true
	}
	if t.closure != nil {
		t.unions = append(t.unions[:0], make([]uint64, 2*t.closure.words)...)
	}
	for _, u := range j.members {
		if t.flip(u); t.closure != nil {
			unite(t.unions, t.closure.of(u))
		}
	}
	t.work += int64(2*len(j.nodes) + 4*len(j.edges))
}

// split gives up the remaining branches of the shallowest level that has any.
func (t *tree) split() (j job, ok bool) {
	for i := range len(t.levels) - 1 {
		if l := &t.levels[i]; !l.finished && l.nodes > 0 {
			l.finished = true
			members := t.members[:t.levels[i+1].before.members]
			nodes, edges := slices.Clone(t.openNodes[:l.nodes]), slices.Clone(t.openEdges[:l.edges])
			return job{t.kind, slices.Clone(members), nodes, edges, l.rate}, true
		}
	}
	return job{}, false
}

// step enters the next branch of the deepest level, or leaves that level.
func (t *tree) step() {
	l := &t.levels[len(t.levels)-1]
	if t.query.FindsPerRoot > 0 && t.rootFinds <= 0 || t.query.WorkPerRoot > 0 && t.work > t.rootWork {
		t.abandon()
	} else if next := t.choose(l); next >= 0 {
		t.push(next, level{nodes: l.nodes, edges: l.edges, sweeps: sweepsPerStep, rate: l.rate})
	} else {
		t.pop()
	}
}

// push makes u a member, and reports the cluster if it is wanted.
func (t *tree) push(u int32, l level) {
	l.before, l.given, l.fresh = t.save(), l.nodes, true
	t.levels = append(t.levels, l)
	t.flip(u)
	if t.closure != nil && !t.addHull(u) || t.Monotone && !t.load.MayFit() {
		t.pop()
	} else if reduced := t.reduced + t.surcharge(); reduced < t.threshold && t.fits() {
		t.found, t.rootFinds = append(t.found, finding{t.snapshot(), reduced}), t.rootFinds-1
	}
}

// pop leaves the deepest level, and reopens what it closed.
func (t *tree) pop() {
	l := t.levels[len(t.levels)-1]
	t.levels = t.levels[:len(t.levels)-1]
	u := t.members[l.before.members]
	t.restore(l.before)
	twin, deeper := t.duals.twin, t.busy()
	for _, v := range t.openNodes[:l.given] {
		// From here on u is out, and its later twins with it.
		t.state[v].open = deeper && (twin == nil || twin[v] != twin[u])
	}
	t.work += int64(l.given)
}

func (t *tree) abandon() {
	for t.busy() {
		t.pop()
	}
}

// choose closes the nodes that cannot be in a cluster below the threshold. It takes
// the one to try next out of the level, or returns -1 if there is no such cluster.
func (t *tree) choose(l *level) int32 {
	if reducible, _ := t.reducible(); reducible || l.finished {
		return -1
	}
	spare := t.bound(l)
	if l.fresh, l.sweeps = false, sweepsPerStep; spare <= 0 {
		return -1
	}
	choice, best, adjacent := -1, math.Inf(-1), false
	nodes, kept := t.openNodes[:l.nodes], 0
	for i, u := range nodes {
		s := &t.state[u]
		if s.profit-l.rate*s.weight <= -spare || t.dominance && s.stake <= t.dropping(u) {
			s.open = false
			continue
		}
		nodes[i], nodes[kept] = nodes[kept], u
		kept++
		touches := t.touches[u] > 0
		if !touches && (adjacent || t.connected()) {
			continue
		}
		// Edges at stake make a node worth deciding. Without any, take the knapsack's choice.
		score := s.profit + s.stake
		if l.edges == 0 {
			score -= l.rate * s.weight
		}
		if score > best || touches != adjacent {
			choice, best, adjacent = kept-1, score, touches
		}
	}
	// A member that needs more edges has few ways to get them, so those are tried first.
	reducible, needy := t.reducible()
	if choice < 0 || reducible {
		return -1
	}
	if needy >= 0 {
		choice = slices.Index(nodes, t.bestNeighbour(needy))
	}
	u := nodes[choice]
	nodes[choice], nodes[kept-1] = nodes[kept-1], u
	l.nodes, t.state[u].open = kept-1, false
	return u
}

// connected reports whether clusters grow along edges only.
func (t *tree) connected() bool { return t.AlongEdges || t.query.Radius > 0 }
