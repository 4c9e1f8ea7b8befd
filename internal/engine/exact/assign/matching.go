package assign

import "slices"

// A matching holds the work of the Hungarian method, by shortest augmenting paths.
type matching struct {
	// columns has the machines with room, each copy by its first.
	columns []int
	// holder has each column's row, or -1, and before its predecessor on a path.
	holder, before        []int
	reached               []bool
	matrix, slack, rebate []float64
	potential             []float64
}

func filled[T any](buffer []T, count int, value T) []T {
	buffer = slices.Grow(buffer[:0], count)[:count]
	for i := range buffer {
		buffer[i] = value
	}
	return buffer
}

// match bounds a branch in which each free node needs a machine of its own.
func (s *search) match(bound float64) float64 {
	s.columns, s.matrix = s.columns[:0], s.matrix[:0]
	for _, m := range s.open {
		for range min(s.copies[m]*s.room[m], len(s.free)) {
			s.columns = append(s.columns, m)
		}
	}
	width, cutoff := len(s.columns), s.cutoff()
	for _, u := range s.free {
		for _, m := range s.columns {
			s.matrix = append(s.matrix, s.costs.Row(u)[m]+s.price(m))
		}
	}
	s.holder, s.before = filled(s.holder, width+1, -1), filled(s.before, width, 0)
	s.potential, s.rebate = filled(s.potential, len(s.free), 0), filled(s.rebate, width+1, 0)
	for i := range s.free {
		if bound += s.augment(i); bound == inf {
			return inf
		}
	}
	for i := 0; bound <= cutoff && i < len(s.free); i++ {
		floors := s.floors.Row(s.free[i])
		for _, m := range s.open {
			floors[m] = inf
		}
		for j, m := range s.columns {
			floors[m] = bound + s.matrix[i*width+j] - s.potential[i] + s.rebate[j]
		}
	}
	return bound
}

// augment matches one more row, and returns what that adds to the cost.
func (s *search) augment(row int) (added float64) {
	width := len(s.columns)
	s.slack, s.reached = filled(s.slack, width, inf), filled(s.reached, width+1, false)
	at := width
	for s.holder[at] = row; s.holder[at] >= 0; {
		s.reached[at] = true
		i, step, next := s.holder[at], inf, 0
		for j, cost := range s.matrix[i*width : (i+1)*width] {
			if s.reached[j] {
				continue
			}
			if reduced := cost - s.potential[i] + s.rebate[j]; reduced < s.slack[j] {
				s.slack[j], s.before[j] = reduced, at
			}
			if s.slack[j] < step {
				step, next = s.slack[j], j
			}
		}
		if step == inf {
			return inf
		}
		for j, reached := range s.reached {
			if reached {
				s.potential[s.holder[j]] += step
				s.rebate[j] += step
			} else {
				s.slack[j] -= step
			}
		}
		added, at = added+step, next
		s.work += 20 + 6*width
	}
	for ; at != width; at = s.before[at] {
		s.holder[at] = s.holder[s.before[at]]
	}
	return added
}
