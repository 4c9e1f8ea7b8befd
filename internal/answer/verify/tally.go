package verify

import (
	"math"

	"sgpc/internal/answer"
	"sgpc/ir"
)

// A tally counts overflows over many runs: of each cluster in each resource, of each
// cluster in any resource, and of any cluster.
type tally struct {
	// limits and uses are by resource and then by cluster.
	limits   [][]ir.Limit
	uses     [][]counter
	clusters []counter
	any      counter
}

// A counter counts runs, and those with an overflow, however often it is told of each.
type counter struct {
	runs, overflows int
	// last and lastOverflow are the latest run of each sort, from 1.
	last, lastOverflow int
}

func (c *counter) add(run int, overflowed bool) {
	if c.last <= run {
		c.last, c.runs = run+1, c.runs+1
	}
	if overflowed && c.lastOverflow <= run {
		c.lastOverflow, c.overflows = run+1, c.overflows+1
	}
}

func newTally(p *ir.Problem, r *answer.Report) *tally {
	t := &tally{clusters: make([]counter, len(r.Clusters))}
	for resource := range p.ResourceCount() {
		limits := make([]ir.Limit, len(r.Clusters))
		for i, c := range r.Clusters {
			limits[i].Capacity = c.Uses[resource].Capacity * p.SpeedOf(resource, p.PlaceOf(c.Number).Kind)
		}
		t.limits, t.uses = append(t.limits, limits), append(t.uses, make([]counter, len(r.Clusters)))
	}
	return t
}

// add enters each cluster's total in one resource, before its machine's speed is
// counted. Runs must come in order.
func (t *tally) add(run, resource int, totals []float64) {
	t.any.add(run, false)
	for c, total := range totals {
		overflowed := !t.limits[resource][c].Fits(ir.Load{Mean: total})
		t.uses[resource][c].add(run, overflowed)
		t.clusters[c].add(run, overflowed)
		t.any.add(run, overflowed)
	}
}

// record stores the counts in one field of each of the report's frequencies.
func (t *tally) record(r *answer.Report, store func(*answer.Frequencies, *answer.Frequency)) {
	store(&r.Frequencies, t.any.frequency())
	for c := range r.Clusters {
		store(&r.Clusters[c].Frequencies, t.clusters[c].frequency())
		for resource, counters := range t.uses {
			store(&r.Clusters[c].Uses[resource].Frequencies, counters[c].frequency())
		}
	}
}

// frequency gives Wilson's score interval, which holds up at small counts. It is nil
// without runs.
func (c *counter) frequency() *answer.Frequency {
	if c.runs == 0 {
		return nil
	}
	const z = 1.959963984540054 // The normal quantile of 97.5%.
	n, k := float64(c.runs), float64(c.overflows)
	centre, radius := (k+z*z/2)/(n+z*z), z/(n+z*z)*math.Sqrt(k*(n-k)/n+z*z/4)
	f := &answer.Frequency{Runs: c.runs, Overflows: c.overflows, Rate: k / n, High: 1}
	if c.overflows > 0 {
		f.Low = centre - radius
	}
	if c.overflows < c.runs {
		f.High = centre + radius
	}
	return f
}
