package multilevel

import "math"

const (
	// fineSweeps is the length of the annealing on the finest level. Coarser
	// levels get more, as their sweeps are cheaper and their moves count for more.
	fineSweeps = 55
	// Starting temperatures, in typical edge costs. A partition that is already
	// good needs more heat on the coarsest level, or it comes back unchanged.
	warm, hot = 0.55, 0.85
	// A chilled cycle ends at down to deepestChill times the usual temperature. It
	// sees edges that cost far less than most, and tells nearly equal nodes apart.
	deepestChill = 1e-3
	// A cluster is made of at least coarsest coarse nodes, times up to coarsestRange.
	coarsest, coarsestRange = 1.9, 4
)

// A cycle is one multilevel pass: coarsen, partition the coarsest level, and
// anneal each level on the way back.
type cycle struct {
	*worker
	// nodes is the size of the finest level.
	nodes int
	// maxBulk bounds a coarse node. It varies from cycle to cycle, since no one
	// value suits every graph.
	maxBulk float64
	// heat multiplies the temperatures at the start, and chill those at the end.
	heat, chill float64
}

func (w *worker) newCycle(l *level) cycle {
	nodesPerCluster := coarsest * math.Pow(coarsestRange, w.Uniform())
	c := cycle{w, l.nodes(), min(l.holds[w.sampleKind(l)], l.bulk) / nodesPerCluster, 1, 1}
	switch {
	case l.chilled > 0 && (l.uneven || l.packed > 0) && w.Uniform() < l.chilled:
		c.chill = math.Pow(deepestChill, w.Uniform())
		c.heat = math.Pow(c.chill, w.Uniform())
	case l.hottest > 1:
		c.heat = math.Pow(l.hottest, w.Uniform())
	}
	return c
}

// create makes a solution from nothing.
func (w *worker) create(l *level) solution {
	if l.ordered && l.fewestClusters() <= mostUntangled && w.Uniform() < untangledShare {
		return w.untangle(l)
	}
	if l.packed > 0 && !l.ordered && w.Uniform() < l.packed {
		// Heat would undo the order of the packing.
		a := w.newAnnealer(l, w.pack(l, w.chooseMachines(l)))
		chill := math.Pow(deepestChill, w.Uniform())
		a.cool(int(l.length*fineSweeps), warm*chill, chill)
		return w.conclude(l, a.finish())
	}
	return w.conclude(l, w.newCycle(l).run(l, placement{}, nil))
}

// combine looks for a solution better than a. It merges no nodes that a or b
// separates, so that the coarse moves trade the pieces in which they differ.
func (w *worker) combine(l *level, a, b solution) solution {
	if w.abandons() {
		return a
	}
	cell := make([]int32, len(a.part))
	cellOf, cells := make([]int32, len(b.kinds)), int32(0)
	for _, members := range a.clusters().Members {
		earlier := cells
		for _, u := range members {
			if cellOf[b.part[u]] <= earlier {
				cells++
				cellOf[b.part[u]] = cells
			}
			cell[u] = cellOf[b.part[u]]
		}
	}
	return w.conclude(l, w.newCycle(l).run(l, a.clone(), cell))
}

// conclude evaluates the result of a cycle. One that was abandoned is worse than any other.
func (w *worker) conclude(l *level, p placement) solution {
	if w.abandons() {
		return solution{excess: math.Inf(1)}
	}
	return l.evaluate(p)
}

// run partitions l, from start if that has a part. Nodes of one cell must
// share a cluster in start.
func (c cycle) run(l *level, start placement, cell []int32) placement {
	p, heat, shake := start, warm, false
	sweeps := l.length * fineSweeps * math.Sqrt(float64(c.nodes)/float64(l.nodes()))
	switch coarse, place := c.coarsen(l, cell, c.maxBulk); {
	case c.abandons():
		return placement{}
	case coarse != nil:
		p = c.run(coarse, placement{coarser(start.part, place, coarse), start.kinds}, coarser(cell, place, coarse))
		if c.abandons() {
			return p
		}
		p.part = finer(p.part, place)
	case start.part == nil:
		p, sweeps = c.grow(l, c.chooseMachines(l)), sweeps/2
	default:
		heat, shake = hot, true
	}

	finest := l.nodes() == c.nodes
	if !finest && c.stopped() {
		return p
	}
	a := c.newAnnealer(l, p)
	if shake && l.matters() && c.Below(2) == 0 {
		a.shakeMachines()
	}
	a.cool(int(sweeps), heat*c.heat, c.chill)
	if finest && !c.abandons() {
		return a.finish()
	}
	return a.placement(nil)
}

// coarser carries labels, which may be nil, to the coarse level.
func coarser(labels, place []int32, coarse *level) []int32 {
	if labels == nil {
		return nil
	}
	carried := make([]int32, coarse.nodes())
	for u, group := range place {
		carried[group] = labels[u]
	}
	return carried
}

// finer carries labels back from the coarse level.
func finer(labels, place []int32) []int32 {
	carried := make([]int32, len(place))
	for u, group := range place {
		carried[u] = labels[group]
	}
	return carried
}
