package assign

// An edge between two free nodes is shared out between them, so that the shares never add
// up to more than it pays. One that costs less than nothing counts at the longest distance.
// For the others there are two ways:
//
//   - Gilmore and Lawler's. If u is on machine m, its dearest neighbours at best take the
//     places nearest to m. Each end pays half of that.
//   - Anchored. With d today's distance, a node that stays pays d/2. One that goes to m
//     pays its distance to the other's home less d/2, but at most 0, as both may move.

import (
	"cmp"
	"slices"

	"sgpc/internal/load"
	"sgpc/internal/term"
)

type estimator struct {
	longest float64
	// dearest has each node's edges of positive cost, and nearest all machines as each
	// one sees them, itself first. Both are sorted.
	dearest [][]neighbour
	nearest [][]int
	// sizes are by machine and resource, and left is what each machine has left of them.
	sizes [][]sizes
	left  [][]float64
	// room is the most nodes that each machine could still take.
	room          []int
	places, heavy []float64
}

type neighbour struct {
	node int32
	cost float64
}

type sizes struct {
	load.Linear
	whole bool
	// rising lists the nodes from the smallest on.
	rising []int
}

func sortedBy(count int, key func(int) float64) []int {
	order := make([]int, count)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(key(a), key(b)) })
	return order
}

func (s *search) prepareEstimates() {
	n := len(s.in.Nodes)
	s.longest, s.room, s.dearest = slices.Max(s.Distance.Values), make([]int, len(s.Kinds)), make([][]neighbour, n)
	for u := 0; u < n && !s.anchored; u++ {
		nodes, costs := s.in.Neighbours.Of(u)
		for _, i := range sortedBy(len(nodes), func(i int) float64 { return -costs[i] }) {
			if costs[i] > 0 {
				s.dearest[u] = append(s.dearest[u], neighbour{nodes[i], costs[i]})
			}
		}
	}
	known := map[int][]sizes{}
	for m, kind := range s.Kinds {
		origin, weights := s.in.Places.Places[kind].Kind, s.in.Weights.On(int(kind))
		for r := len(known[origin]); r < len(weights.Resources); r++ {
			z := sizes{Linear: weights.Necessary(r, weights.Resources[r].Room[kind])}
			z.whole = !slices.ContainsFunc(z.Of, func(size float64) bool { return size != float64(int64(size)) })
			z.rising = sortedBy(n, func(u int) float64 { return z.Of[u] })
			known[origin] = append(known[origin], z)
		}
		s.sizes, s.left = append(s.sizes, known[origin]), append(s.left, make([]float64, len(known[origin])))
		distances := s.Distance.Row(m)
		s.nearest = append(s.nearest, sortedBy(len(s.Kinds), func(other int) float64 { return distances[other] }))
	}
}

// share returns the part of an edge to the free node v that u pays on machine m, of
// those that do not depend on the branch.
func (s *search) share(u, v int, cost float64, m int) float64 {
	if cost < 0 {
		return cost * s.longest / 2
	}
	if !s.anchored || s.home[u] == term.None || s.home[v] == term.None {
		return 0
	}
	distances := s.Distance.Row(s.home[v])
	half := distances[s.home[u]] / 2
	if m == s.home[u] {
		return cost * half
	}
	return cost * min(distances[m]-half, 0)
}

// measureRoom works out what each machine has left, and reports whether none has room for two nodes.
func (s *search) measureRoom(b *branch) (single bool) {
	for _, m := range s.open {
		for r, z := range s.sizes[m] {
			s.left[m][r] = z.Limit
		}
	}
	for _, u := range s.sums.Joined() {
		m := s.sums.Cluster[u]
		for r, z := range s.sizes[m] {
			s.left[m][r] -= z.Of[u]
		}
	}
	for _, m := range s.open {
		room := len(s.free)
		for r, z := range s.sizes[m] {
			count, left := 0, s.left[m][r]
			for _, u := range z.rising {
				if z.Of[u] > left {
					break
				}
				if s.sums.Cluster[u] == term.None && b.pays.Row(u)[m] < inf {
					count, left = count+1, left-z.Of[u]
				}
			}
			room = min(room, count)
		}
		for i := range s.copies[m] {
			s.room[m+i] = room
		}
	}
	return slices.Max(s.room) <= 1
}

// estimate fills in the costs.
func (s *search) estimate(b *branch) {
	most, ends := 0, make([]int, len(s.free)+1)
	s.heavy = s.heavy[:0]
	for i, u := range s.free {
		for _, e := range s.dearest[u] {
			if s.sums.Cluster[e.node] == term.None {
				s.heavy = append(s.heavy, e.cost/2)
			}
		}
		ends[i+1] = len(s.heavy)
		most = max(most, ends[i+1]-ends[i])
	}
	for _, m := range s.open {
		places := s.placesAround(m, most)
		for i, u := range s.free {
			cost, heavy := b.pays.Row(u)[m], s.heavy[ends[i]:ends[i+1]]
			if s.room[m] == 0 || len(heavy) > len(places) {
				cost = inf
			}
			for j := 0; cost < inf && j < len(heavy); j++ {
				cost += heavy[j] * places[j]
			}
			s.costs.Row(u)[m] = cost
		}
		s.work += 6*len(s.free) + len(s.heavy)*min(s.room[m], 1)
	}
}

// placesAround returns the distances from a node on machine m to the nearest places for so many others.
func (s *search) placesAround(m, count int) []float64 {
	places, distances := s.places[:0], s.Distance.Row(m)
	for i := 0; s.room[m] > 0 && len(places) < count && i < len(distances); i++ {
		other := s.nearest[m][i]
		room := s.room[other]
		if other == m {
			room--
		}
		for range room {
			places = append(places, distances[other])
		}
	}
	s.places = places
	return places
}
