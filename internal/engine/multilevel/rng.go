package multilevel

import "math"

// rng is a SplitMix64 generator, which the compiler inlines.
// A call into math/rand costs as much as the rest of an annealing step.
type rng uint64

func (r *rng) bits() uint64 {
	*r += 0x9e3779b97f4a7c15
	x := uint64(*r)
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// below returns a number from 0 to n-1.
func (r *rng) below(n int) int { return int(r.bits() >> 32 * uint64(n) >> 32) }

// uniform returns a number in [0, 1).
func (r *rng) uniform() float64 { return float64(int64(r.bits()>>11)) / (1 << 53) }

// exponential returns a roughly exponential number of mean 1.
func (r *rng) exponential() float64 { return exponentialQuantiles[r.bits()>>54] }

var exponentialQuantiles = func() (quantiles [1024]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / 1024)
	}
	return quantiles
}()

// order returns 0 to n-1 shuffled within blocks, which keeps a pass over a
// large graph in the cache.
func (r *rng) order(n int) []int32 {
	const block = 1024
	order := make([]int32, n)
	for i := range order {
		j := i - r.below(i%block+1)
		order[i] = order[j]
		order[j] = int32(i)
	}
	return order
}

// pick returns a random index into a list.
func (r *rng) pick(list []int32) int { return r.below(len(list)) }
