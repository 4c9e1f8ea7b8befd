package graph

import "math"

// A Grouping gathers nodes into groups, and may leave some out.
type Grouping struct {
	// Members lists the nodes of each group.
	Members [][]int32
	// Node u is in group Label[u] - First, if there is such a group.
	Label []int32
	First int32
}

// NewGrouping groups nodes by their labels, which are below count.
func NewGrouping(labels []int32, count int) Grouping {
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
	return Grouping{Members: members, Label: labels}
}

// Of returns the group of node u, or -1.
func (g Grouping) Of(u int) int {
	if group := int(g.Label[u] - g.First); group >= 0 && group < len(g.Members) {
		return group
	}
	return -1
}

// OfEach returns the group of each of these nodes that has one, repeats included.
func (g Grouping) OfEach(nodes []int) (groups []int) {
	for _, u := range nodes {
		if group := g.Of(u); group >= 0 {
			groups = append(groups, group)
		}
	}
	return groups
}

// Contract adds up the entries between each two groups, and those within each
// group, counted from both ends. Without any entries, within is nil.
func (g Grouping) Contract(a *Adjacency) (between Adjacency, within []float64) {
	count := len(g.Members)
	start := make([]int32, count+1)
	if len(a.Node) == 0 {
		return Adjacency{Start: start}, nil
	}
	entries := 0
	for _, members := range g.Members {
		for _, u := range members {
			entries += a.Degree(int(u))
		}
	}
	entries = min(entries, count*count)
	others, sums := make([]int32, 0, entries), make([]float64, 0, entries)
	within = make([]float64, count)
	// An entry of end above start[row] is one past that group's place in the row.
	end := make([]int32, count)
	for row, members := range g.Members {
		for _, u := range members {
			nodes, values := a.Of(int(u))
			for i, v := range nodes {
				switch other := g.Label[v] - g.First; {
				case other < 0 || int(other) >= count:
				case int(other) == row:
					within[row] += values[i]
				case end[other] > start[row]:
					sums[end[other]-1] += values[i]
				default:
					others, sums = append(others, other), append(sums, values[i])
					end[other] = int32(len(others))
				}
			}
		}
		start[row+1] = int32(len(others))
	}
	return Adjacency{Start: start, Node: others, Value: sums}, within
}

// Toward adds up the entries between u and the nodes that have a label.
func (a *Adjacency) Toward(u int, labels []int32, label int32) float64 {
	nodes, values := a.Of(u)
	values = values[:len(nodes)]
	sum := 0.0
	for i, v := range nodes {
		// Masking the bits avoids a branch that cannot be predicted.
		bits := math.Float64bits(values[i])
		if labels[v] != label {
			bits = 0
		}
		sum += math.Float64frombits(bits)
	}
	return sum
}
