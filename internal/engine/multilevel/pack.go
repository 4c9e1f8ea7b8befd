package multilevel

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/load"
)

const (
	// A machine is full once lookahead nodes have not fitted it.
	lookahead = 64
	// The keys by which nodes are sorted are multiplied at random by up to 1 + sortNoise.
	sortNoise = 0.5
)

// pack makes a first placement on these kinds of machine that ignores the edges,
// and must not be asked to heed arcs. It fills one machine after the other, and
// leaves the rest on the last. It takes first either the bulkiest nodes, or those of
// the most variance for their mean, which need less margin when they pool it.
func (w *worker) pack(l *level, kinds []int32) placement {
	resource, pooling, noise := w.Below(len(l.rate)), w.Below(4) > 0, sortNoise*math.Pow(w.Uniform(), 3)
	keys, waiting := make([]float64, l.nodes()), w.Order(l.nodes())
	for u, bulk := range l.bulks {
		if keys[u] = bulk; pooling {
			keys[u] = l.weights.Dispersion(resource, u)
		}
		keys[u] *= 1 + noise*w.Uniform()
	}
	slices.SortFunc(waiting, func(u, v int32) int {
		return cmp.Or(cmp.Compare(keys[v], keys[u]), cmp.Compare(l.bulks[v], l.bulks[u]), cmp.Compare(u, v))
	})

	last := int32(len(kinds) - 1)
	s := newState(l, placement{slices.Repeat([]int32{last}, l.nodes()), kinds})
	var passed []int32
	for c := int32(0); c < last && !w.stopped(); c++ {
		seen := 0
		for passed = passed[:0]; seen < len(waiting) && len(passed) < lookahead; seen++ {
			u := int(waiting[seen])
			if w.work += 8 + s.meter.Steps(u); s.excessAfter(c, u, load.None) == 0 {
				s.apply(s.plan(u, c))
			} else {
				passed = append(passed, waiting[seen])
			}
		}
		waiting = waiting[seen-len(passed):]
		copy(waiting, passed)
	}
	w.work += 40*l.nodes() + 4*l.size()
	return placement{s.part, kinds}
}
