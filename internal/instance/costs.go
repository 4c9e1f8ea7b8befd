package instance

import (
	"math"
	"slices"

	"sgpc/internal/term"
)

const (
	// resolution is the difference at which costs without a common step count as
	// equal, as a share of the sizes of the terms that were added.
	resolution = 1e-12
	// decimalError is how far a sum of decimal fractions may be from its true value,
	// in the same terms. Each is rounded once, and the sum is compensated.
	decimalError = 1e-15
	// finestStep is the last decimal place in which a common step is looked for.
	finestStep = 1e-9
)

// Costs says what values the cost of a partition can take.
type Costs struct {
	// Least and Most bracket every cost.
	Least, Most float64
	// Rebate is the most that anything but edges takes off a cost.
	Rebate float64
	// Smallest is the least size of a term that is not 0, or 1.
	Smallest float64
	// Step divides every cost, or is 0. If Whole is true, it does so exactly.
	Step  float64
	Whole bool
}

// newCosts takes the number of additions in a cost, to allow for their rounding.
func newCosts(all []term.Term, additions int) Costs {
	c := Costs{Smallest: math.Inf(1)}
	var terms []float64
	negativeEdges := slices.ContainsFunc(all, func(t term.Term) bool { return t.Feature() == term.Cut && !t.Traits().Has(term.Growing) })
	for _, t := range all {
		costs := t.Costs()
		if t.Feature() == term.Distances && !negativeEdges {
			costs.Least = 0 // A short distance gives back no more than its edge has paid.
		}
		c.Least += costs.Least
		c.Most += costs.Most
		if t.Feature() != term.Cut {
			c.Rebate -= costs.Least
		}
		for _, unit := range costs.Units {
			c.Smallest = min(c.Smallest, math.Abs(unit))
			terms = append(terms, math.Abs(unit))
		}
	}
	if len(terms) == 0 {
		return Costs{Smallest: 1, Step: 1, Whole: true}
	}
	c.Step = commonDivisor(terms, 1)
	c.Whole = c.Step > 0
	for scale := 10.0; c.Step == 0 && scale <= 1/finestStep+1; scale *= 10 {
		c.Step = commonDivisor(terms, scale) / scale
	}
	if rounding := float64(additions+len(terms)) * 0x1p-52; !c.Whole || c.Most-c.Least > 0x1p53 {
		c.Least, c.Most = c.Least*(1+rounding), c.Most*(1+rounding)
	}
	return c
}

// commonDivisor returns the greatest common divisor of the terms times scale, or
// 0 unless each is the number nearest to a whole one over scale.
func commonDivisor(terms []float64, scale float64) (divisor float64) {
	for _, x := range terms {
		whole := math.Round(x * scale)
		if whole/scale != x || scale > 1 && whole > 1e15 {
			return 0
		}
		for whole != 0 && divisor != 1 {
			divisor, whole = whole, math.Mod(divisor, whole)
		}
	}
	return divisor
}

// Below returns a value that every cost better than this one is at or under. The
// magnitude is the sum of the sizes of the terms in that cost.
func (c Costs) Below(cost, magnitude float64) float64 {
	if math.IsInf(cost, 1) {
		return c.Most + 1e-3*(c.Most-c.Least+c.Smallest)
	}
	below := cost - min(resolution*max(magnitude, c.Smallest), c.Smallest/2)
	// A better cost may have larger terms than this one, if they cancel.
	if slack := 2 * decimalError * (math.Abs(cost) - 2*c.Least + c.Step); c.Whole {
		below = cost - c.Step
	} else if c.Step > 0 {
		below = cost - max(c.Step-slack, 0)
	}
	return min(below, math.Nextafter(cost, math.Inf(-1)))
}

// Raise returns the least value at or over a bound that a cost could take.
func (c Costs) Raise(bound float64) float64 {
	if c.Step == 0 || math.IsInf(bound, 0) || math.Abs(bound) > 0x1p52*c.Step {
		return bound
	}
	if c.Whole {
		return math.Ceil(bound/c.Step)*c.Step + 0 // Adding 0 turns -0 into 0.
	}
	steps := math.Ceil((bound - 4*decimalError*(math.Abs(bound)-2*c.Least)) / c.Step)
	return max(bound, steps/(1/c.Step)+0)
}
