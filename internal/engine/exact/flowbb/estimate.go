package flowbb

// estimate bounds the cut at a level from the one before it, in which the newest node
// was still unassigned. A cluster whose sets agree with that node keeps its estimate.
func (s *search) estimate(level, before []estimate, newest int) int64 {
	for c := range level {
		level[c].bound, level[c].cover, level[c].price = before[c].bound, before[c].cover, before[c].price
	}
	first, limit := 0, s.goal.limit()
	if newest != unassigned {
		first = int(s.cluster[newest])
	}
	for i := range level {
		c := (first + i) % len(level)
		if holds := before[c].holds; newest != unassigned && holds[newest] != torn &&
			(holds[newest] == within) == (c == first) {
			copy(level[c].holds, before[c].holds)
			continue
		}
		s.bind(c, &level[c], enough(level, c, limit))
		if bound := combine(level); bound > limit {
			return bound
		}
	}
	return combine(level)
}

// bind bounds a cluster by the cover that bound it before. If that one costs nothing
// now, it goes on to one that the cheapest set breaks.
func (s *search) bind(c int, e *estimate, enough int64) {
	covers := s.covers[c]
	for pass := range covers {
		cover := &covers[e.cover]
		s.setRoles(c, cover.outside)
		bound, price := s.bound(cover, e.price, enough)
		if e.bound, e.price = max(e.bound, bound), price; e.bound > enough {
			return
		}
		for u, holds := range s.ample.holds {
			switch {
			case price > 0 && holds != s.short.holds[u]:
				e.holds[u] = torn
			case holds != cover.outside:
				e.holds[u] = within
			default:
				e.holds[u] = without
			}
		}
		next := unassigned
		if price == 0 {
			next = mostBroken(covers, e.holds)
		}
		if next == unassigned || next == e.cover {
			return
		}
		if pass == len(covers)-1 {
			// The cheapest sets break the covers by turns, so only a mixture meets them.
			for u, before := range s.broken {
				if e.holds[u] != before {
					e.holds[u] = torn
				}
			}
		}
		e.cover, e.price, s.broken = next, -1, append(s.broken[:0], e.holds...)
	}
}

func (s *search) setRoles(c int, outside bool) {
	inside, others := source, sink
	if outside {
		inside, others = sink, source
	}
	for u, at := range s.cluster {
		switch {
		case int(at) == c:
			s.role[u] = inside
		case at != unassigned || s.allowed[u]>>c&1 == 0:
			s.role[u] = others
		default:
			s.role[u] = free
		}
	}
}

// mostBroken returns the cover of which a cluster meets the least share, if not all.
func mostBroken(covers []cover, holds []membership) int {
	worst, least := unassigned, 1-4*rounding
	for i, c := range covers {
		size := 0.0
		for u, m := range holds {
			if (m == within) != c.outside {
				size += c.sizes[u]
			}
		}
		if size < least*c.need {
			worst, least = i, size/c.need
		}
	}
	return worst
}
