package multilevel

import (
	"math"
	"slices"
)

// A population has pairsPerRootCycle pairs of solutions for the square root of
// the cycles that the work pays for, and at most maxPairs.
const pairsPerRootCycle, maxPairs = 0.62, 32

// evolve breeds a population, which starts with the given solutions, until the
// worker's count of work reaches until. It returns the population, best first.
func (d *driver) evolve(l *level, population []solution, until int) []solution {
	w := d.worker
	before := w.work
	population = append(population, w.createMany(l, 2)...)
	// The first two show how many cycles the work pays for, which sizes the population.
	cycles := float64(until-before) / float64(w.work-before) * 2
	size := 2 * int(min(max(pairsPerRootCycle*math.Sqrt(cycles), 1), maxPairs))
	population = survivors(append(population, w.createMany(l, size-2)...), size)

	children := make([]solution, max(2, size/4*2))
	for d.goesOn(population[0], until) {
		population = d.adopt(population)
		w.spread(len(children), func(w *worker, i int) {
			a, b := w.below(len(population)), w.below(len(population))
			if a == b && size == 2 {
				a, b = 0, len(population)-1
			}
			if a == b {
				children[i] = w.challenge(l, population[a], w.create(l))
			} else {
				children[i] = w.combine(l, population[min(a, b)], population[max(a, b)])
			}
		})
		population = survivors(append(population, children...), size)
	}
	return population
}

// challenge returns the best of s, a rival, and their child. Ties go against
// s, so that the search drifts across plateaus.
func (w *worker) challenge(l *level, s, rival solution) solution {
	if compare(rival, s) <= 0 {
		s, rival = rival, s
	}
	if child := w.combine(l, s, rival); compare(child, s) <= 0 {
		return child
	}
	return s
}

func (w *worker) createMany(l *level, count int) []solution {
	created := make([]solution, count)
	w.spread(count, func(w *worker, i int) { created[i] = w.create(l) })
	return created
}

// survivors keeps the best solutions that differ, at most size of them.
func survivors(population []solution, size int) []solution {
	slices.SortStableFunc(population, compare)
	population = slices.CompactFunc(population, func(a, b solution) bool { return compare(a, b) == 0 })
	return population[:min(size, len(population))]
}
