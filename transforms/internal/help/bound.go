// Package help puts what the compiler has proved into a complete model, in rows and
// columns whose names start with "help". They hold for every feasible partition, so
// they stay valid beside a user's own rows and under any objective.
package help

// The bound row says that the objective is at least a proved bound U, and at least
// U + δ unless a binary g is 1. Write z for a column with a positive cost, and for 1
// less a column with a negative one, and let R be U + δ less the negative costs:
//
//	Σ min(|cost|, R)·z + δ·g ≥ R
//
// Solvers judge a row by absolute tolerances and drop tiny coefficients, which would
// cut off true solutions. So the row is scaled to a moderate size by a power of two,
// which is exact, and its tiny coefficients are raised, which only weakens it.

import (
	"math"

	"sgpc/internal/instance"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
)

const (
	// A row with R between 1 and 2^largest is left as it is, and others are scaled to 2^typical.
	largest, typical = 20, 14
	// faintest is the least coefficient, as a share of R.
	faintest = 1e-8
	// rounding covers the engine's resolution of costs that are not whole, as a share
	// of their size. capacityRounding does so for a capacity.
	rounding, capacityRounding = 4e-12, 1e-9
)

// AddBound adds the row without g, and reports whether the bound was worth one.
func AddBound(m *ir.Model, in *instance.Instance, bound float64) bool {
	if math.IsInf(bound, 1) {
		build.Contradict(m, "help_impossible")
		return true
	}
	return addBound(m, in, bound, 0, build.Never)
}

func addBound(m *ir.Model, in *instance.Instance, bound, step float64, g int) bool {
	negative := 0.0
	for _, c := range m.Columns {
		negative -= min(c.Cost, 0)
	}
	span := bound + step + negative
	switch size := math.Abs(bound) + 2*negative + step; {
	case in.Minimize == ir.MinimizeCapacity:
		span -= capacityRounding * size
	case in.Minimize == ir.MinimizeCut && (!in.Costs.Whole || size > 0x1p53 || step != math.Trunc(step)):
		span -= rounding * size
	}
	if !(span > 0) {
		return false
	}
	scale := 1.0
	if exponent := math.Ilogb(span); exponent < 0 || exponent >= largest {
		scale = math.Ldexp(1, typical-exponent)
	}
	coefficient := func(cost float64) float64 { return scale * max(min(cost, span), faintest*span) }
	var row build.Expression
	for j, c := range m.Columns {
		switch {
		case c.Cost > 0 && !c.Binary():
			row.Add(scale*c.Cost, j)
		case c.Cost > 0:
			row.Add(coefficient(c.Cost), j)
		case c.Cost < 0:
			row.Add(coefficient(-c.Cost), build.Always).Add(-coefficient(-c.Cost), j)
		}
	}
	row.Add(coefficient(step), g).Emit(m, "help_bound", ir.AtLeast, scale*span)
	return true
}
