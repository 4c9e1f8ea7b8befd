package dp

import (
	"math"
	"math/bits"

	"sgpc/internal/instance"
)

// strides numbers the ways in which machines can be in use. Using one of a kind adds
// its stride, which is 0 if nothing depends on it. It reports whether the numbers
// leave room for a set and a depth in 64 bits.
func strides(in *instance.Instance) ([]uint64, bool) {
	const depthBits = 5
	strides, next := make([]uint64, in.Kinds()), uint64(1)<<(len(in.Nodes)+depthBits)
	for kind := range strides {
		if in.Supply(kind) < in.MostClusters() {
			strides[kind] = next
			var carry uint64
			if carry, next = bits.Mul64(next, uint64(in.Supply(kind)+1)); carry != 0 {
				return nil, false
			}
		}
	}
	return strides, true
}

// A stock counts the machines that are left, and what they can hold.
type stock struct {
	left []int
	// holds has, for each kind, the nodes that can be on it.
	holds []set
	// Any weights will do to see that the machines are too few, since most, for each
	// kind, is taken from the clusters that fit it. They are the first resource's means.
	weight []float64
	most   []float64
}

func newStock(c *clusters) *stock {
	s := &stock{holds: make([]set, len(c.fits)), most: make([]float64, len(c.fits))}
	for u := range c.after {
		s.weight = append(s.weight, math.Abs(c.in.Weights.Node(0, u).Mean))
	}
	for kind, fits := range c.fits {
		s.left = append(s.left, c.in.Supply(kind))
		for cluster := set(1); cluster <= c.all && len(c.fits) > 1; cluster++ {
			if fits.has(cluster) {
				s.holds[kind] |= cluster
				s.most[kind] = max(s.most[kind], s.weigh(cluster))
			}
		}
	}
	return s
}

func (s *stock) weigh(nodes set) (total float64) {
	for ; nodes != 0; nodes &= nodes - 1 {
		total += s.weight[lowest(nodes)]
	}
	return total
}

// mayHold is false only if the machines that are left cannot take these nodes.
func (s *stock) mayHold(nodes set) bool {
	if len(s.left) == 1 {
		return true
	}
	var holds set
	room := 0.0
	for kind, left := range s.left {
		if left > 0 && s.holds[kind]&nodes != 0 {
			holds, room = holds|s.holds[kind], room+float64(left)*s.most[kind]
		}
	}
	return nodes&^holds == 0 && s.weigh(nodes) <= room*(1+1e-12)
}
