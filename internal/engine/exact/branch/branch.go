// Package branch is the exact method of last resort: a branch and bound that places one
// node after another, and knows of each statement only what its term says.
//
// A term that is [term.Growing] prunes by what the placed nodes have settled. Any other
// counts with its least cost until all are placed. Machines of a kind are interchangeable,
// so a node tries only one new cluster on each kind.
package branch

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

const (
	// mostNodes is where even tight rules seldom let the search finish.
	mostNodes = 24
	// stepWork is for each tracker in each move, and for each arc, since all are sorted anew.
	stepWork = 60
	// drift is what rounding may do to a running cost, as a share of the range of costs.
	drift = 1e-9
)

// Method is the [method.Method].
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "trying every placement" }

// Supports implements [method.Method].
func (Method) Supports() term.Features { return term.Every &^ term.Objectives }

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool { return len(in.Nodes) <= mostNodes }

// Run implements [method.Method].
func (Method) Run(task *method.Task) {
	s := newSearch(task)
	if s.order = order(task.Instance); s.extend(0, 0) {
		task.Best.ProveBetter(math.Inf(1))
	}
}

func newSearch(task *method.Task) *search {
	in := task.Instance
	s := &search{
		Task: task, sums: in.Weights.NewSums(), tracking: term.Track(in.Terms, in.Weights, nil),
		used: make([]int, in.Kinds()), slack: drift * (in.Costs.Most - in.Costs.Least + in.Costs.Rebate),
	}
	for _, t := range s.tracking.Terms {
		if s.growing = append(s.growing, t.Traits().Has(term.Growing)); !t.Traits().Has(term.Growing) {
			s.floor += t.Costs().Least
		}
	}
	return s
}

// order puts first the nodes that are most tied to those before, and of these the heavier.
func order(in *instance.Instance) (nodes []int) {
	ties, left := make([]float64, len(in.Nodes)), make([]int, len(in.Nodes))
	for u := range left {
		left[u] = u
	}
	for len(left) > 0 {
		next := slices.MaxFunc(left, func(u, v int) int {
			return cmp.Or(cmp.Compare(ties[u], ties[v]), cmp.Compare(in.Nodes[u].Mean, in.Nodes[v].Mean))
		})
		nodes = append(nodes, next)
		left = slices.DeleteFunc(left, func(u int) bool { return u == next })
		neighbours, costs := in.Neighbours.Of(next)
		for i, v := range neighbours {
			ties[v] += math.Abs(costs[i]) + in.Costs.Smallest
		}
	}
	return nodes
}

type search struct {
	*method.Task
	order    []int
	sums     *load.Sums
	tracking *term.Tracking
	// growing is by tracker, and floor is the least that the others cost.
	growing []bool
	floor   float64
	// used counts the clusters on each kind of machine.
	used  []int
	slack float64
	// anyWillDo ends the search once a partition is known.
	anyWillDo bool
}

// extend places the nodes from this depth on, given how many clusters are open. It
// reports false if it was stopped, or has placed an order that leaves nodes out.
func (s *search) extend(depth, open int) bool {
	switch {
	case depth == len(s.Instance.Nodes):
		return s.offer(open)
	case depth == len(s.order):
		return false
	}
	for c := range open {
		if !s.try(depth, c, open) {
			return false
		}
	}
	for kind := 0; kind < len(s.used) && open < s.Instance.MostClusters(); kind++ {
		if s.used[kind] >= s.Instance.Supply(kind) {
			continue
		}
		s.tracking.Kind = append(s.tracking.Kind[:open], int32(kind))
		s.used[kind]++
		finished := s.try(depth, open, open+1)
		s.used[kind]--
		if !finished {
			return false
		}
	}
	return true
}

// try puts the next node in cluster c, and goes on from there.
func (s *search) try(depth, c, open int) bool {
	u, kind := s.order[depth], int(s.tracking.Kind[c])
	work := stepWork * int64(1+2*len(s.growing)+len(s.Instance.Arcs))
	if !s.Spend(work) || s.anyWillDo && !math.IsInf(s.Best.Value(), 1) {
		return false
	}
	if s.Instance.Monotone && !s.sums.MayFit(kind, c, u, load.None) {
		return true
	}
	s.tracking.Move(u, int32(c))
	defer s.tracking.Move(u, term.None)
	settled := term.Score{Cost: s.floor}
	for i, tracker := range s.tracking.Trackers {
		if s.growing[i] {
			settled = settled.Plus(tracker.Score())
		}
	}
	if !s.promising(settled) {
		return true
	}
	s.sums.Push(u, c)
	defer s.sums.Pop()
	return s.extend(depth+1, open)
}

func (s *search) promising(score term.Score) bool {
	return score.Violation == 0 && score.Cost-s.slack <= s.Best.Cutoff()
}

// offer hands a whole placement to the incumbent, unless it is plainly of no use.
func (s *search) offer(open int) bool {
	if !s.promising(s.tracking.Score()) {
		return true
	}
	numbers, taken := make([]int, open), make([]int, len(s.used))
	for c, kind := range s.tracking.Kind[:open] {
		if !s.sums.MayFit(int(kind), c, load.None, load.None) {
			return true
		}
		taken[kind]++
		numbers[c] = s.Instance.ClusterOn(ir.Place{Kind: int(kind), Number: taken[kind]})
	}
	part := make(ir.Partition, len(s.order))
	for u, c := range s.tracking.Cluster {
		part[u] = numbers[c]
	}
	s.Best.Offer(part)
	return s.Spend(10_000 + 100*int64(len(s.Instance.Original.Edges)))
}
