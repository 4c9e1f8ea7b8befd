package verify

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"

	"sgpc/internal/output/report"
	"sgpc/internal/psd"
	"sgpc/ir"
)

// An effect is how far one standard normal draw moves a cluster's load.
type effect struct {
	cluster int
	size    float64
}

// Simulate adds to r how often each cluster overflowed in that many draws of
// jointly normal weights.
func Simulate(p *ir.Problem, r *report.Report, trials int, seed uint64) error {
	sources, err := sources(p, r.Partition, len(r.Clusters))
	if err != nil {
		return err
	}
	random := rand.New(rand.NewPCG(seed, 0))
	tally, loads := newTally(p, len(r.Clusters)), make([]float64, len(r.Clusters))
	for range trials {
		for c := range loads {
			loads[c] = r.Clusters[c].Mean
		}
		for _, effects := range sources {
			draw := random.NormFloat64()
			for _, e := range effects {
				loads[e.cluster] += draw * e.size
			}
		}
		tally.add(loads)
	}
	r.Simulation = tally.frequency(tally.any)
	for c := range r.Clusters {
		r.Clusters[c].Simulation = tally.frequency(tally.each[c])
	}
	return nil
}

// sources returns the independent sources of variation in the clusters' loads.
// Those that touch a single cluster are merged into one for each, so a trial of
// independent weights costs a draw per cluster and not per node.
func sources(p *ir.Problem, part ir.Partition, clusters int) ([][]effect, error) {
	factors, err := psd.Factor(p)
	if err != nil {
		return nil, err
	}
	var all [][]effect
	own := make([]float64, clusters)
	for _, factor := range factors {
		if effects := effectsOf(factor, part); len(effects) == 1 {
			own[effects[0].cluster] = math.Hypot(own[effects[0].cluster], effects[0].size)
		} else {
			all = append(all, effects)
		}
	}
	for c, sd := range own {
		all = append(all, []effect{{c, sd}})
	}
	return all, nil
}

func effectsOf(factor []ir.Term, part ir.Partition) []effect {
	sizes := make(map[int]float64)
	for _, t := range factor {
		if c := part[t.Column]; c >= 0 {
			sizes[c] += t.Coefficient
		}
	}
	var effects []effect
	for _, c := range slices.Sorted(maps.Keys(sizes)) {
		effects = append(effects, effect{c, sizes[c]})
	}
	return effects
}
