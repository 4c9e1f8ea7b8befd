package graph

// Sets are disjoint sets of nodes, each known by its lowest member.
type Sets []int

// NewSets returns n sets of one node each.
func NewSets(n int) Sets {
	sets := make(Sets, n)
	for u := range sets {
		sets[u] = u
	}
	return sets
}

// Find returns the lowest node of u's set.
func (s Sets) Find(u int) int {
	for s[u] != u {
		s[u] = s[s[u]]
		u = s[u]
	}
	return u
}

// Join merges the sets of u and v.
func (s Sets) Join(u, v int) {
	u, v = s.Find(u), s.Find(v)
	s[max(u, v)] = min(u, v)
}

// Partition numbers the sets in the order of their lowest nodes.
func (s Sets) Partition() []int {
	part, count := make([]int, len(s)), 0
	for u := range s {
		if root := s.Find(u); root < u {
			part[u] = part[root]
		} else {
			part[u] = count
			count++
		}
	}
	return part
}
