package dsl

import (
	"fmt"
	"math"
	"slices"

	"sgpc/internal/confidence"
	"sgpc/internal/input/diag"
	"sgpc/internal/input/samples"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
	"sgpc/ir"
)

// settleDistribution gives a resource its covariances, and its runs if they are
// to be the distribution.
func (c *checker) settleDistribution(r *resource) {
	v := &r.view
	if r.measured != nil && !c.ok(samples.CheckSize(c.file.Name, len(r.measured.Runs), len(v.Nodes))) {
		return
	}
	if r.measured == nil {
		c.checkWithoutRuns(r)
	}
	if r.confidence = v.Confidence; v.Distribution == ir.Measured {
		c.takeRuns(r)
		return
	}
	if r.measured != nil {
		r.serial = confidence.MeasureSerial(r.measured.Runs)
		c.widenScarce(r)
	}
	c.correlate(r)
	if r.confidence > 0 && len(c.errors) == 0 {
		c.allowForFewRuns(r)
	}
	v.Confidence, v.EffectiveRuns = 0, 0
}

// checkWithoutRuns handles the statements that need runs, for a resource that has
// none. One that names no resource may be meant for the others.
func (c *checker) checkWithoutRuns(r *resource) {
	v := &r.view
	others := slices.ContainsFunc(c.resources, func(other *resource) bool { return other.measured != nil })
	refuse := func(keyword, statement string, forOthers bool) {
		at := r.given[keyword]
		switch common := at == c.common.given[keyword]; {
		case c.blind, common && others && forOthers, common && !others && r != c.resources[0]:
		case common && others:
			c.add(c.file.Errorf(at, diag.MissingRuns, "%s needs runs, and the weights%s are random but have none",
				statement, c.suffix(r)).
				WithFix("add a line: distribution normal for %s", spelling(v.ResourceName)))
		default:
			c.add(c.file.Errorf(at, diag.MissingRuns, "%s needs runs, and there are none%s", statement, c.suffix(r)).
				WithFix(`add a line such as: samples "runs.csv"%s`, c.ending(r)))
		}
	}
	if v.Distribution == ir.Measured {
		refuse("distribution", "distribution measured", !v.Random())
		v.Distribution = ir.Normal
	}
	if v.Confidence > 0 {
		refuse("confidence", "confidence", true)
		v.Confidence, v.EffectiveRuns = 0, 0
	}
}

// takeRuns makes the runs the distribution, and the moments their summary.
func (c *checker) takeRuns(r *resource) {
	v, before := &r.view, len(c.errors)
	c.refuseDependence(r)
	v.Runs = byNode(r.measured, r.sampled, len(v.Nodes))
	column := slices.Repeat([]int{-1}, len(v.Nodes))
	for k, u := range r.sampled {
		column[u] = k
	}
	bounds := c.widenScarce(r)
	var unmeasured []string
	for u, node := range v.Nodes {
		if bound, scarce := bounds[u]; scarce {
			for _, run := range v.Runs {
				if math.IsNaN(run[u]) {
					run[u] = bound
				}
			}
			continue
		}
		mean, variance := 0.0, 0.0
		if column[u] >= 0 {
			w := r.measured.Weight(column[u])
			mean, variance = w.Mean, w.Variance()
		}
		if node.Variance > 0 && variance == 0 {
			unmeasured = append(unmeasured, node.Name)
		}
		// A node line moves and stretches the runs to the mean and spread that it sets.
		for _, run := range v.Runs {
			switch {
			case math.IsNaN(run[u]) || node.Variance == 0 || variance == 0:
				run[u] = node.Mean
			case node.Mean != mean || node.Variance != variance:
				run[u] = node.Mean + (run[u]-mean)*math.Sqrt(node.Variance/variance)
			}
		}
	}
	if len(unmeasured) > 0 && !c.blind {
		c.add(c.file.Errorf(r.given["distribution"], diag.MissingRuns,
			"the runs%s do not show how the random weight of %s varies", c.suffix(r), diag.Names(unmeasured)).
			WithFix(`measure it, or make it certain with "sd 0" on a node line; ` +
				`a default spread applies to nodes that the runs lack`))
	}
	if len(c.errors) == before {
		r.serial = confidence.MeasureSerial(v.Runs)
		c.checkEnoughRuns(r)
		c.summarize(r)
	}
}

// refuseDependence refuses what would replace the dependence that the runs show.
func (c *checker) refuseDependence(r *resource) {
	places := []textfile.Word{}
	if r.independent {
		places = append(places, r.given["independent"])
	}
	for _, d := range r.pairs {
		places = append(places, d.at)
	}
	if len(places) > 0 {
		at := slices.MinFunc(places, func(a, b textfile.Word) int { return a.Offset - b.Offset })
		c.add(c.file.Errorf(at, diag.Conflict,
			"with distribution measured, only the runs say how weights depend on each other").
			WithFix(`remove cov, corr and "independent", or use distribution normal or any`))
	}
}

// summarize sets the moments to those of the runs.
func (c *checker) summarize(r *resource) {
	v := &r.view
	whole := &resource{view: *v, measured: samples.Of(c.file.Name, c.graph.Names, v.Runs)}
	for u := range v.Nodes {
		w := whole.measured.Weight(u)
		v.Nodes[u].Mean, v.Nodes[u].Variance = w.Mean, w.Variance()
		whole.sampled = append(whole.sampled, u)
	}
	c.addMeasuredCovariances(whole)
	*v = whole.view
}

// checkEnoughRuns makes sure that the binomial test can be passed: by a cluster
// that never overflows, that takes (1 − risk)^runs ≤ 1 − confidence.
func (c *checker) checkEnoughRuns(r *resource) {
	v := &r.view
	if v.Confidence == 0 || !validRisk(v.Risk) {
		return
	}
	needed := math.Ceil(math.Log1p(-v.Confidence)/math.Log1p(-v.Risk) - 1e-9)
	if (&ir.Problem{Runs: v.Runs, Risk: v.Risk, Confidence: v.Confidence}).Overflows() < 0 {
		needed = max(needed, float64(len(v.Runs)+1))
		c.add(c.file.Errorf(r.given["confidence"], diag.MissingRuns,
			"it takes %.15g runs to show a risk of %.6g%% with a confidence of %.6g%%, and there are %d%s",
			needed, 100*v.Risk, 100*v.Confidence, len(v.Runs), c.suffix(r)).
			WithFix(`measure more, or use "distribution normal", with which confidence needs only a few`))
		return
	}
	raised := ""
	if effective := r.effectiveRuns(); effective < len(v.Runs) {
		// The raised runs are worth what the test needs, so an expanded model is not raised again.
		v.EffectiveRuns = max(float64(effective), needed)
		if float64(effective) < needed {
			ratio := confidence.RaisePeaks(v.Runs, v.Risk, v.Confidence, effective)
			raised = fmt.Sprintf(", and what a weight has above its mean counts %.2f times", ratio)
		}
	}
	plain := (&ir.Problem{Runs: v.Runs, Risk: v.Risk}).Overflows()
	r.effect = fmt.Sprintf("a cluster may overflow in %d of %s, in place of %d%s",
		v.Overflows(), number.Count(len(v.Runs), "run"), plain, raised)
}
