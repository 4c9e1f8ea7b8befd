// Package dp settles small instances, whatever their statements, by dynamic
// programming over sets of nodes.
//
// Each edge is charged to its higher end, and refunded if the lower end is in the
// same cluster. A partition then costs the sum of its clusters' charges, and
//
//	least(R) = min over clusters S ⊆ R of charge(S) + least(R \ S).
//
// S holds the lowest node of R, which takes about 3ⁿ/6 steps in all. With arcs, S
// is instead any set that no arc enters from the rest of R. The tables put each
// cluster on its cheapest kind of machine, as if none were scarce. A depth-first
// search then counts the machines, with the tables as its bound. Other statements
// come in through their trackers (terms.go).
package dp

import (
	"sgpc/internal/engine/exact/units"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

const (
	// MostNodes is the size of the largest instance whose tables fit the memory budget.
	MostNodes = 20
	// mostFitBits limits the table of which set fits which kind of machine.
	mostFitBits = 1 << 26
	// mostExtras limits that of what each set costs on each kind, which only some terms need.
	mostExtras = 1 << 23
	// costBits leaves room to add two impossible costs.
	costBits = 60
)

// Method is the [method.Method].
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "dynamic programming" }

// Supports implements [method.Method]. Distances would leave the tables no bound to speak of.
func (Method) Supports() term.Features { return term.Every &^ (term.Distances | term.Objectives) }

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool {
	n := len(in.Nodes)
	if in.Minimize != ir.MinimizeCut || n == 0 || n > MostNodes || in.Kinds() > mostFitBits>>n {
		return false
	}
	_, counted := strides(in)
	return counted && (len(sortTerms(in).costs) == 0 || in.Kinds() <= mostExtras>>n)
}

// Run implements [method.Method].
func (Method) Run(task *method.Task) {
	c := listClusters(task)
	if c == nil {
		return
	}
	scale := units.New(task.Instance, task.Best.Cutoff(), costBits)
	for {
		t := newTables(task, c, scale)
		if t == nil || !newSearch(task, t, false).run() || task.Stopped() {
			return
		}
		// If rounding left a gap, the partition just found may allow a smaller unit. Otherwise, or
		// if the tables leave a cost out, each partition in the gap is tried.
		coarse := scale
		if scale = units.New(task.Instance, task.Best.Cutoff(), costBits); !scale.Finer(coarse) {
			newSearch(task, t, true).run()
			return
		}
	}
}
