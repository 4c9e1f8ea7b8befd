package multilevel

import (
	"slices"

	"sgpc/internal/graph"
)

// regionSize is about how many clusters are reworked at once.
const regionSize = 9

// rework improves a solution with many clusters a few neighbouring clusters at
// a time, until the worker's count of work reaches until. Each such region is
// a small problem of its own, so a gain in one is not lost among the setbacks
// of others, as it is when whole partitions compete.
func (d *driver) rework(l *level, s solution, until int) solution {
	w := d.worker
	for d.goesOn(s, until) {
		s = d.adopt([]solution{s})[0]
		members := membersOf(s.part, s.clusters)
		regions, position := lineUp(w.gather(l, s, members), members, len(s.part))
		part, spare := make([]int32, len(s.part)), l.maxClusters-s.clusters
		w.spread(len(regions), func(w *worker, i int) {
			r := regions[i]
			sub := l.contract(slices.Collect(slices.Chunk(r.nodes, 1)), position, r.first)
			current := sub.evaluate(r.part)
			sub.maxClusters = min(len(r.nodes), current.clusters+(spare+i)/len(regions))
			if !w.stopped() && !sub.unbeatable(current) {
				rival := current
				if w.below(2) == 0 {
					rival = w.create(sub)
				}
				current = w.challenge(sub, current, rival)
			}
			// A region has no more clusters than nodes, so these numbers are its own.
			for j, c := range current.part {
				part[r.nodes[j]] = r.first + c
			}
		})
		s = l.evaluate(part)
		w.work += 8 * l.size()
	}
	return s
}

// A region is the nodes of some clusters, and the partition that they have.
type region struct {
	nodes, part []int32
	// first is the position of nodes[0] when all regions stand in one line.
	first int32
}

// lineUp turns sets of clusters into regions, and gives each of n nodes' position.
func lineUp(sets, members [][]int32, n int) (regions []region, position []int32) {
	regions, position = make([]region, len(sets)), make([]int32, n)
	next := int32(0)
	for i, clusters := range sets {
		r := &regions[i]
		r.first = next
		for number, c := range clusters {
			for _, u := range members[c] {
				r.nodes, r.part = append(r.nodes, u), append(r.part, int32(number))
				position[u] = next
				next++
			}
		}
	}
	return regions, position
}

// gather splits the clusters of s into sets of a few strongly tied ones.
// Clusters left without neighbours are put with each other.
func (w *worker) gather(l *level, s solution, members [][]int32) [][]int32 {
	between, _ := contractPairs(&l.edges, members, s.part, 0)
	taken := make([]bool, s.clusters)
	var sets [][]int32
	var lonely []int32
	for _, seed := range w.order(s.clusters) {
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

// closest picks a free cluster next to the set, more likely a strongly tied one, or -1.
func (w *worker) closest(between *graph.Adjacency, set []int32, taken []bool) int32 {
	closest, strongest := int32(-1), 0.0
	for _, c := range set {
		others, costs := between.Of(int(c))
		for i, other := range others {
			if strength := costs[i] * w.uniform(); !taken[other] && strength > strongest {
				closest, strongest = other, strength
			}
		}
	}
	return closest
}
