// Package help puts what the compiler has proved into a complete model, in rows and
// columns whose names start with "help". They hold for every feasible partition, so
// they stay valid beside a user's own rows and under any objective.
package help

// The bound row says that the objective is at least a proved bound U, and at least
// U + δ unless a binary g is 1. Write z for how far a column is from its cheaper
// bound, and let R be U + δ less the objective at z = 0. With the minimum for binaries only:
//
//	Σ min(|cost|, R)·z + δ·g ≥ R
//
// Solvers judge a row by absolute tolerances and drop tiny coefficients, which would
// cut off true solutions. So the row is scaled to a moderate size by a power of two,
// which is exact, and its tiny coefficients are raised, which only weakens it.

import (
	"math"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/ir"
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
		linear.Contradict(m, "help_impossible")
		return true
	}
	b := newBoundRow(m, in, bound, 0)
	if b.span > 0 {
		b.objective(m).Emit(m, "help_bound", ir.AtLeast, b.scale*b.span)
	}
	return b.span > 0
}

// A boundRow has R, less the allowance for rounding, and the row's scale.
type boundRow struct {
	span, scale float64
}

func newBoundRow(m *ir.Model, in *instance.Instance, bound, step float64) boundRow {
	floor, magnitude := m.Offset, math.Abs(m.Offset)
	for _, c := range m.Columns {
		if c.Cost != 0 {
			least := min(c.Cost*c.Lower, c.Cost*c.Upper)
			floor += least
			magnitude += math.Abs(least)
		}
	}
	b := boundRow{span: bound + step - floor, scale: 1}
	switch size := math.Abs(bound) + 2*magnitude + step; {
	case math.IsInf(floor, -1):
		b.span = 0
	case in.Minimize == ir.MinimizeCapacity:
		b.span -= capacityRounding * size
	case in.Minimize == ir.MinimizeCut && (!in.Costs.Whole || size > 0x1p53):
		b.span -= rounding * size
	}
	if exponent := math.Ilogb(b.span); b.span > 0 && (exponent < 0 || exponent >= largest) {
		b.scale = math.Ldexp(1, typical-exponent)
	}
	return b
}

// coefficient returns what a binary's cost becomes in the row, with its sign.
func (b boundRow) coefficient(cost float64) float64 {
	if cost == 0 {
		return 0
	}
	return math.Copysign(b.scale*max(min(math.Abs(cost), b.span), faintest*b.span), cost)
}

// objective returns the row's sum over z.
func (b boundRow) objective(m *ir.Model) *linear.Expression {
	var row linear.Expression
	for j, c := range m.Columns {
		if c.Cost == 0 {
			continue
		}
		coefficient := b.scale * c.Cost
		if c.Binary() {
			coefficient = b.coefficient(c.Cost)
		}
		row.Add(coefficient, j).Add(-min(coefficient*c.Lower, coefficient*c.Upper), linear.Always)
	}
	return &row
}
