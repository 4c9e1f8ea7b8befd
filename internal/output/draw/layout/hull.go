package layout

import (
	"cmp"
	"math/cmplx"
	"slices"
)

// Hull returns the corners of the convex hull of distinct points, in order.
func Hull(points []Point) []Point {
	sorted := slices.SortedFunc(slices.Values(points), func(a, b Point) int {
		return cmp.Or(cmp.Compare(real(a), real(b)), cmp.Compare(imag(a), imag(b)))
	})
	if len(sorted) < 3 {
		return sorted
	}
	lower := chain(sorted)
	slices.Reverse(sorted)
	return append(lower, chain(sorted)...)
}

// chain returns one side of the hull of sorted points, without its last corner.
func chain(sorted []Point) []Point {
	var side []Point
	for _, p := range sorted {
		for n := len(side); n >= 2 && imag(cmplx.Conj(side[n-1]-side[n-2])*(p-side[n-2])) <= 0; n-- {
			side = side[:n-1]
		}
		side = append(side, p)
	}
	return side[:len(side)-1]
}
