package samples

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"sgpc/internal/confidence"
	"sgpc/internal/input/diag"
	"sgpc/ir"
)

// enough returns the number of runs in which an overflow that likely would be expected to show.
func enough(risk float64) float64 { return math.Ceil(1/risk - 1e-9) }

// Scarce returns the number of runs of each node that has too few for the risk, and at
// most half as many as another, such as a new test. It is 0 for the rest, whose usual
// ratio of spread to mean is cv.
func (s *Set) Scarce(risk float64) (runs []int, cv float64) {
	const fewestOfOthers = 4
	runs = make([]int, len(s.Names))
	for _, run := range s.Runs {
		for k, x := range run {
			if !math.IsNaN(x) {
				runs[k]++
			}
		}
	}
	most := slices.Max(runs)
	for k, count := range runs {
		if 2*count > most || most < fewestOfOthers || float64(count) >= enough(risk) {
			runs[k] = 0
		}
	}
	if slices.Max(runs) == 0 {
		return runs, 0
	}
	var ratios []float64
	for k, count := range runs {
		if w := s.Weight(k); count == 0 && w.Mean != 0 && w.Spread > 0 {
			ratios = append(ratios, math.Sqrt(w.Variance())/math.Abs(w.Mean))
		}
	}
	return runs, median(ratios)
}

// Doubts warns where the runs do not bear out the risk that the model promises.
func (s *Set) Doubts(risk, level float64, distribution ir.Distribution) diag.List {
	// The chance of a false alarm of drift, in the total and again among all the nodes.
	const falseAlarm = 0.001
	var gaps, skewed, scarce, drifting []string
	few, _ := s.Scarce(risk)
	fewest, whose := len(s.Runs), ""
	total := make([]float64, len(s.Runs))
	for k, name := range s.Names {
		values := s.values(k)
		if few[k] > 0 {
			scarce = append(scarce, name)
			continue
		}
		// A node that was never measured has its weight from elsewhere.
		if len(values) > 0 && len(values) < fewest {
			fewest, whose = len(values), " of "+diag.Quote(name)
		}
		if len(values) < len(s.Runs) {
			gaps = append(gaps, name)
		} else {
			floats.Add(total, values)
		}
		if confidence.Drift(values, falseAlarm/float64(len(s.Names))) != 0 {
			drifting = append(drifting, name)
		}
		if distribution == ir.Normal && plainlyNotNormal(values, len(s.Names)) {
			skewed = append(skewed, name)
		}
	}
	var doubts diag.List
	warn := func(d diag.Diagnostic) { doubts = append(doubts, diag.AsWarning(d)) }
	if len(gaps) > 0 {
		fix := "means and spreads use the values there are; correlations come out too weak"
		if distribution == ir.Measured {
			fix = "a missing value counts as the node's mean, so peaks may be missed"
		}
		warn(diag.New(s.file, diag.MissingValues, "some runs have no value for %s", diag.Names(gaps)).
			WithFix("%s", fix))
	}
	if len(scarce) > 0 {
		warn(diag.New(s.file, diag.FewRuns, "too few runs of %s: no more than %d of the %d",
			diag.Names(scarce), slices.Max(few), len(s.Runs)).
			WithFix("such a node gets a wider margin, from the spread of the others, unless a node line gives its own"))
	}
	if change := confidence.Drift(total, falseAlarm); change != 0 || len(drifting) > 0 {
		what := "for " + diag.Names(drifting)
		if change != 0 {
			what = fmt.Sprintf("by %.3g in the total load", math.Abs(change))
		}
		warn(diag.New(s.file, diag.Drift, "the later runs differ plainly from the earlier ones, %s", what).
			WithFix("the risk holds for loads like the measured ones: keep the runs that are like the days to come, " +
				"and check on fresh ones with verify --samples"))
	}
	switch {
	case len(s.Runs) == 1:
		warn(diag.New(s.file, diag.FewRuns, "one run gives means but no spreads").
			WithFix(`measure more runs, or add a line such as "default cv 0.2" and "distribution any"`))
	case risk > 0 && float64(fewest) < enough(risk) && level == 0:
		fix := `add "confidence 90%%", which allows for having so few, or measure at least %.0f`
		if distribution == ir.Measured {
			fix = `measure at least %.0f, or use "distribution normal" with "confidence 90%%"`
		}
		warn(diag.New(s.file, diag.FewRuns, "too few runs for a risk of %.6g%%: there are %d%s",
			100*risk, fewest, whose).WithFix(fix, enough(risk)))
	}
	if len(skewed) > 0 {
		fix := `add "distribution measured", which takes the runs as they are, ` +
			`or "distribution any" for a much wider margin`
		if risk*float64(len(s.Runs)) < 1 {
			fix = `add "distribution any", which keeps the risk whatever the shape; ` +
				`"distribution measured" needs more runs`
		}
		warn(diag.New(s.file, diag.NotNormal,
			"the runs of %s are plainly not normal, so clusters may overflow more often than the risk",
			diag.Names(skewed)).
			WithFix("%s", fix))
	}
	return doubts
}

// plainlyNotNormal applies the Anderson–Darling test, at a level that normal
// data of that many nodes would fail once in a hundred models. Since many runs
// expose even a harmless departure, such as rounding, it also asks for a marked
// skew or kurtosis.
func plainlyNotNormal(values []float64, nodes int) bool {
	const fewest, level = 8, 0.01
	n := float64(len(values))
	if len(values) < fewest || slices.Min(values) == slices.Max(values) {
		return false
	}
	if math.Abs(stat.Skew(values, nil)) < 0.5 && math.Abs(stat.ExKurtosis(values, nil)) < 1 {
		return false
	}
	slices.Sort(values)
	mean, sd := stat.MeanStdDev(values, nil)
	normal := distuv.Normal{Mu: mean, Sigma: sd}
	a := -n
	for i, x := range values {
		a -= float64(2*i+1) / n * (math.Log(normal.CDF(x)) + math.Log(normal.Survival(values[len(values)-1-i])))
	}
	// The usual correction for an estimated mean and variance, and the usual fit
	// to the upper tail, which turns back up far beyond any level of interest.
	a = min(a*(1+0.75/n+2.25/(n*n)), 100)
	return math.Exp(1.2937-5.709*a+0.0186*a*a) < level/float64(nodes)
}
