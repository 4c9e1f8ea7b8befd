package flow

// A cutter follows Hamann and Strasser's FlowCutter. A maximum flow gives two minimum
// cuts, one around what each side reaches. While neither lets both clusters fit, the
// lighter side makes terminals of all it reaches and pierces its cut: it takes a
// vertex beyond it, if possible one that opens no augmenting path. Once a cut fits,
// piercing goes on at the same flow, for the most balanced cut.

import (
	"cmp"
	"slices"

	"sgpc/internal/engine/search/refine"
)

// With each piercing that raises the flow, the next takes this many times as many vertices.
const piercingGrowth = 1.35

// A Cutter looks for the least cut of a network that lets both sides fit. Its zero
// value is ready for [Cutter.Reset], and it keeps its memory from one network to the next.
type Cutter struct {
	network
	room  [2]float64
	total float64
	// The best cut is around the first bestSize vertices that bestSide reaches. Its
	// fuller cluster has bestFill of its room.
	bestSide      int8
	bestSize      int
	bestFill      float64
	free, blocked []int32
}

// Reset starts a network that has only the vertices 0 and 1, which are the terminals of the two sides.
func (c *Cutter) Reset() {
	c.vertices, c.edges = append(c.vertices[:0], vertex{}, vertex{}), c.edges[:0]
}

// Add returns a further vertex. Its distance from the present border is negative on side 1.
func (c *Cutter) Add(bulk float64, distance int32) int32 {
	c.vertices = append(c.vertices, vertex{bulk: bulk, distance: distance})
	return int32(len(c.vertices) - 1)
}

// Join adds an edge that costs forward if only u is on side 0, and backward if only v is.
func (c *Cutter) Join(u, v int32, forward, backward int64) {
	c.edges = append(c.edges, edge{u, v, forward, backward})
}

// Side returns that of a vertex, once [Cutter.Cut] has succeeded.
func (c *Cutter) Side(v int32) int { return int(c.vertices[v].mark) }

// Cut reports whether it found a cut that costs at most the bound, given the bulk that
// each terminal has and the room of each side.
func (c *Cutter) Cut(w *refine.Worker, fixed, room [2]float64, bound int64) bool {
	c.vertices[0].bulk, c.vertices[1].bulk = fixed[0], fixed[1]
	c.room, c.total, c.bestSize, c.work = room, 0, 0, 0
	c.build()
	c.search(w, bound)
	w.Work += c.work
	for i := range c.vertices {
		c.vertices[i].mark = 1 - c.bestSide
	}
	for _, v := range c.sides[c.bestSide].reached[:c.bestSize] {
		c.vertices[v].mark = c.bestSide
	}
	return c.bestSize > 0
}

func (c *Cutter) search(w *refine.Worker, bound int64) {
	for i := range c.vertices {
		c.total += c.vertices[i].bulk
	}
	half := c.total / (c.room[0] + c.room[1])
	c.augment(0, bound)
	for batch := 1.0; c.flow <= bound && !w.Stopped(); {
		c.consider(0)
		c.consider(1)
		side := int8(0)
		if c.fill(1) < c.fill(0) {
			side = 1
		}
		if c.fill(side) > 1 {
			break
		}
		c.closeSide(side)
		if len(c.free) > 0 {
			c.pierceFreely(side, half)
			continue
		}
		if c.bestSize > 0 || len(c.blocked) == 0 {
			break
		}
		s := &c.sides[side]
		for _, v := range c.blocked[:min(int(batch), (len(c.blocked)+1)/2)] {
			c.vertices[v].terminal, c.vertices[v].mark, s.open = true, side, append(s.open, v)
		}
		c.augment(side, bound)
		batch = min(batch*piercingGrowth, float64(len(c.vertices)))
	}
}

func (c *Cutter) fill(side int8) float64 { return c.sides[side].bulk / c.room[side] }

// consider keeps the cut around a side if it fits, and is the most balanced so far.
func (c *Cutter) consider(side int8) {
	s := &c.sides[side]
	if rest := c.total - s.bulk; s.bulk <= c.room[side] && rest <= c.room[1-side] {
		if fill := max(c.fill(side), rest/c.room[1-side]); c.bestSize == 0 || fill < c.bestFill {
			c.bestSide, c.bestSize, c.bestFill = side, len(s.reached), fill
		}
	}
}

// closeSide makes terminals of all that a side reaches, and sorts the vertices
// beyond its cut into those that the other side reaches and those that are free.
func (c *Cutter) closeSide(side int8) {
	s := &c.sides[side]
	for _, u := range s.reached[s.closed:] {
		c.vertices[u].terminal = true
		for _, a := range c.arcs[c.first[u]:c.first[u+1]] {
			if v := &c.vertices[a.head]; v.mark != side && !v.listed[side] {
				v.listed[side], s.frontier = true, append(s.frontier, a.head)
			}
		}
		c.work += refine.NodeWork + refine.EdgeWork*int(c.first[u+1]-c.first[u])
	}
	s.closed, s.closedBulk, s.open = len(s.reached), s.bulk, s.open[:0]
	c.free, c.blocked = c.free[:0], c.blocked[:0]
	for _, v := range s.frontier {
		if c.vertices[v].mark == nobody {
			c.free = append(c.free, v)
		} else if !c.vertices[v].terminal {
			c.blocked = append(c.blocked, v)
		}
	}
	s.frontier = append(append(s.frontier[:0], c.free...), c.blocked...)
	if len(c.free) > 0 {
		c.sortByDistance(c.free, side)
	} else {
		c.sortByDistance(c.blocked, side)
	}
	c.work += 3 * refine.NodeWork * len(s.frontier)
}

// pierceFreely takes free vertices until the side is as full as an even split would be.
func (c *Cutter) pierceFreely(side int8, half float64) {
	s := &c.sides[side]
	for _, v := range c.free {
		if c.vertices[v].mark != nobody {
			continue
		}
		c.vertices[v].terminal, s.open = true, append(s.open, v)
		c.spread(side, v)
		if c.consider(side); c.fill(side) >= half {
			return
		}
	}
}

// sortByDistance puts first the vertices that lie deepest in one side's cluster.
func (c *Cutter) sortByDistance(vertices []int32, side int8) {
	slices.SortStableFunc(vertices, func(u, v int32) int {
		return cmp.Compare(c.vertices[v].distance, c.vertices[u].distance) * int(1-2*side)
	})
}
