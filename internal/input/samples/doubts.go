package samples

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"sgpc/internal/input/diag"
	"sgpc/ir"
)

// Doubts warns where the runs do not bear out the risk that the model promises.
func (s *Set) Doubts(risk, confidence float64, distribution ir.Distribution) diag.List {
	var gaps, skewed []string
	fewest := len(s.Runs)
	for k, name := range s.Names {
		values := s.values(k)
		if len(values) > 0 { // A node that was never measured has its weight from elsewhere.
			fewest = min(fewest, len(values))
		}
		if len(values) < len(s.Runs) {
			gaps = append(gaps, name)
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
		warn(diag.New(s.file, diag.MissingValues, "some runs have no value for %s", list(gaps)).WithFix("%s", fix))
	}
	// With fewer than 1/risk runs, an overflow that likely would not be expected to show.
	switch needed := math.Ceil(1/risk - 1e-9); {
	case len(s.Runs) == 1:
		warn(diag.New(s.file, diag.FewRuns, "one run gives means but no spreads").
			WithFix(`measure more runs, or add a line such as "default cv 0.2" and "distribution any"`))
	case risk > 0 && float64(fewest) < needed && confidence == 0:
		fix := `add "confidence 90%%", which allows for having so few, or measure at least %.0f`
		if distribution == ir.Measured {
			fix = `measure at least %.0f, or use "distribution normal" with "confidence 90%%"`
		}
		warn(diag.New(s.file, diag.FewRuns, "too few runs for a risk of %.6g%%: there are %d", 100*risk, fewest).WithFix(fix, needed))
	}
	if len(skewed) > 0 {
		fix := `add "distribution measured", which takes the runs as they are, or "distribution any" for a much wider margin`
		if risk*float64(len(s.Runs)) < 1 {
			fix = `add "distribution any", which keeps the risk whatever the shape; "distribution measured" needs more runs`
		}
		warn(diag.New(s.file, diag.NotNormal, "the runs of %s are plainly not normal, so clusters may overflow more often than the risk", list(skewed)).
			WithFix("%s", fix))
	}
	return doubts
}

func list(names []string) string {
	return diag.Names(len(names), func(i int) string { return names[i] })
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
