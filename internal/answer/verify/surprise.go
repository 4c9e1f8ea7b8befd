package verify

import (
	"cmp"

	"gonum.org/v1/gonum/stat/distuv"

	"sgpc/internal/answer"
	"sgpc/ir"
)

// falseAlarms is the most that luck alone may find a surprise, as a share of reports.
const falseAlarms = 0.01

// A Surprise is a cluster that overflowed in more runs than a Chance explains. It is
// the one with the most overflows in its resource, where Others did so too.
type Surprise struct {
	Label    string
	Resource int
	answer.Frequency
	Chance float64
	Others int
}

// Surprises holds the counts of [Replay] against each cluster's computed chance.
func Surprises(p *ir.Problem, r *answer.Report) []Surprise {
	return surprises(p, r, func(_ *ir.Problem, use answer.Use) (*answer.Frequency, float64) {
		return use.Replay, use.Risk
	})
}

// HeldOutSurprises holds the counts of [HoldOut] against the risk.
func HeldOutSurprises(p *ir.Problem, r *answer.Report) []Surprise {
	return surprises(p, r, func(view *ir.Problem, use answer.Use) (*answer.Frequency, float64) {
		return use.HeldOut, cmp.Or(view.Risk, p.OverallRisk)
	})
}

// unlikely gives a count, which may be nil, an exact, one-sided binomial test, with
// Bonferroni's correction for the number of tests.
func unlikely(f *answer.Frequency, chance float64, tests int) bool {
	return f != nil && f.Rate > chance &&
		distuv.Binomial{N: float64(f.Runs), P: chance}.Survival(float64(f.Overflows-1)) < falseAlarms/float64(tests)
}

func tests(p *ir.Problem, r *answer.Report) int { return len(r.Clusters) * p.ResourceCount() }

func surprises(p *ir.Problem, r *answer.Report,
	compare func(view *ir.Problem, use answer.Use) (*answer.Frequency, float64)) (found []Surprise) {
	for resource, view := range viewsOf(p) {
		worst := Surprise{Resource: resource, Others: -1}
		for _, c := range r.Clusters {
			f, chance := compare(view, c.Uses[resource])
			if !unlikely(f, chance, tests(p, r)) {
				continue
			}
			if worst.Others++; f.Overflows > worst.Overflows {
				worst.Label, worst.Frequency, worst.Chance = c.Label, *f, chance
			}
		}
		if worst.Others >= 0 {
			found = append(found, worst)
		}
	}
	return found
}
