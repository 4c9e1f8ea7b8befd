package ir

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat/distuv"
)

// Overflows returns in how many of the Runs a cluster may exceed the capacity
// under [Measured]. That is ⌊Risk · runs⌋, or with a Confidence the largest k with
//
//	P(Binomial(runs, Risk) ≤ k) ≤ 1 − Confidence,
//
// and -1 if the runs are too few for there to be one.
func (p *Problem) Overflows() int {
	runs := float64(len(p.Runs))
	if p.Confidence == 0 || p.Risk == 0 {
		return int(math.Floor(p.Risk * runs * (1 + roundoff)))
	}
	binomial := distuv.Binomial{N: runs, P: p.Risk}
	return sort.Search(len(p.Runs), func(k int) bool { return binomial.CDF(float64(k)) > (1-p.Confidence)*(1+roundoff) }) - 1
}

// Totals returns the weight of each cluster of part in each of the Runs, by
// cluster number and then by run. Nodes with a negative number count nowhere.
func (p *Problem) Totals(part Partition) [][]float64 {
	count := 0
	for _, c := range part {
		count = max(count, c+1)
	}
	totals, sums := make([][]float64, count), make([]sum, count)
	for c := range totals {
		totals[c] = make([]float64, len(p.Runs))
	}
	for i, run := range p.Runs {
		clear(sums)
		for u, c := range part {
			if c >= 0 {
				sums[c].add(run[u])
			}
		}
		for c := range sums {
			totals[c][i] = sums[c].value()
		}
	}
	return totals
}

// Exceeded counts the totals that do not fit the capacity.
func (l Limit) Exceeded(totals []float64) (count int) {
	most := l.Capacity * (1 + roundoff)
	for _, total := range totals {
		if total > most {
			count++
		}
	}
	return count
}

// orderStatistic returns the largest value once so many have been set aside.
func orderStatistic(values []float64, aside int) float64 {
	return slices.Sorted(slices.Values(values))[len(values)-1-max(aside, 0)]
}
