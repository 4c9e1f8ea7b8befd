package refine

// A net counts in a node's links as an edge does: its cost is Inside if the node's cluster
// has another of its pins, and in the link to each other cluster that has one. The gain of a
// move is then the same subtraction. Other pins learn of a move only when the net's count in
// a cluster passes between 0, 1 and 2.

import (
	"slices"

	"sgpc/internal/term"
	"sgpc/internal/term/net"
)

const (
	// Nets are linked from the narrowest on, up to widestLinked pins, and for as long as there
	// are at most linksPerPin places for links for each pin. The others go through a tracker.
	widestLinked, linksPerPin = 1000, 32
	// netWork is for each net of a node that moves.
	netWork = 36
)

// linkNets takes the nets that a state can link out of the terms.
func (l *Level) linkNets() {
	i := slices.IndexFunc(l.Terms, func(t term.Term) bool { return t.Feature() == term.Nets })
	if i < 0 {
		return
	}
	nets, ok := l.Terms[i].(*net.Nets)
	if !ok || !nets.Flat() {
		return
	}
	places, budget := make([]int, widestLinked+2), 0
	for _, pins := range nets.Pins {
		places[min(len(pins), widestLinked+1)] += len(pins) * min(len(pins)-1, 2*l.MaxClusters)
		budget += linksPerPin * len(pins)
	}
	widest := 0
	for widest < widestLinked && places[widest+1] <= budget {
		widest++
		budget -= places[widest]
	}
	narrow, wide := nets.Split(widest)
	if l.Terms = slices.Delete(l.Terms, i, i+1); wide != nil {
		l.Terms = append(l.Terms, wide)
	}
	if l.Nets = narrow; narrow != nil {
		l.CostSum += narrow.Costs().Most
	}
}

// NetsOf lists the nets of node u among the level's Nets.
func (s *State) NetsOf(u int) []term.Share {
	if s.Nets == nil {
		return nil
	}
	return s.pins.Shares(u)
}

// PinsIn returns how many pins of a net a cluster has.
func (s *State) PinsIn(e, cluster int32) int32 { return s.pins.In(e, cluster) }

// Affected lists, with repeats, the nodes whose links changed with the last move, which was of node u.
func (s *State) Affected(u int) []int32 {
	if s.Nets != nil {
		return s.affected
	}
	neighbours, _ := s.Edges.Of(u)
	return neighbours
}

// reach bounds the number of other clusters that the nets of node u touch.
func (s *State) reach(u int) (clusters int) {
	for _, share := range s.NetsOf(u) {
		clusters += len(s.Nets.Pins[share.Set]) - 1
	}
	return clusters
}

// linkAllNets adds the nets to every node's links, and to the cost.
func (s *State) linkAllNets() {
	for e, pins := range s.Nets.Pins {
		for _, u := range pins {
			s.pins.Add(int32(e), s.Part[u], 1)
		}
		cost, holdings := s.Nets.Cost[e], s.pins.Holdings(int32(e))
		for _, u := range pins {
			for _, held := range holdings {
				if held.Cluster != s.Part[u] {
					s.link(int32(u), held.Cluster, 1, cost)
				} else if held.Count > 1 {
					s.Nodes[u].Inside += cost
				}
			}
		}
		s.cost += cost * float64(len(holdings)-1)
		s.Work += EdgeWork * len(pins) * len(holdings)
	}
}

// relinkNets brings the other pins' links up to a move of node u. It returns how many of u's
// nets still have a pin where it came from.
func (s *State) relinkNets(u, from, to int32) (left int32) {
	neighbours, _ := s.Edges.Of(int(u))
	s.affected = append(s.affected[:0], neighbours...)
	for _, share := range s.pins.Shares(int(u)) {
		e := share.Set
		behind, ahead := s.pins.Add(e, from, -1), s.pins.Add(e, to, 1)
		left += min(behind, 1)
		if s.Work += netWork; behind > 1 && ahead > 2 {
			continue
		}
		cost, pins := s.Nets.Cost[e], s.Nets.Pins[e]
		for _, pin := range pins {
			v, c := int32(pin), s.Part[pin]
			alone, joined := behind == 1 && c == from, ahead == 2 && c == to
			if v == u || behind > 0 && ahead > 1 && !alone && !joined {
				continue
			}
			if behind == 0 {
				s.weaken(v, from, cost)
			} else if alone {
				s.Nodes[v].Inside -= cost
			}
			if ahead == 1 {
				s.link(v, to, 1, cost)
			} else if joined {
				s.Nodes[v].Inside += cost
			}
			s.affected = append(s.affected, v)
		}
		s.Work += NodeWork + EdgeWork*len(pins)
	}
	s.Work += linkWork * (len(s.affected) - len(neighbours))
	return left
}

// weaken takes a net out of the link of node u to a cluster.
func (s *State) weaken(u, cluster int32, cost float64) {
	i := s.find(&s.Nodes[u], cluster)
	s.links[i].Cost -= cost
	if s.links[i].edges--; s.links[i].edges == 0 {
		s.unlink(u, i)
	}
}

// SharedNets returns what the nets of both u and v take off the gain of v leaving its cluster
// once u has joined that, and in a swap, where v goes to the cluster that u has left.
func (s *State) SharedNets(u, v int, swap bool) (cost float64) {
	ours, theirs := s.NetsOf(u), s.NetsOf(v)
	s.Work += len(ours) + len(theirs)
	for len(ours) > 0 && len(theirs) > 0 {
		e, other := ours[0].Set, theirs[0].Set
		if e == other && s.PinsIn(e, s.Part[v]) == 1 {
			cost += s.Nets.Cost[e]
		}
		if e == other && swap && s.PinsIn(e, s.Part[u]) == 1 {
			cost += s.Nets.Cost[e]
		}
		if e <= other {
			ours = ours[1:]
		} else {
			theirs = theirs[1:]
		}
	}
	return cost
}
