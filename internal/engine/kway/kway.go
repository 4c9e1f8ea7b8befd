// Package kway searches for partitions whose clusters are large: meshes, circuits
// and big task graphs. It proves nothing.
//
// A cycle coarsens the graph, partitions the coarsest level by recursive bisection,
// and refines each level by annealing, FM searches and flows. Cycles also recombine
// the members of a population, and rework a few neighbouring clusters at a time.
// Weights are linear, as a [load.Gauge] gives them, and each result is then fitted
// to the true demands.
package kway

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

const (
	// leastNodes is the size from which a graph is worth coarsening.
	leastNodes = 64
	// leastCluster is the number of nodes that a full cluster must have on average.
	leastCluster = 12
	// The search leads from so many nodes up to so many nodes and edges, if clusters
	// are this large and no node takes more than this share of one.
	leadingNodes, leadingSize     = 500, 500_000
	leadingCluster, leadingWeight = 20, 0.15
	// A quick search has work for each node and edge, and for each cluster, up to a limit.
	firstTurnSize, firstTurnClusters, longestFirstTurn = 650, 1.2e6, 500 * method.Millisecond
)

// Method is the search, as a [method.Method].
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "multilevel search" }

// Supports implements [method.Method].
func (Method) Supports() term.Features { return term.Placing | term.Acyclic }

// Applies is true when the cut is minimized, no edge has a negative cost, all
// machines are alike, nothing but the weights and a cluster limit restricts the
// partition, and clusters are large.
func (Method) Applies(in *instance.Instance) bool { return shapeOf(in).clusterSize >= leastCluster }

// Leads reports whether this search should come before the general one, which is the
// better where nodes are few or heavy, and the quicker on a huge graph.
func Leads(in *instance.Instance) bool {
	if len(in.Nodes) < leadingNodes || len(in.Nodes)+len(in.Edges) > leadingSize {
		return false
	}
	shape := shapeOf(in)
	return shape.clusterSize >= leadingCluster && shape.heaviest <= leadingWeight
}

// FirstTurn is the work of a quick search, which is that of a few cycles.
func FirstTurn(in *instance.Instance) int64 {
	clusters := float64(len(in.Nodes)) / max(shapeOf(in).clusterSize, 1)
	return min(int64(firstTurnSize*float64(len(in.Nodes)+len(in.Edges))+firstTurnClusters*clusters), longestFirstTurn)
}

// A shape has the mean number of nodes in a full cluster, and the share of one that
// the heaviest node takes.
type shape struct{ clusterSize, heaviest float64 }

// shapeOf returns the zero shape for an instance with anything that the search does not support.
func shapeOf(in *instance.Instance) (s shape) {
	if in.Minimize != ir.MinimizeCut || in.Contradictory || len(in.Nodes) < leastNodes ||
		len(in.Arcs)+len(in.Apart)+len(in.Pins) > 0 || in.Kinds() > 1 || in.ResourceCount() > load.GaugeResources ||
		in.Costs.Least < 0 || math.IsInf(in.Costs.Most, 1) || !slices.ContainsFunc(in.Edges, func(e ir.Edge) bool { return e.Cost > 0 }) {
		return s
	}
	gauge := in.Weights.NewGauge()
	for _, node := range gauge.Nodes {
		s.heaviest = max(s.heaviest, node.Fill(gauge.Room))
	}
	s.clusterSize = float64(len(in.Nodes)) / max(gauge.Total.Fill(gauge.Room), 1)
	return s
}

// Run implements [method.Method]. It goes on for as long as it gets turns, unless it
// finds a partition that costs nothing.
func (Method) Run(task *method.Task) { newSearch(task).run() }
