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
// and -1 if the runs are too few for there to be one. With EffectiveRuns it is the
// same share of the runs as k would be of so many, and at least 0.
func (p *Problem) Overflows() int {
	risk, runs := p.risk(), float64(len(p.Runs))
	if p.Confidence == 0 || risk == 0 {
		return int(math.Floor(risk * runs * (1 + roundoff)))
	}
	allowed := func(runs float64) int {
		binomial := distuv.Binomial{N: runs, P: risk}
		tooMany := func(k int) bool { return binomial.CDF(float64(k)) > (1-p.Confidence)*(1+roundoff) }
		return sort.Search(int(runs), tooMany) - 1
	}
	effective := math.Ceil(p.EffectiveRuns)
	if effective == 0 || effective >= runs {
		return allowed(runs)
	}
	return min(allowed(runs), max(0, int(float64(allowed(effective))*runs/effective)))
}

// Totals returns the weight of each cluster of part in each of the Runs, by
// cluster number and then by run. Nodes with a negative number count nowhere.
func (p *Problem) Totals(part Partition) [][]float64 {
	h := p.holders(part)
	totals, sums := make([][]float64, h.count), make([]sum, h.count)
	for c := range totals {
		totals[c] = make([]float64, len(p.Runs))
	}
	for i, run := range p.Runs {
		clear(sums)
		h.add(sums, run)
		for c := range sums {
			totals[c][i] = sums[c].value()
		}
	}
	return totals
}

// Exceeded counts the totals that do not fit the capacity.
func (l Limit) Exceeded(totals []float64) (count int) {
	most := l.Most()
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
