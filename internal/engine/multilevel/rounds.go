package multilevel

import (
	"math"
	"slices"
)

// The steps of the first round. A step is about the work of reading one edge.
const (
	workPerSize    = 200
	workPerCluster = 700_000
	// Clusters are paid for as at least fewestPaid. Past mostPaid, one in thinning counts.
	fewestPaid, mostPaid, thinning = 3, 48, 32
	maxWork                        = 200_000_000
	// Machines and arcs leave fewer moves open, and get restrictedWork times as much.
	restrictedWork = 4
	// overtime bounds what is added while no feasible partition is known.
	overtime = 100_000_000
)

// With k clusters, breeding gets the share sqrt(breedingWeight/k) of the work,
// and regions get the rest.
const breedingWeight = 5

// The later rounds.
const (
	// Each has twice the work of the last until it pays for manyCycles of the first
	// round's cycles, and then slowGrowth times as much.
	manyCycles, slowGrowth = 1500, 1.1
	// Annealing is lengthened until a round pays for only cyclesPerRound, but at most
	// to longestAnnealing times the first round's, or to a cycle of maxWork.
	cyclesPerRound, longestAnnealing = 100, 16
	// The elite are the winners of earlier rounds.
	// They get eliteShare as much work as the fresh search.
	eliteSize, eliteShare = 10, 0.5
	// The temperatures of a strategy, in the fresh search and among the elite.
	laterHottest, freshChilled, eliteChilled = 3, 0.2, 0.5
	// A population's survivors at first keep this share of its mean distance.
	laterSpacing = 0.5
)

// firstWork is the work of the first round. It grows with the size of the graph and
// with the number of clusters, and ends at a few seconds' worth.
func firstWork(l *level) int {
	k := l.fewestClusters()
	work := workPerSize*l.size() + workPerCluster*min(max(k, fewestPaid), mostPaid+k/thinning)
	if l.ordered || l.matters() {
		work *= restrictedWork
	}
	return min(work, maxWork)
}

// firstRound is a complete search with that much work, and more if it finds nothing
// feasible. A turn of that much is not interrupted.
func (d *driver) firstRound(work int) solution {
	d.ceiling = work - 1
	defer func() { d.ceiling = math.MaxInt }()
	best := d.attempt(d.finest, d.adopt(nil), work)
	if best.excess > 0 && !d.ended && !d.stopped() {
		best = d.attempt(d.finest.with(packing), []solution{best}, work+min(3*work, overtime))
	}
	return best
}

// laterRounds go on from the first without end. Each searches afresh, and then
// breeds its winner with the elite and reworks the best of them.
func (d *driver) laterRounds(best solution, firstWork int) {
	elite, cycleWork := []solution{best}, float64(d.cycleWork)
	for round, work := 1, float64(firstWork); d.goesOn(elite[0], math.MaxInt); round++ {
		if work < manyCycles*cycleWork {
			work *= 2
		} else {
			work *= slowGrowth
		}
		elite = d.adopt(elite)
		style := ordinary
		if elite[0].excess > 0 && round%2 == 0 {
			style = packing
		}
		style.length = max(1, min(work/cycleWork/cyclesPerRound, longestAnnealing, maxWork/cycleWork))
		style.hottest, style.chilled, style.spacing = laterHottest, freshChilled, laterSpacing
		l, size := d.finest.with(style), min(eliteSize, d.finest.mostSolutions())

		elite = append(elite, d.attempt(l, nil, int(work)))
		if elite = d.survivors(l, d.adopt(elite), size, 0); !d.ended && !d.stopped() {
			l.chilled = eliteChilled
			until := d.work + int(work*eliteShare)
			elite = d.breed(l, elite, size, d.work+int(l.breedingShare()*work*eliteShare))
			elite = d.survivors(l, slices.Insert(elite, 0, d.rework(l, elite[0], until)), size, 0)
		}
	}
}

// attempt spends that much work on a new population, and on reworking its best.
func (d *driver) attempt(l *level, population []solution, work int) solution {
	until := d.work + work
	population = d.evolve(l, population, d.work+int(l.breedingShare()*float64(work)))
	return d.rework(l, population[0], until)
}

// breedingShare returns the part of the work that is not for regions.
func (l *level) breedingShare() float64 {
	if l.fewestClusters() < regionSize || !l.local {
		return 1
	}
	return math.Sqrt(breedingWeight / float64(l.fewestClusters()))
}
