// Package random has the searches' random numbers.
package random

import "math"

// A Source is a SplitMix64 generator, which the compiler inlines. A call into
// math/rand costs as much as the rest of an annealing step. Any value is a seed.
type Source uint64

// Bits returns 64 random bits.
func (r *Source) Bits() uint64 {
	*r += 0x9e3779b97f4a7c15
	x := uint64(*r)
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Below returns a number from 0 to n-1.
func (r *Source) Below(n int) int { return int(r.Bits() >> 32 * uint64(n) >> 32) }

// Pick returns an index into a list.
func (r *Source) Pick(list []int32) int { return r.Below(len(list)) }

// Uniform returns a number in [0, 1).
func (r *Source) Uniform() float64 { return float64(int64(r.Bits()>>11)) / (1 << 53) }

// Chance is true with probability p.
func (r *Source) Chance(p float64) bool { return r.Uniform() < p }

// Between returns a number whose logarithm is uniform.
func (r *Source) Between(low, high float64) float64 { return low * math.Pow(high/low, r.Uniform()) }

// Exponential returns a roughly exponential number of mean 1.
func (r *Source) Exponential() float64 { return exponentialQuantiles[r.Bits()>>54] }

var exponentialQuantiles = func() (quantiles [1024]float64) {
	for i := range quantiles {
		quantiles[i] = -math.Log((float64(i) + 0.5) / 1024)
	}
	return quantiles
}()

// Shuffle puts the items in a random order.
func Shuffle[T any](r *Source, items []T) {
	for i := range items {
		j := r.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

// Order returns 0 to n-1 shuffled within blocks, which keeps a pass over a large
// graph in the cache.
func (r *Source) Order(n int) []int32 {
	const block = 1024
	order := make([]int32, n)
	for i := range order {
		j := i - r.Below(i%block+1)
		order[i] = order[j]
		order[j] = int32(i)
	}
	return order
}
