package frontier

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

const (
	// The work of a visit, and that for each of its clusters.
	visitWork, clusterWork = 25, 22
	// The memo has at most so many words. A key has up to memoClusters, with memoBits for each size.
	memoWords, memoClusters, memoBits = 1 << 21, 32, 12
	// unbounded is over every bound.
	unbounded = math.MaxInt64 / 4
)

// A search gives the nodes to clusters in the order of the layers, depth first.
type search struct {
	*table
	task *method.Task
	// limit is the highest cost of interest, and partitions up to seen have been offered.
	limit, seen int64
	// The search is abandoned when the task stops, or it has used up its allowance.
	work, allowance int64
	abandoned       bool

	part ir.Partition
	// clusters and pieces are by layer. The pieces are kept only for connected clusters.
	clusters [][]cluster
	pieces   [][]piece
	// sums is nil if the window says all about the capacities.
	sums *load.Sums
	// rules tracks those whose violation never goes back, or is nil.
	rules *term.Tracking
	// memo has slots of a bound on the rest, a layer, and the clusters in sorted order. It is
	// nil unless they say all that matters.
	memo, key []uint32
}

type cluster struct {
	size  int64
	state int32
	// taking is what taking the next node adds to the bound, over leaving it.
	taking int64
}

// A piece is a connected part of a cluster, with the bits of its nodes that are open.
type piece struct {
	open    uint64
	cluster int
}

func newSearch(task *method.Task, t *table) *search {
	in, n := task.Instance, len(t.sizes)
	s := &search{table: t, task: task, seen: -unbounded, part: make(ir.Partition, n), clusters: make([][]cluster, n+1)}
	if in.Features.Has(term.Connected) {
		s.pieces = make([][]piece, n+1)
	}
	if in.Monotone && (in.Random() || in.Features.Has(term.Resources|term.Measured|term.Setups)) {
		s.sums = in.Weights.NewSums()
	}
	rules := slices.DeleteFunc(in.TermsBut(priced), func(t term.Term) bool { return !t.Traits().Has(term.Growing) })
	if len(rules) > 0 {
		s.rules = term.Track(rules, in.Weights, make([]int32, n))
	}
	if s.pieces == nil && s.sums == nil && s.rules == nil && t.high>>t.exact < 1<<memoBits && t.most <= memoClusters {
		states := t.cells / int64(t.width)
		s.memo = make([]uint32, min(1024*states, memoWords))
		s.key = make([]uint32, 1+t.most)
	}
	return s
}

// visit searches on from a layer, with so much spent. It returns a lower bound on the cost
// of every partition down there, unless the search is abandoned.
func (s *search) visit(depth int, spent int64) int64 {
	if depth == len(s.part) {
		s.reach(spent)
		return spent
	}
	here, l := s.clusters[depth], &s.layers[depth]
	if s.work += visitWork + clusterWork*int64(len(here)); s.work > method.Millisecond && !s.spend() {
		return unbounded
	}
	slot := s.recall(depth)
	if slot != nil && slices.Equal(slot[1:], s.key) && spent+int64(int32(slot[0])) > s.limit {
		return spent + int64(int32(slot[0]))
	}
	// Every cluster leaves the node, but for the one that a branch gives it to.
	left, rest, opened := spent, int64(0), len(here)
	if opened < s.most {
		here = append(here, cluster{})
	}
	size, dual, after := s.sizes[l.node], int64(s.duals[l.node]), s.entries[depth+1]
	for c := range here {
		at := &here[c]
		state, leaving := &l.states[at.state], int64(0)
		if c < opened {
			leaving = int64(after[int(state.next[leave])*s.width+int(at.size>>s.shift)])
			left, rest = left+int64(state.cost[leave]), rest+leaving
		}
		if at.taking = unbounded; state.next[take] != nowhere && at.size+size <= s.high {
			at.taking = int64(after[int(state.next[take])*s.width+int((at.size+size)>>s.shift)]) - leaving
		}
	}
	bound := int64(unbounded)
	for c, at := range here {
		state := &l.states[at.state]
		paid := left + int64(state.cost[take]-state.cost[leave]) - dual
		if c == opened {
			paid += s.price
		}
		fresh, _ := s.fresh(depth+1, max(opened, c+1))
		branch := paid + rest + at.taking + fresh
		if branch <= s.limit {
			branch = max(branch, s.branch(depth, here[:max(opened, c+1)], c, paid))
		}
		if bound = min(bound, branch); s.abandoned {
			return unbounded
		}
	}
	if slot != nil {
		s.recall(depth)
		slot[0] = uint32(min(bound-spent, blocked))
		copy(slot[1:], s.key)
	}
	return bound
}

// branch gives the node of a layer to cluster c, and visits the next if the rules allow that.
func (s *search) branch(depth int, here []cluster, c int, spent int64) int64 {
	l, next := &s.layers[depth], slices.Grow(s.clusters[depth+1][:0], len(here)+1)
	for _, at := range here {
		next = append(next, cluster{size: at.size, state: l.states[at.state].next[leave]})
	}
	next[c] = cluster{size: here[c].size + s.sizes[l.node], state: l.states[here[c].state].next[take]}
	s.clusters[depth+1], s.part[l.node] = next, c
	if s.pieces != nil && !s.connects(depth, c) {
		return unbounded
	}
	if s.sums != nil {
		s.sums.Push(l.node, c)
		defer s.sums.Pop()
		if s.work += 4 * int64(visitWork+s.sums.Width()); !s.sums.MayFit(0, c, load.None, load.None) {
			return unbounded
		}
	}
	if s.rules != nil {
		s.rules.Move(l.node, int32(c))
		defer s.rules.Move(l.node, term.None)
		if s.work += 8 * visitWork; s.rules.Score().Violation > 0 {
			return unbounded
		}
	}
	return s.visit(depth+1, spent)
}

// connects works out the pieces after a layer whose node went to cluster c. It reports
// false if one can grow no more, and is not a whole cluster.
func (s *search) connects(depth, c int) bool {
	l, pieces := &s.layers[depth], s.pieces[depth+1][:0]
	joined := piece{l.own, c}
	for _, p := range s.pieces[depth] {
		if p.cluster == c && p.open&l.neighbours != 0 {
			joined.open |= p.open & l.kept
		} else {
			pieces = append(pieces, piece{p.open & l.kept, p.cluster})
		}
	}
	pieces = append(pieces, joined)
	s.work += visitWork
	for i, p := range pieces {
		for j := 0; p.open == 0 && j < len(pieces); j++ {
			if j != i && pieces[j].cluster == p.cluster {
				return false
			}
		}
	}
	s.pieces[depth+1] = slices.DeleteFunc(pieces, func(p piece) bool { return p.open == 0 })
	return true
}

// recall sets the key to the clusters at a layer, and returns its slot in the memo, or nil.
func (s *search) recall(depth int) []uint32 {
	if s.memo == nil {
		return nil
	}
	here, hash := s.clusters[depth], uint64(0)
	clear(s.key)
	s.key[0] = uint32(depth<<16 | len(here) + 1)
	for c, at := range here {
		s.key[1+c] = uint32(at.state)<<memoBits | uint32(at.size>>s.exact)
	}
	slices.Sort(s.key[1 : 1+len(here)])
	for _, word := range s.key[:1+len(here)] {
		hash = (hash + uint64(word)) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	s.work += 3 * visitWork
	stride := len(s.key) + 1
	return s.memo[int(hash>>32*uint64(len(s.memo)/stride)>>32)*stride:][:stride]
}

// reach offers the partition at hand.
func (s *search) reach(cost int64) {
	if in := s.task.Instance; cost > s.seen {
		s.task.Best.Offer(slices.Clone(s.part))
		s.work += 300 * int64(len(in.Original.Nodes)+len(in.Original.Edges)+len(in.Original.Nets))
		s.spend()
	}
}

// spend counts the work, and takes note of a better incumbent. It reports whether the search goes on.
func (s *search) spend() bool {
	s.allowance -= s.work
	s.abandoned = !s.task.Spend(s.work) || s.allowance < 0
	s.work, s.limit = 0, min(s.limit, s.cutoff())
	return !s.abandoned
}

// cutoff returns the most units of a partition that is better than the incumbent.
func (s *search) cutoff() int64 { return s.floor(s.task.Best.Cutoff()) }

// floor returns the whole units in a cost, or a number that is as good for any partition.
func (s *search) floor(cost float64) int64 {
	const farthest = 4 << costBits
	return int64(min(max(math.Floor(cost*s.units), -farthest), farthest))
}
