// Package assign proves placements optimal by branch and bound on each node's machine.
//
// At each branch, a matrix says what each free node pays at least on each machine: its own
// costs, its edges to placed nodes, and a share of those to free ones (estimate.go). Rules
// that count nodes enter it at a price (rows.go). It is then bounded as a linear assignment
// where each machine has room for one node (matching.go), and otherwise by a knapsack for
// each machine (lagrange.go). Both also bound each single choice, which rules many out.
//
// The tree is searched again and again up to a rising target, so the bound rises on the way.
package assign

import (
	"math"

	"sgpc/internal/engine/costtable"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
)

const (
	// mostEntries limits a matrix, and mostStacked those of all open branches together.
	mostEntries, mostStacked = 1 << 21, 1 << 24
	// The first target is 1/firstStep of the way to the best partition, at most. The step doubles
	// unless a pass took growth times the work of the one before.
	firstStep, growth = 64, 4
	// A sum of costs may be too high by this share of their range.
	relativeRounding = 1e-12
	// Dives place from 1/firstDive down to 1/lastDive of the free nodes at a time. Each opens
	// diveVisits branches for the last diveRest.
	firstDive, lastDive, diveRest, diveVisits = 4, 32, 32, 300
)

// Method is the method.
type Method struct{}

// Name implements [method.Method].
func (Method) Name() string { return "branching on machines" }

// Supports implements [method.Method]. A term that it does not know prunes through its
// tracker if it is [term.Growing]. If not, it counts at its least until the incumbent checks it.
func (Method) Supports() term.Features { return term.Every &^ term.Objectives }

// Applies implements [method.Method].
func (Method) Applies(in *instance.Instance) bool {
	machines := 0
	for kind := range in.Kinds() {
		machines += in.Supply(kind)
	}
	return in.Features.Has(costtable.Placed) && !in.Contradictory && len(in.Nodes) > 0 &&
		machines*max(len(in.Nodes), machines) <= mostEntries
}

// Run implements [method.Method].
func (Method) Run(task *method.Task) {
	best, costs := task.Best, task.Instance.Costs
	s := newSearch(task, false)
	if s.Moves != nil && len(task.Instance.Edges) > 0 {
		if anchored := newSearch(task, true); anchored.rootBound(1) > s.rootBound(1) {
			s = anchored
		}
	}
	best.ProveBetter(s.rootBound(rootSteps))
	for part := firstDive; part <= lastDive; part *= 2 {
		s.dive(part)
	}
	step := min(best.Cutoff()-best.Bound(), math.Abs(best.Bound())/4) / firstStep
	step = max(step, costs.Step, costs.Smallest/firstStep)
	for last := int64(0); !s.stopped && !task.Stopped(); {
		before := task.Spent()
		s.target = best.Bound() + step - costs.Step/2
		s.visit(s.root, 0, true)
		switch {
		case s.stopped:
		case s.target >= best.Cutoff():
			best.ProveBetter(math.Inf(1))
		default:
			best.ProveBetter(s.target)
		}
		if task.Spent()-before <= growth*last {
			step *= 2
		}
		last = task.Spent() - before
	}
}
