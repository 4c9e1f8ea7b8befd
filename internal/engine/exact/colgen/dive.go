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
)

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

// favourites returns the clusters to fix next.
func (g *generator) favourites() (chosen []*Cluster) {
	var next *Cluster
	best := 0.0
	for j, x := range g.values {
		if x <= inUse || g.overlapsFixed(g.pool[j]) {
			continue
		}
		noise := diveNoise * float64(pricing.Hash(int32(j)+g.round<<22)>>11) * 0x1p-53
		if x > firmValue {
			chosen = append(chosen, g.pool[j])
		} else if x+noise > best {
			next, best = g.pool[j], x+noise
		}
	}
	if next != nil {
		chosen = append(chosen, next)
	}
	return chosen
}
