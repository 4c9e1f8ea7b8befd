package kway

// Flow refinement redraws the border between two clusters. The nodes near it form a
// network, the rest of each cluster is a terminal, and a cutter looks for the least
// cut that lets both clusters fit.

import (
	"cmp"
	"slices"

	"sgpc/internal/engine/random"
	"sgpc/internal/load"
)

const (
	// Each side of a network may hold what the other cluster has room for, and this
	// share of its own cluster besides, up to mostRegion of it.
	extraRegion, mostRegion = 0.25, 0.85
	flowRounds              = 2
)

// A contact is a node on the border between two clusters.
type contact struct{ low, high, node int32 }

// refineByFlows redraws each border within so many edges of where it is, and then
// those of the clusters that gained. It reports whether any did.
func (w *worker) refineByFlows(depth int) bool {
	start, until := w.score, w.work+w.allowance
	gained := make([]int, len(w.room))
	for round := range flowRounds {
		var contacts []contact
		for _, u := range w.boundary {
			for _, l := range w.linksOf(u) {
				if c := w.part[u]; max(gained[c], gained[l.cluster]) == round {
					contacts = append(contacts, contact{min(c, l.cluster), max(c, l.cluster), u})
				}
			}
		}
		for _, border := range w.borders(contacts) {
			if w.work > until {
				return w.beats(start)
			}
			before := w.score
			if w.redraw(border, depth); w.beats(before) {
				gained[border[0].low], gained[border[0].high] = round+1, round+1
			}
		}
	}
	return w.beats(start)
}

// borders groups the contacts by their pair of clusters, in random order.
func (w *worker) borders(contacts []contact) (borders [][]contact) {
	random.Shuffle(&w.Source, contacts)
	for _, key := range []func(contact) int32{func(c contact) int32 { return c.low }, func(c contact) int32 { return c.high }} {
		labels, sorted := make([]int32, len(contacts)), make([]contact, len(contacts))
		for i, c := range contacts {
			labels[i] = key(c)
		}
		_, order := sortByLabel(labels, len(w.room))
		for i, j := range order {
			sorted[i] = contacts[j]
		}
		contacts = sorted
		w.spend(nodeWork * len(contacts))
	}
	for begin, i := 0, 1; i <= len(contacts); i++ {
		if i == len(contacts) || contacts[i].low != contacts[begin].low || contacts[i].high != contacts[begin].high {
			borders, begin = append(borders, contacts[begin:i]), i
		}
	}
	random.Shuffle(&w.Source, borders)
	return borders
}

func (w *worker) redraw(border []contact, depth int) {
	c, pair := &w.cutter, [2]int32{border[0].low, border[0].high}
	c.vertices = append(c.vertices[:0], vertex{}, vertex{})
	index := w.indices(w.size())
	for side, cluster := range pair {
		held := w.room[cluster].Minus(w.left[cluster])
		c.room[side] = w.room[cluster].Max(held)
		c.vertices[side].bulk = held.Minus(w.growRegion(border, pair, side, depth, index))
	}
	cut := w.connect(pair, index)
	for _, v := range c.vertices[2:] {
		index[v.node] = -1
	}
	side, members := c.cut(w, cut)
	if members == nil {
		return
	}
	for i := range c.vertices {
		c.vertices[i].mark = 1 - side
	}
	for _, i := range members {
		c.vertices[i].mark = side
	}
	for _, v := range c.vertices[2:] {
		if to := pair[v.mark]; to != w.part[v.node] {
			w.move(v.node, to)
		}
	}
}

// growRegion adds one side's nodes to the network, breadth first, and returns their bulk.
func (w *worker) growRegion(border []contact, pair [2]int32, side, depth int, index []int32) (taken load.Units) {
	c, cluster := &w.cutter, pair[side]
	held := w.room[cluster].Minus(w.left[cluster])
	limit := min(w.left[pair[1-side]].Size()+held.Times(extraRegion).Size(), held.Times(mostRegion).Size())
	add := func(u, distance int32) {
		if w.part[u] == cluster && index[u] < 0 && taken.Size()+w.bulk[u].Size() <= limit {
			index[u], taken = int32(len(c.vertices)), taken.Plus(w.bulk[u])
			c.vertices = append(c.vertices, vertex{node: u, bulk: w.bulk[u], distance: distance})
		}
	}
	first := len(c.vertices)
	for _, contact := range border {
		add(contact.node, 1)
	}
	for i := first; i < len(c.vertices); i++ {
		if v := c.vertices[i]; int(v.distance) < depth {
			heads, _ := w.arcs(v.node)
			for _, u := range heads {
				add(u, v.distance+1)
			}
			w.spend(nodeWork + arcWork*len(heads))
		}
		c.vertices[i].distance *= int32(1 - 2*side)
	}
	return taken
}

// connect builds the network's arcs, and returns what those cost that are cut now.
func (w *worker) connect(pair [2]int32, index []int32) (cut int64) {
	c := &w.cutter
	c.edges = c.edges[:0]
	for i := int32(2); int(i) < len(c.vertices); i++ {
		u := c.vertices[i].node
		var terminals [2]int64
		heads, costs := w.arcs(u)
		for j, v := range heads {
			switch cluster := w.part[v]; {
			case index[v] > i:
				c.edges = append(c.edges, edge{i, index[v], costs[j]})
			case index[v] >= 0:
				continue
			case cluster == pair[0]:
				terminals[0] += costs[j]
			case cluster == pair[1]:
				terminals[1] += costs[j]
			default:
				continue
			}
			if w.part[v] != w.part[u] {
				cut += costs[j]
			}
		}
		for side, cost := range terminals {
			if cost > 0 {
				c.edges = append(c.edges, edge{i, int32(side), cost})
			}
		}
		w.spend(3*nodeWork + 3*arcWork*len(heads))
	}
	c.build()
	return cut
}

// sortByDistance puts first the vertices that lie deepest in one side's cluster.
func (c *cutter) sortByDistance(vertices []int32, side int8) {
	slices.SortStableFunc(vertices, func(u, v int32) int {
		return cmp.Compare(c.vertices[v].distance, c.vertices[u].distance) * int(1-2*side)
	})
}
