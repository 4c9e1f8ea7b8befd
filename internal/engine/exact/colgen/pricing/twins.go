package pricing

// Twins are nodes that can change places in any partition: they have the same weights
// and pins, the same edges to all other nodes, and are in no row. At duals that treat twins
// alike, clusters that differ only by such exchanges have the same reduced cost, and it
// is enough to list the one that holds the earliest twins.

import (
	"maps"
	"math"
	"slices"

	"sgpc/internal/graph"
)

// twins returns the earliest twin of each node, which may be the node itself.
func (s *Space) twins() []int32 {
	if s.twin != nil {
		return s.twin
	}
	// Twins that are not joined have equal neighbours. Those that are have equal
	// neighbours once each counts itself, at the cost of the edge between them.
	term := func(v int32, cost float64) uint64 {
		return Hash(v) * (math.Float64bits(cost)>>1 ^ math.Float64bits(cost)>>32 | 1)
	}
	neighbours, first := make([]uint64, s.Size()), map[uint64]int32{}
	s.twin = make([]int32, s.Size())
	for u := range neighbours {
		nodes, costs := s.edges.Of(u)
		for i, v := range nodes {
			neighbours[u] += term(v, costs[i])
		}
	}
	for _, u := range s.roots {
		s.twin[u] = u
		key := neighbours[u] ^ math.Float64bits(s.Share[u])
		if v, seen := first[key]; !seen {
			first[key] = u
		} else if s.interchangeable(u, v) {
			s.twin[u] = v
		}
		nodes, costs := s.edges.Of(int(u))
		for i, v := range nodes {
			if s.twin[u] == u && s.rank[v] < s.rank[u] && s.twin[v] == v &&
				neighbours[u]+term(u, costs[i]) == neighbours[v]+term(v, costs[i]) && s.interchangeable(u, v) {
				s.twin[u] = v
			}
		}
	}
	return s.twin
}

func (s *Space) interchangeable(u, v int32) bool {
	// Merged nodes are left out, since close calls are judged on their parts.
	if len(s.Group) > s.Size() || !s.Weights.Plain() || len(s.filters) > 0 {
		return false
	}
	if !s.increments[0].SameRow(u, v) || !slices.Equal(s.ApartGroups[u], s.ApartGroups[v]) {
		return false
	}
	if len(s.entries[u])+len(s.entries[v]) > 0 {
		return false
	}
	for kind, costs := range s.costs.nodes {
		if s.Allows(int(u), kind) != s.Allows(int(v), kind) || costs[u]-s.Alone[u] != costs[v]-s.Alone[v] {
			return false
		}
	}
	for r := range s.Weights.Resources {
		if !sameRow(&s.Weights.Resources[r].Correlated, u, v) {
			return false
		}
	}
	ordered, _ := s.Precedence.Of(int(u))
	return !slices.Contains(ordered, v) && sameRow(&s.edges, u, v) && sameRow(&s.Precedence, u, v)
}

// sameRow reports whether u and v have the same entries for all other nodes.
func sameRow(a *graph.Adjacency, u, v int32) bool {
	row := func(u, other int32) map[int32]float64 {
		entries := map[int32]float64{}
		nodes, values := a.Of(int(u))
		for i, w := range nodes {
			entries[w] = values[i]
		}
		delete(entries, other)
		return entries
	}
	return maps.Equal(row(u, v), row(v, u))
}

// Twins returns the number of nodes that have an earlier twin.
func (s *Space) Twins() (count int) {
	for u, first := range s.twins() {
		if int(first) != u {
			count++
		}
	}
	return count
}

// Symmetric returns the duals with each node's averaged over its twins. The penalty
// of a triple that has a twin goes, and with it half as much from each of its nodes,
// which lowers no reduced cost.
func (d Duals) Symmetric(s *Space) *Duals {
	twin, node := s.twins(), slices.Clone(d.Node)
	total, size := make([]float64, len(twin)), make([]float64, len(twin))
	for _, first := range twin {
		size[first]++
	}
	d.Penalty = slices.Clone(d.Penalty)
	for t, triple := range d.Triples {
		if slices.ContainsFunc(triple[:], func(u int32) bool { return size[twin[u]] > 1 }) {
			for _, u := range triple {
				node[u] -= d.Penalty[t] / 2
			}
			d.Penalty[t] = 0
		}
	}
	for u, first := range twin {
		total[first] += node[u]
	}
	for u, first := range twin {
		node[u] = total[first] / size[first]
	}
	d.Node, d.twin = node, twin
	return d.Indexed()
}
