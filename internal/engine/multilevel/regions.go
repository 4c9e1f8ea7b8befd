package multilevel

import (
	"slices"

	"sgpc/internal/engine/acyclic"
	"sgpc/internal/graph"
)

// regionSize is about how many clusters are reworked at once.
const regionSize = 9

// rework improves a solution with many clusters a few neighbouring clusters at
// a time, until the worker's count of work reaches until. Each such region is
// a small problem of its own, so a gain in one is not lost among the setbacks
// of others, as it is when whole partitions compete.
func (d *driver) rework(l *level, s solution, until int) solution {
	for d.goesOn(s, until) && l.local {
		clusters := s.clusters()
		regions := lineUp(d.gather(l, clusters), clusters, s.kinds)
		reworked, spare := placement{make([]int32, len(s.part)), make([]int32, len(s.part))}, l.spare(s.kinds)
		d.spread(len(regions), func(w *worker, i int) {
			if w.abandons() {
				return
			}
			r := regions[i]
			sub := l.contract(r.nodes)
			sub.allot(r.kinds, spare, l.maxClusters-len(s.kinds), i, len(regions))
			best := w.improveRegion(sub, sub.evaluate(r.placement))
			// A region has no more clusters than nodes, so these numbers are its own.
			for j, c := range best.part {
				reworked.part[r.nodes.Members[j][0]] = r.nodes.First + c
			}
			copy(reworked.kinds[r.nodes.First:], best.kinds)
		})
		if d.abandons() {
			break
		}
		s = l.evaluate(reworked)
		d.work += 8 * l.size()
	}
	return s
}

// allot leaves a region, which is number i of so many, its own machines and its
// share of the spare ones: of each kind, and of all together.
func (l *level) allot(own []int32, spare []int, spareInAll, i, regions int) {
	l.maxClusters, l.supply = min(l.nodes(), len(own)+(spareInAll+i)/regions), make([]int, len(spare))
	for kind := range spare {
		l.supply[kind] = (spare[kind] + (i+kind)%regions) / regions
	}
	for _, kind := range own {
		l.supply[kind]++
	}
}

// improveRegion crosses a region's solution with a new one, or with itself.
func (w *worker) improveRegion(l *level, s solution) solution {
	switch {
	case w.stopped() || l.unbeatable(s):
		return s
	case w.Below(2) == 0:
		return w.challenge(l, s, w.create(l))
	}
	return w.challenge(l, s, s)
}

// A region is the nodes of some clusters, each a group of its own, and their placement.
type region struct {
	nodes graph.Grouping
	placement
}

// lineUp turns sets of clusters into regions. A node's label is its position when
// all regions stand in one line.
func lineUp(sets [][]int32, clusters graph.Grouping, kinds []int32) []region {
	regions, position := make([]region, len(sets)), make([]int32, len(clusters.Label))
	next := int32(0)
	for i, set := range sets {
		r := &regions[i]
		r.nodes = graph.Grouping{Label: position, First: next}
		for number, c := range set {
			r.kinds = append(r.kinds, kinds[c])
			for j, u := range clusters.Members[c] {
				r.nodes.Members, r.part = append(r.nodes.Members, clusters.Members[c][j:j+1]), append(r.part, int32(number))
				position[u] = next
				next++
			}
		}
	}
	return regions
}

// gather splits clusters into sets of a few that are strongly connected to each
// other. Clusters left without neighbours are put together.
func (w *worker) gather(l *level, clusters graph.Grouping) [][]int32 {
	if l.ordered {
		return w.gatherInOrder(l, clusters)
	}
	between, _ := clusters.Contract(&l.edges)
	taken := make([]bool, len(clusters.Members))
	var sets [][]int32
	var lonely []int32
	for _, seed := range w.Order(len(taken)) {
		if taken[seed] {
			continue
		}
		var set []int32
		for next := seed; next >= 0 && len(set) < regionSize; next = w.closest(&between, set, taken) {
			set, taken[next] = append(set, next), true
		}
		if len(set) > 1 {
			sets = append(sets, set)
		} else {
			lonely = append(lonely, seed)
		}
	}
	return slices.AppendSeq(sets, slices.Chunk(lonely, regionSize/2))
}

// gatherInOrder cuts a topological order of the clusters into sets. No path leaves
// such a set and comes back, so changes within them make no cycle between them.
func (w *worker) gatherInOrder(l *level, clusters graph.Grouping) [][]int32 {
	between, _ := clusters.Contract(&l.arcs)
	// The clusters that became ready last are those next to the ones just taken.
	order := acyclic.Order(&between, func(ready []int32) int { return len(ready) - 1 - w.Below(min(len(ready), regionSize)) })
	first := min(1+w.Below(regionSize), len(order))
	return slices.AppendSeq([][]int32{order[:first]}, slices.Chunk(order[first:], regionSize))
}

// closest picks a free cluster next to the set, more likely a strongly tied one, or -1.
func (w *worker) closest(between *graph.Adjacency, set []int32, taken []bool) int32 {
	closest, strongest := int32(-1), 0.0
	for _, c := range set {
		others, costs := between.Of(int(c))
		for i, other := range others {
			if strength := costs[i] * w.Uniform(); !taken[other] && strength > strongest {
				closest, strongest = other, strength
			}
		}
	}
	return closest
}
