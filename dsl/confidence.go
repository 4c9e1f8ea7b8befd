package dsl

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"sgpc/internal/confidence"
	"sgpc/internal/input/diag"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/number"
	"sgpc/ir"
)

// effectiveRuns returns how many independent runs a resource's runs are worth: what
// the model says, or else what they show.
func (r *resource) effectiveRuns() int {
	if r.view.EffectiveRuns > 0 {
		return int(math.Ceil(min(r.view.EffectiveRuns, float64(len(r.measured.Runs)))))
	}
	return r.serial.Runs
}

// widenScarce gives each node with far fewer runs than the others a variance that allows
// for that. It returns, by node, a weight that is exceeded no more often than the risk.
func (c *checker) widenScarce(r *resource) map[int]float64 {
	const usualLevel = 0.9
	v, bounds := &r.view, make(map[int]float64)
	if !validRisk(v.Risk) {
		return nil
	}
	gamma := v.Limit().Gamma
	scarce, cv := r.measured.Scarce(v.Risk)
	factors := make(map[int]float64)
	for k, runs := range scarce {
		u := r.sampled[k]
		if runs == 0 || r.declared[u].weight.SpreadIs != graphfile.None {
			continue
		}
		if _, known := factors[runs]; !known {
			factors[runs] = confidence.BorrowedFactor(gamma, cmp.Or(r.confidence, usualLevel), runs)
		}
		node := &v.Nodes[u]
		node.Variance = confidence.Borrow(node.Variance, cv*cv*node.Mean*node.Mean, runs)
		bounds[u] = node.Mean + factors[runs]*math.Sqrt(node.Variance)
		// A confidence widens it by itself.
		if r.confidence == 0 && gamma > 0 {
			node.Variance *= factors[runs] * factors[runs] / (gamma * gamma)
		}
	}
	return bounds
}

// allowForFewRuns widens the moments that the runs gave, for a confidence with
// distribution normal or any.
func (c *checker) allowForFewRuns(r *resource) {
	list := make([]confidence.Sample, len(r.sampled))
	for k, u := range r.sampled {
		stated := r.declared[u].weight
		list[k] = confidence.Sample{Node: u, MeanStated: stated.HasMean,
			SpreadStated: stated.SpreadIs != graphfile.None}
		for _, run := range r.measured.Runs {
			list[k].Values = append(list[k].Values, run[k])
		}
	}
	packing := c.problem.Minimize != ir.MinimizeCut ||
		slices.ContainsFunc(c.problem.Machines, func(m ir.Machine) bool { return m.Cost > 0 })
	effect := confidence.Widen(&r.view, list, confidence.Options{
		Level: r.confidence, Independent: r.independent, Packing: packing, Effective: r.effectiveRuns(),
	})
	switch {
	case effect.Widening > 0:
		r.effect = describe(effect)
	case len(r.measured.Runs) == 1 && (len(c.resources) == 1 || r.given["confidence"] != c.common.given["confidence"]):
		c.add(c.file.Errorf(r.given["confidence"], diag.MissingRuns,
			"confidence needs a spread, and one run%s shows none", c.suffix(r)).
			WithFix(`measure more runs, or add a line such as "default cv 0.2%s"`, c.ending(r)))
	default:
		r.effect = "nothing changes, since no random weight is estimated from the runs"
	}
}

func describe(effect confidence.Effect) string {
	text := fmt.Sprintf("the measured standard deviations count %.2f times on average", effect.Widening)
	if effect.Raised > 0 {
		text += fmt.Sprintf(", and %s that may be low by luck gain %s in all",
			number.Count(effect.Raised, "mean"), number.Short(effect.Rise))
	}
	return text
}
