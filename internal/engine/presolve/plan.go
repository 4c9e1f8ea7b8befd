package presolve

// An edge is contracted if
//
//   - every partition that cuts it is over the cutoff; or
//   - one end has no weight and is in no rule, and the edge costs as much as that end's
//     others together, so the end may as well follow it. That removes the weightless
//     leaves and chains.
//
// Where clusters may be split for free, and no row ties them to each other, the nodes fall into
// pieces that no cluster needs to span. An edge does not hold a piece together if it costs nothing
// or its ends cannot share a cluster, unless arcs could form a cycle through several pieces.

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

// rounding is more than the relative error of a sum of costs.
const rounding = 1e-9

// A plan gives each merged node its group, which is contracted, and its piece.
type plan struct {
	group, piece ir.Partition
	// largest is the most groups in a piece.
	largest int
}

// A planner holds what does not depend on the incumbent.
type planner struct {
	in *instance.Instance
	// followed lists the edges that a weightless node follows.
	followed []ir.Edge
	pieces   graph.Sets
}

func newPlanner(in *instance.Instance) *planner {
	p := &planner{in: in, pieces: graph.NewSets(len(in.Nodes))}
	ruled := ruledNodes(in)
	for u := range in.Nodes {
		nodes, costs := in.Neighbours.Of(u)
		if len(nodes) == 0 || ruled[u] || !in.Weights.Weightless(u) {
			continue
		}
		dearest, others := slices.Index(costs, slices.Max(costs)), 0.0
		for i, cost := range costs {
			if i != dearest {
				others += math.Abs(cost)
			}
		}
		if len(costs) > 2 {
			others *= 1 + rounding
		}
		if costs[dearest] > 0 && costs[dearest] >= others {
			p.followed = append(p.followed, ir.Edge{U: u, V: int(nodes[dearest])})
		}
	}
	if !in.Splittable || !in.Traits(term.Acyclic).Has(term.Local) {
		clear(p.pieces)
		return p
	}
	tally := in.Weights.NewSums()
	for _, e := range in.Edges {
		apart := p.pieces.Find(e.U) != p.pieces.Find(e.V)
		if apart && (len(in.Arcs) > 0 || e.Cost != 0 && mayShare(in, tally, e.U, e.V)) {
			p.pieces.Join(e.U, e.V)
		}
	}
	return p
}

// ruledNodes marks those that some rule names.
func ruledNodes(in *instance.Instance) []bool {
	ruled := make([]bool, len(in.Nodes))
	for u := range ruled {
		ruled[u] = len(in.ApartGroups[u])+in.Precedence.Degree(u) > 0
	}
	for _, pin := range in.Pins {
		ruled[pin.Node] = true
	}
	for _, u := range in.Rows().Nodes(math.MaxInt) {
		ruled[u] = true
	}
	return ruled
}

// mayShare is false only if no cluster of a monotone instance holds both nodes.
func mayShare(in *instance.Instance, tally *load.Sums, u, v int) bool {
	for _, group := range in.ApartGroups[u] {
		if _, shared := slices.BinarySearch(in.ApartGroups[v], group); shared {
			return false
		}
	}
	tally.Move(u, 0)
	defer tally.Move(u, load.None)
	for kind := range in.Kinds() {
		if in.Allows(u, kind) && in.Allows(v, kind) && tally.MayFit(kind, 0, v, load.None) {
			return true
		}
	}
	return false
}

// plan takes a bound on the partitions that cut each edge. It contracts no edge that the
// incumbent cuts, so that the incumbent is a start for the pieces.
func (p *planner) plan(best *method.Incumbent, least func(edge int) float64) *plan {
	groups, part, cutoff := graph.NewSets(len(p.in.Nodes)), best.Partition(), best.Cutoff()
	contract := func(e ir.Edge) {
		if (part == nil || part[e.U] == part[e.V]) && p.pieces.Find(e.U) == p.pieces.Find(e.V) {
			groups.Join(e.U, e.V)
		}
	}
	for _, e := range p.followed {
		contract(e)
	}
	for i, e := range p.in.Edges {
		if least(i) > cutoff {
			contract(e)
		}
	}
	made, sizes := &plan{group: groups.Partition(), piece: p.pieces.Partition()}, make([]int, len(groups))
	for u, piece := range made.piece {
		if groups.Find(u) == u {
			sizes[piece]++
			made.largest = max(made.largest, sizes[piece])
		}
	}
	return made
}
