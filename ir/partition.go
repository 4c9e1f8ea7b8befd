package ir

import "slices"

// A Partition gives each node the number of its cluster, from 0. In a problem
// with machines the number also tells the machine; see [Problem.ClusterOn].
type Partition []int

// Canonical returns the same partition with its clusters numbered 0, 1, 2, ...
// in the order of their first nodes. That forgets the machines, which
// [Problem.Canonical] keeps.
func (part Partition) Canonical() Partition {
	// Each holds a cluster's new number plus 1. Nearly all old numbers index the slice.
	usual, unusual := make([]int32, len(part)), map[int]int{}
	canonical, count := make(Partition, len(part)), 0
	for u, c := range part {
		if c >= 0 && c < len(usual) {
			if usual[c] == 0 {
				count++
				usual[c] = int32(count)
			}
			canonical[u] = int(usual[c]) - 1
			continue
		}
		if unusual[c] == 0 {
			count++
			unusual[c] = count
		}
		canonical[u] = unusual[c] - 1
	}
	return canonical
}

// Clusters returns the nodes of each cluster, numbered as by [Partition.Canonical].
func (part Partition) Clusters() [][]int {
	var clusters [][]int
	canonical := part.Canonical()
	sizes := make([]int, canonical.count())
	for _, c := range canonical {
		sizes[c]++
	}
	for _, size := range sizes {
		clusters = append(clusters, make([]int, 0, size))
	}
	for u, c := range canonical {
		clusters[c] = append(clusters[c], u)
	}
	return clusters
}

// count returns one more than the highest cluster number.
func (part Partition) count() (count int) {
	for _, c := range part {
		count = max(count, c+1)
	}
	return count
}

// holding appends the clusters that hold some of the nodes, in rising order.
func (part Partition) holding(nodes, clusters []int) []int {
	for _, u := range nodes {
		if len(clusters) == 0 || part[u] != clusters[len(clusters)-1] {
			clusters = append(clusters, part[u])
		}
	}
	slices.Sort(clusters)
	return slices.Compact(clusters)
}
