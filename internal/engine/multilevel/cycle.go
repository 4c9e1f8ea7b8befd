package multilevel

import (
	"math"
	"slices"
)

const (
	// fineSweeps is the length of the annealing on the finest level. Coarser
	// levels get more, as their sweeps are cheaper and their moves count for more.
	fineSweeps = 55
	// Starting temperatures, in typical edge costs. A partition that is already
	// good needs more heat on the coarsest level, or it comes back unchanged.
	warm, hot = 0.55, 0.85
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
}

func (w *worker) newCycle(l *level) cycle {
	nodesPerCluster := coarsest * math.Pow(coarsestRange, w.uniform())
	return cycle{w, len(l.nodes), min(l.limit.Capacity, l.bulk()) / nodesPerCluster}
}

// create makes a solution from nothing.
func (w *worker) create(l *level) solution {
	return l.evaluate(w.newCycle(l).run(l, nil, nil))
}

// combine looks for a solution better than a. It merges no nodes that a or b
// separates, so that the coarse moves trade the pieces in which they differ.
func (w *worker) combine(l *level, a, b solution) solution {
	cell := make([]int32, len(a.part))
	cellOf, cells := make([]int32, b.clusters), int32(0)
	for _, members := range membersOf(a.part, a.clusters) {
		earlier := cells
		for _, u := range members {
			if cellOf[b.part[u]] <= earlier {
				cells++
				cellOf[b.part[u]] = cells
			}
			cell[u] = cellOf[b.part[u]]
		}
	}
	return l.evaluate(w.newCycle(l).run(l, slices.Clone(a.part), cell))
}

// run partitions l, from start if that is not nil. Nodes of one cell must
// share a cluster in start.
func (c cycle) run(l *level, start, cell []int32) []int32 {
	part, heat := start, warm
	sweeps := fineSweeps * math.Sqrt(float64(c.nodes)/float64(len(l.nodes)))
	switch coarse, place := c.coarsen(l, cell, c.maxBulk); {
	case coarse != nil:
		part = finer(c.run(coarse, coarser(start, place, coarse), coarser(cell, place, coarse)), place)
	case start == nil:
		count := l.fewestClusters()
		count += c.below(2 + count/4)
		part, sweeps = c.grow(l, min(count, l.maxClusters)), sweeps/2
	default:
		heat = hot
	}

	finest := len(l.nodes) == c.nodes
	if !finest && c.stopped() {
		return part
	}
	a := c.newAnnealer(l, part)
	a.cool(int(sweeps), heat)
	if finest {
		return a.settle()
	}
	return a.part
}

// coarser carries labels, which may be nil, to the coarse level.
func coarser(labels, place []int32, coarse *level) []int32 {
	if labels == nil {
		return nil
	}
	carried := make([]int32, len(coarse.nodes))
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
