package verify

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"sgpc/internal/answer"
	"sgpc/internal/psd"
	"sgpc/ir"
)

// An effect is how far one standard normal draw moves a cluster's load.
type effect struct {
	cluster int
	size    float64
}

// Simulate adds to r how often each cluster overflowed in that many trials. A trial
// draws each resource anew: one of its runs if it is measured, and otherwise jointly
// normal weights. The copies of a set-up share their draw.
func Simulate(p *ir.Problem, r *answer.Report, trials int, seed uint64) error {
	random := rand.New(rand.NewPCG(seed, 0))
	var samplers []func() []float64
	for resource := range p.ResourceCount() {
		sample, err := sampler(p, resource, r, random)
		if err != nil {
			return err
		}
		samplers = append(samplers, sample)
	}
	t := newTally(p, r)
	for trial := range trials {
		for resource, sample := range samplers {
			t.add(trial, resource, sample())
		}
	}
	t.record(r, func(in *answer.Frequencies, f *answer.Frequency) { in.Simulation = f })
	return nil
}

// sampler returns a function that draws the clusters' totals in one resource. What
// it returns lasts until the next call.
func sampler(p *ir.Problem, resource int, r *answer.Report, random *rand.Rand) (func() []float64, error) {
	if view := p.View(resource); view.Distribution == ir.Measured {
		totals := Totals(p, resource, r, view.Runs)
		return func() []float64 { return totals[random.IntN(len(totals))] }, nil
	}
	all, means := scales(p, resource, r), make([]float64, len(r.Clusters))
	for c, cluster := range r.Clusters {
		means[c] = cluster.Uses[resource].Mean * p.SpeedOf(resource, p.PlaceOf(cluster.Number).Kind)
	}
	sources, err := sources(all, len(r.Clusters))
	totals := make([]float64, len(r.Clusters))
	return func() []float64 {
		copy(totals, means)
		for _, effects := range sources {
			draw := random.NormFloat64()
			for _, e := range effects {
				totals[e.cluster] += draw * e.size
			}
		}
		return totals
	}, err
}

// sources returns the independent sources of variation in the clusters' loads.
// Those that touch a single cluster are merged into one for each, so a trial of
// independent weights costs a draw per cluster and not per node.
func sources(scales []*scale, clusters int) ([][]effect, error) {
	var all [][]effect
	own := make([]float64, clusters)
	for _, s := range scales {
		factors, err := psd.Factor(s.Problem)
		if err != nil {
			return nil, err
		}
		holders := make([][]int, len(s.Nodes))
		for _, held := range s.held {
			holders[held.index] = append(holders[held.index], held.cluster)
		}
		for _, factor := range factors {
			if effects := effectsOf(factor, holders); len(effects) == 1 {
				own[effects[0].cluster] = math.Hypot(own[effects[0].cluster], effects[0].size)
			} else if len(effects) > 0 {
				all = append(all, effects)
			}
		}
	}
	for c, sd := range own {
		all = append(all, []effect{{c, sd}})
	}
	return all, nil
}

func effectsOf(factor []ir.Term, holders [][]int) []effect {
	sizes := make(map[int]float64)
	for _, t := range factor {
		for _, c := range holders[t.Column] {
			sizes[c] += t.Coefficient
		}
	}
	var effects []effect
	for _, c := range slices.Sorted(maps.Keys(sizes)) {
		effects = append(effects, effect{c, sizes[c]})
	}
	return effects
}
