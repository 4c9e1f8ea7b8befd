package kway

import (
	"math"
	"slices"

	"sgpc/internal/load"
)

const (
	// Of the children, these shares come from a new partition and from a shaken
	// member. The rest come from two members.
	renewShare, shakeShare = 0.08, 0.45
	// growthShare stands for renewShare while the population has room.
	growthShare = 0.7
)

// A draft is a partition of any level, with its priced score.
type draft struct {
	part []int32
	score
}

// breed does about so much work on its own copy of the population, and returns the
// children that it made.
func (s *search) breed(w *worker, capacity int, budget int64) (children []*solution) {
	members := s.members
	for start := w.work; len(children) == 0 || w.work-start+(w.work-start)/int64(2*len(children)) < budget; {
		var child *solution
		switch draw := w.Uniform(); {
		case len(members) > 1 && w.crossover.untried():
			child = s.cross(w, members) // Two unrelated partitions give the surest first gain.
		case len(members) < 2 || len(members) < capacity && draw < growthShare || draw < renewShare:
			child = s.found(w, members[0])
		case draw > 1-shakeShare:
			child = s.mutate(w, members[members.pick(&w.Source)])
		default:
			child = s.cross(w, members)
		}
		if child.beats(members[0].score) {
			w.found = child
		}
		members, children = members.with(child, capacity), append(children, child)
		w.spend(len(members) * len(child.cutArcs))
	}
	return children
}

// found makes a new solution. From the best one it takes only the typical room, and
// sometimes the number of clusters.
func (s *search) found(w *worker, best *solution) *solution {
	arm, start := w.founding.choose(), w.work
	count := s.fewest(w.Between(0.005, 0.1)) + w.Below(2)
	if w.Chance(0.5) {
		count = max(clustersIn(best.part, len(best.room)), s.fewest(0))
	}
	count = min(count, s.labels)
	w.create(s.level, slices.Repeat([]load.Units{meanOf(best.room)}, s.labels), count, w.newPlan(refinements[arm], count))
	child := w.finish()
	w.founding.reward(arm, w.lastFounded, child.score, w.work-start)
	w.lastFounded = child.score
	return child
}

func (s *search) cross(w *worker, members population) *solution {
	arm, start := w.crossover.choose(), w.work
	i, j := members.pick(&w.Source), members.pick(&w.Source)
	if i == j {
		j = (i + 1 + w.Below(len(members)-1)) % len(members)
	}
	first, second := members[min(i, j)], members[max(i, j)]
	w.combine(s.level, first.room, first.part, second.part, w.crossing(refinements[arm]))
	child := w.finish()
	w.crossover.reward(arm, first.score, child.score, w.work-start)
	return child
}

func (s *search) mutate(w *worker, parent *solution) *solution {
	arm, start := w.mutation.choose(), w.work
	w.combine(s.level, parent.room, parent.part, parent.part, w.newPlan(refinements[arm], len(parent.room)))
	w.reconcile(draft{parent.part, parent.score})
	child := w.finish()
	w.mutation.reward(arm, parent.score, child.score, w.work-start)
	return child
}

// reconcile combines the state with the partition that it is to replace. A new
// partition is seldom better everywhere, but often somewhere.
func (w *worker) reconcile(old draft) {
	first, second := w.part, old.part
	if old.beats(w.priced()) {
		first, second = second, first
	}
	p := w.crossing(quick)
	p.group, p.slack = math.MaxInt32, 0
	w.combine(w.level, w.room, first, second, p)
}
