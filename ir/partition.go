package ir

// A Partition gives each node the number of its cluster, from 0. In a problem
// with machines the number also tells the machine; see [Problem.ClusterOn].
type Partition []int

// Canonical returns the same partition with its clusters numbered 0, 1, 2, ...
// in the order of their first nodes. That forgets the machines, which
// [Problem.Canonical] keeps.
func (part Partition) Canonical() Partition {
	numbers := make(map[int]int)
	canonical := make(Partition, len(part))
	for u, c := range part {
		number, seen := numbers[c]
		if !seen {
			number = len(numbers)
			numbers[c] = number
		}
		canonical[u] = number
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
