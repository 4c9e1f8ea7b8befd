package verify

import (
	"math"
	"slices"

	"sgpc/internal/output/report"
	"sgpc/ir"
)

// anyOverflow brackets the chance that at least one cluster overflows. Normal
// loads that are uncorrelated are independent, which gives the exact chance.
// Otherwise it lies between the largest risk and the sum of the risks.
func anyOverflow(p *ir.Problem, r *report.Report) *report.AnyOverflow {
	largest, sum, logSafe := 0.0, 0.0, 0.0
	for _, c := range r.Clusters {
		largest, sum, logSafe = max(largest, c.Risk), sum+c.Risk, logSafe+math.Log1p(-c.Risk)
	}
	switch {
	case p.Distribution == ir.Any:
		// The risks are worst cases, so they bound the chance from above only.
		return &report.AnyOverflow{High: min(sum, 1)}
	case correlated(p, r.Partition):
		return &report.AnyOverflow{Low: largest, High: min(sum, 1)}
	}
	chance := math.Abs(math.Expm1(logSafe))
	return &report.AnyOverflow{Low: chance, High: chance}
}

// correlated reports whether the loads of two clusters may depend on each other.
func correlated(p *ir.Problem, part ir.Partition) bool {
	return len(p.Factors) > 0 ||
		slices.ContainsFunc(p.Covariances, func(c ir.Covariance) bool { return part[c.U] != part[c.V] })
}

// A tally counts overflows over many draws of the clusters' loads.
type tally struct {
	limit     ir.Limit
	runs, any int
	each      []int
}

func newTally(p *ir.Problem, clusters int) *tally {
	return &tally{limit: p.Limit(), each: make([]int, clusters)}
}

func (t *tally) add(loads []float64) {
	overflowed := false
	for c, load := range loads {
		if !t.limit.Fits(ir.Load{Mean: load}) {
			t.each[c]++
			overflowed = true
		}
	}
	t.runs++
	if overflowed {
		t.any++
	}
}

// frequency gives Wilson's score interval, which holds up at small counts.
func (t *tally) frequency(overflows int) *report.Frequency {
	const z = 1.959963984540054 // The normal quantile of 97.5%.
	n, k := float64(t.runs), float64(overflows)
	centre, radius := (k+z*z/2)/(n+z*z), z/(n+z*z)*math.Sqrt(k*(n-k)/n+z*z/4)
	f := &report.Frequency{Runs: t.runs, Overflows: overflows, Rate: k / n, High: 1}
	if overflows > 0 {
		f.Low = centre - radius
	}
	if overflows < t.runs {
		f.High = centre + radius
	}
	return f
}

// Replay adds to r how often each cluster overflowed in the measured runs. A
// node that a run did not measure counts with its mean.
func Replay(p *ir.Problem, r *report.Report, runs [][]float64) {
	if len(runs) == 0 {
		return
	}
	tally, loads := newTally(p, len(r.Clusters)), make([]float64, len(r.Clusters))
	for _, run := range runs {
		clear(loads)
		for u, c := range r.Partition {
			switch {
			case c < 0:
			case math.IsNaN(run[u]):
				loads[c] += p.Nodes[u].Mean
			default:
				loads[c] += run[u]
			}
		}
		tally.add(loads)
	}
	r.Replay = tally.frequency(tally.any)
	for c := range r.Clusters {
		r.Clusters[c].Replay = tally.frequency(tally.each[c])
	}
}
