package packing

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/ir"
)

// window is how many of the latest bins a node tries, which keeps first fit linear.
const window = 1000

// firstFit puts each node in turn in the first bin that takes it, with the elastic
// rooms scaled. It returns nil if that needs more than so many bins, or if spend
// reports false.
func firstFit(in *instance.Instance, order []int, scale float64, most int, spend func(int64) bool) *bins {
	b := newBins(in)
	// spare is the room of each bin that means alone leave, by which most are passed over.
	var spare []float64
	work, each := int64(0), b.work()
	for i, u := range order {
		mean := in.Weights.Node(0, u).Mean
		if in.Weights.Resources[0].Runs > 0 {
			mean = 0 // A few slow runs can put the mean above the room.
		}
		c := max(len(b.kinds)-window, 0)
		for ; c < len(b.kinds); c++ {
			if work++; mean <= spare[c] {
				if work += each; b.takes(b.kinds[c], c, u, scale) {
					break
				}
			}
		}
		if c == len(b.kinds) {
			if c == most || !b.open(u, scale) {
				return nil
			}
			spare = append(spare, b.room(0, b.kinds[c])*scale*(1+1e-9))
		}
		b.move(u, c)
		spare[c] -= mean
		if work += 2 * each; i%64 == 63 || i == len(order)-1 {
			if !spend(work) {
				return nil
			}
			work = 0
		}
	}
	return b
}

// orders returns the orders worth trying. In the first, the most uncertain nodes
// lead, so that they share a cluster and pool their margin. In the second, the
// largest do. Pinned nodes come before the rest, and arcs run forwards.
func orders(in *instance.Instance) [][]int {
	n, b := len(in.Nodes), newBins(in)
	uncertainty, size := make([]float64, n), make([]float64, n)
	for u := range n {
		size[u], _ = b.fullness(0, 0, u, load.None)
		if weight := in.Weights.Node(0, u); weight.Variance > 0 {
			// Rounding must not decide among nodes whose ratios are meant to be equal.
			uncertainty[u] = float64(float32(weight.Variance / math.Abs(weight.Mean)))
		}
	}
	free := slices.Repeat([]int{in.Kinds()}, n)
	for _, pin := range in.Pins {
		free[pin.Node] = len(pin.Places)
	}
	var orders [][]int
	for _, key := range [][]float64{uncertainty, size} {
		order := make([]int, n)
		for u := range order {
			order[u] = u
		}
		slices.SortStableFunc(order, func(u, v int) int {
			return cmp.Or(free[u]-free[v], cmp.Compare(key[v], key[u]), cmp.Compare(size[v], size[u]))
		})
		orders = append(orders, forwards(order, in.Arcs))
	}
	return slices.CompactFunc(orders, slices.Equal)
}

// forwards returns the order with each node's predecessors moved ahead of it.
func forwards(order []int, arcs []ir.Arc) []int {
	if len(arcs) == 0 {
		return order
	}
	rank, ranked := make(ir.Partition, len(order)), make([]ir.Arc, len(arcs))
	for i, u := range order {
		rank[u] = i
	}
	for i, a := range arcs {
		ranked[i] = ir.Arc{From: rank[a.From], To: rank[a.To]}
	}
	sorted, _ := rank.Canonical().Order(ranked)
	for i, place := range sorted {
		sorted[i] = order[place]
	}
	return sorted
}
