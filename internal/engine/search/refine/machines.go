package refine

import (
	"sgpc/internal/graph"
	"sgpc/internal/term/acyclic"
)

// use takes machines of a kind into use, or with a negative count out of it.
func (s *State) use(kind int32, count int) {
	s.Used[kind] += count
	s.cost += float64(count) * s.Prices[kind]
}

// vacate notes that cluster c is empty, and drops the rounding errors of its sums.
func (s *State) vacate(c int32) {
	own := &s.Clusters[c]
	if !own.listed {
		s.vacancies = append(s.vacancies, c)
	}
	own.Bulk, own.listed = 0, true
}

// Vacant returns an empty cluster, or [None] when the limit allows no more. It may
// move s.Clusters.
func (s *State) Vacant() int32 {
	for last := len(s.vacancies) - 1; last >= 0; last-- {
		c := s.vacancies[last]
		if len(s.Clusters[c].Members) == 0 {
			return c
		}
		s.vacancies, s.Clusters[c].listed = s.vacancies[:last], false
	}
	if len(s.Clusters) >= s.MaxClusters {
		return None
	}
	return s.open()
}

// open adds an empty cluster.
func (s *State) open() int32 {
	c := int32(len(s.Clusters))
	s.Clusters = append(s.Clusters, Cluster{})
	if s.Tracking != nil {
		s.Tracking.Kind = append(s.Tracking.Kind, 0)
	}
	if s.Ordered() {
		s.Ranks = append(s.Ranks, 0)
	}
	s.vacate(c)
	return c
}

// SpareKind returns a random kind with a machine to spare, or [None]. If it can, it
// takes one that the pins of node u allow.
func (s *State) SpareKind(u int) int32 {
	count, found := len(s.Supply), int32(None)
	for i, kind := 0, s.Below(count); i < count; i, kind = i+1, kind+1 {
		if kind == count {
			kind = 0
		}
		s.Work += 2
		if s.Used[kind] < s.Supply[kind] {
			found = int32(kind)
			if s.Pins.Broken(u, kind) == 0 {
				break
			}
		}
	}
	return found
}

// SetKind puts cluster c on a kind of machine. The caller sees to the supply.
func (s *State) SetKind(c, kind int32) {
	own := &s.Clusters[c]
	if own.Kind == kind {
		return
	}
	if s.Tracking != nil {
		for _, u := range own.Members {
			s.Tracking.Move(int(u), None)
		}
		s.Tracking.Kind[c] = kind
		for _, u := range own.Members {
			s.Tracking.Move(int(u), c)
			s.Work += 3 * s.TrackWork(int(u))
		}
	}
	if len(own.Members) > 0 {
		s.use(own.Kind, -1)
		s.use(kind, 1)
	}
	own.Kind = kind
	s.KindChanges++
	s.weigh(c)
}

// Admits reports whether the machines and the arcs let u move to a cluster. An
// empty one is first given a machine, and a place in the order, that suit u.
func (s *State) Admits(u int, to int32) bool {
	empty := len(s.Clusters[to].Members) == 0
	if empty && len(s.Supply) > 1 {
		kind := s.SpareKind(u)
		if kind == None {
			return false
		}
		s.SetKind(to, kind)
	}
	if !s.Ordered() {
		return true
	}
	if empty {
		low, high := s.Ranks.Window(&s.Arcs, s.Part, u)
		s.Ranks[to] = low + (high-low)*s.Uniform()
	}
	s.Work += EdgeWork * (2 + s.Arcs.Degree(u))
	return s.Ranks.Allows(&s.Arcs, s.Part, u, to)
}

// Rank puts the clusters in a random order in which they can run, if there are arcs.
func (s *State) Rank() {
	if !s.Ordered() {
		return
	}
	clusters := graph.Grouping{Members: make([][]int32, len(s.Clusters)), Label: s.Part}
	for c := range s.Clusters {
		clusters.Members[c] = s.Clusters[c].Members
	}
	s.Ranks = acyclic.Rank(&s.Arcs, clusters, s.Pick)
	s.Work += 600 + 6*(s.Size()+len(s.Arcs.Node)+8*len(s.Clusters))
}
