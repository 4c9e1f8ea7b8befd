package colgen

import (
	"slices"

	"sgpc/internal/engine/exact/colgen/pricing"
)

const (
	// A dive fixes every cluster whose value is above firmValue, and the highest of the others.
	firmValue = 0.6
	// diveNoise is the most that is added to a value for that choice, so that dives differ.
	diveNoise = 0.3
	// A step may take the work that is left, over stepsLeft.
	stepsLeft = 6
	// From manyClusters on, dives find partitions sooner than branching does.
	manyClusters = 30
	// diveShare is what a series of them may add to the work.
	diveShare = 0.2
)

// dives makes one, and more for as long as they are cheap beside the work so far.
func (g *generator) dives() {
	if g.ties != nil || g.artificial > negligibleArtificial {
		return
	}
	until := int64((1 + diveShare) * float64(g.task.Spent()))
	for g.task.Spent() < until && g.cutoff()-g.bound > g.margin && !g.exhausted() {
		g.dive()
	}
}

// dive looks for a partition by fixing the clusters that the relaxation favours, and
// generating new ones for the nodes that are left. The pool gets those too.
func (g *generator) dive() {
	n := g.space.Size()
	d := *g
	d.stretch, d.fixed = nil, make([]bool, n)
	// The nodes of a fixed cluster share one row.
	holder, signature := make([]*Cluster, n), make([]uint64, n)
	for u := range signature {
		signature[u] = uint64(u)
	}
	var found []*Cluster
	for d.bound <= d.cutoff() && !d.exhausted() && slices.Contains(d.fixed, false) {
		chosen := d.favourites()
		if len(chosen) == 0 {
			break
		}
		for _, c := range chosen {
			if !d.overlapsFixed(c) {
				for _, u := range c.Nodes {
					d.fixed[u], holder[u], signature[u] = true, c, uint64(c.Nodes[0])
				}
			}
		}
		d.row = classes(signature)
		d.keep(func(j int) bool { return !d.overlapsFixed(d.pool[j]) || holder[d.pool[j].Nodes[0]] == d.pool[j] })
		d.shrinkPool()
		d.reprice()
		d.within(d.left()/stepsLeft, func() { d.converge(disturbance * d.precision()) })
		for j, x := range d.values {
			if x > inUse {
				found = append(found, d.pool[j])
			}
		}
	}
	g.round = d.round
	g.extend(found)
}

func (g *generator) overlapsFixed(c *Cluster) bool {
	return g.fixed != nil && slices.ContainsFunc(c.Nodes, func(u int32) bool { return g.fixed[u] })
}

// favourites returns the clusters to fix next. A whole one that borders on the fractional
// part of the solution is not among them, since that part may need some of its nodes.
func (g *generator) favourites() (chosen []*Cluster) {
	border := make([]bool, g.space.Size())
	for j, x := range g.values {
		if x > seedValue && x < mostFraction {
			for _, u := range g.pool[j].Nodes {
				neighbours, _ := g.space.Neighbours.Of(int(u))
				for _, v := range neighbours {
					border[v] = true
				}
			}
		}
	}
	var next *Cluster
	best := 0.0
	for j, x := range g.values {
		c, noise := g.pool[j], diveNoise*float64(pricing.Hash(int32(j)+g.round<<22)>>11)*0x1p-53
		switch {
		case x <= inUse || g.overlapsFixed(c):
		case x >= mostFraction && slices.ContainsFunc(c.Nodes, func(u int32) bool { return border[u] }):
		case x > firmValue:
			chosen = append(chosen, c)
		case x+noise > best:
			next, best = c, x+noise
		}
	}
	if next != nil {
		chosen = append(chosen, next)
	}
	return chosen
}
