package pricing

import (
	"math"
	"slices"
)

const (
	// Sweeps that level the edges before a bound is taken. A step needs fewer
	// than a root, since it inherits its parent's.
	rootSweeps, sweepsPerStep = 4, 2
	// worthHandingOver is the least work that repays waking another worker.
	worthHandingOver = 100_000
)

// A tree is the branch-and-bound search from one root. At each step some nodes
// are members, some are open, and the rest are out.
type tree struct {
	*cluster
	*listing
	relaxation

	found   []Cluster
	charged int // how many of them the listing has counted
	stopped bool
	settled int64   // the work that it has charged in all
	typical []int64 // the work of a recent branch at each depth
	// The open nodes and edges of each depth lie one after another.
	nodeStack []int32
	edgeStack []openEdge
}

func newTree(c *cluster) *tree {
	return &tree{cluster: c, relaxation: newRelaxation(c.Size()), typical: make([]int64, c.Size())}
}

// search returns the clusters of one root, but for the branches that it hands over.
func (t *tree) search(root int32, shared *listing) []Cluster {
	if shared.abandoned.Load() {
		return nil
	}
	t.listing, t.cluster.work, t.rate = shared, 0, 0
	t.openAround(root)
	return t.explore(root, rootSweeps)
}

// resume returns the clusters of a branch, with the same arithmetic and the same
// count of work as if it had not been handed over.
func (t *tree) resume(b branch, shared *listing) []Cluster {
	defer t.clear()
	for _, u := range b.members {
		t.flip(u)
	}
	for _, u := range b.nodes {
		t.state[u].open = true
	}
	t.listing, t.cluster.work, t.rate = shared, 0, b.rate
	t.nodeStack, t.edgeStack = append(t.nodeStack[:0], b.nodes...), append(t.edgeStack[:0], b.edges...)
	return t.explore(b.next, sweepsPerStep)
}

// explore grows the members by u and the nodes on the stack, and closes those.
func (t *tree) explore(u int32, sweeps int) []Cluster {
	t.found, t.charged, t.stopped = nil, 0, t.abandoned.Load()
	t.grow(u, frame{t.nodeStack, t.edgeStack}, sweeps)
	for _, u := range t.nodeStack {
		t.state[u].open = false
	}
	t.settle()
	return t.found
}

// settle charges the listing with the work and the clusters since the last time.
func (t *tree) settle() {
	if !t.charge(t.cluster.work, len(t.found)-t.charged) {
		t.stopped = true
	}
	t.settled += t.cluster.work
	t.cluster.work, t.charged = 0, len(t.found)
}

// openAround opens the later roots that could share a cluster with root, and
// the edges of positive cost between them.
func (t *tree) openAround(root int32) {
	t.nodeStack, t.edgeStack = t.nodeStack[:0], t.edgeStack[:0]
	if t.connected {
		t.nodeStack = t.nearby(root, t.nodeStack)
	} else {
		t.nodeStack = append(t.nodeStack, t.roots[t.rank[root]+1:]...)
	}
	for _, u := range t.nodeStack {
		t.state[u].open = true
	}
	for _, u := range t.nodeStack {
		nodes, costs := t.Neighbours.Of(int(u))
		for i, v := range nodes {
			if u < v && t.state[v].open && costs[i] > 0 {
				t.edgeStack = append(t.edgeStack, openEdge{u, v, costs[i], costs[i] / 2})
			}
		}
	}
	// Scattering the edges lets the processor level several at once.
	for i := range t.edgeStack {
		j := NodeKey(int32(i)) % uint64(i+1)
		t.edgeStack[i], t.edgeStack[j] = t.edgeStack[j], t.edgeStack[i]
	}
	t.cluster.work += int64(100 + 50*len(t.nodeStack) + 15*len(t.edgeStack))
}

// nearby appends the later roots to which some path from root is light enough.
func (t *tree) nearby(root int32, found []int32) []int32 {
	queue, limit := append(t.queue[:0], root), min(t.Capacity+t.meanNoise, 1.3*t.radius+t.mean[root])
	t.state[root].distance = t.mean[root]
	for i := 0; i < len(queue); i++ {
		nodes, _ := t.Neighbours.Of(int(queue[i]))
		for _, v := range nodes {
			to, distance := &t.state[v], t.state[queue[i]].distance+max(t.mean[v], 0)
			if t.rank[v] <= t.rank[root] || distance > limit || to.open && distance >= to.distance {
				continue
			}
			if !to.open {
				to.open, found = true, append(found, v)
			}
			to.distance, queue = distance, append(queue, v)
		}
		t.cluster.work += int64(5 * len(nodes))
	}
	t.queue = queue
	return found
}

// A frame holds the nodes and edges that were open at some step.
type frame struct {
	nodes []int32
	edges []openEdge
}

// grow lists the clusters made of the members, u, and open nodes of parent.
// It leaves those nodes open.
func (t *tree) grow(u int32, parent frame, sweeps int) {
	before, nodeBase, edgeBase := t.mark(), len(t.nodeStack), len(t.edgeStack)
	t.flip(u)
	if !t.monotone || t.mayFit(t.load) {
		t.report()
		t.nodeStack = append(t.nodeStack, parent.nodes...)
		t.edgeStack = append(t.edgeStack, parent.edges...)
		f := frame{t.nodeStack[nodeBase:], t.edgeStack[edgeBase:]}
		for fresh := true; !t.stopped; fresh = false {
			next := t.choose(&f, fresh, sweeps)
			if next < 0 {
				break
			}
			t.state[next].open = false
			t.descend(next, f)
			sweeps = sweepsPerStep
		}
		t.nodeStack, t.edgeStack = t.nodeStack[:nodeBase], t.edgeStack[:edgeBase]
		for _, v := range parent.nodes {
			t.state[v].open = true
		}
	}
	t.restore(before)
	if t.cluster.work > 1e6 {
		t.settle()
	}
}

// descend grows the members by next, or has another worker do so.
func (t *tree) descend(next int32, f frame) {
	typical := &t.typical[len(t.members)]
	if *typical > worthHandingOver && t.wantsBranch() {
		t.handOver(branch{slices.Clone(t.members), next, frame{slices.Clone(f.nodes), slices.Clone(f.edges)}, t.rate})
		return
	}
	rate, before := t.rate, t.settled+t.cluster.work
	t.grow(next, f, sweepsPerStep)
	t.rate = rate
	*typical += (t.settled + t.cluster.work - before - *typical) / 4
}

func (t *tree) report() {
	if t.reduced >= t.Threshold || !t.fits() {
		return
	}
	t.found = append(t.found, t.snapshot())
	t.cluster.work += int64(200 + 20*len(t.members))
	if len(t.found) == t.PerRoot {
		t.stopped = true
		t.skipped.Store(true)
	}
}

// choose closes the nodes of f that cannot be in a cluster below the
// threshold, and returns the one to try next, or -1 if there is no such cluster.
func (t *tree) choose(f *frame, fresh bool, sweeps int) int32 {
	spare, ok := t.bound(f, fresh, sweeps)
	if !ok {
		return -1
	}
	choice, best, adjacent := int32(-1), math.Inf(-1), false
	kept := f.nodes[:0]
	for _, u := range f.nodes {
		s := &t.state[u]
		surplus := s.profit - t.rate*s.weight
		if surplus <= -spare {
			s.open = false
			continue
		}
		kept = append(kept, u)
		touches := t.touches[u] > 0
		if !touches && (adjacent || t.connected) {
			continue
		}
		score := s.profit + s.stake
		if score > best || touches != adjacent {
			choice, best, adjacent = u, score, touches
		}
	}
	f.nodes = slices.DeleteFunc(kept, func(u int32) bool { return u == choice })
	return choice
}
