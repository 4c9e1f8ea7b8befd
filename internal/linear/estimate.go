package linear

import (
	"math"
	"slices"

	"sgpc/ir"
)

// An Estimate is a size that is still being added up, and cannot overflow.
type Estimate struct {
	Columns, Rows, Nonzeros float64
}

// Plus returns the size of both parts.
func (e Estimate) Plus(other Estimate) Estimate {
	return Estimate{e.Columns + other.Columns, e.Rows + other.Rows, e.Nonzeros + other.Nonzeros}
}

// Times returns the size of that many such parts.
func (e Estimate) Times(count float64) Estimate {
	return Estimate{e.Columns * count, e.Rows * count, e.Nonzeros * count}
}

// Whole rounds a part of an estimate up.
func Whole(x float64) int { return int(min(math.Ceil(x), math.MaxInt/2)) }

// Reserve makes room in m for that much more, so that building copies nothing.
func Reserve(m *ir.Model, more Estimate) {
	m.Columns = slices.Grow(m.Columns, Whole(more.Columns))
	m.Rows.Reserve(Whole(more.Rows), Whole(more.Nonzeros))
}

// Choose2 returns the number of pairs among n things.
func Choose2(n float64) float64 { return max(0, n*(n-1)/2) }
