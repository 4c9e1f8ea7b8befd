package kway

import "math"

// An rng is a SplitMix64 generator. It is inlined, where a call into math/rand
// would cost as much as the rest of an annealing step.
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

// chance is true with probability p.
func (r *rng) chance(p float64) bool { return r.uniform() < p }

func (r *rng) uniform() float64 { return float64(int64(r.bits()>>11)) / (1 << 53) }

// between returns a number whose logarithm is uniform.
func (r *rng) between(low, high float64) float64 { return low * math.Pow(high/low, r.uniform()) }

func shuffle[T any](r *rng, items []T) {
	for i := range items {
		j := r.below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}

// order returns 0 to n-1 shuffled within blocks, which keeps a pass over a large
// graph in the cache.
func (r *rng) order(n int) []int32 {
	const block = 4096
	order := make([]int32, n)
	for i := range order {
		j := i - r.below(i%block+1)
		order[i] = order[j]
		order[j] = int32(i)
	}
	return order
}
