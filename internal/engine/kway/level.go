package kway

import (
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/load"
)

// costBits is the size of the sum of all costs, unless they have a common step.
const costBits = 50

// A level is a graph with whole costs above 0: the instance, a part of it, or a
// contraction of either. It never changes, so workers share it.
type level struct {
	// The arcs of node u are those from start[u] up to start[u+1].
	start []int32
	head  []int32
	cost  []int64
	bulk  []load.Units
	total load.Units
}

// newLevel returns the finest level, and the price of a machine in its costs.
func newLevel(in *instance.Instance, gauge *load.Gauge) (l *level, price int64) {
	scale := min((1<<costBits)/in.Costs.Most, math.MaxFloat64)
	if in.Costs.Step > 0 {
		scale = min(scale, 1/in.Costs.Step)
	}
	arcs := len(in.Neighbours.Node)
	l = &level{make([]int32, 1, len(in.Nodes)+1), make([]int32, 0, arcs), make([]int64, 0, arcs), gauge.Nodes, gauge.Total}
	for u := range in.Nodes {
		nodes, costs := in.Neighbours.Of(u)
		for i, v := range nodes {
			if costs[i] > 0 {
				l.head, l.cost = append(l.head, v), append(l.cost, max(int64(costs[i]*scale+0.5), 1))
			}
		}
		l.start = append(l.start, int32(len(l.head)))
	}
	return l, int64(in.Price(0)*scale + 0.5)
}

func (l *level) size() int { return len(l.bulk) }

func (l *level) arcs(u int32) (heads []int32, costs []int64) {
	from, to := l.start[u], l.start[u+1]
	return l.head[from:to], l.cost[from:to]
}

// induce returns the subgraph on these nodes, numbered in their order.
func (w *worker) induce(l *level, nodes []int32) *level {
	index, arcs := w.indices(l.size()), int32(0)
	for i, u := range nodes {
		index[u], arcs = int32(i), arcs+l.start[u+1]-l.start[u]
	}
	sub := &level{start: make([]int32, 1, len(nodes)+1), head: make([]int32, 0, arcs), cost: make([]int64, 0, arcs), bulk: make([]load.Units, len(nodes))}
	for i, u := range nodes {
		heads, costs := l.arcs(u)
		for j, v := range heads {
			if index[v] >= 0 {
				sub.head, sub.cost = append(sub.head, index[v]), append(sub.cost, costs[j])
			}
		}
		sub.start, sub.bulk[i], sub.total = append(sub.start, int32(len(sub.head))), l.bulk[u], sub.total.Plus(l.bulk[u])
		w.spend(nodeWork + arcWork*len(heads))
	}
	for _, u := range nodes {
		index[u] = -1
	}
	return sub
}

// contract returns the level that has a node for each of so many groups.
func (w *worker) contract(l *level, group []int32, groups int) *level {
	coarse := &level{start: make([]int32, groups+1), bulk: make([]load.Units, groups), total: l.total}
	w.heads, w.costs = w.heads[:0], w.costs[:0]
	at, end := slices.Repeat([]int32{-1}, groups), int32(0)
	first, nodes := sortByLabel(group, groups)
	for g := range int32(groups) {
		begin, arcs := end, 0
		for _, u := range nodes[first[g]:first[g+1]] {
			coarse.bulk[g] = coarse.bulk[g].Plus(l.bulk[u])
			heads, costs := l.arcs(u)
			for i, v := range heads {
				switch h := group[v]; {
				case h == g:
				case at[h] >= begin:
					w.costs[at[h]] += costs[i]
				default:
					at[h], w.heads, w.costs = end, append(w.heads, h), append(w.costs, costs[i])
					end++
				}
			}
			arcs += len(heads)
		}
		coarse.start[g+1] = end
		w.spend(3*nodeWork + 2*arcWork*arcs)
	}
	coarse.head, coarse.cost = slices.Clone(w.heads), slices.Clone(w.costs)
	return coarse
}

// sortByLabel lists the nodes by label. Those of label c are nodes[first[c]:first[c+1]].
func sortByLabel(labels []int32, count int) (first, nodes []int32) {
	first, nodes = make([]int32, count+2), make([]int32, len(labels))
	for _, c := range labels {
		first[c+2]++
	}
	for c := range count {
		first[c+2] += first[c+1]
	}
	for u, c := range labels {
		nodes[first[c+1]] = int32(u)
		first[c+1]++
	}
	return first[:count+1], nodes
}

// resized returns a slice of length n with any contents, in the buffer if it can.
func resized[T any](buffer []T, n int) []T {
	if cap(buffer) < n {
		return make([]T, n)
	}
	return buffer[:n]
}
