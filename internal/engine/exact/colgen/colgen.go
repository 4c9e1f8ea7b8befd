// Package colgen proves partitions optimal by column generation.
//
// Choosing a partition from all fitting clusters is a set-partitioning problem with a
// very tight linear relaxation. Column generation (generate.go) finds duals for it. An
// exact search (package pricing) then lists every cluster whose reduced cost is low
// enough for it to be in a better partition than the incumbent (prove.go), and branch
// and cut settles that list (branch.go). While the search is too dear, scaled duals
// give a weaker bound (scaled.go).
//
// Every bound is computed afresh from the duals, by an inequality that holds whatever
// they are. Poor duals cost time, never exactness.
package colgen

import (
	"sgpc/internal/engine/exact/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

const (
	// MaxNodes is the most rows for which the linear programs are practical.
	MaxNodes = 20_000
	// Each tree of a listing has a copy of the edges, and each node is a root on each kind of machine.
	maxEdges, maxRoots = 150_000, 200_000
	// maxVolume is the most for the nodes times a typical cluster's. Beyond it, a linear program
	// could not hold two clusters for each node.
	maxVolume = maxEntries / 2
)

// The memory that each stage may hold, in estimated bytes.
const (
	// A full pool drops its clusters of highest reduced cost.
	poolBytes = 40 << 20
	// A full listing lowers its threshold.
	listingBytes = 90 << 20
	// Branching gives up when its copies of the pool pass this.
	branchingBytes = 40 << 20
	// The method stands down when a linear program and its factor would pass this.
	programBytes = 80 << 20
)

// A Cluster is a set of merged nodes on a kind of machine. Its Cost is that of the
// machine, and half that of the edges that leave it.
type Cluster = pricing.Cluster

// Method is column generation as one of the engine's methods.
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "column generation" }

// Supports implements [method.Method].
func (Method) Supports() term.Features { return pricing.Features }

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool {
	n := len(in.Nodes)
	return in.Minimize == ir.MinimizeCut && !in.Contradictory && n > 0 &&
		n <= MaxNodes && len(in.Edges) <= maxEdges && n*in.Kinds() <= maxRoots &&
		float64(n*n)/fewestClusters(in) <= maxVolume
}

// supports is for callers that have no dispatcher.
func supports(in *instance.Instance) bool { return in.Features&^pricing.Features == 0 }

// Run implements [method.Method].
func (Method) Run(task *method.Task) { solve(task, task.Best, nil) }

// A procedure is a method that has a goal of its own.
type procedure struct {
	Method
	run func(task *method.Task)
}

func (p procedure) Run(task *method.Task) { p.run(task) }
