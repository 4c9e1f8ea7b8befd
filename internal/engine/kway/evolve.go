package kway

// The search goes in epochs, between which the workers pool what they have found. An
// epoch breeds the population or reworks the regions of one member. Nobody knows how
// long the search will run, so the population and the annealings start small and grow.
//
// A population that has stalled is joined by the best of each earlier one. When that
// stalls too, a new one starts from nothing.

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
)

// Work is in quick cycles here, unless it has a unit.
const (
	epochCycles                 = 2
	shortestEpoch, longestEpoch = 2 * method.Millisecond, method.Second / 2
	// An epoch is also at least this share of its era so far, as the end of each
	// leaves a worker idle.
	epochShare = 0.05
	// Annealings may grow by their first length with every so much work.
	ripening, mostRipeness = 10, 100
	// The population has room for growth · √(its work of breeding) / ∛clusters. With
	// few clusters, the right basin is found by trying many.
	growth                    = 2.2
	leastMembers, mostMembers = 2, 48
	populationBytes           = 24 << 20
	// A population has stalled when it has gone as long without a gain as it took to
	// make the last, and for at least patience, and patienceShare of all work.
	patience, patienceShare = 20, 0.05
)

// The kinds of epoch.
const (
	breeding = iota
	reworking
)

func (s *search) run() {
	for going := s.start(); going; {
		going = s.era()
		if elders := s.elders; going && len(elders) > 0 {
			s.retire() // Its own best is kept before the elders crowd it out.
			for _, elder := range elders {
				s.members = s.members.with(elder, s.mostMembers())
			}
			going = s.era()
		}
		going = going && s.restart()
	}
}

// era evolves the population until it stalls, and reports whether the search goes on.
func (s *search) era() bool {
	choice, stuck := make(bandit, 2), false
	begun, gained, bred := s.task.Spent(), s.task.Spent(), int64(0)
	for s.adopt() && s.members[0].score != (score{}) {
		kind, best, now := breeding, s.members[0], s.task.Spent()
		if now-gained > max(gained-begun, patience*s.cycleWork, int64(patienceShare*float64(now))) {
			return true
		}
		clusters := clustersIn(best.part, len(best.room))
		if clusters >= regionalClusters {
			kind = choice.choose()
		}
		for _, w := range s.workers {
			w.ripeness = min(1+float64(now)/float64(ripening*s.cycleWork), mostRipeness)
		}
		budget := min(max(epochCycles*s.cycleWork, int64(epochShare*float64(now-begun)), shortestEpoch), longestEpoch)
		if kind == breeding {
			wanted := int(growth * math.Sqrt(float64(method.Cores*bred)/float64(s.cycleWork)) / math.Cbrt(float64(clusters)))
			if !s.breedAll(min(max(wanted, len(s.members), leastMembers), s.mostMembers()), budget) {
				return false
			}
			bred += s.task.Spent() - now
		} else {
			if !s.reworkMember(stuck, budget) {
				return false
			}
			stuck = !s.members[0].beats(best.score)
		}
		if choice.reward(kind, best.score, s.members[0].score, s.task.Spent()-now); s.members[0].beats(best.score) {
			gained = s.task.Spent()
		}
	}
	return false
}

func (s *search) mostMembers() int {
	return min(max(populationBytes/(4*s.level.size()+len(s.level.head)/8), 2*leastMembers), mostMembers)
}

// breedAll lets the workers breed, and pools their children.
func (s *search) breedAll(capacity int, budget int64) bool {
	var children [method.Cores][]*solution
	if !s.inParallel(func(w *worker, lane int) { children[lane] = s.breed(w, capacity, budget) }) {
		return false
	}
	for _, child := range slices.Concat(children[:]...) {
		s.members = s.members.with(child, capacity)
	}
	return true
}

// reworkMember reworks the best member or, if that was in vain last time, any good one.
func (s *search) reworkMember(stuck bool, budget int64) bool {
	parent := s.members[0]
	if stuck {
		parent = s.members[s.members.pick(&s.Source)]
	}
	child := s.rework(parent, budget)
	if child != nil {
		s.members = s.members.successor(parent, child)
	}
	return child != nil
}

func (s *search) retire() { s.elders = s.elders.with(s.members[0], s.mostMembers()/2) }

// restart retires the best member, and founds a new population.
func (s *search) restart() bool {
	var founders [method.Cores]*solution
	if !s.inParallel(func(w *worker, lane int) {
		founders[lane] = s.found(w, s.members[0])
		w.found = founders[lane]
	}) {
		return false
	}
	s.retire()
	s.members = nil
	for _, founder := range founders {
		s.members = s.members.with(founder, leastMembers)
	}
	return true
}
