package verify

import (
	"math"

	"sgpc/internal/answer"
	"sgpc/ir"
)

// Runs are measured weights by resource, then by run, then by node. A node with NaN
// counts with its mean, and a resource without runs is not looked at. The runs of
// different resources are paired in order.
type Runs = [][][]float64

// Replay adds to r how often each cluster overflowed in the model's own runs.
func Replay(p *ir.Problem, r *answer.Report, runs Runs) {
	replay(p, r, runs).record(r, func(in *answer.Frequencies, f *answer.Frequency) { in.Replay = f })
}

// HoldOut adds to r how often each cluster overflowed in runs that the model has not seen.
func HoldOut(p *ir.Problem, r *answer.Report, runs Runs) {
	replay(p, r, runs).record(r, func(in *answer.Frequencies, f *answer.Frequency) { in.HeldOut = f })
}

func replay(p *ir.Problem, r *answer.Report, runs Runs) *tally {
	t := newTally(p, r)
	if r.Partition == nil {
		return t
	}
	totals, most := make([][][]float64, len(runs)), 0
	for resource := range runs {
		totals[resource], most = Totals(p.View(resource), r, runs[resource]), max(most, len(runs[resource]))
	}
	for run := range most {
		for resource := range runs {
			if run < len(totals[resource]) {
				t.add(run, resource, totals[resource][run])
			}
		}
	}
	return t
}

// Totals returns what the report's clusters weigh in the runs of one resource, by run
// and then by cluster, before speeds are counted.
func Totals(view *ir.Problem, r *answer.Report, runs [][]float64) [][]float64 {
	totals := make([][]float64, len(runs))
	for i, run := range runs {
		totals[i] = make([]float64, len(r.Clusters))
		for u, c := range r.Index {
			switch {
			case c < 0:
			case math.IsNaN(run[u]):
				totals[i][c] += view.Nodes[u].Mean
			default:
				totals[i][c] += run[u]
			}
		}
	}
	return totals
}
