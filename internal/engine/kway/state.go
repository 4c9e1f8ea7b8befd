package kway

import (
	"slices"

	"sgpc/internal/load"
)

// A state is a partition of one level under refinement. It caches what each node's
// edges cost towards each cluster, so that the gain of a move is a subtraction.
type state struct {
	*level
	part []int32
	// left is the room that each cluster has left, and lack how overfull it is.
	room, left []load.Units
	lack       []int64
	score

	nodes []node
	links []link
	// boundary lists the nodes that have links.
	boundary []int32
}

// A score ranks partitions: by how overfull their clusters are, and then by cost.
type score struct{ excess, cut int64 }

func (a score) beats(b score) bool {
	return a.excess < b.excess || a.excess == b.excess && a.cut < b.cut
}

type node struct {
	// inside is the cost of the edges within the node's own cluster.
	inside int64
	// The node's links are links[first:first+count]. First is 0 until it has had one.
	first, count int32
	// at is its place in the boundary, if it has links.
	at int32
	// stamp is the last round of a refiner in which it moved.
	stamp int32
}

// A link is the cost of a node's edges into another cluster.
type link struct {
	cost    int64
	cluster int32
}

// begin makes a partition the worker's state. Moves change part in place.
func (w *worker) begin(l *level, part []int32, room []load.Units) {
	s := &w.state
	s.level, s.part, s.room, s.score, s.boundary = l, part, room, score{}, s.boundary[:0]
	s.left, s.lack = append(s.left[:0], room...), resized(s.lack, len(room))
	s.nodes, s.links, w.round = resized(s.nodes, l.size()), s.links[:0], 0
	w.misses = int64(min((l.size()+len(l.head))/missSize, mostMisses))
	for i, c := range part {
		u, inside := int32(i), int64(0)
		s.nodes[u], s.left[c] = node{}, s.left[c].Minus(l.bulk[u])
		heads, costs := l.arcs(u)
		for j, v := range heads {
			if part[v] == c {
				inside += costs[j]
			} else {
				s.link(u, part[v], costs[j])
				s.cut += costs[j]
			}
		}
		s.nodes[u].inside = inside
		w.spend(nodeWork + arcWork*len(heads) + int(s.nodes[u].count)*len(heads)/2)
	}
	s.cut /= 2
	for c, left := range s.left {
		s.lack[c] = left.Lack()
		s.excess += s.lack[c]
	}
}

func (s *state) linksOf(u int32) []link {
	n := &s.nodes[u]
	return s.links[n.first : n.first+n.count]
}

// link adds to the cost of u's edges into another cluster.
func (s *state) link(u, cluster int32, cost int64) {
	n := &s.nodes[u]
	links := s.links[n.first : n.first+n.count]
	for i := range links {
		if links[i].cluster == cluster {
			links[i].cost += cost
			return
		}
	}
	if n.count == 0 {
		s.enterBoundary(u)
	}
	s.links[n.first+n.count] = link{cost, cluster}
	n.count++
}

// enterBoundary lists u and, the first time, gives it places for all the links that
// it could have. Most nodes of a mesh never need any.
func (s *state) enterBoundary(u int32) {
	n := &s.nodes[u]
	n.at, s.boundary = int32(len(s.boundary)), append(s.boundary, u)
	if n.first == 0 {
		first, most := max(len(s.links), 1), min(int(s.start[u+1]-s.start[u]), len(s.room))
		n.first, s.links = int32(first), slices.Grow(s.links, most+1)[:first+most]
	}
}

// unlink takes up to this cost off u's link to a cluster, and returns what it took.
func (s *state) unlink(u, cluster int32, cost int64) int64 {
	n := &s.nodes[u]
	links := s.links[n.first : n.first+n.count]
	for i := range links {
		if links[i].cluster != cluster {
			continue
		}
		if links[i].cost > cost {
			links[i].cost -= cost
			return cost
		}
		cost, links[i] = links[i].cost, links[len(links)-1]
		if n.count--; n.count == 0 {
			last := s.boundary[len(s.boundary)-1]
			s.boundary[n.at], s.nodes[last].at = last, n.at
			s.boundary = s.boundary[:len(s.boundary)-1]
		}
		return cost
	}
	return 0
}

// move takes u to another cluster.
func (w *worker) move(u, to int32) {
	s := &w.state
	from, outside := s.part[u], s.nodes[u].inside
	inside := s.unlink(u, to, 1<<62)
	if outside > 0 {
		s.link(u, from, outside)
	}
	s.part[u], s.nodes[u].inside, s.cut = to, inside, s.cut+outside-inside

	s.left[from], s.left[to] = s.left[from].Plus(s.bulk[u]), s.left[to].Minus(s.bulk[u])
	s.excess -= s.lack[from] + s.lack[to]
	s.lack[from], s.lack[to] = s.left[from].Lack(), s.left[to].Lack()
	s.excess += s.lack[from] + s.lack[to]

	heads, costs := s.arcs(u)
	scanned := int32(0)
	for i, v := range heads {
		c, cost, n := s.part[v], costs[i], &s.nodes[v]
		scanned += n.count
		if c == from {
			n.inside -= cost
		} else {
			s.unlink(v, from, cost)
		}
		if c == to {
			n.inside += cost
		} else {
			s.link(v, to, cost)
		}
	}
	w.spend(moveWork + linkWork*len(heads) + int(scanned))
}

// relief returns by how much the excess would fall if u went to another cluster.
func (s *state) relief(u, to int32) int64 {
	from := s.part[u]
	return s.lack[from] - s.left[from].Plus(s.bulk[u]).Lack() + s.lack[to] - s.left[to].Minus(s.bulk[u]).Lack()
}

// costTo returns the cost of u's edges into another cluster.
func (s *state) costTo(u, cluster int32) int64 {
	for _, l := range s.linksOf(u) {
		if l.cluster == cluster {
			return l.cost
		}
	}
	return 0
}

// A step is a node that has moved, and the cluster that it came from.
type step struct{ node, from int32 }

// undo takes back the steps, last first.
func (w *worker) undo(steps []step) {
	for i := len(steps) - 1; i >= 0; i-- {
		if w.part[steps[i].node] != steps[i].from {
			w.move(steps[i].node, steps[i].from)
		}
	}
}
