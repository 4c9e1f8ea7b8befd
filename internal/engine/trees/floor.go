package trees

import (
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
		machines = bins.MachineCost(in)
	}
	return negative + rounding*in.Costs.Least + machines*(1-rounding)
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
