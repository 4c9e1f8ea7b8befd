package recombine

import (
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/graph"
	"sgpc/internal/term"
)

// Gather is a refiner that leaves each cluster its largest piece, and gives every other to a
// neighbour, full or not. Single moves do not see that a large piece is astray.
type Gather struct{ Refiner }

// Worth leaves a good partition alone.
func (Gather) Worth(s *refine.State, _ *refine.Plan) bool {
	return s.Features.Has(term.Connected) && s.Score().Excess > 0
}

// Refine implements [refine.Refiner].
func (Gather) Refine(s *refine.State, _ *refine.Plan) {
	pieces := piecesOf(s)
	bulks, largest := make([]float64, len(pieces.Members)), map[int32]int{}
	for i, members := range pieces.Members {
		for _, u := range members {
			bulks[i] += s.Bulks[u]
		}
		if rival, found := largest[s.Part[members[0]]]; !found || bulks[i] > bulks[rival] {
			largest[s.Part[members[0]]] = i
		}
	}
	if len(largest) == len(bulks) {
		return
	}
	// Pieces are settled outwards from those that stay.
	between, _ := pieces.Contract(&s.Edges)
	home, queued, queue := make([]int32, len(bulks)), make([]bool, len(bulks)), []int32{}
	for i, members := range pieces.Members {
		if home[i] = refine.None; largest[s.Part[members[0]]] == i {
			home[i], queued[i], queue = s.Part[members[0]], true, append(queue, int32(i))
		}
	}
	for next, loose := 0, 0; next < len(bulks) && !s.Stopped(); next++ {
		for ; next == len(queue); loose++ {
			if !queued[loose] {
				queued[loose], queue = true, append(queue, int32(loose))
			}
		}
		i := queue[next]
		others, costs := between.Of(int(i))
		if home[i] == refine.None {
			home[i] = settle(s, pieces.Members[i], bulks[i], home, others, costs)
		}
		for _, other := range others {
			if !queued[other] {
				queued[other], queue = true, append(queue, other)
			}
		}
	}
}

// settle moves a piece to the home of one of these others, and returns that. It prefers one with
// room, and then the strongest tie. If none has room, an empty cluster will do unless loads have a floor.
func settle(s *refine.State, piece []int32, bulk float64, home, others []int32, ties []float64) int32 {
	to, fits, strongest := int32(refine.None), false, 0.0
	for i, other := range others {
		c := home[other]
		if c == refine.None {
			continue
		}
		if room := s.Room(c) >= bulk; to == refine.None || room && !fits || room == fits && ties[i] > strongest {
			to, fits, strongest = c, room, ties[i]
		}
	}
	if to == refine.None || !fits && !s.Features.Has(term.Least) {
		if vacant := s.Vacant(); vacant != refine.None && s.Admits(int(piece[0]), vacant) {
			to = vacant
		}
	}
	if to == refine.None {
		return s.Part[piece[0]]
	}
	for _, u := range piece {
		s.Move(int(u), to)
	}
	return to
}

// piecesOf groups the nodes that edges connect within their clusters.
func piecesOf(s *refine.State) graph.Grouping {
	sets, labels := graph.NewSets(s.Size()), make([]int32, s.Size())
	for u, c := range s.Part {
		neighbours, _ := s.Edges.Of(u)
		for _, v := range neighbours {
			if int(v) < u && s.Part[v] == c {
				sets.Join(u, int(v))
			}
		}
	}
	for u := range labels {
		labels[u] = int32(sets.Find(u))
	}
	s.Work += 5 * refine.EdgeWork * s.Entries()
	return graph.NewGrouping(labels, len(refine.Renumber(labels, len(labels))))
}
