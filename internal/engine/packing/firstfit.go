package packing

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/ir"
)

const (
	// exactWork over the number of nodes is how many nodes a bin refuses before it remembers. From
	// then on it is offered only those under smaller times the last, which keeps first fit near linear.
	exactWork, smaller = 1e6, 0.97
	// window is how many bins a node tries that its rules bar it from, or that it would overfill.
	window = 1000
)

// firstFit puts each node in turn in the first bin that takes it.
type firstFit struct {
	// scale multiplies the elastic rooms, and most limits the bins.
	scale float64
	most  int
	// spill puts a node that fits nowhere where it overflows least.
	spill bool
	// prices are those of [bins].
	prices []float64
}

// pack returns nil if a node finds no bin, or if spend reports false.
func (f firstFit) pack(in *instance.Instance, order []int, spend func(int64) bool) *bins {
	b := newBins(in)
	b.prices = f.prices
	offers, refused := newOffers(min(f.most, len(order))), make([]int, len(order))
	work, each, patience := int64(0), b.work(), int(exactWork)/len(order)
	for i, u := range order {
		size, _ := b.fullness(0, len(b.kinds), u, load.None)
		c, barred := offers.first(b.earliest(u), size), 0
		for ; c < len(b.kinds); c = offers.first(c+1, size) {
			if work += each; !b.admits(b.kinds[c], c, u, load.None) {
				if barred++; barred == window {
					c = max(c, len(b.kinds)-window)
				}
			} else if b.holds(b.kinds[c], c, u, f.scale) {
				break
			} else if refused[c]++; refused[c] > patience {
				offers.limit(c, smaller*size)
			}
		}
		switch {
		case c < len(b.kinds):
		case len(b.kinds) < f.most && b.open(u, f.scale):
			c = len(b.kinds) - 1
		case f.spill:
			c, work = b.emptiest(u), work+int64(min(len(b.kinds), window))*each
		default:
			c = load.None
		}
		if work += 3 * each; i%64 == 63 || i == len(order)-1 || c == load.None {
			if !spend(work) || c == load.None {
				return nil
			}
			work = 0
		}
		b.move(u, c)
	}
	return b
}

// offers has the size under which each bin is offered a node, as the leaves of a tree of maxima.
type offers []float64

func newOffers(bins int) offers { return slices.Repeat(offers{math.Inf(1)}, 2<<bits.Len(uint(bins))) }

func (o offers) limit(c int, size float64) {
	i := len(o)/2 + c
	for o[i] = size; i > 1; i /= 2 {
		o[i/2] = max(o[i], o[i^1])
	}
}

// first returns the first bin from c on that is offered this size. The last is offered any.
func (o offers) first(c int, size float64) int {
	i := len(o)/2 + c
	for ; o[i] < size; i++ {
		i >>= bits.TrailingZeros(^uint(i))
	}
	for i < len(o)/2 {
		if i *= 2; o[i] < size {
			i++
		}
	}
	return i - len(o)/2
}

// emptiest returns a bin that admits node u and would be least full with it, or [load.None].
func (b *bins) emptiest(u int) int {
	best, least := load.None, math.Inf(1)
	for i := 0; i < len(b.kinds) && (i < window || best == load.None); i++ {
		c := (i + u*window) % len(b.kinds)
		kind := b.kinds[c]
		if full, fits := b.fullness(kind, c, u, load.None); fits && full < least && b.admits(kind, c, u, load.None) {
			best, least = c, full
		}
	}
	return best
}

// orders returns the orders worth trying. In the first, the most uncertain nodes
// lead, so that they share a cluster and pool their margin. In the second, the
// largest do. With set-ups, another keeps the users of each together, and comes first.
// Pinned nodes come before the rest, and arcs run forwards.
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
	keys := [][]float64{uncertainty, size}
	if len(in.Setups) > 0 {
		keys = slices.Insert(keys, 0, bySetup(in))
	}
	for _, key := range keys {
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

// bySetup gives each node the rank of its heaviest set-up, from 1 for the lightest.
func bySetup(in *instance.Instance) []float64 {
	ranks, setups := make([]float64, len(in.Nodes)), slices.Clone(in.Setups)
	slices.SortStableFunc(setups, func(a, b ir.Setup) int { return cmp.Compare(a.Mean, b.Mean) })
	for i, setup := range setups {
		for _, u := range setup.Users {
			ranks[u] = float64(i + 1)
		}
	}
	return ranks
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
