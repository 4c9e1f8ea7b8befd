package dp

// A term that is [term.Local] enters the tables. Its tracker says which sets keep its rule,
// and by how much each costs more as a cluster than its nodes do alone, all others being alone
// too. Any other term is left out of the tables, but for its least cost, and the search tracks it.

import (
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/term/moves"
)

const (
	// builtIn are the terms that the tables and the search know themselves.
	builtIn = term.Cut | term.MachineCosts | term.Apart | term.Pins | term.Acyclic
	// moveWork is that of one move in one tracker.
	moveWork = 50
)

// terms sorts those that are not built in.
type terms struct {
	// rules and costs are local. A term may be in both.
	rules, costs []term.Term
	tracked      []term.Term
	// least is what the tracked terms cost at least, and span how far all costs here can differ.
	least, span float64
}

func sortTerms(in *instance.Instance) (t terms) {
	for _, each := range in.TermsBut(builtIn) {
		local, costs := each.Traits().Has(term.Local), each.Costs()
		if local {
			t.rules = append(t.rules, each)
		} else {
			t.tracked = append(t.tracked, each)
		}
		if limited, isMoves := each.(*moves.Moves); isMoves { // Only the limit is not local.
			free := *limited
			free.Limit = moves.Unlimited
			each, local = &free, true
		}
		switch {
		case costs.Least == 0 && costs.Most == 0:
		case local:
			t.costs = append(t.costs, each)
		default:
			t.least += costs.Least
		}
		t.span += costs.Most - costs.Least
	}
	return t
}

// An assessor applies the local terms to the sets on one kind of machine.
type assessor struct {
	*clusters
	task *method.Task
	kind int
	// The set at hand is cluster 0 of both. In costs, node u is otherwise in cluster u + 1.
	rules, costs *term.Tracking
}

// assess takes the sets that break a local rule out of fits, and fills in extra and base. It
// reports false if the task stops.
func (c *clusters) assess(task *method.Task) bool {
	n := len(c.after)
	c.base = c.terms.least - c.allowance()
	for kind := 0; kind < len(c.fits) && len(c.terms.rules)+len(c.terms.costs) > 0; kind++ {
		kinds := make([]int32, n+1)
		kinds[0] = int32(kind)
		rules := term.Track(c.terms.rules, c.in.Weights, kinds)
		a := assessor{c, task, kind, rules, term.Track(c.terms.costs, c.in.Weights, kinds)}
		for u := range n {
			a.costs.Move(u, int32(u+1))
		}
		if kind == 0 {
			c.base += a.costs.Score().Cost
		}
		if len(c.terms.costs) > 0 {
			c.extra = append(c.extra, make([]float64, c.all+1))
		}
		if !a.extend(0, 0) {
			return false
		}
	}
	return true
}

// allowance is more than the rounding error in all that the trackers say of one partition.
func (c *clusters) allowance() float64 {
	if c.in.Costs.Whole && c.terms.span < 0x1p52 {
		return 0
	}
	additions := len(c.in.Original.Nodes) + len(c.in.Original.Nets) + len(c.in.Original.Edges)
	return 0x1p-51 * float64(len(c.after)*additions) * c.terms.span
}

// extend assesses the sets that add nodes from first on to s.
func (a *assessor) extend(s set, first int) bool {
	work := 0
	for u := first; u < len(a.after); u++ {
		grown := s | 1<<u
		if !a.within.has(grown) || a.in.Monotone && !a.fits[a.kind].has(grown) {
			continue
		}
		if a.extra != nil {
			a.extra[a.kind][grown] = a.extra[a.kind][s] + a.costs.Delta(u, 0).Cost
		}
		a.costs.Move(u, 0)
		a.rules.Move(u, 0)
		if a.rules.Score().Violation > 0 {
			a.fits[a.kind].remove(grown)
		}
		if !a.extend(grown, u+1) {
			return false
		}
		a.costs.Move(u, int32(u+1))
		a.rules.Move(u, term.None)
		work += moveWork * (2*len(a.rules.Trackers) + 3*len(a.costs.Trackers))
	}
	return a.task.Spend(int64(work))
}

// track moves the nodes of a set to a cluster, and reports whether no partition can follow.
func (s *search) track(nodes set, to int32) (broken bool) {
	if len(s.tracking.Trackers) == 0 {
		return false
	}
	for ; nodes != 0; nodes &= nodes - 1 {
		s.tracking.Move(lowest(nodes), to)
		s.task.Spend(int64(moveWork * len(s.tracking.Trackers)))
	}
	for i, tracker := range s.tracking.Trackers {
		if s.growing[i] && tracker.Score().Violation > 0 {
			return true
		}
	}
	return false
}
