package kway

// A cutter follows Hamann and Strasser's FlowCutter. A maximum flow gives two minimum
// cuts, one around what each side reaches. While neither lets both clusters fit, the
// lighter side makes terminals of all it reaches and pierces its cut: it takes a
// vertex beyond it, if possible one that opens no augmenting path. Once a cut fits,
// piercing goes on at the same flow, for the most balanced cut.

import "sgpc/internal/load"

// With each piercing that raises the flow, the next takes this many times as many vertices.
const piercingGrowth = 1.35

type cutter struct {
	network
	room  [2]load.Units
	total load.Units
	// The best cut is around the first bestSize vertices that bestSide reaches. Its
	// fuller cluster has bestFill of its room.
	bestSide      int8
	bestSize      int
	bestFill      float64
	free, blocked []int32
}

// cut returns the vertices on one side of a cut that fits and costs at most the
// bound, or nil.
func (c *cutter) cut(w *worker, bound int64) (side int8, members []int32) {
	c.total, c.bestSize = load.Units{}, 0
	for i := range c.vertices {
		c.total = c.total.Plus(c.vertices[i].bulk)
	}
	half := c.total.Fill(c.room[0].Plus(c.room[1]))
	c.augment(w, 0, bound)
	for batch := 1.0; c.flow <= bound; {
		c.consider(0)
		c.consider(1)
		if side = 0; c.fill(1) < c.fill(0) {
			side = 1
		}
		if c.fill(side) > 1 {
			break
		}
		c.closeSide(side)
		w.spend(c.work)
		if c.work = 0; len(c.free) > 0 {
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
		c.augment(w, side, bound)
		batch = min(batch*piercingGrowth, float64(len(c.vertices)))
	}
	if c.bestSize == 0 {
		return 0, nil
	}
	return c.bestSide, c.sides[c.bestSide].reached[:c.bestSize]
}

func (c *cutter) fill(side int8) float64 { return c.sides[side].bulk.Fill(c.room[side]) }

// consider keeps the cut around a side if it fits, and is the most balanced so far.
func (c *cutter) consider(side int8) {
	s := &c.sides[side]
	if rest := c.total.Minus(s.bulk); s.bulk.Fits(c.room[side]) && rest.Fits(c.room[1-side]) {
		if fill := max(c.fill(side), rest.Fill(c.room[1-side])); c.bestSize == 0 || fill < c.bestFill {
			c.bestSide, c.bestSize, c.bestFill = side, len(s.reached), fill
		}
	}
}

// closeSide makes terminals of all that a side reaches, and sorts the vertices
// beyond its cut into those that the other side reaches and those that are free.
func (c *cutter) closeSide(side int8) {
	s := &c.sides[side]
	for _, u := range s.reached[s.closed:] {
		c.vertices[u].terminal = true
		for _, a := range c.arcs[c.first[u]:c.first[u+1]] {
			if v := &c.vertices[a.head]; v.mark != side && !v.listed[side] {
				v.listed[side], s.frontier = true, append(s.frontier, a.head)
			}
		}
		c.work += nodeWork + arcWork*int(c.first[u+1]-c.first[u])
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
	c.work += 3 * nodeWork * len(s.frontier)
}

// pierceFreely takes free vertices until the side is as full as an even split would be.
func (c *cutter) pierceFreely(side int8, half float64) {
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
