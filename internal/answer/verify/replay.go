package verify

import (
	"cmp"
	"math"

	"sgpc/internal/answer"
	"sgpc/ir"
)

// Runs are measured weights by resource, then by run, then by node and set-up. One with NaN
// counts with its mean, and a resource without runs is not looked at. The runs of
// different resources are paired in order.
type Runs = [][][]float64

// Replay adds to r how often each cluster overflowed in the model's own runs.
func Replay(p *ir.Problem, r *answer.Report, runs Runs) {
	replay(p, r, runs, false).record(r, func(in *answer.Frequencies, f *answer.Frequency) { in.Replay = f })
}

// HoldOut adds to r how often each cluster overflowed in runs that the model has not seen.
func HoldOut(p *ir.Problem, r *answer.Report, runs Runs) {
	replay(p, r, runs, true).record(r, func(in *answer.Frequencies, f *answer.Frequency) { in.HeldOut = f })
}

func replay(p *ir.Problem, r *answer.Report, runs Runs, heldOut bool) *tally {
	t := newTally(p, r)
	if r.Partition == nil {
		return t
	}
	totals, most := make([][][]float64, len(runs)), 0
	for resource := range runs {
		totals[resource], most = weigh(p, resource, r, runs[resource], heldOut), max(most, len(runs[resource]))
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

// Totals returns what the report's clusters weigh in the model's runs of one resource, by
// run and then by cluster, before speeds are counted.
func Totals(p *ir.Problem, resource int, r *answer.Report, runs [][]float64) [][]float64 {
	return weigh(p, resource, r, runs, false)
}

// weigh is Totals for any runs. Where a node has a weight of its own on a kind of machine, a
// run of the model's is as many standard deviations from the mean there as from the plain
// mean. A held-out run, in which the means may have changed, is as many times the mean.
func weigh(p *ir.Problem, resource int, r *answer.Report, runs [][]float64, heldOut bool) [][]float64 {
	if len(runs) == 0 {
		return nil
	}
	totals, plain := make([][]float64, len(runs)), p.Flat(resource)
	for i := range totals {
		totals[i] = make([]float64, len(r.Clusters))
	}
	modelsOwn := len(plain.Runs) > 0 && &runs[0] == &plain.Runs[0]
	for _, s := range scales(p, resource, r) {
		for _, held := range s.held {
			u, mean, stretch := held.index, s.Nodes[held.index].Mean, 0.0
			if s.own && plain.Variance(u) > 0 {
				stretch = math.Sqrt(s.Variance(u) / plain.Variance(u))
			}
			for i, run := range runs {
				switch {
				case modelsOwn:
					totals[i][held.cluster] += s.Runs[i][u]
				case u >= len(run) || math.IsNaN(run[u]) || s.own && plain.Nodes[u].Mean == 0:
					totals[i][held.cluster] += mean
				case s.own && heldOut:
					totals[i][held.cluster] += run[u] * mean / plain.Nodes[u].Mean
				case s.own:
					totals[i][held.cluster] += mean + (run[u]-plain.Nodes[u].Mean)*stretch
				default:
					totals[i][held.cluster] += run[u]
				}
			}
		}
	}
	return totals
}

// A scale is one table of a resource's weights, and what is weighed by it.
type scale struct {
	*ir.Problem
	// own is true for that of a kind of machine.
	own  bool
	held []holding
}

// A holding is a node or a set-up in one of the report's clusters.
type holding struct{ index, cluster int }

func scales(p *ir.Problem, resource int, r *answer.Report) []*scale {
	all, ofKind := []*scale{{Problem: p.Flat(resource)}}, map[int]*scale{}
	for kind, m := range p.Machines {
		if resource < len(m.Weights) && m.Weights[resource] != nil {
			ofKind[kind] = &scale{Problem: p.ViewOn(resource, kind).Flat(0), own: true}
			all = append(all, ofKind[kind])
		}
	}
	hold := func(index, cluster int) {
		s := cmp.Or(ofKind[p.PlaceOf(r.Clusters[cluster].Number).Kind], all[0])
		s.held = append(s.held, holding{index, cluster})
	}
	for u, c := range r.Index {
		if c >= 0 {
			hold(u, c)
		}
	}
	for s, clusters := range p.Copies(r.Index) {
		for _, c := range clusters {
			hold(len(p.Nodes)+s, c)
		}
	}
	return all
}
