package solve

import (
	"math"
	"slices"

	"sgpc/internal/explain"
	"sgpc/internal/output/report"
	"sgpc/ir"
)

// A ledger gathers partitions, bounds and claims from every source, and decides
// what may be said. Our own arithmetic overrules a solver: a partition counts
// only if it is feasible, and a bound only if no such partition is below it.
type ledger struct {
	problem *ir.Problem
	// best is the cheapest feasible partition so far, or nil; cut is its cost.
	best ir.Partition
	cut  float64
	// bounds holds each lower bound claimed. +Inf claims infeasibility.
	bounds []float64
	// whole says that every cut is a whole number.
	whole bool
	// noise is how far rounding may move a sum of edge costs.
	noise float64
}

func newLedger(p *ir.Problem) *ledger {
	l := &ledger{problem: p, cut: math.Inf(1), whole: true}
	negative := 0.0
	for _, e := range p.Edges {
		negative += min(e.Cost, 0)
		l.whole = l.whole && e.Cost == math.Trunc(e.Cost)
		l.noise += 1e-13 * math.Abs(e.Cost)
	}
	if l.whole {
		l.noise = 0
	}
	l.claim(negative)
	return l
}

// offer keeps part if it is feasible and no worse than the best so far.
func (l *ledger) offer(part ir.Partition) {
	if part == nil || !l.problem.Feasible(part) {
		return
	}
	if cut := l.problem.Cut(part); cut <= l.cut {
		l.best, l.cut = part.Canonical(), cut
	}
}

// claim records a lower bound on the cut.
func (l *ledger) claim(bound float64) {
	if l.whole {
		bound = math.Ceil(bound-1e-6) + 0 // Adding 0 turns -0 into 0.
	}
	l.bounds = append(l.bounds, bound)
}

func (l *ledger) refutes(bound float64) bool { return bound > l.cut+l.noise }

// bound returns the best lower bound that has not been refuted.
func (l *ledger) bound() float64 {
	best := math.Inf(-1)
	for _, bound := range l.bounds {
		if !l.refutes(bound) {
			best = max(best, bound)
		}
	}
	return best
}

// contradicted reports whether some claim has turned out false.
func (l *ledger) contradicted() bool { return slices.ContainsFunc(l.bounds, l.refutes) }

// proves reports whether no partition has a cut below this one.
func (l *ledger) proves(cut float64) bool { return l.bound() >= cut-l.noise }

// report gives the verdict on part, which is feasible or nil. The doubt is why
// it is not proved, should that be so.
func (l *ledger) report(part ir.Partition, doubt string) *report.Report {
	r := report.New(l.problem, report.Feasible, part)
	r.Bound, r.Reason = new(l.bound()), "not proved; "+doubt
	switch {
	case part == nil && math.IsInf(*r.Bound, 1):
		r.Status, r.Bound, r.Reason = report.Infeasible, nil, explain.Likely(l.problem)
	case part == nil:
		r.Status, r.Reason = report.Unknown, "no partition was found, though one may exist; "+doubt
	case l.proves(*r.Cut):
		r.Status, r.Bound, r.Reason = report.Optimal, r.Cut, ""
	}
	return r
}
