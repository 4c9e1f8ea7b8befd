package packing

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/term/least"
)

// margin widens every room, to allow for rounding in the tests.
const margin = 1 + 1e-11

// FewestClusters returns a number of clusters that every feasible partition has at
// least. It is +Inf if there cannot be that many.
func FewestClusters(in *instance.Instance) float64 {
	fewest, most := 1, mostClusters(in)
	for _, group := range in.Apart {
		fewest = max(fewest, len(group))
	}
	for r, resource := range in.Weights.Resources {
		if rooms := largest(in, resource.Room, most); most > 0 && !math.IsInf(rooms[0], 1) {
			fewest = max(fewest, newTotals(in, r).fewest(rooms))
		}
	}
	if fewest > most {
		return math.Inf(1)
	}
	return float64(fewest)
}

// mostClusters returns a number of clusters that no feasible partition exceeds.
func mostClusters(in *instance.Instance) int {
	if in.Features.Has(term.Least) {
		return min(in.MostClusters(), least.MostClusters(in.Original))
	}
	return in.MostClusters()
}

// LeastCapacity returns a capacity that every feasible partition needs at least, in
// an instance that minimizes it. It is +Inf if none will do.
func LeastCapacity(in *instance.Instance) float64 {
	if math.IsInf(FewestClusters(in), 1) {
		return math.Inf(1)
	}
	speeds := make([]float64, in.Kinds())
	for kind := range speeds {
		speeds[kind] = in.SpeedOf(0, kind)
	}
	low, sums := 0.0, in.Weights.NewSums()
	for u := 0; in.Monotone && u < len(in.Nodes); u++ {
		alone := math.Inf(1)
		for kind, speed := range speeds {
			if in.Allows(u, kind) {
				alone = min(alone, sums.Demand(0, kind, 0, u, load.None)/speed/margin)
			}
		}
		low = max(low, alone)
	}

	t, speeds := newTotals(in, 0), largest(in, speeds, mostClusters(in))
	rooms, high := make([]float64, len(speeds)), Ample(in)
	for steps := 0; steps < 60 && high > low*margin; steps++ {
		middle := (low + high) / 2
		if t.fewest(floats.ScaleTo(rooms, middle, speeds)) > len(rooms) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// Ample returns a capacity of the first resource that any set of nodes fits.
func Ample(in *instance.Instance) float64 {
	total, slowest := 0.0, math.Inf(1)
	for u := range in.Nodes {
		total += in.Weights.Ceiling(0, u)
	}
	for kind := range in.Kinds() {
		slowest = min(slowest, in.SpeedOf(0, kind))
	}
	return cmp.Or(2*total/slowest, 1)
}

// largest returns the sizes of so many machines at most, given each kind's, in descending order.
func largest(in *instance.Instance, sizes []float64, most int) (all []float64) {
	for kind, size := range sizes {
		all = append(all, slices.Repeat([]float64{size}, in.Supply(kind))...)
	}
	slices.SortFunc(all, descending)
	return all[:min(len(all), most)]
}

// MachineCost bounds the cost of the machines in two ways: the cheapest ones, as many
// as are needed of the largest; and the cheapest room, as much as is needed.
func MachineCost(in *instance.Instance) float64 {
	least := 0.0
	for r := range in.Weights.Resources {
		s := &in.Weights.Resources[r]
		sizes := in.Weights.Necessary(r, s.Roomiest())
		gives := func(kind int) float64 { return max(sizes.Within(s.Room[kind]), (1-safely)*s.Room[kind]) }
		least = max(least, buy(in, sizes.Total()*safely, gives))
	}
	return max(least, buy(in, FewestClusters(in), func(int) float64 { return 1 }))
}

// buy returns the least cost of an amount, if machines could be had in fractions.
func buy(in *instance.Instance, amount float64, gives func(kind int) float64) (cost float64) {
	kinds := make([]int, in.Kinds())
	for kind := range kinds {
		kinds[kind] = kind
	}
	slices.SortFunc(kinds, func(a, b int) int { return cmp.Compare(in.Price(a)/gives(a), in.Price(b)/gives(b)) })
	for _, kind := range kinds {
		count := float64(in.Supply(kind))
		if amount <= count*gives(kind) {
			return cost + max(amount, 0)/gives(kind)*in.Price(kind)
		}
		cost, amount = cost+count*in.Price(kind), amount-count*gives(kind)
	}
	return cost
}
