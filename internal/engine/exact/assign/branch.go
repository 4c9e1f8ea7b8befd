package assign

import (
	"cmp"
	"math"
	"slices"

	"sgpc/ir"
)

// The Lagrangian bound takes so many steps at the root, and at any other branch.
const rootSteps, branchSteps = 600, 12

// cutoff returns the value above which a computed bound rules a branch out.
func (s *search) cutoff() float64 { return min(s.target, s.task.Best.Cutoff()) + s.rounding }

func (s *search) rootBound(steps int) float64 {
	s.survey(s.root)
	return s.bound(s.root, steps) - s.rounding
}

// bound returns one for a branch that has been surveyed. Unless that is above the
// cutoff, it also fills in the floors.
func (s *search) bound(b *branch, steps int) float64 {
	single := s.measureRoom(b)
	s.estimate(b)
	settled := b.cost + s.tracking.Score().Cost
	for _, r := range s.rows {
		settled -= s.charge(r)
	}
	if single {
		return s.match(settled)
	}
	return s.relax(b, settled, steps)
}

// visit searches all that lies below a branch, which it leaves as it is.
func (s *search) visit(parent *branch, depth int, symmetric bool, first ...choice) {
	if depth == len(s.stack) {
		s.stack = append(s.stack, &branch{})
	}
	s.stopped = s.stopped || depth*len(s.costs.Values) > mostStacked
	b := s.stack[depth]
	b.copy(parent)
	s.work += 300 + len(b.pays.Values)/2
	defer s.undo(len(s.sums.Joined()))
	if !s.spend() || !s.settle(b, first) {
		return
	}
	choices := s.choose()
	if symmetric {
		choices, symmetric = s.symmetry.distinct(s, choices)
	}
	for _, c := range choices {
		if c.floor <= s.cutoff() && !s.stopped && s.visits > 0 {
			s.visits--
			s.visit(b, depth+1, symmetric, c)
		}
	}
}

// dive places the nodes whose choice is clearest, a part at a time, and searches for the last
// few. Without edges the bound is so close that this finds better partitions than a local search.
func (s *search) dive(part int) {
	b := &branch{}
	b.copy(s.root)
	var clearest []choice
	for len(s.in.Edges) == 0 && s.spend() && s.settle(b, clearest) {
		if len(s.free) <= diveRest {
			s.visits = diveVisits
			s.visit(b, 0, false)
			break
		}
		clearest = clearest[:0]
		for _, u := range s.free {
			choices := s.choices(u)
			clearest = append(clearest, choice{u, choices[0].machine, choices[min(1, len(choices)-1)].floor})
		}
		slices.SortStableFunc(clearest, func(a, b choice) int { return cmp.Compare(b.floor, a.floor) })
		clearest = clearest[:len(clearest)/part]
	}
	s.undo(0)
	s.visits = math.MaxInt
}

// A choice is a machine for a node, with the bound that it has.
type choice struct {
	node, machine int
	floor         float64
}

// settle makes these choices, and then each that is a node's last. It reports whether a
// branch with bounded choices is left.
func (s *search) settle(b *branch, forced []choice) bool {
	for bounded := false; len(forced) > 0 || !bounded; {
		for _, c := range forced {
			if !s.place(b, c.node, c.machine) {
				return false
			}
		}
		if s.survey(b); len(s.free) == 0 {
			s.offer(b)
			return false
		}
		var possible bool
		if forced, possible = s.lastChoices(b); possible && len(forced) == 0 {
			if s.bound(b, branchSteps) > s.cutoff() || s.stopped {
				return false
			}
			s.ruleOut(b)
			forced, possible = s.lastChoices(b)
			bounded = len(forced) == 0
		}
		if !possible {
			return false
		}
	}
	return true
}

func (s *search) ruleOut(b *branch) {
	cutoff := s.cutoff()
	for _, u := range s.free {
		pays, floors := b.pays.Row(u), s.floors.Row(u)
		for _, m := range s.open {
			if floors[m] > cutoff || pays[m] == inf {
				pays[m], floors[m] = inf, inf
			}
		}
	}
}

// lastChoices lists the nodes that have one machine left. It reports false if one has none.
func (s *search) lastChoices(b *branch) (last []choice, possible bool) {
	for _, u := range s.free {
		count, machine, pays := 0, 0, b.pays.Row(u)
		for _, m := range s.open {
			if pays[m] < inf {
				count, machine = count+s.copies[m], m
			}
		}
		if count == 0 {
			return nil, false
		}
		if count == 1 {
			last = append(last, choice{node: u, machine: machine})
		}
	}
	return last, true
}

// choose returns the choices of the node whose branches have least left to close, best first.
func (s *search) choose() []choice {
	node, least, cutoff := s.free[0], inf, s.cutoff()
	for _, u := range s.free {
		left := 0.0
		for _, m := range s.open {
			left += max(cutoff-s.floors.Row(u)[m], 0)
		}
		if s.urgent[u] && !s.urgent[node] || s.urgent[u] == s.urgent[node] && left < least {
			node, least = u, left
		}
	}
	return s.choices(node)
}

func (s *search) choices(node int) (choices []choice) {
	for _, m := range s.open {
		if floor := s.floors.Row(node)[m]; floor < inf {
			choices = append(choices, choice{node, m, floor})
		}
	}
	slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Compare(a.floor, b.floor) })
	return choices
}

func (s *search) offer(b *branch) {
	if b.cost+s.tracking.Score().Cost > s.task.Best.Cutoff()+s.rounding {
		return
	}
	part := make(ir.Partition, len(s.sums.Cluster))
	for u, m := range s.sums.Cluster {
		first, _ := slices.BinarySearch(s.Kinds, s.Kinds[m])
		part[u] = s.in.ClusterOn(ir.Place{Kind: int(s.Kinds[m]), Number: int(m) - first + 1})
	}
	s.task.Best.Offer(part)
	s.work += 20_000 + 1000*len(part)
}
