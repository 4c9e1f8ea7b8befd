package ir

import (
	"cmp"
	"slices"
)

// An Arc says that From's cluster is To's, or runs before it.
type Arc struct {
	From, To int
}

func mergeArcs(arcs []Arc) []Arc {
	arcs = slices.DeleteFunc(slices.Clone(arcs), func(a Arc) bool { return a.From == a.To })
	slices.SortFunc(arcs, func(a, b Arc) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	return slices.Compact(arcs)
}

// Order returns the clusters, as indices into [Partition.Clusters], in an order
// in which no arc runs backwards. If there is none, it returns a cycle of them.
func (part Partition) Order(arcs []Arc) (order, cycle []int) {
	part = part.Canonical()
	count := part.count()
	before := make([][]int, count)
	for _, a := range arcs {
		if from, to := part[a.From], part[a.To]; from != to {
			before[to] = append(before[to], from)
		}
	}

	// A depth-first search against the arcs lists a cluster after all that it waits for.
	const unseen, onPath, listed = 0, 1, 2
	state := make([]int8, count)
	var path []int
	for root := range count {
		if state[root] == unseen {
			path, state[root] = append(path, root), onPath
		}
		for len(path) > 0 {
			c := path[len(path)-1]
			if len(before[c]) == 0 {
				order, path, state[c] = append(order, c), path[:len(path)-1], listed
				continue
			}
			next := before[c][0]
			before[c] = before[c][1:]
			switch state[next] {
			case unseen:
				path, state[next] = append(path, next), onPath
			case onPath:
				cycle = path[slices.Index(path, next):]
				slices.Reverse(cycle[1:])
				return nil, cycle
			}
		}
	}
	return order, nil
}
