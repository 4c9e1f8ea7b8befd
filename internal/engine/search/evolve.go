package search

// The search goes in steps, each a batch of cycles of one sort: they breed the population,
// or rework the regions of one member. Nobody knows how long the search will run, so the
// population and the annealings start small and grow.
//
// A population that has stalled is joined by the best of each earlier one. When that stalls
// too, a new one starts from nothing.

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/packing"
	"sgpc/internal/engine/search/refine"
)

// Work is in first cycles here, unless it has a unit.
const (
	// Annealings may grow by their first length with every so much work.
	ripening, mostRipeness = 20, 100
	// The population has room for growth · √(its work of breeding) / ∛clusters. With few
	// clusters, the right basin is found by trying many.
	growth                    = 2.2
	leastMembers, mostMembers = 2, 48
	populationBytes           = 24 << 20
	// A population has stalled when it has gone as long without a gain as it took to make the
	// last, and for at least patience, and patienceShare of all work.
	patience, patienceShare = 40, 0.05
	// Of the batches, these shares make new partitions and shake members. The rest cross two.
	// While the population has room, growthShare stands for renewShare.
	renewShare, shakeShare, growthShare = 0.08, 0.45, 0.7
	// A batch has two cycles, and more while it stays within batchWork and half the population.
	batchWork = int(100 * method.Millisecond)
)

func (d *driver) run() {
	for d.open(); d.evolve(); d.members = nil {
		elite := slices.Clone(d.elite)
		d.retire() // Its own best is kept before the elite crowd it out.
		for _, s := range elite {
			d.members = d.admit(d.members, s, d.mostMembers())
		}
		if len(elite) > 0 && d.evolve() {
			d.retire()
		}
	}
}

func (d *driver) retire() { d.elite = d.admit(d.elite, d.members[0], d.mostMembers()/2) }

func (d *driver) mostMembers() int {
	return min(max(populationBytes/(4*d.finest.Size()+len(d.finest.Ties.Node)/8), 2*leastMembers), mostMembers)
}

// evolve works on the population until it stalls, and reports whether the search goes on.
func (d *driver) evolve() bool {
	const breeding, reworking = 0, 1
	choice, stuck := make(bandit, 2), false
	begun, gained, bred := d.Work, d.Work, 0
	if len(d.members) == 0 && len(d.elite) > 0 && !d.ended {
		d.breed(leastMembers)
	}
	for d.goesOn() {
		step, best, now := breeding, d.members[0], d.Work
		if now-gained > max(gained-begun, patience*d.cycleWork, int(patienceShare*float64(now))) {
			return true
		}
		if len(best.Kinds) >= regionalClusters && d.finest.Separable {
			step = choice.choose()
		}
		if step == breeding {
			wanted := int(growth * math.Sqrt(float64(bred)/float64(d.cycleWork)) / math.Cbrt(float64(len(best.Kinds))))
			d.breed(min(max(wanted, len(d.members), leastMembers), d.mostMembers()))
			bred += d.Work - now
		} else {
			// If the best member was reworked in vain last time, any good one is.
			i := 0
			if stuck {
				i = d.members.pick(&d.Source)
			}
			child := d.rework(d.members[i])
			d.members = slices.Delete(d.members, i, i+1).insert(child)
			stuck = !d.members[0].Beats(best.Score)
		}
		if choice.reward(step, gain(best.Score, d.members[0].Score), d.Work-now); d.members[0].Beats(best.Score) {
			gained = d.Work
		}
	}
	return false
}

// recipeOf lets a bandit choose a batch's recipe. Until something fits, half are for tight capacities.
func (d *driver) recipeOf(b bandit) (arm int, r recipe) {
	if d.recipes[0].Mapped || d.shape.large() || d.Work > d.firstTurn {
		arm = b.choose() // Among small clusters, the other recipes pay only in a longer search.
	}
	ripeness := min(1+float64(d.Work)/float64(ripening*d.cycleWork), mostRipeness)
	if d.offered.Excess == 0 || d.Chance(0.5) {
		return arm, d.ripened(d.recipes[arm], ripeness)
	}
	r = d.ripened(generalRecipes[0], ripeness)
	r.Penalty, r.Patience, r.chilled = tight, tightPatience, d.Chance(0.5)
	return arm, r
}

// breed adds a batch of children to the population, which has room for so many.
func (d *driver) breed(capacity int) {
	l, members, start := d.finest, d.members, d.Work
	parents := make([]refine.Score, 2*max(min(batchWork/d.cycleWork, len(members)/2)/2, 1))
	var sort bandit
	var child func(w *worker, r recipe) (*solution, refine.Score)
	// Two unrelated partitions give the surest first gain.
	switch draw, crossed := d.Uniform(), d.crossing[0].used > 0; {
	case len(members) < 2 || crossed && (len(members) < capacity && draw < growthShare || draw < renewShare):
		sort, child = d.creating, func(w *worker, r recipe) (*solution, refine.Score) { return d.create(w, r), d.lastCreated }
	case crossed && draw > 1-shakeShare:
		sort, child = d.mutating, func(w *worker, r recipe) (*solution, refine.Score) {
			parent := members[members.pick(&w.Source)]
			return w.mutate(l, r, parent), parent.Score
		}
	default:
		sort, child = d.crossing, func(w *worker, r recipe) (*solution, refine.Score) {
			i, j := members.pick(&w.Source), members.pick(&w.Source)
			if i == j {
				j = (i + 1 + w.Below(len(members)-1)) % len(members)
			}
			first, second := members[min(i, j)], members[max(i, j)]
			return w.combine(l, w.crossing(r), first.Placement, second.Placement), first.Score
		}
	}
	arm, r := d.recipeOf(sort)
	children := d.spread(len(parents), func(w *worker, i int) (s *solution) {
		s, parents[i] = child(w, r)
		return s
	})
	gained := 0.0
	for i, s := range children {
		gained += gain(parents[i], s.Score)
		d.members = d.admit(d.members, s, capacity)
	}
	if sort.reward(arm, gained, d.Work-start); &sort[0] == &d.creating[0] {
		d.lastCreated = children[0].Score
	}
}

// create makes a new solution, often on the machines of the best.
func (d *driver) create(w *worker, r recipe) *solution {
	l, in := d.finest, d.task.Instance
	if r.Penalty == tight && w.Chance(0.5) {
		part := packing.Start(in, w.Below(1<<20), func(work int64) bool {
			w.Work += int(work)
			return !w.Stopped()
		})
		if part != nil {
			r.Finest, r.Chill = true, w.Between(deepestChill, 1)
			r.Heat *= r.Chill // Heat would undo the order of the packing.
			return w.conclude(w.refine(l, placementOf(in.Problem, part).Compact(), r.Penalty, &r.Plan))
		}
	}
	kinds := w.chooseMachines(l, r.Local)
	if r.Penalty == tight {
		kinds = w.machinesFor(l, 2*l.Bulk)
	} else if r.Local && d.offered.Excess == 0 && w.Chance(0.5) {
		kinds = d.offered.Kinds
	}
	return w.create(l, w.varied(r, len(kinds)), kinds)
}
