package require

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"sgpc/ir"
)

// star returns a row on the cuts between node 0 and each other one.
func star(sense ir.Sense, rhs float64, coefficients ...float64) ir.Requirement {
	r := ir.Requirement{Sense: sense, RHS: rhs}
	for i, c := range coefficients {
		r.Cuts = append(r.Cuts, ir.CutTerm{V: i + 1, Coefficient: c})
	}
	return r
}

func TestRowsAgreeWithTheirRequirementsAtAnyScale(t *testing.T) {
	const terms = 5
	rng, met := rand.New(rand.NewPCG(1, 18)), 0
	for _, unit := range []float64{1, 0.1, 0.007, 1.0 / 3, 1 << 40, 1e-200, 1e300} {
		for range 200 {
			var coefficients []float64
			for range terms {
				coefficients = append(coefficients, unit*float64(rng.IntN(9)-3))
			}
			r := star(ir.Sense(rng.IntN(3)), unit*float64(rng.IntN(12))/2, coefficients...)
			row := NewRow(r)
			for cut := range 1 << terms {
				part, span := make(ir.Partition, terms+1), row.Span()
				for u := range terms {
					part[u+1] = cut >> u & 1
				}
				for _, c := range row.Cuts {
					span = span.Settle(c.Coefficient, part[c.V] == 1)
				}
				want := r.Allows((&ir.Problem{}).Activity(r, part))
				if !assert.Equal(t, want, row.Excess(span) == 0, "%+v under %v", r, part) {
					return
				}
				if want {
					met++
				}
			}
		}
	}
	assert.Greater(t, met, 10_000)
}

func TestTheRangeEndsOnActivitiesThatCanOccur(t *testing.T) {
	assert.Equal(t, 2.0, NewRow(star(ir.AtMost, 2.9999999, 1, 1, 1)).Most)
	assert.Equal(t, 3.0, NewRow(star(ir.AtMost, 0.3, 0.1, 0.2, 0.1)).Most)
	assert.Equal(t, 4.0, NewRow(star(ir.AtLeast, 3, 2, 2, 2)).Least)
	odd := NewRow(star(ir.Equal, 3, 2, 2, 2))
	assert.Positive(t, odd.Excess(odd.Span()))
}
