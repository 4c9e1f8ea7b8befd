package flowbb

import "slices"

// A set with less than leastShare of a large graph can be in too many places to try.
const leastShare = 0.05

// raiseFloors finds the least boundary that any cluster of a shape can have. That is a
// search with only two sides, and it often rules out a shape with many clusters at once.
// It reports whether it came to the end.
func (r *run) raiseFloors(sh *shape) bool {
	k := int64(len(sh.kinds))
	if k < 3 || sh.kinds[0] != sh.kinds[k-1] {
		return true
	}
	floor, ok := r.leastBoundary(sh.covers[k-1], func() int64 { return 2 * r.limit() / k })
	if sh.floors = slices.Repeat([]int64{floor}, int(k)); ok && sh.lastIsSmall {
		var usual int64
		usual, ok = r.leastBoundary(sh.covers[0], func() int64 { return (2*r.limit() - floor) / (k - 1) })
		copy(sh.floors, slices.Repeat([]int64{usual}, int(k-1)))
	}
	return ok
}

// leastBoundary returns a bound on the boundary of any set that meets the covers. It does
// not go to the trouble of proving one that is over enough by more than a unit.
func (r *run) leastBoundary(covers []cover, enough func() int64) (int64, bool) {
	if len(r.in.Nodes) >= leastNodes && !slices.ContainsFunc(covers, func(c cover) bool { return !c.outside && c.share() >= leastShare }) {
		return 0, true
	}
	g := &lightest{links: r.links, covers: covers, enough: enough, found: unreachable}
	ok := r.explore(&shape{kinds: []int{anyNodes, anyNodes}, covers: [][]cover{covers}}, g)
	return g.limit() + 1, ok
}

// lightest is the goal of a search for the set with the least boundary.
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
