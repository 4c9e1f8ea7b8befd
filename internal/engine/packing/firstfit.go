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

// firstFit puts each node in turn in the first bin that takes it.
type firstFit struct {
	// scale multiplies the elastic rooms, and most limits the bins.
	scale float64
	most  int
	// spill puts a node that fits nowhere where it overflows least.
	spill bool
}

// pack returns nil if a node finds no bin, or if spend reports false.
func (f firstFit) pack(in *instance.Instance, order []int, spend func(int64) bool) *bins {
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
				if work += each; b.takes(b.kinds[c], c, u, f.scale) {
					break
				}
			}
		}
		switch {
		case c < len(b.kinds):
		case c < f.most && b.open(u, f.scale):
			spare = append(spare, b.room(0, b.kinds[c])*f.scale*(1+1e-9))
		case !f.spill:
			c = load.None
		default:
			c, work = b.emptiest(u), work+int64(c)*each
		}
		if work += 2 * each; i%64 == 63 || i == len(order)-1 || c == load.None {
			if !spend(work) || c == load.None {
				return nil
			}
			work = 0
		}
		b.move(u, c)
		spare[c] -= mean
	}
	return b
}

// emptiest returns the bin that admits node u and would be least full with it, or [load.None].
func (b *bins) emptiest(u int) int {
	best, least := load.None, math.Inf(1)
	for c, kind := range b.kinds {
		if full, fits := b.fullness(kind, c, u, load.None); fits && full < least && b.admits(kind, c, u, load.None) {
			best, least = c, full
		}
	}
	return best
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
	rank, ranked := make([]int, len(order)), make([]ir.Arc, len(arcs))
	for i, u := range order {
		rank[u] = i
	}
	for i, a := range arcs {
		ranked[i] = ir.Arc{From: rank[a.From], To: rank[a.To]}
	}
	// With a cluster for each rank, the order of the clusters is one of the ranks.
	sorted, _ := ir.Partition(order).Order(ranked)
	for i, place := range sorted {
		sorted[i] = order[place]
	}
	return sorted
}
