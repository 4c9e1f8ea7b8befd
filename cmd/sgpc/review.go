package main

import (
	"fmt"
	"math"
	"slices"

	"sgpc/dsl"
	"sgpc/internal/answer"
	"sgpc/internal/answer/verify"
	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// review holds a partition against what the model's files know and its problem does
// not: the measured runs, and the directions of a workflow.
func (c *console) review(source *dsl.Source, r *answer.Report) {
	if r.Partition == nil {
		return
	}
	p := source.Problem
	locate(source, r)
	verify.Replay(p, r, ownRuns(source))
	for _, s := range verify.Surprises(p, r) {
		c.warn("%s, which luck does not explain at its computed chance of %s%s; %s",
			describeSurprise(p, s, "measured"), words.Percent(s.Chance), otherSurprises(s), adviseMeasured(p, s))
	}
	c.warnOverall(p, r.Replay, "measured")
	if cycle := verify.Cycle(r, source.Workflow); cycle != "" {
		c.warn(`the clusters wait for each other in a cycle (%s), so they cannot run as jobs; `+
			`add the line "acyclic" to rule that out`, cycle)
	}
}

// reviewHeldOut replays runs that the model has not seen.
func (c *console) reviewHeldOut(source *dsl.Source, r *answer.Report, runs verify.Runs) {
	p := source.Problem
	verify.HoldOut(p, r, runs)
	inOwnRuns := verify.Surprises(p, r)
	for _, s := range verify.HeldOutSurprises(p, r) {
		fix := "add these runs to the model's samples, or lower the risk"
		alike := func(own verify.Surprise) bool { return own.Resource == s.Resource }
		if i := slices.IndexFunc(inOwnRuns, alike); i >= 0 {
			fix = adviseMeasured(p, inOwnRuns[i])
		} else if samples := source.Samples[s.Resource]; samples.Runs != nil && samples.Confidence == 0 {
			fix = fmt.Sprintf(`"confidence 90%%%s" allows for the model's runs being few, `+
				`though not for a workload that changes`, words.For(p, s.Resource))
		}
		c.warn("%s, which luck does not explain at a risk of %s%s; %s",
			describeSurprise(p, s, "held-out"), words.Percent(s.Chance), otherSurprises(s), fix)
	}
	c.warnOverall(p, r.HeldOut, "held-out")
}

func (c *console) warnOverall(p *ir.Problem, f *answer.Frequency, sort string) {
	if verify.BeyondOverall(p, f) {
		c.warn("some cluster overflowed in %d of %s, which luck does not explain at an overall risk of %s",
			f.Overflows, number.Count(f.Runs, sort+" run"), words.Percent(p.OverallRisk))
	}
}

func adviseMeasured(p *ir.Problem, s verify.Surprise) string {
	advice := fmt.Sprintf(`"distribution measured%s" keeps the risk on the runs themselves`, words.For(p, s.Resource))
	if needed := math.Ceil(1/p.View(s.Resource).Risk - 1e-9); float64(s.Runs) < needed && !math.IsInf(needed, 1) {
		advice += fmt.Sprintf(", though it takes %.0f to show a risk that low", needed)
	}
	return advice
}

func ownRuns(source *dsl.Source) verify.Runs {
	runs := make(verify.Runs, len(source.Samples))
	for resource, samples := range source.Samples {
		if runs[resource] = source.Problem.View(resource).Runs; len(runs[resource]) == 0 {
			runs[resource] = samples.Runs
		}
	}
	return runs
}

func describeSurprise(p *ir.Problem, s verify.Surprise, sort string) string {
	rate := words.Percent(s.Rate)
	if risk := p.View(s.Resource).Risk; s.Rate <= risk {
		rate += ", still within the risk"
	} else if risk > s.Chance {
		rate += ", above the risk of " + words.Percent(risk)
	}
	return fmt.Sprintf("cluster %s overflowed in %d of %s%s (%s)",
		words.Quote(s.Label), s.Overflows, number.Count(s.Runs, sort+" run"), words.Of(p, s.Resource), rate)
}

func otherSurprises(s verify.Surprise) string {
	if s.Others == 0 {
		return ""
	}
	return fmt.Sprintf(", and %s overflowed too often as well", number.Count(s.Others, "other"))
}
