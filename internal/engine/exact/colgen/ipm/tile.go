package ipm

import "math"

// side is the number of rows and columns in a tile. Three tiles fit in the
// first-level cache, and little of a tile is wasted on zeros.
const side = 16

// A tile is a dense square block of a sparse matrix.
type tile [side][side]float64

// subtractProduct sets c to c − a·bᵀ. Nearly all the time of a large solve is
// spent here. It holds a 4×2 block of c in registers, and the fixed size
// spares it every bounds check.
func (c *tile) subtractProduct(a, b *tile) {
	for i := 0; i <= side-4; i += 4 {
		a0, a1, a2, a3 := &a[i], &a[i+1], &a[i+2], &a[i+3]
		for j := 0; j <= side-2; j += 2 {
			b0, b1 := &b[j], &b[j+1]
			var s00, s01, s10, s11, s20, s21, s30, s31 float64
			for k := range side {
				x, y := b0[k], b1[k]
				s00 += a0[k] * x
				s01 += a0[k] * y
				s10 += a1[k] * x
				s11 += a1[k] * y
				s20 += a2[k] * x
				s21 += a2[k] * y
				s30 += a3[k] * x
				s31 += a3[k] * y
			}
			c[i][j] -= s00
			c[i][j+1] -= s01
			c[i+1][j] -= s10
			c[i+1][j+1] -= s11
			c[i+2][j] -= s20
			c[i+2][j+1] -= s21
			c[i+3][j] -= s30
			c[i+3][j+1] -= s31
		}
	}
}

// factor replaces the lower triangle of c by its Cholesky factor, with the
// diagonal inverted. A pivot that has all but cancelled, compared with its
// first value in scale, belongs to a dependent row, which is left out.
func (c *tile) factor(scale []float64) {
	for j := range side {
		pivot := c[j][j]
		for k := range j {
			pivot -= c[j][k] * c[j][k]
		}
		c[j][j] = 0
		if pivot > 1e-14*scale[j] {
			c[j][j] = 1 / math.Sqrt(pivot)
		}
		for i := j + 1; i < side; i++ {
			s := c[i][j]
			for k := range j {
				s -= c[i][k] * c[j][k]
			}
			c[i][j] = s * c[j][j]
		}
	}
}

// divide sets c to c·l⁻ᵀ, for a factored tile l.
func (c *tile) divide(l *tile) {
	for i := 0; i <= side-4; i += 4 {
		c0, c1, c2, c3 := &c[i], &c[i+1], &c[i+2], &c[i+3]
		for j := range side {
			s0, s1, s2, s3 := c0[j], c1[j], c2[j], c3[j]
			for k, x := range l[j][:j] {
				s0 -= c0[k] * x
				s1 -= c1[k] * x
				s2 -= c2[k] * x
				s3 -= c3[k] * x
			}
			d := l[j][j]
			c0[j], c1[j], c2[j], c3[j] = s0*d, s1*d, s2*d, s3*d
		}
	}
}

// forward sets x to l⁻¹·x, for a factored tile l.
func (c *tile) forward(x *[side]float64) {
	for j := range side {
		s := x[j]
		for k := range j {
			s -= c[j][k] * x[k]
		}
		x[j] = s * c[j][j]
	}
}

// backward sets x to l⁻ᵀ·x, for a factored tile l.
func (c *tile) backward(x *[side]float64) {
	for j := side - 1; j >= 0; j-- {
		x[j] *= c[j][j]
		for k := range j {
			x[k] -= c[j][k] * x[j]
		}
	}
}

// subtractTimes sets y to y − c·x.
func (c *tile) subtractTimes(y, x *[side]float64) {
	for i := 0; i <= side-2; i += 2 {
		var s0, s1 float64
		for k := range side {
			s0 += c[i][k] * x[k]
			s1 += c[i+1][k] * x[k]
		}
		y[i] -= s0
		y[i+1] -= s1
	}
}

// subtractTransposedTimes sets y to y − cᵀ·x.
func (c *tile) subtractTransposedTimes(y, x *[side]float64) {
	for i := 0; i <= side-2; i += 2 {
		x0, x1 := x[i], x[i+1]
		for k := range side {
			y[k] -= c[i][k]*x0 + c[i+1][k]*x1
		}
	}
}
