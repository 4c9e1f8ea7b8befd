package search

// Among many clusters a new partition is never better everywhere at once. So the clusters
// are gathered into regions of a few neighbours, and each is reworked as a problem of its
// own. The edges that leave a region are cut either way.

import (
	"slices"

	"sgpc/internal/engine/search/refine"
	"sgpc/internal/graph"
	"sgpc/internal/term/acyclic"
)

// regionSizes are the numbers of clusters that a region has, roughly.
var regionSizes = []float64{9, 4, 27}

// Regions are reworked in a solution of at least so many clusters.
const regionalClusters = 6

// rework shakes each region of a solution, or partitions it anew, and keeps what is no worse.
func (d *driver) rework(s *solution) *solution {
	l, start := d.finest, d.Work
	arm, r := d.recipeOf(d.reworking)
	sizing, renewing := d.sizing.choose(), d.renewing.choose()
	size := min(int(regionSizes[sizing]*d.Between(0.8, 1.3)), (len(s.Kinds)+1)/2)
	regions, spare := lineUp(d.gather(l, s.Clusters(), size), s.Placement), slices.Clone(l.Supply)
	for _, kind := range s.Kinds {
		spare[kind]--
	}
	results := d.spread(len(regions), func(w *worker, i int) *solution {
		if w.Stopped() {
			return &solution{Placement: regions[i].Placement}
		}
		sub := l.Contract(regions[i].nodes)
		w.Work += 5 * refine.EdgeWork * sub.Entries()
		allot(sub, regions[i].Kinds, spare, l.MaxClusters-len(s.Kinds), i, len(regions))
		switch old := w.evaluate(sub, regions[i].Placement); {
		case unbeatable(sub, old):
			return old
		case renewing == 0:
			return w.mutate(sub, r, old)
		default:
			kinds := w.chooseMachines(sub, r.Local)
			if r.Local && w.Chance(0.6) {
				kinds = old.Kinds
			}
			return w.reconcile(sub, r, old, w.create(sub, w.varied(r, len(kinds)), kinds))
		}
	})
	reworked := refine.Placement{Part: make([]int32, len(s.Part))}
	for i, result := range results {
		for j, c := range result.Part {
			reworked.Part[regions[i].nodes.Members[j][0]] = int32(len(reworked.Kinds)) + c
		}
		reworked.Kinds = append(reworked.Kinds, result.Kinds...)
	}
	child := better(s, d.evaluate(l, reworked))
	gained, work := gain(s.Score, child.Score), d.Work-start
	d.reworking.reward(arm, gained, work)
	d.sizing.reward(sizing, gained, work)
	d.renewing.reward(renewing, gained, work)
	return child
}

// allot leaves a region, which is number i of so many, its own machines and its share of
// the spare ones: of each kind, and of all together.
func allot(l *refine.Level, own []int32, spare []int, spareInAll, i, regions int) {
	l.MaxClusters, l.Supply = min(l.Size(), len(own)+(spareInAll+i)/regions), make([]int, len(spare))
	for kind := range spare {
		l.Supply[kind] = (spare[kind] + (i+kind)%regions) / regions
	}
	for _, kind := range own {
		l.Supply[kind]++
	}
}

// A region is the nodes of some clusters, each a group of its own, and their placement.
type region struct {
	nodes graph.Grouping
	refine.Placement
}

// lineUp turns sets of clusters into regions. A node's label is its position when all
// regions stand in one line.
func lineUp(sets [][]int32, p refine.Placement) []region {
	regions, clusters, position := make([]region, len(sets)), p.Clusters().Members, make([]int32, len(p.Part))
	next := int32(0)
	for i, set := range sets {
		r := &regions[i]
		r.nodes = graph.Grouping{Label: position, First: next}
		for number, c := range set {
			r.Kinds = append(r.Kinds, p.Kinds[c])
			for j, u := range clusters[c] {
				r.nodes.Members, r.Part = append(r.nodes.Members, clusters[c][j:j+1]), append(r.Part, int32(number))
				position[u] = next
				next++
			}
		}
	}
	return regions
}

// gather splits clusters into sets of about this size that are strongly tied within. Clusters
// left without neighbours are put together.
func (w *worker) gather(l *refine.Level, clusters graph.Grouping, size int) (sets [][]int32) {
	if w.Work += 5 * refine.EdgeWork * l.Entries(); l.Ordered() {
		// No path leaves a stretch of a topological order and comes back, so changes within
		// each make no cycle. The clusters that became ready last are next to those just taken.
		between, _ := clusters.Contract(&l.Arcs)
		order := acyclic.Order(&between, func(ready []int32) int { return len(ready) - 1 - w.Below(min(len(ready), size)) })
		first := min(1+w.Below(size), len(order))
		return slices.AppendSeq([][]int32{order[:first]}, slices.Chunk(order[first:], size))
	}
	between, _ := clusters.Contract(&l.Ties)
	taken, ties := make([]bool, len(clusters.Members)), make([]float64, len(clusters.Members))
	var lonely []int32
	for _, seed := range w.Order(len(taken)) {
		var set []int32
		for queue := (graph.Heap[int32]{{Item: seed}}); len(queue) > 0; {
			c := queue.Pop().Item
			if ties[c] = 0; taken[c] || len(set) == size {
				continue
			}
			set, taken[c] = append(set, c), true
			others, strengths := between.Of(int(c))
			for i, other := range others {
				if !taken[other] {
					ties[other] += strengths[i]
					queue.Push(ties[other]*(0.3+w.Uniform()), 0, other)
				}
			}
		}
		if len(set) > 1 {
			sets = append(sets, set)
		} else {
			lonely = append(lonely, set...)
		}
	}
	return slices.AppendSeq(sets, slices.Chunk(lonely, size))
}
