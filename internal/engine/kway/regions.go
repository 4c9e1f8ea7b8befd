package kway

// Among many clusters a new partition is never better everywhere at once. So a region
// of a few neighbouring clusters is reworked as a graph of its own, and kept if its
// cut is no worse. The edges that leave it are cut either way, so the workers can
// each rework half of the clusters of one solution.

import (
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/random"
	"sgpc/internal/load"
)

// regionSizes are the numbers of clusters that a region has, roughly.
var regionSizes = []float64{4, 9, 27}

// Regions are reworked in a solution of at least so many clusters.
const regionalClusters = 6

// A territory is the clusters that one worker may rework.
type territory struct {
	*worker
	whole *level
	// labels are the worker's own copy of the partition.
	labels []int32
	rooms  []load.Units
	// members has the nodes of each of its clusters. Those in use are listed in
	// clusters, and the others in spare.
	members         [][]int32
	clusters, spare []int32
}

// rework does about so much work on the regions of a solution. It returns the
// result, or nil if the task has stopped.
func (s *search) rework(parent *solution, budget int64) *solution {
	var territories [method.Cores]*territory
	seed := s.Bits()
	done := s.inParallel(func(w *worker, lane int) {
		t := w.claim(s.level, parent, random.Source(seed), lane)
		for start := w.work; w.work-start < budget && len(t.clusters) > 1; {
			t.improve()
		}
		territories[lane] = t
	})
	if !done {
		return nil
	}
	return s.alone(func(w *worker) {
		part := make([]int32, len(parent.part))
		for _, t := range territories {
			for _, c := range t.clusters {
				for _, u := range t.members[c] {
					part[u] = c
				}
			}
		}
		w.begin(s.level, part, parent.room)
	})
}

// claim divides the clusters into one region and the rest, and returns a lane's
// share. The same random numbers give every lane the same division.
func (w *worker) claim(l *level, parent *solution, shared random.Source, lane int) *territory {
	t := &territory{worker: w, whole: l, labels: slices.Clone(parent.part), rooms: parent.room, members: make([][]int32, len(parent.room))}
	first, nodes := sortByLabel(parent.part, len(parent.room))
	for c := range int32(len(t.members)) {
		if first[c] < first[c+1] {
			t.members[c], t.clusters = nodes[first[c]:first[c+1]], append(t.clusters, c)
		} else if int(c)%method.Cores == lane {
			t.spare = append(t.spare, c)
		}
	}
	w.spend(nodeWork * len(nodes))
	inside := make([]bool, len(t.members))
	for _, c := range t.region(t.clusters[shared.Below(len(t.clusters))], len(t.clusters)/2, &shared) {
		inside[c] = true
	}
	t.clusters = slices.DeleteFunc(t.clusters, func(c int32) bool {
		if inside[c] == (lane == 0) {
			return false
		}
		t.members[c] = nil
		return true
	})
	return t
}

// region grows a set of so many clusters from one, by their ties to the set, with noise.
func (t *territory) region(seed int32, size int, r *random.Source) (region []int32) {
	const taken = -1
	ties, queue := map[int32]int64{}, heap{{node: seed}}
	for next := r.Below(len(t.clusters)); len(region) < min(size, len(t.clusters)); {
		if len(queue) == 0 {
			next = (next + 1) % len(t.clusters)
			queue.push(entry{node: t.clusters[next]})
		}
		c := queue.pop().node
		if ties[c] == taken {
			continue
		}
		ties[c], region = taken, append(region, c)
		for _, near := range t.neighbours(c) {
			if ties[near.cluster] != taken {
				ties[near.cluster] += near.cost
				queue.push(entry{gain: float64(ties[near.cluster]) * (0.3 + r.Uniform()), node: near.cluster})
			}
		}
	}
	return region
}

// neighbours returns a cluster's links to the others of the territory.
func (t *territory) neighbours(c int32) (links []link) {
	index := t.indices(len(t.members))
	for _, u := range t.members[c] {
		heads, costs := t.whole.arcs(u)
		for i, v := range heads {
			if other := t.labels[v]; other != c && t.members[other] != nil {
				if index[other] < 0 {
					index[other], links = int32(len(links)), append(links, link{cluster: other})
				}
				links[index[other]].cost += costs[i]
			}
		}
		t.spend(nodeWork + arcWork*len(heads))
	}
	for _, l := range links {
		index[l.cluster] = -1
	}
	return links
}

// improve shakes a region, or partitions it anew, and keeps the result unless it is worse.
func (t *territory) improve() {
	arm, size, renewal, start := t.regional.choose(), t.sizing.choose(), t.renewing.choose(), t.work
	region := t.region(t.clusters[t.Below(len(t.clusters))], int(regionSizes[size]*t.Between(0.75, 1.5)), &t.Source)
	count := len(region)
	if len(t.spare) > 0 {
		region = append(region, t.spare[len(t.spare)-1])
	}
	var nodes, part []int32
	room := make([]load.Units, len(region))
	for i, c := range region {
		nodes, room[i] = append(nodes, t.members[c]...), t.rooms[c]
		for range t.members[c] {
			part = append(part, int32(i))
		}
	}
	sub := t.induce(t.whole, nodes)
	t.begin(sub, part, room)
	old, plan := draft{part, t.priced()}, t.newPlan(refinements[arm], count)
	if renewal == 0 {
		t.combine(sub, room, part, part, plan)
	} else {
		t.create(sub, room, t.recount(sub, room, count), plan)
	}
	t.reconcile(old)
	result := t.priced()
	t.regional.reward(arm, old.score, result, t.work-start)
	t.sizing.reward(size, old.score, result, t.work-start)
	t.renewing.reward(renewal, old.score, result, t.work-start)
	if !old.beats(result) {
		t.settle(region, nodes)
	}
}

// recount sometimes gives a region one cluster fewer or one more, where it can.
func (t *territory) recount(sub *level, room []load.Units, count int) int {
	if sub.total.Fill(meanOf(room)) <= float64(count-1) && t.Chance(0.5) {
		return count - 1
	}
	if count < len(room) && t.Chance(0.25) {
		return count + 1
	}
	return count
}

// settle copies the state, which is of a region's nodes, into the territory.
func (t *territory) settle(region, nodes []int32) {
	for _, c := range region {
		if t.members[c] == nil {
			t.spare, t.clusters = t.spare[:len(t.spare)-1], append(t.clusters, c)
		}
		t.members[c] = nil
	}
	for i, u := range nodes {
		c := region[t.part[i]]
		t.labels[u], t.members[c] = c, append(t.members[c], u)
	}
	for _, c := range region {
		if t.members[c] == nil {
			at := slices.Index(t.clusters, c)
			t.spare, t.clusters = append(t.spare, c), slices.Delete(t.clusters, at, at+1)
		}
	}
}
