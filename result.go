package sgpc

import (
	"math"
	"sync"

	"sgpc/internal/answer"
	"sgpc/internal/engine"
	"sgpc/internal/output/report"
	"sgpc/ir"
)

// A Status says how much is known about an answer. It prints as in the JSON of the
// command line.
type Status = answer.Status

// The statuses of a [Result].
const (
	// Optimal is proved, in both criteria where there are two.
	Optimal = answer.Optimal
	// Feasible keeps every rule, but a better partition may exist.
	Feasible = answer.Feasible
	// Infeasible is proved to have no partition.
	Infeasible = answer.Infeasible
	// Violated is a partition that breaks a rule.
	Violated = answer.Violated
	// Unknown has neither a partition nor a proof that there is none.
	Unknown = answer.Unknown
)

// A Report has the details of a [Result]: the clusters with their nodes, loads and
// risks, and any violations. It marshals to the JSON of the command line.
type Report = report.Report

// A Result is an answer to a problem.
type Result struct {
	Status Status
	// Partition is nil if there is none.
	Partition ir.Partition
	// Cut is the partition's, and Objective its value of what comes first: by default
	// the whole cost. Both are +Inf without a partition.
	Cut, Objective float64
	// Bound is an Objective that no partition is below. It is +Inf for an infeasible
	// problem, and -Inf from [Verify].
	Bound float64
	// Reason says why the Status of [Solve] is not Optimal.
	Reason string
	Report *Report
}

func newResult(r *answer.Report) *Result {
	result := &Result{
		Status: r.Status, Partition: r.Partition, Reason: r.Reason, Report: (*Report)(r),
		Cut: math.Inf(1), Objective: math.Inf(1), Bound: math.Inf(-1),
	}
	if r.Partition != nil {
		result.Cut, result.Objective = *r.Cut, *r.Objective
	}
	if r.Bound != nil {
		result.Bound = *r.Bound
	} else if r.Status == Infeasible {
		result.Bound = math.Inf(1)
	}
	return result
}

// Progress is what is known while [Solve] works.
type Progress struct {
	// Activity says what is being done, in words that may change.
	Activity string
	// Criterion is what the figures are of: cut, cost, clusters, capacity or moves.
	Criterion string
	// Best is the best value so far, or +Inf, and Bound a lower bound on it. While a
	// MIP solver runs they may come from its log, unchecked.
	Best, Bound float64
}

// watcher returns a function that passes progress on, one call at a time.
func watcher(p *ir.Problem, tell func(Progress)) func(string, engine.Stage, float64, float64) {
	var mutex sync.Mutex
	return func(activity string, stage engine.Stage, best, bound float64) {
		criterion := stage.Instance.Minimize.String()
		if stage.Instance.Minimize == ir.MinimizeCut && len(p.Machines)+len(p.MoveCosts) > 0 {
			criterion = "cost"
		}
		mutex.Lock()
		defer mutex.Unlock()
		tell(Progress{Activity: activity, Criterion: criterion, Best: best, Bound: bound})
	}
}
