package require

import (
	"math"
	"slices"

	"sgpc/ir"
)

const (
	// finestDecimal is the last decimal place that is tried for making coefficients whole.
	finestDecimal = 1e9
	// wholeBits keeps every sum of coefficients, and the range beside it, exact in a float64.
	wholeBits = 51
	// irRounding is more than the error of an activity in package ir, and of scaling its range.
	irRounding = 0x1p-51
	// writtenBits is the size of the largest coefficient in a written row that has no decimal form.
	writtenBits = 10
)

// A Row is a requirement in whole numbers, which add up without rounding. Every partition
// that package ir accepts has an activity between Least and Most.
type Row struct {
	// Cuts has no pair twice, and has the lower node first.
	Cuts []ir.CutTerm
	Ons  []On
	// Least or Most may be infinite.
	Least, Most float64

	// number counts the requirements from 1.
	number int
	// unit is what a written model has for 1, and typical the mean size of a coefficient.
	unit, typical float64
}

// An On adds its coefficient if the node is on one of some kinds of machine.
type On struct {
	ir.OnTerm
	// Among is by kind. It is nil in a row that belongs to no term.
	Among []bool
}

// NewRow scales a requirement by a power of ten that makes its coefficients whole. Failing
// that it rounds them to multiples of a power of two, and widens the range by as much.
func NewRow(r ir.Requirement) Row {
	var coefficients []float64
	for _, t := range r.Cuts {
		coefficients = append(coefficients, t.Coefficient)
	}
	for _, t := range r.Ons {
		coefficients = append(coefficients, t.Coefficient)
	}
	scale, decimal := wholeScale(coefficients)
	var magnitude, largest, rounding, step float64
	whole := func(coefficient float64) float64 {
		x := math.Round(scale(coefficient))
		magnitude += math.Abs(x)
		largest = max(largest, math.Abs(x))
		if !decimal {
			rounding += math.Abs(x - scale(coefficient))
		}
		step = commonDivisor(step, math.Abs(x))
		return x
	}
	row := Row{unit: 1}
	for _, t := range r.Cuts {
		row.Cuts = append(row.Cuts, ir.CutTerm{U: t.U, V: t.V, Coefficient: whole(t.Coefficient)})
	}
	for _, t := range r.Ons {
		t.Coefficient = whole(t.Coefficient)
		row.Ons = append(row.Ons, On{OnTerm: t})
	}
	row.Cuts = mergeCuts(row.Cuts)
	row.typical = max(magnitude/float64(max(len(coefficients), 1)), 1)
	if !decimal {
		row.unit = math.Ldexp(1, writtenBits-math.Ilogb(largest))
	}

	// An activity is a multiple of the step, and no larger than the magnitude.
	least, most := r.Range()
	slack, step := rounding+irRounding*magnitude, max(step, 1)
	row.Least = step*math.Ceil(min(scale(least)-slack, magnitude+step)/step) + 0 // Adding 0 turns -0 into 0.
	row.Most = step*math.Floor(max(scale(most)+slack, -magnitude-step)/step) + 0
	return row
}

// wholeScale returns a scaling after which the sizes of the numbers add up to at most
// 2^wholeBits, and whether it is a power of ten that makes each of them whole.
func wholeScale(numbers []float64) (scale func(float64) float64, decimal bool) {
	const headroom = 64 // keeps the sum of very large numbers finite
	var total, shrunk float64
	for _, x := range numbers {
		total += math.Abs(x)
		shrunk += math.Ldexp(math.Abs(x), -headroom)
	}
	for power := 1.0; power <= finestDecimal && total*power < 1<<wholeBits; power *= 10 {
		if !slices.ContainsFunc(numbers, func(x float64) bool { return math.Round(x*power)/power != x }) {
			return func(x float64) float64 { return x * power }, true
		}
	}
	exponent := math.Ilogb(total)
	if math.IsInf(total, 1) {
		exponent = math.Ilogb(shrunk) + headroom
	}
	return func(x float64) float64 { return math.Ldexp(x, wholeBits-1-exponent) }, false
}

func commonDivisor(a, b float64) float64 {
	for b != 0 && a != 1 {
		a, b = b, math.Mod(a, b)
	}
	return a
}

// mergeCuts adds up the terms of each pair, and drops those that are always 0.
func mergeCuts(cuts []ir.CutTerm) (merged []ir.CutTerm) {
	pairs := make([]ir.Edge, len(cuts))
	for i, t := range cuts {
		pairs[i] = ir.Edge{U: t.U, V: t.V, Cost: t.Coefficient}
	}
	for _, e := range (&ir.Problem{Edges: pairs}).Normalized().Edges {
		if e.Cost != 0 {
			merged = append(merged, ir.CutTerm{U: e.U, V: e.V, Coefficient: e.Cost})
		}
	}
	return merged
}

// A Span holds the activities that are still possible.
type Span struct {
	Low, High float64
}

// Span returns that of a row of which no term is settled.
func (r *Row) Span() (s Span) {
	for _, t := range r.Cuts {
		s = s.plus(open(t.Coefficient))
	}
	for _, t := range r.Ons {
		s = s.plus(open(t.Coefficient))
	}
	return s
}

func open(coefficient float64) Span { return Span{min(coefficient, 0), max(coefficient, 0)} }

func (s Span) plus(other Span) Span  { return Span{s.Low + other.Low, s.High + other.High} }
func (s Span) minus(other Span) Span { return Span{s.Low - other.Low, s.High - other.High} }

// Settle returns the span once an open term with this coefficient is known to count, or not to.
func (s Span) Settle(coefficient float64, counts bool) Span {
	if s = s.minus(open(coefficient)); counts {
		return s.plus(Span{coefficient, coefficient})
	}
	return s
}

// Excess returns how far a span is from meeting the row, which is 0 if it may.
func (r *Row) Excess(s Span) float64 {
	return max(s.Low-r.Most, r.Least-s.High, r.Least-r.Most, 0)
}

// Always reports whether every activity in a span meets the row.
func (r *Row) Always(s Span) bool { return r.Least <= s.Low && s.High <= r.Most }
