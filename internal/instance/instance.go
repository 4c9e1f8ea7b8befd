// Package instance prepares a problem once for every method and formulation.
// Nodes that must share a cluster become one, each node has its neighbours at
// hand, and the facts on which shortcuts rest are decided.
package instance

import (
	"slices"

	"sgpc/internal/graph"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/internal/term/acyclic"
	"sgpc/internal/term/pin"
	"sgpc/ir"
)

// An Instance is a problem made ready to solve. It never changes, so goroutines
// share it.
type Instance struct {
	// Problem is the merged problem, in normal form. It has no Together rules, its Arcs
	// form no cycle and each lies along an edge, and nothing tells the machines of a kind
	// apart. It holds the weights and the features [term.Placing] and [term.Acyclic]. Any
	// other statement is in Terms alone.
	*ir.Problem
	Original *ir.Problem
	// Group gives the merged node of each node of Original.
	Group []int

	// Places says which machines of Original each kind stands for.
	Places term.Kinds
	// Terms has every cost and rule beside the capacities, on the merged nodes.
	Terms []term.Term
	// Features are those that the problem uses.
	Features term.Features

	// Neighbours holds each edge from both ends, with its cost.
	Neighbours graph.Adjacency
	// Precedence holds each arc from both ends: 1 at its tail, and -1 at its head.
	Precedence graph.Adjacency
	// ApartGroups lists, for each node, the indices in Apart of its groups.
	ApartGroups [][]int32
	Weights     *load.Weights
	Costs       Costs

	// Contradictory is true when a merged node must be apart from itself, or is
	// allowed on no machine. No partition is feasible then, whatever Problem says.
	Contradictory bool
	// Monotone is true when every subset of a cluster that fits is known to fit.
	Monotone bool
	// Limited is true when a partition could exceed MaxClusters.
	Limited bool
	// Splittable is true when a cluster may be split into its connected pieces for
	// free, so that connected clusters are enough for an optimum.
	Splittable bool
	// Plain is true when there is one resource, given by its moments, and nothing else but
	// edges, "apart" and a limit on the clusters.
	Plain bool

	// lowered is Original with the simplest statements that say the same.
	lowered *ir.Problem
	pins    *pin.Pins
}

// New prepares a valid problem.
func New(p *ir.Problem) *Instance {
	in := &Instance{Original: p, lowered: lower(p)}
	in.merge(in.lowered)
	in.makeTerms(in.lowered)
	in.intersectPins()
	n := len(in.Nodes)
	in.Neighbours = graph.NewAdjacency(n, len(in.Edges), func(i int) (int, int, float64) {
		return in.Edges[i].U, in.Edges[i].V, in.Edges[i].Cost
	})
	in.Precedence = acyclic.NewArcs(n, in.Arcs)
	in.ApartGroups = make([][]int32, n)
	for i, group := range in.Apart {
		for _, u := range group {
			in.ApartGroups[u] = append(in.ApartGroups[u], int32(i))
		}
	}
	in.Weights, in.Monotone = load.New(in.Problem), in.Problem.Monotone()
	in.deduce()
	return in
}

// Allows reports whether node u may be on a kind of machine.
func (in *Instance) Allows(u, kind int) bool { return in.pins.Broken(u, kind) == 0 }

// whole reports whether the merged problem holds every statement.
func (in *Instance) whole() bool {
	return in.Features&^(term.Placing|term.Acyclic|term.FewestClusters|term.LeastCapacity) == 0
}

// Cost returns that of a partition of the merged nodes, with every term.
func (in *Instance) Cost(part ir.Partition) float64 {
	if in.whole() {
		return in.Problem.Cost(part)
	}
	return in.Original.Cost(in.Expand(part))
}

// Objective returns its value of what comes first.
func (in *Instance) Objective(part ir.Partition) float64 {
	return in.Original.Objective(in.Expand(part))
}

// Feasible reports whether a partition of the merged nodes keeps every rule.
func (in *Instance) Feasible(part ir.Partition) bool {
	return in.Problem.Feasible(part) && (in.whole() || in.Original.Feasible(in.Expand(part)))
}

// Supply returns the most clusters that can be on a kind of machine.
func (in *Instance) Supply(kind int) int {
	supply := len(in.Nodes)
	if in.Limited {
		supply = in.MaxClusters
	}
	if len(in.Machines) > 0 && in.Machines[kind].Count > 0 {
		supply = min(supply, in.Machines[kind].Count)
	}
	return supply
}

// MostClusters returns the most clusters that a feasible partition can have.
func (in *Instance) MostClusters() int {
	if limit := in.ClusterLimit(); limit > 0 {
		return min(limit, len(in.Nodes))
	}
	return len(in.Nodes)
}

// Price returns the cost of using one machine of a kind.
func (in *Instance) Price(kind int) float64 {
	if len(in.Machines) == 0 {
		return 0
	}
	return in.Machines[kind].Cost
}

// Fits reports whether a set of merged nodes fits a kind of machine, by the
// original problem's own arithmetic. It takes time in proportion to the whole
// problem, so keep it for the close calls that a [load.Sums] leaves.
func (in *Instance) Fits(nodes []int32, kind int) bool {
	inside := make([]bool, len(in.Nodes))
	for _, u := range nodes {
		inside[u] = true
	}
	here := in.Original.ClusterOn(ir.Place{Kind: in.Places.Places[kind].Kind, Number: 1})
	part := make(ir.Partition, len(in.Group))
	for u, merged := range in.Group {
		if part[u] = here; !inside[merged] {
			part[u] += in.Original.Kinds()
		}
	}
	index := min(slices.Index(part, here), 1)
	for r := range in.ResourceCount() {
		if index >= 0 && !in.Original.Uses(r, part)[index].Fits {
			return false
		}
	}
	return true
}

// Pieces splits each cluster of part into its connected pieces, on machines of the
// same kind. Where the instance is Splittable, the result is as good as part.
func (in *Instance) Pieces(part ir.Partition) ir.Partition {
	sets := graph.NewSets(len(part))
	for _, e := range in.Edges {
		if part[e.U] == part[e.V] {
			sets.Join(e.U, e.V)
		}
	}
	pieces := ir.Partition(sets.Partition())
	for u, piece := range pieces {
		pieces[u] = in.ClusterOn(ir.Place{Kind: in.PlaceOf(part[u]).Kind, Number: piece + 1})
	}
	return in.Canonical(pieces)
}
