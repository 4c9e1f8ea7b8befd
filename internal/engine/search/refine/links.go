package refine

import "slices"

// A Node sums up the edges of one, so that the gain of a move is a subtraction.
type Node struct {
	// Inside is the cost of the edges within its own cluster.
	Inside float64
	// Links is the number of other clusters that it has edges to.
	Links int32
	// first is where its links begin, or 0 until it has had one.
	first int32
	// table is where the places of its links begin, by cluster, or 0.
	table int32
	// at is its place in the boundary, if it has links, and place that among its cluster's members.
	at, place int32
}

// A Link is the cost of a node's edges into another cluster.
type Link struct {
	Cost    float64
	Cluster int32
	edges   int32
}

// A node with more than mostScanned places for links finds them through a table, unless
// that would be over tableGrowth times as long.
const mostScanned, tableGrowth = 8, 16

// LinksOf returns those of node u. They last until the next move.
func (s *State) LinksOf(u int) []Link {
	n := &s.Nodes[u]
	return s.links[n.first : n.first+n.Links]
}

// Gain returns by how much the cut falls if u goes to another cluster.
func (s *State) Gain(u int, to int32) float64 {
	n := &s.Nodes[u]
	if i := s.find(n, to); i > 0 {
		return s.links[i].Cost - n.Inside
	}
	return -n.Inside
}

// find returns the index of a node's link to a cluster, or 0.
func (s *State) find(n *Node, cluster int32) int32 {
	if n.table > 0 && cluster < s.tableWidth {
		return s.tables[n.table+cluster]
	}
	for i := n.first; i < n.first+n.Links; i++ {
		if s.links[i].Cluster == cluster {
			return i
		}
	}
	return 0
}

func (s *State) index(n *Node, cluster, i int32) {
	if n.table > 0 && cluster < s.tableWidth {
		s.tables[n.table+cluster] = i
	}
}

// link adds so many edges of node u to its link with another cluster.
func (s *State) link(u, cluster, edges int32, cost float64) {
	n := &s.Nodes[u]
	if i := s.find(n, cluster); i > 0 {
		s.links[i].Cost += cost
		s.links[i].edges += edges
		return
	}
	if n.Links == 0 {
		s.enterBoundary(u)
	}
	s.links[n.first+n.Links] = Link{cost, cluster, edges}
	s.index(n, cluster, n.first+n.Links)
	n.Links++
}

// enterBoundary lists u and, the first time, gives it places for all the links that
// it could have. Most nodes of a mesh never need any.
func (s *State) enterBoundary(u int32) {
	n := &s.Nodes[u]
	n.at = int32(len(s.Boundary))
	s.Boundary = append(s.Boundary, u)
	if n.first > 0 {
		return
	}
	// While a state adopts a placement, the clusters of two may be in use.
	most := min(s.Edges.Degree(int(u))+s.reach(int(u)), 2*s.MaxClusters)
	n.first = int32(len(s.links))
	if len(s.links)+most > cap(s.links) {
		s.links = slices.Grow(s.links, len(s.links)+most)
	}
	s.links = s.links[:len(s.links)+most]
	if width := int(s.tableWidth); min(most, width) > mostScanned && most*tableGrowth >= width {
		n.table = int32(len(s.tables))
		s.tables = append(s.tables, make([]int32, width)...)
	}
}

// unlink drops the link of node u that has this index.
func (s *State) unlink(u, i int32) {
	n := &s.Nodes[u]
	n.Links--
	last := s.links[n.first+n.Links]
	s.index(n, last.Cluster, i)
	s.index(n, s.links[i].Cluster, 0)
	s.links[i] = last
	if n.Links == 0 {
		other := s.Boundary[len(s.Boundary)-1]
		s.Boundary[n.at], s.Nodes[other].at = other, n.at
		s.Boundary = s.Boundary[:len(s.Boundary)-1]
	}
}

// linkAll works out every node's links, and adds the cut to the cost.
func (s *State) linkAll() {
	s.links, s.tables, s.Boundary = Resized(s.links, 1), Resized(s.tables, 1), s.Boundary[:0]
	s.tableWidth = int32(len(s.Clusters) + len(s.Clusters)/4 + 2)
	if s.Nets != nil {
		s.pins = s.Nets.Counts()
	}
	cut := 0.0
	for u, c := range s.Part {
		inside := 0.0
		neighbours, costs := s.Edges.Of(u)
		for i, v := range neighbours {
			if other := s.Part[v]; other == c {
				inside += costs[i]
			} else {
				s.link(int32(u), other, 1, costs[i])
				cut += costs[i]
			}
		}
		s.Nodes[u].Inside = inside
	}
	s.cost += cut / 2
	if s.Nets != nil {
		s.linkAllNets()
	}
}

// relink brings the links up to a move of node u.
func (s *State) relink(u, from, to int32) {
	own, left := &s.Nodes[u], int32(0)
	neighbours, costs := s.Edges.Of(int(u))
	for i, v := range neighbours {
		c, cost, n := s.Part[v], costs[i], &s.Nodes[v]
		if c == from {
			n.Inside -= cost
			left++
		} else if j := s.find(n, from); s.links[j].edges > 1 {
			s.links[j].Cost -= cost
			s.links[j].edges--
		} else {
			s.unlink(v, j)
		}
		if c == to {
			n.Inside += cost
		} else {
			s.link(v, to, 1, cost)
		}
	}
	if s.Nets != nil {
		left += s.relinkNets(u, from, to)
	}
	outside := own.Inside
	own.Inside = 0
	if i := s.find(own, to); i > 0 {
		own.Inside = s.links[i].Cost
		s.unlink(u, i)
	}
	if left > 0 {
		s.link(u, from, left, outside)
	}
	s.cost += outside - own.Inside
}
