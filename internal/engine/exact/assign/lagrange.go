package assign

// Let a node be on any number of machines, for a prize π(u) on each. Then
//
//	Σ π(u) − Σ_m max { Σ_{u∈S} (π(u) − cost(u, m)) − price(m) : S fits m, or 0 if S is empty }
//
// is a bound for any prizes, and a subgradient method raises it. Each knapsack is solved
// in whole units, with sizes rounded down, in the resource that allows the least.

import "math"

const (
	// A knapsack has at most wholeUnits if its sizes are whole, roughUnits if not, and
	// mostCells in its table.
	wholeUnits, roughUnits, mostCells = 4096, 512, 1 << 21
	// momentum is the part of the last direction that stays in the next.
	momentum = 0.6
	// A step aims above the best bound, at first by 1/firstReach of it. The search ends
	// once that has shrunk by leastReach.
	firstReach, leastReach = 20, 1e-3
)

type lagrange struct {
	items            []item
	trial, direction []float64
	// taken counts the machines that take each node, and losses is what they would lose without it.
	taken, losses []float64
	// table has the most profit by the number of first items and by the units that they may use.
	table, rest []float64
	units       int
	scale       float64
}

type item struct {
	node, size int
	profit     float64
}

// relax returns the best bound that it finds in so many steps, and keeps its prizes.
func (s *search) relax(b *branch, settled float64, steps int) float64 {
	// Inherited prizes go stale where the prices of rows change.
	if len(b.prizes) == 0 || len(s.rows) > 0 && s.evaluate(s.firstPrizes(), false) > s.evaluate(b.prizes, false) {
		b.prizes = append(b.prizes[:0], s.firstPrizes()...)
	}
	s.trial, s.direction = append(s.trial[:0], b.prizes...), filled(s.direction, len(b.prizes), 0)
	var best, reach, least float64
	stalled := 0
	for step := 0; step < steps && s.spend(); step++ {
		bound := settled + s.evaluate(s.trial, false)
		switch stalled++; {
		case bound > s.cutoff():
			return bound
		case step == 0:
			reach = max(min(s.cutoff()-bound, math.Abs(bound)/firstReach), s.in.Costs.Smallest)
			best, least = bound, reach*leastReach
		case bound > best:
			if bound > best+reach/2 {
				reach *= 2
			}
			best, stalled = bound, 0
			copy(b.prizes, s.trial)
		case stalled > steps/50+2:
			reach, stalled = reach/2, 0
		}
		if b == s.root {
			s.task.Best.ProveBetter(best - s.rounding)
		}
		var norm, missed float64
		for _, u := range s.free {
			s.direction[u] = momentum*s.direction[u] + 1 - s.taken[u]
			norm += s.direction[u] * s.direction[u]
			missed += math.Abs(1 - s.taken[u])
		}
		if missed == 0 || reach < least {
			break
		}
		// Prizes stay within the range of costs, which keeps their rounding small.
		most := 2 * (s.in.Costs.Most - s.in.Costs.Least + s.in.Costs.Smallest)
		for _, u := range s.free {
			s.trial[u] = min(max(s.trial[u]+s.direction[u]*(best+reach-bound)/max(norm, missed), -most), most)
		}
	}
	bound := settled + s.evaluate(b.prizes, true)
	for _, u := range s.free {
		for _, m := range s.open {
			s.floors.Row(u)[m] += bound + s.losses[u]
		}
	}
	return bound
}

// firstPrizes gives each node the cost of its second choice.
func (s *search) firstPrizes() []float64 {
	s.trial = filled(s.trial, len(s.home), 0)
	for _, u := range s.free {
		first, second := inf, inf
		for _, m := range s.open {
			for range min(s.copies[m], 2) {
				cost := s.costs.Row(u)[m]
				first, second = min(first, cost), min(second, max(first, cost))
			}
		}
		if second < inf {
			s.trial[u] = second
		} else if first < inf {
			s.trial[u] = first
		}
	}
	return s.trial
}

// evaluate returns the bound for some prizes, less an allowance for rounding. If it is
// final, a choice's floor and its node's losses together say what it would add.
func (s *search) evaluate(prizes []float64, final bool) (bound float64) {
	s.taken, s.losses = filled(s.taken, len(prizes), 0), filled(s.losses, len(prizes), 0)
	magnitude := 0.0
	for _, u := range s.free {
		bound += prizes[u]
		magnitude += math.Abs(prizes[u])
	}
	for _, m := range s.open {
		s.items = s.items[:0]
		for _, u := range s.free {
			if profit := prizes[u] - s.costs.Row(u)[m]; profit > 0 {
				s.items = append(s.items, item{node: u, profit: profit})
			}
		}
		s.work += 50 + 3*len(s.free)
		scarcest, profit, last := 0, inf, len(s.sizes[m])-1
		for r := range s.sizes[m] {
			if most := s.pack(m, r, final); most <= profit {
				scarcest, profit = r, most
			}
		}
		if scarcest != last {
			s.pack(m, scarcest, final)
		}
		copies, gain := float64(s.copies[m]), max(profit-s.price(m), 0)
		bound -= copies * gain
		magnitude += copies * gain
		if final {
			s.weighChoices(m, s.sizes[m][scarcest].Of, prizes, gain)
		} else if gain > 0 {
			s.take(copies)
		}
	}
	return bound - 1e-13*magnitude
}

// pack returns the most profit of items on machine m in one resource. Unless it is
// final, it makes no table if all of them fit.
func (s *search) pack(m, r int, final bool) float64 {
	z, left := &s.sizes[m][r], max(s.left[m][r], 0)
	var size, profit float64
	for _, it := range s.items {
		size, profit = size+z.Of[it.node], profit+it.profit
	}
	if s.table = s.table[:0]; size <= left && !final {
		return profit
	}
	most := mostCells / (len(s.items) + 1)
	if s.units, s.scale = int(min(left, wholeUnits)), 1; !z.whole || left > float64(min(wholeUnits, most)) {
		s.units = min(roughUnits, most)
		s.scale = float64(s.units) / max(left, 1e-300) * (1 - 1e-12)
	}
	width := s.units + 1
	s.table = filled(s.table, width, 0)
	for i := range s.items {
		it := &s.items[i]
		it.size = s.inUnits(z.Of[it.node])
		s.table = append(s.table, s.table[i*width:]...)
		addItem(s.table[(i+1)*width:], it)
	}
	s.work += 3 * len(s.table) / 2
	return s.table[len(s.table)-1]
}

func (s *search) inUnits(size float64) int { return int(min(size*s.scale, float64(s.units+1))) }

// addItem lets the most profit for each number of units have one more item.
func addItem(profits []float64, it *item) {
	for used := len(profits) - 1; used >= it.size; used-- {
		if with := profits[used-it.size] + it.profit; with > profits[used] {
			profits[used] = with
		}
	}
}

// take counts the items of the last knapsack's best choice.
func (s *search) take(copies float64) {
	width, left := s.units+1, s.units
	for i := len(s.items) - 1; i >= 0; i-- {
		if len(s.table) == 0 || s.table[(i+1)*width+left] > s.table[i*width+left] {
			s.taken[s.items[i].node] += copies
			left -= s.items[i].size
		}
	}
}

// weighChoices works out what the last knapsack would lose with each node, and without it.
func (s *search) weighChoices(m int, sizes, prizes []float64, gain float64) {
	width, price := s.units+1, s.price(m)
	all := s.table[len(s.items)*width:]
	for _, u := range s.free {
		s.floors.Row(u)[m] = inf
		if size := s.inUnits(sizes[u]); size < width {
			s.floors.Row(u)[m] = gain - (all[s.units-size] + prizes[u] - s.costs.Row(u)[m] - price)
		}
	}
	s.rest = filled(s.rest, width, 0)
	for i := len(s.items) - 1; i >= 0; i-- {
		it, with, without := &s.items[i], -inf, 0.0
		for used, before := range s.table[i*width : (i+1)*width] {
			without = max(without, before+s.rest[s.units-used])
			if used+it.size < width {
				with = max(with, before+s.rest[s.units-used-it.size])
			}
		}
		loss := gain - max(without-price, 0)
		s.losses[it.node] += loss * float64(s.copies[m])
		s.floors.Row(it.node)[m] = gain - (with + it.profit - price) - loss
		addItem(s.rest, it)
	}
	s.work += 4 * len(s.table)
}
