package trees

import (
	"cmp"
	"maps"
	"math"
	"slices"

	bins "sgpc/internal/engine/packing"
	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/ir"
)

// rounding is more than the relative error of any sum here.
const rounding = 1e-9

// fixedCost returns a bound on what a partition pays besides edges of positive cost.
func fixedCost(in *instance.Instance) float64 {
	negative, machines := 0.0, 0.0
	for _, e := range in.Edges {
		negative += min(e.Cost, 0)
	}
	if slices.ContainsFunc(in.Machines, func(m ir.Machine) bool { return m.Cost > 0 }) {
		machines = machineCost(in)
	}
	return negative + rounding*in.Costs.Least + machines*(1-rounding)
}

// machineCost bounds the cost of the machines in two ways: the cheapest ones, as many
// as are needed of the largest; and the cheapest room, as much as is needed.
func machineCost(in *instance.Instance) float64 {
	least := 0.0
	for r := range in.Weights.Resources {
		s := &in.Weights.Resources[r]
		sizes := in.Weights.Necessary(r, s.Roomiest())
		gives := func(kind int) float64 { return max(sizes.Within(s.Room[kind]), rounding*s.Room[kind]) }
		least = max(least, buy(in, sizes.Total()*(1-rounding), gives))
	}
	return max(least, buy(in, bins.FewestClusters(in), func(int) float64 { return 1 }))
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

// cheapestSplit returns a bound that needs no linear sizes. If the edges of positive
// cost connect all nodes, and those cannot share a cluster, then an edge of any
// spanning tree is cut.
func cheapestSplit(in *instance.Instance) float64 {
	tally := in.Weights.NewSums()
	for u := range in.Nodes {
		tally.Move(u, 0)
	}
	for kind := range in.Kinds() {
		allowed := !slices.ContainsFunc(in.Pins, func(pin ir.Pin) bool { return !in.Allows(pin.Node, kind) })
		parted := slices.ContainsFunc(in.Apart, func(group []int) bool { return len(group) > 1 })
		if allowed && !parted && tally.MayFit(kind, 0, load.None, load.None) {
			return 0
		}
	}
	// Taking the edges by their powers of two loses at most half, and saves a sort.
	byExponent := map[int][]int32{}
	for i, e := range in.Edges {
		if e.Cost > 0 {
			byExponent[math.Ilogb(e.Cost)] = append(byExponent[math.Ilogb(e.Cost)], int32(i))
		}
	}
	sets, pieces, least := graph.NewSets(len(in.Nodes)), len(in.Nodes), math.Inf(1)
	for _, exponent := range slices.Backward(slices.Sorted(maps.Keys(byExponent))) {
		for _, i := range byExponent[exponent] {
			if e := in.Edges[i]; sets.Find(e.U) != sets.Find(e.V) {
				sets.Join(e.U, e.V)
				pieces, least = pieces-1, min(least, e.Cost)
			}
		}
	}
	if pieces > 1 || len(in.Nodes) == 1 {
		return 0
	}
	return least
}
