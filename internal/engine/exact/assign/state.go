package assign

import (
	"math"
	"slices"

	"sgpc/internal/engine/costtable"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
)

var inf = math.Inf(1)

// A branch is what a step down the tree changes, but for the nodes' machines.
type branch struct {
	// pays has what each free node pays at least, or +Inf on a machine that is ruled out.
	pays costtable.Matrix
	// prizes are the free nodes' multipliers in the Lagrangian bound, once it has any.
	prizes []float64
	// cost is what the placed nodes have settled, and moved how many of them have moved.
	cost        float64
	moved, used int
}

func (b *branch) copy(from *branch) {
	pays, prizes := b.pays.Values[:0], b.prizes[:0]
	*b = *from
	b.pays.Values, b.prizes = append(pays, from.pays.Values...), append(prizes, from.prizes...)
}

type search struct {
	*costtable.Table
	task     *method.Task
	in       *instance.Instance
	sums     *load.Sums
	tracking *term.Tracking
	// home has each node's machine of today, or None. If anchored, edges are shared out by it.
	home     []int
	anchored bool
	// urgent is true of a node that is new, or part of what is wrong today.
	urgent   []bool
	rows     []row
	symmetry *symmetry
	estimator
	matching
	lagrange

	root  *branch
	stack []*branch
	// free lists the nodes that are not placed, and open the machines that are in use or the
	// first empty one of their kind. Each of those stands for so many copies.
	free, open, copies []int
	// costs is the matrix that is bounded, and floors the bound on each of its choices.
	costs, floors costtable.Matrix
	target        float64
	// rounding is the most by which a computed bound may be too high.
	rounding float64
	// visits is how many more branches a dive may open.
	work, visits int
	stopped      bool
}

func newSearch(task *method.Task, anchored bool) *search {
	in, n := task.Instance, len(task.Instance.Nodes)
	var kinds []int32
	for kind := range in.Kinds() {
		kinds = append(kinds, slices.Repeat([]int32{int32(kind)}, in.Supply(kind))...)
	}
	s := &search{
		Table: costtable.New(in.TermsBut(term.MachineCosts), kinds), task: task, in: in, sums: in.Weights.NewSums(),
		anchored: anchored, root: &branch{}, copies: make([]int, len(kinds)), target: inf,
		costs: costtable.NewMatrix(n, len(kinds)), floors: costtable.NewMatrix(n, len(kinds)),
		rounding: relativeRounding * (in.Costs.Most - in.Costs.Least),
	}
	var growing []term.Term
	for _, t := range s.Others {
		if t.Traits().Has(term.Growing) {
			growing = append(growing, t)
		} else {
			s.root.cost += t.Costs().Least
		}
	}
	s.tracking = term.Track(growing, in.Weights, kinds)
	s.findHomes()
	s.prepareEstimates()
	s.prepareRows()
	s.symmetry = s.newSymmetry()

	s.root.pays = s.Matrix(n)
	for u := range n {
		row := s.root.pays.Row(u)
		nodes, costs := in.Neighbours.Of(u)
		for m := range row {
			for i, v := range nodes {
				row[m] += s.share(u, int(v), costs[i], m)
			}
			if !s.mayFit(u, m) {
				row[m] = inf
			}
		}
		s.work += len(row) * (20 + 4*len(nodes))
	}
	return s
}

// findHomes tries today's placement, to see which nodes to branch on first.
func (s *search) findHomes() {
	n := len(s.in.Nodes)
	s.home, s.urgent = slices.Repeat([]int{term.None}, n), make([]bool, n)
	if s.Moves == nil {
		return
	}
	for u := range n {
		if homes := s.Moves.Homes(u); len(homes) > 0 {
			s.home[u], _ = slices.BinarySearch(s.Kinds, homes[0].Kind)
			s.sums.Push(u, s.home[u])
			s.tracking.Move(u, int32(s.home[u]))
		}
	}
	for u, m := range s.home {
		s.urgent[u] = m == term.None || !s.sums.MayFit(int(s.Kinds[m]), m, term.None, term.None) ||
			s.tracking.Delta(u, term.None).Violation < 0
	}
	s.undo(0)
}

// mayFit is false only if no cluster that fits has u beside the nodes on machine m.
func (s *search) mayFit(u, m int) bool {
	return !s.in.Monotone || s.sums.MayFit(int(s.Kinds[m]), m, u, term.None)
}

// price returns what one more node on machine m adds for the machine itself.
func (s *search) price(m int) float64 {
	if s.sums.Members(m) > 0 {
		return 0
	}
	return s.in.Price(int(s.Kinds[m]))
}

// allows reports whether the rules that count, and those with trackers, let u go on machine m.
func (s *search) allows(b *branch, u, m int) bool {
	return (s.Moves == nil || b.moved+s.Moved(u, m) <= s.Limit) &&
		(!s.in.Limited || b.used < s.in.MaxClusters || s.sums.Members(m) > 0) &&
		s.tracking.Delta(u, int32(m)).Violation <= 0
}

// place puts node u on machine m, unless that is ruled out.
func (s *search) place(b *branch, u, m int) bool {
	if b.pays.Row(u)[m] == inf || !s.allows(b, u, m) {
		return false
	}
	b.cost += b.pays.Row(u)[m] + s.price(m)
	b.moved += s.Moved(u, m)
	if s.sums.Members(m) == 0 {
		b.used++
	}
	s.sums.Push(u, m)
	s.tracking.Move(u, int32(m))
	nodes, costs := s.in.Neighbours.Of(u)
	for i, v := range nodes {
		if s.sums.Cluster[v] != term.None {
			continue
		}
		b.cost -= s.share(u, int(v), costs[i], m)
		row := b.pays.Row(int(v))
		for other, d := range s.Distance.Row(m) {
			row[other] += costs[i]*d - s.share(int(v), u, costs[i], other)
		}
		s.work += 3 * len(row)
	}
	for v, at := range s.sums.Cluster {
		if at == term.None && b.pays.Row(v)[m] < inf {
			if s.work += 15 + s.sums.Steps(v); !s.mayFit(v, m) {
				b.pays.Row(v)[m] = inf
			}
		}
	}
	s.work += 100 + len(s.sums.Cluster)
	return true
}

// undo takes nodes off their machines until so many are left.
func (s *search) undo(placed int) {
	for joined := s.sums.Joined(); len(joined) > placed; joined = s.sums.Joined() {
		s.tracking.Move(int(joined[len(joined)-1]), term.None)
		s.sums.Pop()
	}
}

// survey lists the free nodes and the open machines, and rules out what the rules forbid.
func (s *search) survey(b *branch) {
	s.free, s.open = s.free[:0], s.open[:0]
	for m, kind := range s.Kinds {
		if m > 0 && kind == s.Kinds[m-1] && s.sums.Members(m-1) == 0 {
			s.copies[s.open[len(s.open)-1]]++
		} else {
			s.open, s.copies[m] = append(s.open, m), 1
		}
	}
	for u, at := range s.sums.Cluster {
		if at == term.None {
			s.free = append(s.free, u)
		}
	}
	s.work += 8 * len(s.free) * len(s.open)
	if len(s.tracking.Trackers) == 0 && !s.in.Limited && s.Moves == nil {
		return
	}
	for _, u := range s.free {
		for _, m := range s.open {
			if row := b.pays.Row(u); row[m] < inf && !s.allows(b, u, m) {
				row[m] = inf
			}
		}
	}
	s.work += (10 + 30*len(s.tracking.Trackers)) * len(s.free) * len(s.open)
}

// spend hands in the work so far, and reports whether to go on.
func (s *search) spend() bool {
	s.stopped = s.stopped || !s.task.Spend(int64(s.work))
	s.work = 0
	return !s.stopped
}
