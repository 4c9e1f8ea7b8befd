package flow

// A net enters a network as in Lawler's: each pin leads to an entry, one arc of the net's cost
// from there to an exit, and the exit back to each pin. The pins outside the network stand as
// their terminals. A net with two ends is an edge, and one with three a triangle of half edges.

import "sgpc/internal/engine/search/refine"

// unlimited is over the capacity of any cut.
const unlimited = 1 << (capacityBits + 4)

// connectNets adds the nets of the network's nodes, and returns the capacity of those that
// have pins in both clusters now.
func (r *redrawer) connectNets(pair [2]int32) (cut int64) {
	if r.visited == nil {
		r.visited = make([]int32, len(r.Nets.Pins))
	}
	r.networks++
	var ends []int32
	for _, u := range r.nodes {
		for _, share := range r.NetsOf(int(u)) {
			e := share.Set
			if r.visited[e] == r.networks {
				continue
			}
			r.visited[e] = r.networks
			if ends = r.endsOf(e, pair, ends[:0]); len(ends) < 2 {
				continue
			}
			half := int64(r.Nets.Cost[e] * r.scale / 2)
			r.cutter.joinAll(ends, half)
			if r.PinsIn(e, pair[0]) > 0 && r.PinsIn(e, pair[1]) > 0 {
				cut += 2 * half
			}
		}
	}
	return cut
}

// endsOf appends a net's vertices, unless it has both terminals and so is cut anyway.
func (r *redrawer) endsOf(e int32, pair [2]int32, ends []int32) []int32 {
	var outside [2]bool
	for _, u := range r.Nets.Pins[e] {
		if r.index[u] > 0 {
			ends = append(ends, r.index[u])
			continue
		}
		for side, c := range pair {
			if r.Part[u] == c && !outside[side] {
				outside[side], ends = true, append(ends, int32(side))
			}
		}
	}
	r.Work += 3*refine.NodeWork + 4*refine.EdgeWork*len(r.Nets.Pins[e])
	if outside[0] && outside[1] {
		return ends[:0]
	}
	return ends
}

// joinAll makes it cost twice a half if these vertices are not all on one side.
func (c *Cutter) joinAll(ends []int32, half int64) {
	switch len(ends) {
	case 2:
		c.Join(ends[0], ends[1], 2*half, 2*half)
	case 3:
		for i, v := range ends {
			c.Join(v, ends[(i+1)%3], half, half)
		}
	default:
		// They count as listed, so that neither is ever pierced.
		entry, exit := int32(len(c.vertices)), int32(len(c.vertices)+1)
		c.vertices = append(c.vertices, vertex{listed: [2]bool{true, true}}, vertex{listed: [2]bool{true, true}})
		c.Join(entry, exit, 2*half, 0)
		for _, v := range ends {
			c.Join(v, entry, unlimited, 0)
			c.Join(exit, v, unlimited, 0)
		}
	}
}
