package multilevel

import (
	"math/bits"
	"slices"
)

// A population has at most populationBytes, or two solutions.
const populationBytes = 16 << 20

// mostSolutions returns how many a population has the memory for.
func (l *level) mostSolutions() int {
	return max(2, populationBytes/(4*l.nodes()+len(l.edges.Node)/8))
}

// cutEdges returns a bit for each end of each edge, which is 1 if a partition cuts it.
func (l *level) cutEdges(part []int32) []uint64 {
	cut := make([]uint64, len(l.edges.Node)/64+1)
	for u, c := range part {
		for i := l.edges.Start[u]; i < l.edges.Start[u+1]; i++ {
			if part[l.edges.Node[i]] != c {
				cut[i/64] |= 1 << (i % 64)
			}
		}
	}
	return cut
}

// distance returns the share of the edges cut by either of two solutions that the
// other does not cut. Without such edges it is 1.
func distance(a, b solution) float64 {
	var differ, either int
	for i, word := range a.cut {
		differ, either = differ+bits.OnesCount64(word^b.cut[i]), either+bits.OnesCount64(word|b.cut[i])
	}
	if either == 0 {
		return 1
	}
	return float64(differ) / float64(either)
}

// meanDistance returns that of each solution from the next.
func (w *worker) meanDistance(l *level, population []solution) (mean float64) {
	w.markCuts(l, population)
	for i := 1; i < len(population); i++ {
		mean += distance(population[i-1], population[i]) / float64(len(population)-1)
	}
	return mean
}

func (w *worker) markCuts(l *level, population []solution) {
	for i, s := range population {
		if s.cut == nil {
			population[i].cut = l.cutEdges(s.part)
			w.work += l.size()
		}
	}
}

// survivors returns at most size solutions of different worth, best first. It
// prefers those that are at least this far from every better survivor.
func (w *worker) survivors(l *level, population []solution, size int, spacing float64) []solution {
	slices.SortStableFunc(population, compare)
	population = slices.CompactFunc(population, func(a, b solution) bool { return compare(a, b) == 0 })
	if spacing <= 0 || len(population) <= size || w.stopped() {
		return population[:min(size, len(population))]
	}
	w.markCuts(l, population)
	var kept, crowded []solution
	for _, s := range population {
		if slices.ContainsFunc(kept, func(other solution) bool { return distance(s, other) < spacing }) {
			crowded = append(crowded, s)
		} else {
			kept = append(kept, s)
		}
		w.work += len(kept) * len(s.cut) / 4
	}
	kept = append(kept, crowded...)[:size]
	slices.SortStableFunc(kept, compare)
	return kept
}
