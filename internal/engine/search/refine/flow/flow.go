// Package flow redraws the border between two clusters. The nodes near it form a
// network, the rest of each cluster is a terminal, and a [Cutter] looks for the least
// cut that lets both clusters fit. It sees only edges, nets and bulks, so a border that turns
// out worse by the true weights and terms is put back.
package flow

import (
	"math"

	"sgpc/internal/engine/random"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/term"
)

const (
	// Each side of a network may hold what the other cluster has room for, and this
	// share of its own cluster besides, up to mostRegion of it.
	extraRegion, mostRegion = 0.25, 0.85
	rounds                  = 2
	// Capacities are whole numbers, whose sum has about so many bits.
	capacityBits = 52
)

// Refiner is the method.
type Refiner struct{}

// Supports leaves out the arcs, since nothing keeps a border from making a cycle.
func (Refiner) Supports() term.Features { return term.Every &^ term.Acyclic }

// Worth implements [refine.Refiner].
func (Refiner) Worth(s *refine.State, plan *refine.Plan) bool {
	return plan.Depth > 0 && !s.Negative && s.CostSum > 0 && len(s.Boundary) > 0
}

// Refine redraws each border, and then those of the clusters that gained.
func (Refiner) Refine(s *refine.State, plan *refine.Plan) {
	_, exponent := math.Frexp(s.CostSum)
	r := redrawer{State: s, depth: int32(plan.Depth), index: make([]int32, s.Size())}
	r.scale = math.Ldexp(1, min(capacityBits-exponent, 1000))
	until, gained := s.Work+plan.Allowance, make([]int, len(s.Clusters))
	for round := range rounds {
		for _, b := range r.borders(func(a, b int32) bool { return max(gained[a], gained[b]) == round }) {
			if s.Work > until || s.Stopped() {
				return
			}
			if r.redraw(b) {
				gained[b.pair[0]], gained[b.pair[1]] = round+1, round+1
			}
		}
	}
}

type redrawer struct {
	*refine.State
	cutter Cutter
	depth  int32
	// scale turns a cost into a capacity.
	scale float64
	// nodes has that of each vertex from 2 on, and index each node's vertex, or 0.
	nodes, index []int32
	// visited has, for each net, the number of the last of the networks that looked at it.
	visited  []int32
	networks int32
}

// A border is the nodes of two clusters that have an edge to the other.
type border struct {
	pair  [2]int32
	nodes []int32
}

// borders returns those between the clusters that are wanted, in random order.
func (r *redrawer) borders(wanted func(a, b int32) bool) (borders []border) {
	places, boundary := map[[2]int32]int{}, append([]int32(nil), r.Boundary...)
	random.Shuffle(&r.Source, boundary)
	for _, u := range boundary {
		for _, link := range r.LinksOf(int(u)) {
			pair := [2]int32{min(r.Part[u], link.Cluster), max(r.Part[u], link.Cluster)}
			if !wanted(pair[0], pair[1]) {
				continue
			}
			place, known := places[pair]
			if !known {
				place, places[pair] = len(borders), len(borders)
				borders = append(borders, border{pair: pair})
			}
			borders[place].nodes = append(borders[place].nodes, u)
			r.Work += 2 * refine.NodeWork
		}
	}
	random.Shuffle(&r.Source, borders)
	return borders
}

// redraw reports whether it improved the state.
func (r *redrawer) redraw(b border) bool {
	r.cutter.Reset()
	r.nodes = r.nodes[:0]
	var fixed, room [2]float64
	for side, c := range b.pair {
		room[side] = r.Clusters[c].Bulk + max(r.Room(c), 0)
		fixed[side] = r.Clusters[c].Bulk - r.grow(b, side)
	}
	cut := r.connect(b.pair)
	if r.Nets != nil {
		cut += r.connectNets(b.pair)
	}
	for _, u := range r.nodes {
		r.index[u] = 0
	}
	if !r.cutter.Cut(r.Worker, fixed, room, cut) {
		return false
	}
	before := r.Score()
	var steps []refine.Step
	for i, u := range r.nodes {
		if to := b.pair[r.cutter.Side(int32(i+2))]; to != r.Part[u] {
			steps = append(steps, refine.Step{Node: u, From: r.Part[u]})
			r.Move(int(u), to)
		}
	}
	if before.Beats(r.Score()) {
		r.Undo(steps)
		return false
	}
	return r.Score().Beats(before)
}

// grow adds one side's nodes to the network, breadth first, and returns their bulk. It
// leaves out those that a rule keeps from the other side.
func (r *redrawer) grow(b border, side int) (taken float64) {
	own, other, sign := b.pair[side], b.pair[1-side], int32(1-2*side)
	held := r.Clusters[own].Bulk
	limit := min(r.Room(other)+held*extraRegion, held*mostRegion)
	add := func(nodes []int32, distance int32) {
		for _, u := range nodes {
			if r.Part[u] == own && r.index[u] == 0 && taken+r.Bulks[u] <= limit && r.Delta(int(u), other).Violation <= 0 {
				r.index[u] = r.cutter.Add(r.Bulks[u], sign*distance)
				r.nodes = append(r.nodes, u)
				taken += r.Bulks[u]
			}
		}
		r.Work += refine.NodeWork + refine.EdgeWork*len(nodes)
	}
	first := len(r.nodes)
	add(b.nodes, 1)
	for i := first; i < len(r.nodes); i++ {
		if distance := sign * r.cutter.vertices[i+2].distance; distance < r.depth {
			neighbours, _ := r.Ties.Of(int(r.nodes[i]))
			add(neighbours, distance+1)
		}
	}
	return taken
}

// connect adds the network's edges, and returns the capacity of those that are cut now.
func (r *redrawer) connect(pair [2]int32) (cut int64) {
	for _, u := range r.nodes {
		var terminals [2]int64
		neighbours, costs := r.Edges.Of(int(u))
		for i, v := range neighbours {
			capacity := int64(costs[i] * r.scale)
			switch cluster := r.Part[v]; {
			case r.index[v] > r.index[u]:
				r.cutter.Join(r.index[u], r.index[v], capacity, capacity)
			case r.index[v] > 0:
				continue
			case cluster == pair[0]:
				terminals[0] += capacity
			case cluster == pair[1]:
				terminals[1] += capacity
			default:
				continue
			}
			if r.Part[v] != r.Part[u] {
				cut += capacity
			}
		}
		for side, capacity := range terminals {
			if capacity > 0 {
				r.cutter.Join(r.index[u], int32(side), capacity, capacity)
			}
		}
		r.Work += 3 * (refine.NodeWork + refine.EdgeWork*len(neighbours))
	}
	return cut
}
