package solve

import (
	"cmp"
	"maps"
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

// A stayer takes back the moves that gain nothing. Its clusters are the machines in use, today or afterwards.
type stayer struct {
	*term.Tracking
	in *instance.Instance
	// numbers has each machine's cluster in the original problem, and home each merged node's machine, or None.
	numbers []int
	home    []int32
}

// stay returns a partition that leaves more nodes where they are today and that, but for
// rounding, is feasible and no worse if part is.
func stay(in *instance.Instance, part ir.Partition) ir.Partition {
	p := in.Original
	s := stayer{in: in, home: slices.Repeat([]int32{term.None}, len(in.Nodes))}
	s.numbers = slices.DeleteFunc(slices.Concat(part, p.Current), func(c int) bool { return c < 0 })
	s.numbers = slices.Compact(slices.Sorted(slices.Values(s.numbers)))
	var kinds []int32
	for _, c := range s.numbers {
		kinds = append(kinds, int32(in.Places.Of(p.PlaceOf(c))))
	}
	s.Tracking = term.Track(in.TermsBut(term.Acyclic), in.Weights, kinds)
	for u, group := range in.Group {
		at, _ := slices.BinarySearch(s.numbers, part[u])
		s.Move(group, int32(at))
		if home, found := slices.BinarySearch(s.numbers, p.Current[u]); found {
			s.home[group] = int32(home)
		}
	}
	s.exchange()
	if !in.Features.Has(term.Acyclic | term.LeastCapacity) {
		s.sendHome()
	}
	stayed := make(ir.Partition, len(part))
	for u, group := range in.Group {
		stayed[u] = s.numbers[s.Cluster[group]]
	}
	return stayed
}

// exchange lets two machines of a kind swap their nodes where that is free, the largest overlaps with today first.
func (s *stayer) exchange() {
	origin := func(m int32) int { return s.in.Places.Places[s.Kind[m]].Kind }
	shared := map[[2]int32]int{}
	for u, at := range s.Cluster {
		if home := s.home[u]; home != term.None && origin(home) == origin(at) {
			shared[[2]int32{at, home}]++
		}
	}
	clusters := graph.NewGrouping(slices.Clone(s.Cluster), len(s.numbers)).Members
	on, settled := slices.Clone(clusters), make([]bool, len(clusters))
	swap := func(a, b int32) (rise term.Score) {
		on[a], on[b] = on[b], on[a]
		for _, m := range []int32{a, b} {
			for _, u := range on[m] {
				rise = rise.Plus(s.Delta(int(u), m))
				s.Move(int(u), m)
			}
		}
		return rise
	}
	byOverlap := func(a, b [2]int32) int { return cmp.Or(shared[b]-shared[a], slices.Compare(a[:], b[:])) }
	for _, pair := range slices.SortedFunc(maps.Keys(shared), byOverlap) {
		at, home := s.Cluster[clusters[pair[0]][0]], pair[1]
		switch {
		case settled[at] || settled[home]:
		case at == home || s.free(swap(at, home)):
			settled[home] = true
		default:
			swap(at, home)
		}
	}
}

// free allows for the rounding of costs that cancel.
func (s *stayer) free(rise term.Score) bool {
	const rounding = 1e-9
	return rise.Cost <= rounding*s.in.Costs.Smallest && s.Score().Violation == 0
}

// sendHome takes each node back to its machine, if that is in use and it is free.
func (s *stayer) sendHome() {
	sums := s.in.Weights.SumsOf(graph.NewGrouping(slices.Clone(s.Cluster), len(s.numbers)))
	for again := true; again; {
		again = false
		for u, home := range s.home {
			at := s.Cluster[u]
			if home == term.None || home == at || sums.Members(int(home)) == 0 {
				continue
			}
			if rise := s.Delta(u, home); rise.Violation <= 0 && s.free(rise) &&
				sums.Fits(int(s.Kind[home]), int(home), u, term.None) && sums.Fits(int(s.Kind[at]), int(at), term.None, u) {
				s.Move(u, home)
				sums.Move(u, int(home))
				again = true
			}
		}
	}
}
