package multilevel

import "math"

// dice is a SplitMix64 generator, which the compiler inlines.
// A call into math/rand costs as much as the rest of an annealing step.
type dice uint64

func (d *dice) bits() uint64 {
	*d += 0x9e3779b97f4a7c15
	x := uint64(*d)
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// below returns a number from 0 to n-1.
func (d *dice) below(n int) int { return int(d.bits() >> 32 * uint64(n) >> 32) }

// uniform returns a number in [0, 1).
func (d *dice) uniform() float64 { return float64(int64(d.bits()>>11)) / (1 << 53) }

// exponential returns a roughly exponential number of mean 1.
func (d *dice) exponential() float64 { return exponentialQuantiles[d.bits()>>54] }

var exponentialQuantiles = func() (quantiles [1024]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / 1024)
	}
	return quantiles
}()

// order returns 0 to n-1 shuffled within blocks, which keeps a pass over a
// large graph in the cache.
func (d *dice) order(n int) []int32 {
	const block = 1024
	order := make([]int32, n)
	for i := range order {
		j := i - d.below(i%block+1)
		order[i] = order[j]
		order[j] = int32(i)
	}
	return order
}
