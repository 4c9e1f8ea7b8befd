package packing

import (
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/ir"
)

// bins are clusters being filled. Arcs run from a bin to itself or a later one.
type bins struct {
	in    *instance.Instance
	sums  *load.Sums
	kinds []int
	// present counts the nodes of an "apart" group in a bin.
	present map[[2]int]int
	// vacant has, for each group, a bin before which all have held one of its nodes.
	vacant []int
	// used counts the bins on each kind of machine.
	used []int
	// prices has, under an overall risk, the price of risk in each resource, or 0. A bin then
	// keeps the margin that is cheapest at that price (totals.go).
	prices []float64
}

func newBins(in *instance.Instance) *bins {
	return &bins{
		in: in, sums: in.Weights.NewSums(),
		present: map[[2]int]int{}, vacant: make([]int, len(in.Apart)), used: make([]int, in.Kinds()),
	}
}

// elastic reports whether resource r may be overfilled for a while. Where the
// capacity is minimized only the first is, and its room is the speed alone.
func (b *bins) elastic(r int) bool { return r == 0 || b.in.Minimize != ir.MinimizeCapacity }

func (b *bins) room(r, kind int) float64 {
	if r == 0 && b.in.Minimize == ir.MinimizeCapacity {
		return b.in.SpeedOf(0, kind)
	}
	return b.in.Weights.Resources[r].Room[kind]
}

// fullness returns the largest ratio of demand to room over the elastic resources
// of bin c, once one node has joined and one has left, and whether the others fit.
func (b *bins) fullness(kind, c, joins, leaves int) (ratio float64, fits bool) {
	for r := range b.in.Weights.Resources {
		share := b.demand(r, kind, c, joins, leaves) / b.room(r, kind)
		if b.elastic(r) {
			ratio = max(ratio, share)
		} else if share > 1+roundoff {
			return 0, false
		}
	}
	return ratio, true
}

func (b *bins) demand(r, kind, c, joins, leaves int) float64 {
	if b.prices == nil || b.prices[r] == 0 || !b.elastic(r) {
		return b.sums.Demand(r, kind, c, joins, leaves)
	}
	held := b.sums.Load(r, kind, c, joins, leaves)
	z, _ := cheapestMargin(&b.in.Weights.Resources[r], b.prices[r], held.SD())
	return held.Mean + z*held.SD()
}

// reprice sets the prices at which the bins as they are would use up an overall risk.
func (b *bins) reprice() {
	if b.in.OverallRisk == 0 {
		return
	}
	b.prices = make([]float64, b.in.ResourceCount())
	for r := range b.prices {
		var loads []ir.Load
		for c := 0; b.in.Weights.Varies(r) && c < len(b.kinds); c++ {
			loads = append(loads, b.sums.Load(r, b.kinds[c], c, load.None, load.None))
		}
		if loads != nil {
			b.prices[r] = priceOfRisk(&b.in.Weights.Resources[r], loads, b.in.OverallRisk/float64(len(b.prices)))
		}
	}
}

// roundoff lets weights of 0.1 and 0.2 fit a capacity of 0.3.
const roundoff = 1e-13

// work is the cost of one call to fullness.
func (b *bins) work() int64 {
	work := 0
	for _, r := range b.in.Weights.Resources {
		work += 40 + r.Rank + 2*r.Runs + len(r.Correlated.Node)/len(b.in.Nodes)
	}
	work += 60 * len(b.prices)
	if !b.in.Weights.Plain() {
		work *= 2 + int(b.in.Weights.SetupSize().Rows)/len(b.in.Nodes)/4
	}
	return int64(work)
}

// admits reports whether the rules let node u go to bin c of that kind, while
// another node, or none, takes its place.
func (b *bins) admits(kind, c, u, other int) bool {
	present := func(group int32) bool { return b.present[[2]int{int(group), c}] > 0 }
	if !b.in.Allows(u, kind) || slices.ContainsFunc(b.in.ApartGroups[u], present) {
		return false
	}
	nodes, directions := b.in.Precedence.Of(u)
	for i, v := range nodes {
		there := int(b.sums.Cluster[v])
		if int(v) == other || there != load.None && float64(there-c)*directions[i] < 0 {
			return false
		}
	}
	return true
}

// earliest returns a bin before which none admits node u, while no node has been taken out.
func (b *bins) earliest(u int) (c int) {
	for _, group := range b.in.ApartGroups[u] {
		for b.present[[2]int{int(group), b.vacant[group]}] > 0 {
			b.vacant[group]++
		}
		c = max(c, b.vacant[group])
	}
	nodes, directions := b.in.Precedence.Of(u)
	for i, v := range nodes {
		if directions[i] < 0 {
			c = max(c, int(b.sums.Cluster[v]))
		}
	}
	return c
}

func (b *bins) move(u, to int) {
	for _, group := range b.in.ApartGroups[u] {
		b.present[[2]int{int(group), int(b.sums.Cluster[u])}]--
		b.present[[2]int{int(group), to}]++
	}
	b.sums.Move(u, to)
}

// partition returns the bins as a partition, or nil if b is nil.
func (b *bins) partition() ir.Partition {
	if b == nil {
		return nil
	}
	part := make(ir.Partition, len(b.in.Nodes))
	for u, c := range b.sums.Cluster {
		part[u] = b.in.ClusterOn(ir.Place{Kind: b.kinds[c], Number: int(c) + 1})
	}
	return b.in.Canonical(part)
}

// open adds a bin of the roomiest kind that is left and that takes node u, and
// reports whether there was one. With u as [load.None], any kind will do.
func (b *bins) open(u int, scale float64) bool {
	c, chosen, most := len(b.kinds), -1, 0.0
	for kind := range b.in.Kinds() {
		size := 1.0
		for r := range b.in.Weights.Resources {
			size *= b.room(r, kind)
		}
		if size > most && b.used[kind] < b.in.Supply(kind) && (u == load.None || b.takes(kind, c, u, scale)) {
			chosen, most = kind, size
		}
	}
	if chosen >= 0 {
		b.kinds = append(b.kinds, chosen)
		b.used[chosen]++
	}
	return chosen >= 0
}

// takes reports whether node u can join bin c, with the elastic rooms scaled.
func (b *bins) takes(kind, c, u int, scale float64) bool {
	return b.holds(kind, c, u, scale) && b.admits(kind, c, u, load.None)
}

// holds is takes without the rules. The node may be [load.None].
func (b *bins) holds(kind, c, u int, scale float64) bool {
	ratio, fits := b.fullness(kind, c, u, load.None)
	return fits && ratio <= scale*(1+roundoff)
}
