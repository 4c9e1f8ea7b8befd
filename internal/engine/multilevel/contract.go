package multilevel

import "sgpc/internal/graph"

// contract returns the level with one node for each group. Node u is in group
// groupOf[u] - first; if there is no such group, its edges and covariances are dropped.
func (l *level) contract(groups [][]int32, groupOf []int32, first int32) *level {
	c := &level{
		limit: l.limit, maxClusters: l.maxClusters, strategy: l.strategy, nodes: make([]node, len(groups)),
		loadings: make([]float64, len(groups)*l.rank), rank: l.rank,
	}
	if l.apart != nil {
		c.apart = make([][]int32, len(groups))
	}
	for g, members := range groups {
		sum := &c.nodes[g]
		for _, u := range members {
			v := l.nodes[u]
			*sum = node{sum.mean + v.mean, sum.variance + v.variance, sum.bulk + v.bulk}
			addScaled(c.loadingsOf(g), 1, l.loadingsOf(int(u)))
			if l.apart != nil {
				c.apart[g] = append(c.apart[g], l.apart[u]...)
			}
		}
	}
	c.edges, _ = contractPairs(&l.edges, groups, groupOf, first)
	var within []float64
	c.correlated, within = contractPairs(&l.correlated, groups, groupOf, first)
	for g, covariance := range within {
		c.nodes[g].variance += covariance
	}
	return c
}

// contractPairs adds up the entries of a between each two groups, and apart
// from those the entries within each group, counted from both ends.
func contractPairs(a *graph.Adjacency, groups [][]int32, groupOf []int32, first int32) (between graph.Adjacency, within []float64) {
	start := make([]int32, len(groups)+1)
	if len(a.Node) == 0 {
		return graph.Adjacency{Start: start}, nil
	}
	entries := 0
	for _, members := range groups {
		for _, u := range members {
			entries += int(a.Start[u+1] - a.Start[u])
		}
	}
	entries = min(entries, len(groups)*len(groups))
	others, sums := make([]int32, 0, entries), make([]float64, 0, entries)
	within = make([]float64, len(groups))
	// An entry of end above start[g] is one past that group's place in row g.
	end := make([]int32, len(groups))
	for g, members := range groups {
		for _, u := range members {
			nodes, values := a.Of(int(u))
			for i, v := range nodes {
				switch h := groupOf[v] - first; {
				case h < 0 || int(h) >= len(groups):
				case int(h) == g:
					within[g] += values[i]
				case end[h] > start[g]:
					sums[end[h]-1] += values[i]
				default:
					others, sums = append(others, h), append(sums, values[i])
					end[h] = int32(len(others))
				}
			}
		}
		start[g+1] = int32(len(others))
	}
	return graph.Adjacency{Start: start, Node: others, Value: sums}, within
}

// renumber makes the labels 0, 1, 2, ... in order of first use, in place, and
// returns how many there are.
func renumber(labels []int32) int {
	highest := int32(0)
	for _, c := range labels {
		highest = max(highest, c)
	}
	numbers, count := make([]int32, highest+1), int32(0)
	for u, c := range labels {
		if numbers[c] == 0 {
			count++
			numbers[c] = count
		}
		labels[u] = numbers[c] - 1
	}
	return int(count)
}

// membersOf lists the nodes that have each of count labels.
func membersOf(labels []int32, count int) [][]int32 {
	sizes := make([]int32, count)
	for _, c := range labels {
		sizes[c]++
	}
	members, store := make([][]int32, count), make([]int32, len(labels))
	for c, size := range sizes {
		members[c], store = store[:0:size], store[size:]
	}
	for u, c := range labels {
		members[c] = append(members[c], int32(u))
	}
	return members
}

// identity returns the labels 0 to n-1.
func identity(n int) []int32 {
	labels := make([]int32, n)
	for u := range labels {
		labels[u] = int32(u)
	}
	return labels
}
