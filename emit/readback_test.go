package emit_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/emit/mps"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
)

// distance returns the largest relative difference between the numbers of two
// models, whose linear rows and columns must otherwise be the same.
func distance(t *testing.T, want, got *ir.Model) (worst float64) {
	t.Helper()
	compare := func(a, b float64) {
		if a != b {
			worst = max(worst, math.Abs((b-a)/a))
		}
	}
	require.Len(t, got.Columns, len(want.Columns))
	for j, a := range want.Columns {
		b := got.Columns[j]
		require.Equal(t, a.Integer, b.Integer, "column %d", j)
		compare(a.Cost, b.Cost)
		compare(a.Lower, b.Lower)
		compare(a.Upper, b.Upper)
	}
	require.Equal(t, want.Rows.Len(), got.Rows.Len())
	for i := range want.Rows.Len() {
		a, b := want.Rows.At(i), got.Rows.At(i)
		require.True(t, a.Sense == b.Sense && slices.Equal(a.Columns, b.Columns), "row %d", i)
		compare(a.RHS, b.RHS)
		for k := range a.Coefficients {
			compare(a.Coefficients[k], b.Coefficients[k])
		}
	}
	return worst
}

func TestEveryDigitReadsBack(t *testing.T) {
	t.Parallel()
	m := largeModel(9000, 2500, 30)
	for _, f := range []format{lpFormat, freeFormat} {
		read := solvertest.Read(t, f.files(t, m)...)[0]
		assert.Zero(t, distance(t, m, read), f.extension)
	}
}

func TestFixedRoundingIsWhatASolverSees(t *testing.T) {
	t.Parallel()
	m := largeModel(300, 300, 10)
	read := solvertest.Read(t, fixedFormat.files(t, m)...)[0]
	assert.Equal(t, distance(t, m, read), mps.FixedRounding(m))
	assert.Greater(t, mps.FixedRounding(m), 0.0)
	assert.Less(t, mps.FixedRounding(m), 1e-6)
	assert.Zero(t, mps.FixedRounding(everyBound()))
}

func TestQuadraticRowsReadBack(t *testing.T) {
	t.Parallel()
	m := &ir.Model{}
	for _, name := range []string{"x", "y", "z"} {
		m.AddBinary(name, 1)
	}
	m.Quadratics = []ir.Quadratic{{
		Terms:    terms(2, 1, 1, 0, 0.5, 1),
		Products: []ir.Product{product(-4, 2, 0), product(3, 0, 0), product(1, 1, 2), product(-1, 2, 1), product(-1, 0, 2)},
		RHS:      5,
	}}
	for _, f := range named {
		read := solvertest.Read(t, f.files(t, m)...)[0].Quadratics
		require.Len(t, read, 1, f.extension)
		assert.ElementsMatch(t, terms(1, 0, 2.5, 1), read[0].Terms, f.extension)
		assert.ElementsMatch(t, []ir.Product{product(3, 0, 0), product(-5, 0, 2)}, read[0].Products, f.extension)
		assert.Equal(t, 5.0, read[0].RHS, f.extension)
	}
}

func TestCBFReadsBack(t *testing.T) {
	t.Parallel()
	m := largeModel(500, 1200, 30)
	m.Offset = -1.0 / 3
	m.Cones = []ir.Cone{{
		Head: ir.Affine{Constant: math.Pi, Terms: terms(-1.0/7, 3, 2, 4)},
		Body: []ir.Affine{{Terms: terms(1, 3)}, {Constant: -2, Terms: terms(0.1, 0)}},
	}}
	// CBF states bounds as rows, but for a lower bound of 0.
	want := m.Clone()
	for j, c := range want.Columns {
		if c.Lower != 0 && c.Lower > -inf {
			want.Rows.Add("", terms(1, float64(j)), ir.AtLeast, c.Lower)
			want.Columns[j].Lower = -inf
		}
	}
	for j, c := range want.Columns {
		if c.Upper < inf {
			want.Rows.Add("", terms(1, float64(j)), ir.AtMost, c.Upper)
			want.Columns[j].Upper = inf
		}
	}
	read := solvertest.Read(t, cbfFormat.files(t, m)...)[0]
	assert.Zero(t, distance(t, want, read))
	assert.Equal(t, m.Offset, read.Offset)
	assert.Equal(t, m.Cones, read.Cones)
}
