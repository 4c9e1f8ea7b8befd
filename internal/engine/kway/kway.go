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
	"sgpc/ir"
)

const (
	// leastNodes is the size from which a graph is worth coarsening.
	leastNodes = 64
	// leastCluster is the number of nodes that a full cluster must have on average.
	leastCluster = 12
	// The search leads from this cluster size on, and up to so many nodes and edges.
	leadingCluster, leadingSize = 20, 500_000
	// A quick search has work for each node and edge, and for the root of the number
	// of clusters, up to a limit.
	firstTurnSize, firstTurnClusters, longestFirstTurn = 700, 14e6, 500 * method.Millisecond
)

// Method is the search, as a [method.Method].
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "multilevel search" }

// Applies is true when the cut is minimized, no edge has a negative cost, all
// machines are alike, nothing but the weights and a cluster limit restricts the
// partition, and clusters are large.
func (Method) Applies(in *instance.Instance) bool {
	if in.Minimize != ir.MinimizeCut || in.Contradictory || len(in.Nodes) < leastNodes ||
		len(in.Arcs)+len(in.Apart)+len(in.Pins) > 0 || in.Kinds() > 1 || in.ResourceCount() > load.GaugeResources ||
		in.Costs.Least < 0 || math.IsInf(in.Costs.Most, 1) || !slices.ContainsFunc(in.Edges, func(e ir.Edge) bool { return e.Cost > 0 }) {
		return false
	}
	return ClusterSize(in) >= leastCluster
}

// ClusterSize estimates the number of nodes in a full cluster, for an instance with
// one kind of machine and at most [load.GaugeResources] resources.
func ClusterSize(in *instance.Instance) float64 {
	gauge := in.Weights.NewGauge()
	return float64(len(in.Nodes)) / max(gauge.Total.Fill(gauge.Room), 1)
}

// Leads reports whether this search should come before the general one. On a huge
// graph its first partition is the slower, and small clusters suit it less.
func Leads(in *instance.Instance) bool {
	return len(in.Nodes)+len(in.Edges) <= leadingSize && Method{}.Applies(in) && ClusterSize(in) >= leadingCluster
}

// FirstTurn is the work of a quick search, which is that of a few cycles.
func FirstTurn(in *instance.Instance) int64 {
	if !(Method{}).Applies(in) {
		return 0
	}
	clusters := float64(len(in.Nodes)) / ClusterSize(in)
	return min(int64(firstTurnSize*float64(len(in.Nodes)+len(in.Edges))+firstTurnClusters*math.Sqrt(clusters)), longestFirstTurn)
}

// Run implements [method.Method]. It goes on for as long as it gets turns, unless it
// finds a partition that costs nothing.
func (Method) Run(task *method.Task) { newSearch(task).run() }
