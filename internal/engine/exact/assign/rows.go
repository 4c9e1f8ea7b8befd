package assign

import (
	"cmp"
	"slices"

	"sgpc/internal/term"
	"sgpc/internal/term/moves"
	"sgpc/internal/term/spread"
)

// A row is a rule that limits a sum over some nodes, each counting by its machine.
type row struct {
	nodes []int
	count func(u, m int) int
	limit int
}

// prepareRows lists the spreads, what today's placement breaks of "apart", and the limit on moves.
func (s *search) prepareRows() {
	among := func(nodes []int, limit int, inside func(m int) bool) {
		times := map[int]int{}
		for _, u := range nodes {
			times[u]++
		}
		count := func(u, m int) int {
			if inside(m) {
				return times[u]
			}
			return 0
		}
		s.rows = append(s.rows, row{slices.Compact(slices.Sorted(slices.Values(nodes))), count, limit})
	}
	if t, found := s.in.Term(term.Spread).(*spread.Spreads); found {
		for i, group := range t.Groups {
			for zone := range slices.Max(t.Zone) + 1 {
				among(group, int(t.Limits[i]), func(m int) bool { return t.Zone[s.Kinds[m]] == zone })
			}
		}
	}
	for _, group := range s.in.Apart {
		held := map[int]int{}
		for _, u := range group {
			if held[s.home[u]]++; held[s.home[u]] == 2 && s.home[u] != term.None {
				among(group, 1, func(m int) bool { return m == s.home[u] })
			}
		}
	}
	if s.Limit != moves.Unlimited {
		s.rows = append(s.rows, row{sortedBy(len(s.home), func(int) float64 { return 0 }), s.Moved, s.Limit})
	}
}

// charge adds a price for each unit of a row to the costs, and returns the refund for the
// units that are allowed. Any price of at least 0 keeps a bound true. This is the least
// at which the nodes, each on its cheapest machine, would keep the row.
func (s *search) charge(r row) (refund float64) {
	type bid struct {
		price float64
		units int
	}
	var bids []bid
	left, needed := r.limit, 0
	for _, u := range r.nodes {
		if m := s.sums.Cluster[u]; m != term.None {
			left -= r.count(u, int(m))
			continue
		}
		fewest, frugal, units, cheapest := moves.Unlimited, inf, 0, inf
		for _, m := range s.open {
			cost, count := s.costs.Row(u)[m], r.count(u, m)
			if cost < inf && (count < fewest || count == fewest && cost < frugal) {
				fewest, frugal = count, cost
			}
			if cost < cheapest {
				units, cheapest = count, cost
			}
		}
		if needed += fewest; frugal > cheapest {
			bids = append(bids, bid{(frugal - cheapest) / float64(units-fewest), units - fewest})
		}
	}
	s.work += 20 * len(r.nodes) * len(s.open)
	if needed > left {
		return -inf
	}
	slices.SortFunc(bids, func(a, b bid) int { return cmp.Compare(b.price, a.price) })
	for _, b := range bids {
		if needed += b.units; needed <= left {
			continue
		}
		for _, u := range r.nodes {
			for _, m := range s.open {
				s.costs.Row(u)[m] += b.price * float64(r.count(u, m))
			}
		}
		return b.price * float64(left)
	}
	return 0
}
