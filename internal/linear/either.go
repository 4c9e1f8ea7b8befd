package linear

import (
	"slices"

	"sgpc/ir"
)

// AddEither returns a column or a stand-in that is 1 exactly if one of these binaries is.
func AddEither(m *ir.Model, name string, binaries []int) int {
	binaries = slices.DeleteFunc(slices.Clone(binaries), func(column int) bool { return column == Never })
	switch {
	case len(binaries) == 0:
		return Never
	case slices.Contains(binaries, Always):
		return Always
	}
	either := m.AddBinary(name, 0)
	var row, sum Expression
	for _, column := range binaries {
		row.Add(1, column).Add(-1, either).Emit(m, "either", ir.AtMost, 0)
		sum.Add(1, column)
	}
	sum.Add(-1, either).Merge().Emit(m, "either", ir.AtLeast, 0)
	m.Define(func(values []float64) {
		if slices.ContainsFunc(binaries, func(column int) bool { return IsSet(values[column]) }) {
			values[either] = 1
		}
	})
	return either
}
