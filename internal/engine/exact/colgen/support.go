package colgen

import (
	"slices"

	"sgpc/internal/engine/exact/colgen/pricing"
)

// A cluster is fractional when its value lies between these.
const leastFraction, mostFraction = 0.002, 0.99

// A support is the fractional part of a solution, on one node of each set that
// it does not tell apart.
type support struct {
	nodes    []int32   // the node that stands for each set
	sizes    []float64 // the number of nodes in each set
	values   []float64 // of each fractional cluster
	clusters [][]int32 // the sets that each holds
	holders  [][]int32 // the clusters that hold each set
}

func (m *master) support() support {
	var s support
	var fractional []int
	signature := make([]uint64, m.space.Size())
	for j, x := range m.values {
		if x > leastFraction && x < mostFraction {
			fractional = append(fractional, j)
			for _, u := range m.pool[j].Nodes {
				signature[u] ^= pricing.Hash(int32(j))
			}
		}
	}
	class := classes(signature)
	s.nodes = slices.Repeat([]int32{-1}, int(slices.Max(class))+1)
	s.sizes = make([]float64, len(s.nodes))
	for u, c := range class {
		s.sizes[c]++
		if s.nodes[c] < 0 || m.space.Share[u] > m.space.Share[s.nodes[c]] {
			s.nodes[c] = int32(u)
		}
	}
	s.holders = make([][]int32, len(s.nodes))
	for i, j := range fractional {
		var sets []int32
		for _, u := range m.pool[j].Nodes {
			if c := class[u]; s.nodes[c] == u {
				sets, s.holders[c] = append(sets, c), append(s.holders[c], int32(i))
			}
		}
		s.values, s.clusters = append(s.values, m.values[j]), append(s.clusters, sets)
	}
	m.spend(int64(2*len(m.pool) + 60*len(class) + 200*len(fractional)))
	return s
}

// tally adds to together[b] the value of the clusters that hold both a and b.
// With a weight of 0 it clears those entries again.
func (s support) tally(together []float64, a int32, weight float64) {
	for _, i := range s.holders[a] {
		for _, b := range s.clusters[i] {
			together[b] = weight * (together[b] + s.values[i])
		}
	}
}
