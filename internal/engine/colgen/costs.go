package colgen

import (
	"math"

	"sgpc/ir"
)

// resolution is the relative difference below which two cuts count as equal.
const resolution = 1e-9

// costs says what values a cut can take.
type costs struct {
	least, most float64
	smallest    float64 // the least size of a cost that is not 0, or 1
	step        float64 // every cut is a multiple of this, or it is 0
}

func newCosts(edges []ir.Edge) costs {
	c := costs{smallest: math.Inf(1)}
	for _, e := range edges {
		c.least += min(e.Cost, 0)
		c.most += max(e.Cost, 0)
		if e.Cost != 0 {
			c.smallest = min(c.smallest, math.Abs(e.Cost))
		}
	}
	if math.IsInf(c.smallest, 1) {
		return costs{smallest: 1, step: 1}
	}
	for scale := 1.0; c.step == 0 && scale <= 1e6; scale *= 10 {
		c.step = commonDivisor(edges, scale) / scale
	}
	return c
}

// commonDivisor returns the greatest common divisor of the costs times scale,
// or 0 unless they are all whole.
func commonDivisor(edges []ir.Edge, scale float64) float64 {
	var divisor int64
	for _, e := range edges {
		scaled := math.Abs(e.Cost) * scale
		if scaled > 1<<40 || math.Abs(scaled-math.Round(scaled)) > 1e-15*scaled {
			return 0
		}
		for whole := int64(math.Round(scaled)); whole != 0; {
			divisor, whole = whole, divisor%whole
		}
	}
	return float64(divisor)
}

// below returns a value that every cut better than this one is at or under.
func (c costs) below(cut float64) float64 {
	if math.IsInf(cut, 1) {
		return c.most + 1e-3*(c.most-c.least+c.smallest)
	}
	if c.step > 1e-13*math.Abs(cut) {
		return cut - 0.99*c.step
	}
	return cut - resolution*max(math.Abs(cut), c.smallest)
}

// raise returns the least value at or over bound that a cut could take.
func (c costs) raise(bound float64) float64 {
	if c.step == 0 {
		return bound
	}
	return max(bound, math.Ceil(bound/c.step-0.01)*c.step)
}
