package layout

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
)

// patience is the number of rounds after which discs that still overlap are
// taken to be jammed.
const patience = 30

// separate moves discs until none overlap. It pushes pairs apart, and spreads
// a jammed crowd as a whole.
func separate(points []Point, radii []float64) {
	order := make([]int, len(points))
	for u := range order {
		order[u] = u
	}
	inflate(points, radii, order)
	for round := 0; push(points, radii, order); round++ {
		for u := 0; round >= patience && u < len(points); u++ {
			points[u] = scale(points[u], 1.01)
		}
	}
}

// inflate moves discs outwards until the circle through each has the area for
// all within it. Pushing pairs would take long to part a heap, such as the
// leaves of a star.
func inflate(points []Point, radii []float64, order []int) {
	const goldenAngle = 2.39996
	centre, area := mean(points), 0.0
	slices.SortFunc(order, func(u, v int) int {
		return cmp.Or(cmp.Compare(length(points[u]-centre), length(points[v]-centre)), u-v)
	})
	for rank, u := range order {
		points[u] -= centre
		if needed := math.Sqrt(area); needed > 4*length(points[u]) {
			points[u] = cmplx.Rect(needed, goldenAngle*float64(rank))
		} else if needed > length(points[u]) {
			points[u] = scale(direction(points[u]), needed)
		}
		area += radii[u] * radii[u]
	}
}

// push sweeps the discs from left to right, and reports whether it moved any.
func push(points []Point, radii []float64, order []int) (moved bool) {
	left := func(u int) float64 { return real(points[u]) - radii[u] }
	slices.SortFunc(order, func(u, v int) int { return cmp.Or(cmp.Compare(left(u), left(v)), u-v) })
	for i, u := range order {
		for _, v := range order[i+1:] {
			if left(v) >= real(points[u])+radii[u] {
				break
			}
			apart, needed := points[v]-points[u], radii[u]+radii[v]
			if real(apart)*real(apart)+imag(apart)*imag(apart) >= needed*needed {
				continue
			}
			// The nudge parts discs that coincide or lie in a row, and a little extra ends the rounds sooner.
			away := direction(apart + cmplx.Rect(needed/100, float64(v)))
			move := scale(away, 1.03*needed-length(apart))
			share := radii[v] * radii[v] / (radii[u]*radii[u] + radii[v]*radii[v])
			points[u] -= scale(move, share)
			points[v] += scale(move, 1-share)
			moved = true
		}
	}
	return moved
}
