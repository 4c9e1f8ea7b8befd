package branch

// Rules often clash among a few nodes of a large graph. If those nodes alone cannot be
// placed, as the growing terms see it, neither can all. So each set of nodes that rules
// tie together is tried by itself, and then every node with those sets first.

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/term"
)

// Rules is the [method.Method] that finds a first partition or proves that there is none.
type Rules struct{}

// Name implements [method.Method].
func (Rules) Name() string { return "placing the nodes that rules bind" }

// Supports implements [method.Method].
func (Rules) Supports() term.Features { return Method{}.Supports() }

// Applies implements [method.Method].
func (Rules) Applies(*instance.Instance) bool { return true }

// Run implements [method.Method].
func (Rules) Run(task *method.Task) {
	if !math.IsInf(task.Best.Value(), 1) {
		return
	}
	b := newBonds(task.Instance)
	loose := b.peel(task)
	sets := b.components()
	all := slices.Concat(slices.Concat(sets...), loose)
	s := newSearch(task)
	s.anyWillDo = true
	for _, s.order = range append(sets, all) {
		if s.extend(0, 0) {
			task.Best.ProveBetter(math.Inf(1))
		}
		if task.Stopped() || !math.IsInf(task.Best.Value(), 1) {
			return
		}
	}
}

// bonds are the groups of nodes that one rule names. Those of "apart" come first.
type bonds struct {
	in     *instance.Instance
	groups [][]int
	of     [][]int32
	// held nodes have a rule other than "apart", and gone ones are in an order already.
	held, gone []bool
}

func newBonds(in *instance.Instance) *bonds {
	n := len(in.Nodes)
	b := &bonds{in: in, of: make([][]int32, n), held: make([]bool, n), gone: make([]bool, n)}
	b.groups = slices.Clone(in.Apart)
	bind := func(nodes []int) {
		merged := make([]int, len(nodes))
		for i, u := range nodes {
			merged[i], b.held[in.Group[u]] = in.Group[u], true
		}
		b.groups = append(b.groups, merged)
	}
	for _, row := range in.Original.Requirements {
		var nodes []int
		for _, cut := range row.Cuts {
			nodes = append(nodes, cut.U, cut.V)
		}
		for _, on := range row.Ons {
			nodes = append(nodes, on.Node)
		}
		bind(nodes)
	}
	for _, spread := range in.Original.Spreads {
		bind(spread)
	}
	for _, pin := range in.Pins {
		b.held[pin.Node] = true
	}
	for g, group := range b.groups {
		for _, u := range group {
			b.of[u] = append(b.of[u], int32(g))
		}
	}
	return b
}

// peel takes away each node that is apart from fewer others than there are clusters. In
// the order returned, each finds a cluster without them however the rest are placed.
func (b *bonds) peel(task *method.Task) (loose []int) {
	rivals := make([]int, len(b.of))
	for _, group := range b.in.Apart {
		for _, u := range group {
			rivals[u] += len(group) - 1
		}
	}
	most := b.in.MostClusters()
	consider := func(u int) {
		if !b.gone[u] && !b.held[u] && rivals[u] < most {
			b.gone[u], loose = true, append(loose, u)
		}
	}
	for _, u := range byWeight(b.in) {
		consider(u)
	}
	for next := 0; next < len(loose); { // The list grows meanwhile.
		u := loose[next]
		next++
		for _, g := range b.of[u] {
			for _, v := range b.groups[g] {
				rivals[v]--
				consider(v)
			}
			task.Spend(int64(len(b.groups[g])))
		}
	}
	slices.Reverse(loose)
	return loose
}

func byWeight(in *instance.Instance) []int {
	nodes := make([]int, len(in.Nodes))
	for u := range nodes {
		nodes[u] = u
	}
	slices.SortStableFunc(nodes, func(u, v int) int { return cmp.Compare(in.Nodes[u].Mean, in.Nodes[v].Mean) })
	return nodes
}

// components returns the sets of the remaining nodes that rules connect, the smallest
// first. Within one, the next node is that with the most ties to those before.
func (b *bonds) components() (sets [][]int) {
	// A group ties its members only so many times, which keeps the work linear.
	const mostTies = 8
	ties, spent := make([]float64, len(b.of)), make([]int, len(b.groups))
	for root := range b.of {
		var set []int
		for queue := (graph.Heap[int]{{Item: root}}); len(queue) > 0; {
			u := queue.Pop().Item
			if b.gone[u] {
				continue
			}
			b.gone[u], set = true, append(set, u)
			for _, g := range b.of[u] {
				spent[g]++
				for i := 0; i < len(b.groups[g]) && spent[g] <= mostTies; i++ {
					v := b.groups[g][i]
					ties[v]++
					queue.Push(ties[v], int32(v), v)
				}
			}
		}
		if set != nil {
			sets = append(sets, set)
		}
	}
	slices.SortStableFunc(sets, func(a, b []int) int { return len(a) - len(b) })
	return sets
}
