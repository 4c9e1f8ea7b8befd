// Package search finds good feasible partitions quickly, and proves nothing.
//
// A greedy partition comes first (greedy.go). A cycle (cycle.go) then coarsens the graph,
// partitions the coarsest level, and hands each level on the way back to the refiners
// under refine/. Further cycles breed a population (evolve.go) and rework a few clusters
// at a time (regions.go), each by one of a few recipes (recipe.go). Work is counted, not
// timed, so the result is the same on any machine. docs/search.md has the method.
package search

import (
	"math"

	"sgpc/internal/engine/packing"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

const (
	// Local cycles are tried from leastNodes on, if a full cluster has leastCluster nodes.
	leastNodes, leastCluster = 64, 12
	// They lead from leadingNodes on, if a cluster has leadingCluster nodes and none takes
	// more than leadingWeight of it.
	leadingNodes, leadingCluster, leadingWeight = 500, 20, 0.15
	// A first turn has work for each node and edge, and for each cluster, up to a limit.
	turnPerSize, turnPerCluster, longestFirstTurn = 650, 1.8e6, 500 * method.Millisecond
	// Clusters are paid for as at least fewestPaid. Past mostPaid, one in thinning counts.
	fewestPaid, mostPaid, thinning = 3, 48, 32
	// Machines and arcs leave fewer moves open, and get restrictedWork times as much.
	restrictedWork = 4
	// With more than hugeNodes in large clusters, the first turn is a single quick cycle.
	hugeNodes = 80_000
	// Up to tiny nodes, the search ends after the work of tinyCycles.
	tiny, tinyCycles = 10, 60
)

// Method is the search. Its zero value is ready for use.
type Method struct {
	Seed uint64
}

// Name implements [method.Method].
func (Method) Name() string { return "multilevel search" }

// Supports implements [method.Method].
func (Method) Supports() term.Features { return term.Every }

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool {
	return in.Minimize == ir.MinimizeCut && !in.Contradictory && len(in.Nodes) > 0
}

// Run searches until the task stops or nothing can be gained.
func (m Method) Run(task *method.Task) {
	d := newDriver(task, m.Seed)
	limited := task.Instance.MostClusters() < len(task.Instance.Nodes)
	if d.finest.Linear || !limited || !math.IsInf(packing.FewestClusters(task.Instance), 1) {
		d.run()
	}
}

// FirstTurn returns the work of a quick but complete search. A turn of this much is not
// cut short while no feasible partition is known.
func FirstTurn(in *instance.Instance) int64 {
	s := shapeOf(in)
	work := turnPerSize*float64(s.size) + turnPerCluster*min(max(s.clusters, fewestPaid), mostPaid+s.clusters/thinning)
	if s.huge() {
		return method.Millisecond
	} else if s.leads() {
		work = turnPerSize*float64(s.size) + turnPerCluster*s.clusters*2/3
	} else if in.Features.Has(term.Acyclic|term.MachineCosts) || in.Kinds() > 1 {
		work *= restrictedWork
	}
	return int64(min(work, float64(longestFirstTurn)))
}

// LargeClusters reports whether nodes are so many and so light that local cycles lead.
func LargeClusters(in *instance.Instance) bool { return shapeOf(in).leads() }

// A shape is what the choice of cycles rests on, by the nodes' means.
type shape struct {
	// size counts the nodes, the edges and the nets' members.
	nodes, size int
	// clusters is about how many are needed, and heaviest the most that a node takes of one.
	clusters, heaviest float64
	// bordered is true when the cost lies on the clusters' boundaries.
	bordered, ordered bool
}

func shapeOf(in *instance.Instance) shape {
	s := shape{nodes: len(in.Nodes), size: len(in.Nodes) + len(in.Edges), clusters: 1}
	for _, net := range in.Original.Nets {
		s.size += len(net.Nodes)
	}
	s.ordered = in.Features.Has(term.Acyclic)
	s.bordered = in.Features.Has(term.Cut|term.Nets) && in.Costs.Most > 0 &&
		!slices.ContainsFunc(in.Edges, func(e ir.Edge) bool { return e.Cost < 0 })
	for r := range in.Weights.Resources {
		var total, heaviest float64
		for u := range in.Nodes {
			mean := in.Weights.Node(r, u).Mean
			total, heaviest = total+mean, max(heaviest, mean)
		}
		if room := slices.Max(in.Weights.Resources[r].Room); room > 0 {
			s.clusters = max(s.clusters, min(total/room, float64(s.nodes)))
			s.heaviest = max(s.heaviest, heaviest/room)
		}
	}
	return s
}

// large reports whether local cycles are worth trying.
func (s shape) large() bool {
	return s.bordered && s.nodes >= leastNodes && float64(s.nodes) >= leastCluster*s.clusters
}

func (s shape) huge() bool { return s.nodes > hugeNodes && s.leads() }

func (s shape) leads() bool {
	return s.bordered && !s.ordered && s.nodes >= leadingNodes &&
		float64(s.nodes) >= leadingCluster*s.clusters && s.heaviest <= leadingWeight
}
