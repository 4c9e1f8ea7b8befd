package ir

import (
	"math"
	"slices"
)

// A Use is what one cluster takes of one resource, its machine's speed counted.
type Use struct {
	Load
	// Demand is the least capacity that the cluster would fit.
	Demand float64
	// Capacity is what it has. Where that is minimized, it is the least that will do
	// for the whole partition.
	Capacity float64
	// Risk is the chance of overflow, or the share of the runs for [Measured].
	Risk float64
	Fits bool
}

// Uses returns what each cluster takes of resource r, in the order of
// [Partition.Clusters].
func (p *Problem) Uses(r int, part Partition) []Use {
	g, least := p.gauge(r, part), 0.0
	if r == 0 {
		least = p.leastCapacity(g, part)
	}
	uses := make([]Use, len(g.loads))
	for c := range uses {
		uses[c] = g.use(c, least)
		uses[c].Demand = g.demand(c)
	}
	return uses
}

// A gauge holds the loads of a partition's clusters in one resource, before speeds.
type gauge struct {
	p *Problem
	r int
	// view is the resource's own, and views are those that some cluster is weighed by.
	view  *Problem
	views []*Problem
	limit Limit
	// part is canonical, and the other slices are by its cluster numbers.
	part  Partition
	kinds []int
	loads []Load
	// placed is false for a cluster whose number was negative.
	placed []bool
	// totals are nil unless the resource is measured; allowed is then its Overflows.
	totals  [][]float64
	allowed int
}

func (p *Problem) gauge(r int, part Partition) *gauge {
	v := p.View(r)
	g := &gauge{p: p, r: r, view: v, views: []*Problem{v}, limit: v.Limit(), part: part.Canonical()}
	g.loads = v.Loads(g.part)
	g.kinds = make([]int, len(g.loads))
	g.placed = make([]bool, len(g.loads))
	for u, c := range g.part {
		g.placed[c] = part[u] >= 0
		g.kinds[c] = p.PlaceOf(part[u]).Kind
	}
	if v.Distribution == Measured {
		g.totals, g.allowed = v.Totals(g.part), v.Overflows()
	}
	for kind, m := range p.Machines {
		if m.weights(r) != nil && slices.Contains(g.kinds, kind) {
			g.reweigh(kind)
		}
	}
	return g
}

// reweigh gives the clusters on a kind of machine that kind's own weights.
func (g *gauge) reweigh(kind int) {
	v, here := g.p.ViewOn(g.r, kind), slices.Clone(g.part)
	g.views = append(g.views, v)
	for u, c := range here {
		if g.kinds[c] != kind {
			here[u] = -1
		}
	}
	loads, totals := v.Loads(here), v.Totals(here)
	for c := range loads {
		if g.kinds[c] != kind {
			continue
		}
		g.loads[c] = loads[c]
		if g.totals != nil {
			g.totals[c] = totals[c]
		}
	}
}

func (g *gauge) speed(c int) float64 { return g.p.SpeedOf(g.r, g.kinds[c]) }

// capacity returns that of cluster c, which is least where it is minimized.
func (g *gauge) capacity(c int, least float64) float64 {
	if capacity := g.p.CapacityOf(g.r, g.kinds[c]); !math.IsInf(capacity, 1) {
		return capacity
	}
	return least
}

func (g *gauge) demand(c int) float64 {
	if g.totals != nil {
		return orderStatistic(g.totals[c], g.allowed) / g.speed(c)
	}
	return g.limit.Demand(g.loads[c]) / g.speed(c)
}

// use leaves out the Demand.
func (g *gauge) use(c int, least float64) Use {
	load, speed := g.loads[c], g.speed(c)
	use := Use{Load: Load{Mean: load.Mean / speed, Variance: load.Variance / speed / speed},
		Capacity: g.capacity(c, least)}
	minimized := g.r == 0 && g.p.Minimize == MinimizeCapacity
	limit := Limit{Capacity: use.Capacity * speed, Gamma: g.limit.Gamma}
	if g.totals == nil {
		g.view.Capacity = limit.Capacity
		use.Risk, use.Fits = g.view.Overflow(load), minimized || limit.Fits(load)
		return use
	}
	over := limit.Exceeded(g.totals[c])
	use.Risk, use.Fits = float64(over)/float64(len(g.view.Runs)), minimized || over <= g.allowed
	return use
}
