package flowbb

import "slices"

// From manyPlaces nodes on, a set with less than leastShare of them can be in too many places to try.
const manyPlaces, leastShare = 200, 0.05

// raiseFloor finds the least boundary that any cluster of a shape can have. That is a
// search with only two sides, and it often rules out a shape with many clusters at once.
// It reports whether it came to the end.
func (r *run) raiseFloor(sh *shape) bool {
	k, large := len(sh.kinds), func(c cover) bool { return !c.outside && c.share() >= leastShare }
	if k < 3 || sh.kinds[0] != sh.kinds[k-1] ||
		len(r.in.Nodes) >= manyPlaces && !slices.ContainsFunc(sh.covers[0], large) {
		return true
	}
	enough := func() int64 { return 2 * r.limit() / int64(k) }
	g := &lightest{links: r.links, covers: sh.covers[0], enough: enough, found: unreachable}
	done := r.explore(&shape{kinds: []int{anyNodes, anyNodes}, covers: sh.covers[:1]}, g)
	sh.floor = g.limit() + 1
	return done
}

// lightest is the goal of a search for the set with the least boundary. It does not go
// to the trouble of proving one that is over enough by more than a unit.
type lightest struct {
	links  []link
	covers []cover
	enough func() int64
	found  int64
}

func (g *lightest) limit() int64 { return min(g.found-1, g.enough()) }

func (g *lightest) reach(clusters []int) {
	holds, boundary := make([]membership, len(clusters)), int64(0)
	for u, c := range clusters {
		if c == 0 {
			holds[u] = within
		}
	}
	for _, l := range g.links {
		if holds[l.u] != holds[l.v] {
			boundary += l.cost
		}
	}
	if mostBroken(g.covers, holds) == unassigned {
		g.found = min(g.found, boundary)
	}
}
