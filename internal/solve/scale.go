package solve

import (
	"math"

	"sgpc/ir"
)

// objectiveScale returns a power of two that lifts the cheapest column clear of a
// solver's absolute tolerances, as far as the dearest allows.
func objectiveScale(m *ir.Model) float64 {
	const largestExponent = 30
	cheapest, dearest := 1.0, math.SmallestNonzeroFloat64
	for _, c := range m.Columns {
		if cost := math.Abs(c.Cost); cost > 0 {
			cheapest, dearest = min(cheapest, cost), max(dearest, cost)
		}
	}
	return math.Ldexp(1, min(-math.Ilogb(cheapest), largestExponent-math.Ilogb(dearest), 1000))
}

func scaled(m *ir.Model, scale float64) *ir.Model {
	if scale == 1 {
		return m
	}
	m = m.Clone()
	for j := range m.Columns {
		m.Columns[j].Cost *= scale
	}
	return m
}
