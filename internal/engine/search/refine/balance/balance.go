// Package balance mends a placement greedily. Each of its moves lowers the excess, and
// those go first that lose the least for it. It may fail if nodes are heavy.
package balance

import (
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/graph"
	"sgpc/internal/term"
)

const (
	// rounds bounds the passes, each of which may make room for the next.
	rounds = 4
	// A node looks at every cluster if there are at most fewClusters, or if it breaks a rule.
	fewClusters = 8
)

// Refiner is the method.
type Refiner struct{}

// Supports implements [refine.Refiner].
func (Refiner) Supports() term.Features { return term.Every }

// Worth is true of an infeasible state, unless an annealing will pass it on to another.
func (Refiner) Worth(s *refine.State, plan *refine.Plan) bool {
	return (plan.Local || plan.Finest && s.Tracking != nil) && s.Score().Excess > 0
}

// Refine implements [refine.Refiner].
func (Refiner) Refine(s *refine.State, plan *refine.Plan) {
	b := balancer{State: s, until: s.Work + 4*plan.Allowance}
	for range rounds {
		before := s.Score().Excess
		if before == 0 || b.pass() >= before {
			return
		}
	}
}

type balancer struct {
	*refine.State
	until int
	// violated is true while the rule of some term is broken.
	violated bool
	// queue has the nodes by the merit of their exits, and roomiest the clusters in use by their room.
	queue, roomiest graph.Heap[int32]
}

// pass returns the excess that is left.
func (b *balancer) pass() float64 {
	b.queue, b.roomiest = b.queue[:0], b.roomiest[:0]
	for c := range int32(len(b.Clusters)) {
		b.list(c)
	}
	b.noteRules()
	for c := range b.Clusters {
		if b.Clusters[c].Excess > 0 || b.violated {
			b.consider(b.Clusters[c].Members)
		}
	}
	for len(b.queue) > 0 && b.Score().Excess > 0 && b.goesOn() {
		top := b.queue.Pop()
		u := int(top.Item)
		switch to, merit := b.bestExit(u); {
		case to == refine.None:
		case merit < top.Key:
			b.queue.Push(merit, top.Tie, top.Item)
		default:
			b.Move(u, to)
			if len(b.Clusters[to].Members) == 1 {
				b.list(to)
			}
			for b.roomiest[0].Key > b.Room(b.roomiest[0].Item) {
				c := b.roomiest.Pop().Item
				b.roomiest.Push(b.Room(c), 0, c)
			}
			b.noteRules()
			b.consider(b.Affected(u))
		}
	}
	return b.Score().Excess
}

func (b *balancer) goesOn() bool { return b.Work < b.until && !b.Stopped() }

func (b *balancer) noteRules() { b.violated = b.Tracking != nil && b.Tracking.Score().Violation > 0 }

func (b *balancer) list(c int32) {
	if b.Work += refine.HeapWork; len(b.Clusters[c].Members) > 0 {
		b.roomiest.Push(b.Room(c), 0, c)
	}
}

func (b *balancer) consider(nodes []int32) {
	for i := 0; i < len(nodes) && b.goesOn(); i++ {
		if to, merit := b.bestExit(int(nodes[i])); to != refine.None {
			b.queue.Push(merit, int32(b.Bits()), nodes[i])
		}
	}
}

// bestExit returns the cluster to which u should go to lower the excess, or [refine.None].
// That is an empty one only if no other will do.
func (b *balancer) bestExit(u int) (best int32, bestMerit float64) {
	best = refine.None
	from := b.Part[u]
	if b.Clusters[from].Excess == 0 && !b.violated {
		return best, 0
	}
	freed := b.Clusters[from].Excess - b.ExcessWithout(u)
	try := func(to int32, empty bool) {
		if to == refine.None || to == from || (len(b.Clusters[to].Members) == 0) != empty || !b.Admits(u, to) {
			return
		}
		delta, excess := b.Delta(u, to), b.ExcessAfter(to, u, refine.None)
		relief := freed + b.Clusters[to].Excess - excess - delta.Violation
		if relief <= 0 || excess > 0 && relief <= 2*refine.Quantum {
			return
		}
		merit := b.Gain(u, to) - delta.Cost
		if merit > 0 {
			merit *= relief
		} else {
			merit /= relief
		}
		if best == refine.None || merit > bestMerit {
			best, bestMerit = to, merit
		}
	}
	b.Work += 2*refine.HeapWork + refine.NodeWork*int(b.Nodes[u].Links)
	for _, link := range b.LinksOf(u) {
		try(link.Cluster, false)
	}
	blamed := b.violated && b.Delta(u, refine.None).Violation < 0
	if !blamed && freed <= 0 {
		return best, bestMerit
	}
	try(b.roomiest[0].Item, false)
	for c := 0; c < len(b.Clusters) && (len(b.Clusters) <= fewClusters || blamed && best == refine.None); c++ {
		try(int32(c), false)
	}
	if best == refine.None {
		try(b.Vacant(), true)
	}
	return best, bestMerit
}
