// Package confidence widens moments that were estimated from few runs, so that a
// given share of the clusters keep the risk under the true distribution.
//
// With the true moments a cluster fits if mean + γ·sd ≤ capacity. Estimates are off
// by chance, and a search prefers the clusters for which they are too low: with
// fewer runs than nodes, some even have a sample variance of 0. So γ² times the
// sample covariance matrix S is replaced by
//
//	a²·S + b²·T,    a² = max(γ², w·k²),    b² = max((1 − w)·k², floor),
//
// which shrinks S towards a target T that no choice of cluster can cancel. T has
// each node's variance moderated by those of its peers, and one correlation, the
// average, for every pair. For n runs, with T worth ν more, w = (n − 1)/(n − 1 + ν),
// and k is the tolerance factor for n − 1 + ν degrees of freedom. The floor grows
// with the nodes for each run, as the search's freedom to fit noise does. Means that
// are low by luck are raised.
//
// Divided by γ², this is the matrix of an ordinary problem, with a diagonal and at
// most one factor more than S. No cluster's demand falls, and the change fades as
// runs are added. The constants come from experiment: see bench/risk.
package confidence

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"sgpc/ir"
)

// A Sample is what was measured of one node.
type Sample struct {
	Node int
	// Values has an entry for each run, which is NaN where there is none.
	Values []float64
	// MeanStated and SpreadStated say that the model gives that moment itself.
	MeanStated, SpreadStated bool
}

func (s Sample) measured() []float64 { return slices.DeleteFunc(slices.Clone(s.Values), math.IsNaN) }

// An Effect sums up what [Widen] did.
type Effect struct {
	// Widening is the factor on the standard deviations, averaged over the nodes.
	// It is 0 if no random weight was estimated.
	Widening float64
	// Raised counts the means that went up, and Rise is what they gained in all.
	Raised int
	Rise   float64
}

// An estimate is a node with a moment that the runs gave.
type estimate struct {
	Sample
	// values counts those measured, and runs is how many independent ones they are worth.
	values, runs              int
	mean, variance, moderated float64
	// lent is the degrees of freedom of its peers.
	lent float64
}

func (e *estimate) degrees() float64 { return float64(e.runs - 1) }

// Options say what [Widen] is to allow for.
type Options struct {
	// Level is the confidence, in (0, 1).
	Level float64
	// Independent forbids adding any covariance.
	Independent bool
	// Packing says that the objective rewards tight clusters, whichever nodes they
	// hold. Edges then do nothing to keep a search from fitting the noise.
	Packing bool
	// Effective is the number of independent runs that all the runs are worth, or 0 if they are independent.
	Effective int
}

// Widen changes the moments of p, one resource under Normal or Any, to allow for
// the errors in those that come from the samples.
func Widen(p *ir.Problem, samples []Sample, options Options) Effect {
	gamma := p.Limit().Gamma
	estimates, spreads := gather(p, samples, options.Effective)
	sortByMean(spreads)
	for i, e := range spreads {
		e.moderated, e.lent = moderatedVariance(spreads, i)
	}
	correlation := 0.0
	if !options.Independent {
		correlation = meanCorrelation(spreads)
	}

	scale, shared := slices.Repeat([]float64{1}, len(p.Nodes)), make([]float64, len(p.Nodes))
	own, rise := make([]float64, len(p.Nodes)), make([]float64, len(p.Nodes))
	margins := map[evidence]margin{}
	for _, e := range estimates {
		m := margin{sample: knownSpreadFactor(gamma, options.Level, e.runs)}
		if !e.SpreadStated {
			from := evidence{e.runs, math.Round(min(e.lent, targetDegrees) * (1 - correlation))}
			if _, ok := margins[from]; !ok {
				margins[from] = options.margin(gamma, from, len(spreads))
			}
			if m = margins[from]; !e.MeanStated {
				rise[e.Node] = luck(spreads, e)
			}
		}
		// At a risk of one half no variance counts, so the mean must take the margin.
		if gamma == 0 {
			rise[e.Node] += math.Hypot(m.sample*math.Sqrt(e.variance), m.target*math.Sqrt(e.moderated))
			continue
		}
		added := m.target * m.target / (gamma * gamma) * e.moderated
		scale[e.Node], own[e.Node], shared[e.Node] = m.sample/gamma, (1-correlation)*added, math.Sqrt(correlation*added)
	}

	stretch(p, scale)
	for u := range p.Nodes {
		p.Nodes[u].Mean += rise[u]
		p.Nodes[u].Variance += own[u]
	}
	if correlation > 0 && gamma > 0 {
		addFactor(p, shared)
	}
	return sumUp(p, estimates, rise)
}

// gather returns the random nodes of which a moment was estimated, and those among
// them whose spread was.
func gather(p *ir.Problem, samples []Sample, effective int) (estimates, spreads []*estimate) {
	for _, s := range samples {
		e := &estimate{Sample: s, mean: p.Nodes[s.Node].Mean, variance: p.Variance(s.Node)}
		e.values = len(s.measured())
		if e.runs = e.values; effective > 0 {
			e.runs = min(e.values, max(e.values*effective/len(s.Values), 2))
		}
		e.SpreadStated = e.SpreadStated || e.runs < 2
		if e.runs == 0 || e.variance == 0 || e.MeanStated && e.SpreadStated {
			continue
		}
		if estimates = append(estimates, e); !e.SpreadStated {
			spreads = append(spreads, e)
		}
	}
	return estimates, spreads
}

// meanCorrelation returns the average correlation of two nodes, or 0 if that is
// negative. The standardized weights of m nodes sum to a variance of m + m(m − 1)ρ.
func meanCorrelation(estimates []*estimate) float64 {
	if len(estimates) < 2 {
		return 0
	}
	totals := make([]float64, len(estimates[0].Values))
	for _, e := range estimates {
		mean, sd := stat.MeanStdDev(e.measured(), nil)
		for i, x := range e.Values {
			if !math.IsNaN(x) {
				totals[i] += (x - mean) / sd / math.Sqrt(float64(e.values-1))
			}
		}
	}
	m := float64(len(estimates))
	return min(max((floats.Dot(totals, totals)-m)/(m*(m-1)), 0), 1)
}

// stretch multiplies each node's deviation from its mean, which keeps the
// correlations.
func stretch(p *ir.Problem, scale []float64) {
	for u := range p.Nodes {
		p.Nodes[u].Variance *= scale[u] * scale[u]
	}
	for _, factor := range p.Factors {
		floats.Mul(factor, scale)
	}
	for i, c := range p.Covariances {
		p.Covariances[i].Value *= scale[c.U] * scale[c.V]
	}
}

// addFactor adds one source of variation. A matrix that is already written out in
// full takes it in, and so keeps its form.
func addFactor(p *ir.Problem, loadings []float64) {
	var loaded []int
	for u, loading := range loadings {
		if loading != 0 {
			loaded = append(loaded, u)
		}
	}
	if len(p.Factors) > 0 || 4*len(p.Covariances) < len(loaded)*(len(loaded)-1) {
		p.Factors = append(p.Factors, loadings)
		return
	}
	for i, u := range loaded {
		p.Nodes[u].Variance += loadings[u] * loadings[u]
		for _, v := range loaded[:i] {
			p.Covariances = append(p.Covariances, ir.Covariance{U: v, V: u, Value: loadings[u] * loadings[v]})
		}
	}
}

func sumUp(p *ir.Problem, estimates []*estimate, rise []float64) (effect Effect) {
	var before, after float64
	for _, e := range estimates {
		before, after = before+math.Sqrt(e.variance), after+math.Sqrt(p.Variance(e.Node))
		if rise[e.Node] > 0 {
			effect.Raised, effect.Rise = effect.Raised+1, effect.Rise+rise[e.Node]
		}
	}
	if before > 0 {
		effect.Widening = after / before
	}
	return effect
}
