package draw

import (
	"math"
	"strconv"

	"sgpc/internal/number"
)

// ticks returns the round values to mark on an axis: a few multiples of 1, 2 or 5 times a
// power of ten, at a step that is not too fine.
func ticks(low, high float64, tooFine func(step float64) bool) (values []float64) {
	const mostSteps = 6
	step := math.Pow(10, math.Floor(math.Log10((high-low)/mostSteps)))
	for _, factor := range []float64{2, 2.5, 2, 2} {
		if step < (high-low)/mostSteps || tooFine(step) {
			step *= factor
		}
	}
	for k := range mostSteps + 1 {
		if value := (math.Ceil(low/step) + float64(k)) * step; value <= high {
			values = append(values, value)
		}
	}
	return values
}

// tick spells a round number briefly enough to stand beside the next.
func tick(x float64) string {
	x = number.Round(x, 12)
	plain, scientific := number.Format(x), strconv.FormatFloat(x, 'e', -1, 64)
	if len(plain) > 7 && len(scientific) < len(plain) {
		return scientific
	}
	return plain
}
