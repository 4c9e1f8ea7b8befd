package ir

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
	for u, c := range part.Canonical() {
		if c == len(clusters) {
			clusters = append(clusters, nil)
		}
		clusters[c] = append(clusters[c], u)
	}
	return clusters
}

// Cut returns the total cost of the edges between different clusters of part.
func (p *Problem) Cut(part Partition) float64 { return p.cut(part).value() }

func (p *Problem) cut(part Partition) (cut sum) {
	for _, e := range p.Edges {
		if part[e.U] != part[e.V] {
			cut.add(e.Cost)
		}
	}
	return cut
}
