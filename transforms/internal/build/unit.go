package build

import "math"

// A Unit is the power of ten by which weights are multiplied in a model's rows.
//
// Solvers allow each row an absolute error near 1e-6 and drop coefficients
// below 1e-9, so rows mean the same to them only if the capacity is always of
// about the same size. It must not be small either: a solver that takes a cone
// as a squared row allows the root of its tolerance, 1e-3, near the apex.
type Unit int

// UnitFor returns the unit that brings size to at least 100. Sizes that are
// below 10,000 already are left as they are, and others go below 1000.
func UnitFor(size float64) Unit {
	if size >= 100 && size < 10_000 {
		return 0
	}
	return Unit(2 - Magnitude(size))
}

// Magnitude returns the exponent of the largest power of ten that is at most x.
func Magnitude(x float64) int { return int(math.Floor(math.Log10(x) + 1e-12)) }

// Of converts a mean, a standard deviation or the capacity.
func (u Unit) Of(x float64) float64 {
	const largest = 300
	switch {
	case u > largest:
		return (u - largest).Of(x * math.Pow10(largest))
	case u < 0:
		return x / math.Pow10(int(-u))
	}
	return x * math.Pow10(int(u))
}
