// Package colgen proves partitions optimal by column generation.
//
// Choosing a partition from all fitting clusters is a set-partitioning problem
// with a very tight relaxation. Column generation (generate.go) finds prices for
// it, and a good partition. An exact search (package pricing) then lists every
// cluster that is cheap enough, at those prices, to be in a better partition,
// and branch and cut (branch.go) narrows the list, usually to nothing.
//
// Every bound is computed afresh from the prices, by an inequality that holds
// whatever they are. Poor prices cost time, never exactness.
package colgen

import (
	"sgpc/internal/engine/colgen/pricing"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
)

// MaxNodes is the most rows for which the linear programs are practical.
const MaxNodes = 20_000

// A Cluster is a set of merged nodes on a kind of machine.
type Cluster = pricing.Cluster

// Method is column generation as one of the engine's methods.
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "column generation" }

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool {
	return in.Plain && !in.Contradictory && len(in.Nodes) <= MaxNodes
}

// Run implements [method.Method].
func (Method) Run(task *method.Task) { newRun(task, task.Instance, task.Best).solve() }

// A procedure is a method that has a goal of its own.
type procedure struct {
	Method
	run func(task *method.Task)
}

func (p procedure) Run(task *method.Task) { p.run(task) }
