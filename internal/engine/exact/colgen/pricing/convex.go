package pricing

// If a path of arcs leaves a cluster and comes back, the clusters form a cycle. So
// each cluster is convex: it holds every node that comes both after one member and
// before another. Longer cycles among convex clusters are left to the branching.

import (
	"math/bits"
	"slices"

	"sgpc/internal/instance"
	"sgpc/ir"
)

// maxClosure is the most nodes whose closure is kept, in 4 MB. Beyond it pricing
// ignores the arcs, which leaves its bounds valid.
const maxClosure = 4096

// A closure has two sets of bits for each node, side by side: the nodes that its
// arcs lead to, and those that lead to it. Both include the node itself.
type closure struct {
	words int // in one set
	sets  []uint64
}

func newClosure(in *instance.Instance) *closure {
	n := len(in.Nodes)
	if len(in.Arcs) == 0 || n > maxClosure {
		return nil
	}
	c := &closure{words: (n + 63) / 64}
	c.sets = make([]uint64, 2*n*c.words)
	singles := make(ir.Partition, n)
	for u := range singles {
		singles[u] = u
	}
	order, _ := singles.Order(in.Arcs)
	for half, direction := range []float64{1, -1} {
		slices.Reverse(order)
		for _, u := range order {
			set := c.of(int32(u))[half*c.words:][:c.words]
			set[u/64] |= 1 << (u % 64)
			nodes, directions := in.Precedence.Of(u)
			for i, v := range nodes {
				if directions[i] == direction {
					unite(set, c.of(v)[half*c.words:])
				}
			}
		}
	}
	return c
}

func (c *closure) of(u int32) []uint64 { return c.sets[2*c.words*int(u):][:2*c.words] }

func unite(set, other []uint64) {
	for i := range set {
		set[i] |= other[i]
	}
}

// hull appends the nodes that are in both halves of a union of the closure's sets.
func (c *closure) hull(union []uint64, nodes []int32) []int32 {
	for i, after := range union[:c.words] {
		for both := after & union[c.words+i]; both != 0; both &= both - 1 {
			nodes = append(nodes, int32(64*i+bits.TrailingZeros64(both)))
		}
	}
	return nodes
}

func (c *closure) convex(nodes []int32) bool {
	if c == nil {
		return true
	}
	union := make([]uint64, 2*c.words)
	for _, u := range nodes {
		unite(union, c.of(u))
	}
	return len(c.hull(union, nil)) == len(nodes)
}

// addHull adds the nodes that the members now enclose, given that the last to join
// was u. It reports false if one of them cannot join.
func (t *tree) addHull(u int32) bool {
	size := 2 * t.closure.words
	t.unions = t.unions[:size*(len(t.levels)-1)]
	t.unions = append(t.unions, t.closure.of(u)...)
	union := t.unions[len(t.unions)-size:]
	if len(t.levels) > 1 {
		unite(union, t.unions[len(t.unions)-2*size:])
	}
	t.queue = t.closure.hull(union, t.queue[:0])
	t.work += int64(20 + 3*size + 3*len(t.queue))
	for _, v := range t.queue {
		if t.inside[v] {
			continue
		}
		if !t.state[v].open || t.barred(v) {
			return false
		}
		t.state[v].open = false
		t.flip(v)
	}
	return true
}
