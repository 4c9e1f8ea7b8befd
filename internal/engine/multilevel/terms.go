package multilevel

import (
	"math"
	"slices"

	"sgpc/internal/term"
)

// builtIn are the terms that the search needs no tracker for.
const builtIn = term.Placing | term.Acyclic

// track places every node for the level's other terms, if there are any.
func (s *state) track(kinds []int32) {
	if len(s.terms) == 0 {
		return
	}
	s.tracking = term.Track(s.terms, s.weights, slices.Clone(kinds))
	for u, c := range s.part {
		s.tracking.Move(u, c)
	}
	s.rescore()
}

// rescore takes the trackers' score into the state's.
func (s *state) rescore() {
	score := s.tracking.Score()
	s.cost += score.Cost - s.scored.Cost
	s.broken += int(min(math.Ceil(score.Violation), 1) - min(math.Ceil(s.scored.Violation), 1))
	s.scored = score
}

// retrack tells the trackers of a cluster's kind.
func (s *state) retrack(c int32) {
	own, t := &s.clusters[c], s.tracking
	t.Kind = append(t.Kind, make([]int32, len(s.clusters)-len(t.Kind))...)
	if t.Kind[c] == own.kind {
		return
	}
	for _, u := range own.members {
		t.Move(int(u), term.None)
	}
	t.Kind[c] = own.kind
	for _, u := range own.members {
		t.Move(int(u), c)
	}
	s.rescore()
}

// typicalTermCost is the mean size of what random moves add to the terms' costs.
func (a *annealer) typicalTermCost() (mean float64) {
	const sample = 32
	for range sample {
		if u, to := a.Pick(a.part), a.part[a.Pick(a.part)]; to != a.part[u] {
			mean += math.Abs(a.tracking.Delta(u, to).Cost) / sample
		}
	}
	return mean
}

// proposeTracked makes a move of u, or a swap, and takes it back unless the Metropolis rule accepts it.
func (a *annealer) proposeTracked(u int) {
	from, to := a.part[u], a.destination(u)
	if a.Below(4) == 0 {
		to = a.anywhere(u)
	}
	if to < 0 || to == from || !a.admits(u, to) {
		return
	}
	energy := func() float64 {
		return a.cost + a.clusters[from].penalty() + a.clusters[to].penalty() + a.rulePrice*a.scored.Violation
	}
	limit := energy() + a.temperature*a.Exponential()
	a.work += 40
	if a.commit(a.plan(u, to)); energy() <= limit {
		a.remember()
		return
	}
	members := a.clusters[to].members
	if v := int(members[a.Pick(members)]); v != u && len(a.clusters[from].members) > 0 && a.admits(v, from) {
		if a.commit(a.plan(v, from)); energy() <= limit {
			a.remember()
			return
		}
		a.commit(a.plan(v, to))
	}
	a.commit(a.plan(u, from))
}
