package multilevel

import "math"

const (
	// A population has pairsPerRootCycle pairs of solutions for the square root of
	// the cycles that the work pays for, and at most maxPairs.
	pairsPerRootCycle, maxPairs = 0.62, 32
	// Cycles run side by side in batches of up to about batchWork steps, or in pairs.
	batchWork = 40_000_000
)

// evolve makes a population, which includes the given solutions, and breeds it until
// the count of work reaches until. It returns the population, best first.
func (d *driver) evolve(l *level, population []solution, until int) []solution {
	before := d.work
	population = append(population, d.createMany(l, 2)...)
	// The first two show how many cycles the work pays for, which sizes the population.
	d.cycleWork = max((d.work-before)/2, 1)
	cycles := float64(until-before) / float64(d.cycleWork)
	size := min(2*int(min(max(pairsPerRootCycle*math.Sqrt(cycles), 1), maxPairs)), l.mostSolutions())
	population = d.survivors(l, population, size, 0)
	for missing := size - 2; missing > 0 && d.goesOn(population[0], until); missing -= d.batch(missing) {
		population = d.survivors(l, append(population, d.createMany(l, d.batch(missing))...), size, 0)
	}
	return d.breed(l, population, size, until)
}

// batch returns how many of so many cycles to run before the task is heard again.
func (d *driver) batch(cycles int) int { return min(cycles, max(2, batchWork/d.cycleWork/2*2)) }

// breed crosses the members of a sorted population of at most that size, until the
// count of work reaches until. Survivors keep a distance that shrinks to 0 by then,
// so that no one solution takes over early.
func (d *driver) breed(l *level, population []solution, size, until int) []solution {
	spacing, work := 0.0, float64(until-d.work)
	if l.spacing > 0 && !d.stopped() {
		spacing = l.spacing * d.meanDistance(l, population)
	}
	children := make([]solution, d.batch(max(2, size/4*2)))
	for d.goesOn(population[0], until) {
		d.spread(len(children), func(w *worker, i int) {
			a, b := w.Below(len(population)), w.Below(len(population))
			if a == b && size == 2 {
				a, b = 0, len(population)-1
			}
			if a == b {
				children[i] = w.challenge(l, population[a], w.create(l))
			} else {
				children[i] = w.combine(l, population[min(a, b)], population[max(a, b)])
			}
		})
		population = d.survivors(l, append(population, children...), size, spacing*float64(until-d.work)/work)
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
