package recombine

import (
	"slices"

	"sgpc/internal/engine/search/refine"
	"sgpc/internal/graph"
)

// spanWork is for each edge of the nodes of a tree.
const spanWork = 45

// A tree spans one cluster or two.
type tree struct {
	// branches are in preorder, so that each is followed by all that hangs on it.
	branches []branch
	// border is the present cost of the edges between the two clusters.
	border float64
	// fines is what the rules charge if the whole tree goes to the giver.
	fines float64
	// place is that of each node among the branches, plus one, while a tree is drawn.
	place []int32
	drawn []branch
	queue graph.Heap[twig]
}

// A twig is a node that may join a tree, with the place of the one that it would hang on.
type twig struct{ node, parent int32 }

// A branch is a node of a tree with all that hangs on it.
type branch struct {
	node, parent, size int32
	weight
	// cut is the cost of its edges to the rest of the tree. If the tree leaves out the other
	// cluster, across is that of its edges to there, and touches says whether it has any.
	cut, across float64
	touches     bool
	// fine is what they charge more if the branch goes to the taker.
	fine float64
}

// span draws a tree of the giver, or of both clusters, from a root in the giver. It reports
// false if their nodes are not connected.
func (r *recombiner) span(giver, taker int32, both bool) bool {
	wanted := len(r.Clusters[giver].Members)
	if both {
		wanted += len(r.Clusters[taker].Members)
	}
	r.drawn = r.drawn[:0]
	for r.queue.Push(0, 0, twig{r.root(giver), 0}); len(r.queue) > 0; {
		next := r.queue.Pop().Item
		if r.place[next.node] > 0 {
			continue
		}
		r.drawn = append(r.drawn, branch{node: next.node, parent: next.parent, size: 1})
		r.place[next.node] = int32(len(r.drawn))
		neighbours, costs := r.Edges.Of(int(next.node))
		for i, v := range neighbours {
			if c := r.Part[v]; r.place[v] == 0 && (c == giver || both && c == taker) {
				// A dear edge is more likely to be in the tree, and so less likely to be cut.
				r.queue.Push(r.Uniform()*(r.unit+costs[i]), 0, twig{v, int32(len(r.drawn) - 1)})
			}
		}
		r.Work += refine.NodeWork + spanWork*len(neighbours)
	}
	r.preorder()
	r.addUp(giver, taker)
	for _, b := range r.branches {
		r.place[b.node] = 0
	}
	return len(r.branches) == wanted
}

// preorder makes the branches of those that were drawn, of which each comes after its parent.
func (t *tree) preorder() {
	for i := len(t.drawn) - 1; i > 0; i-- {
		t.drawn[t.drawn[i].parent].size += t.drawn[i].size
	}
	t.branches = refine.Resized(t.branches, len(t.drawn))
	t.branches[0], t.drawn[0].size = t.drawn[0], 1
	// From here on, the size of a drawn branch is the next free place below it.
	for i := 1; i < len(t.drawn); i++ {
		b, parent := t.drawn[i], &t.drawn[t.drawn[i].parent]
		at := parent.size
		parent.size += b.size
		b.parent, t.drawn[i].size = t.place[parent.node]-1, at+1
		t.branches[at], t.place[b.node] = b, at+1
	}
}

// addUp works out every branch's sums, from the leaves up. An edge counts at both ends, and comes
// off again at their lowest common ancestor, which is the set that the later end has joined so far.
func (r *recombiner) addUp(giver, taker int32) {
	r.border, r.fines = 0, 0
	sets := graph.NewSets(len(r.branches))
	for i := range slices.Backward(r.branches) {
		b := &r.branches[i]
		b.weight = b.plus(r.weightOf(b.node))
		if fine := r.fine(b.node, giver, taker); r.Part[b.node] == giver {
			b.fine += fine
		} else {
			b.fine, r.fines = b.fine-fine, r.fines+fine
		}
		neighbours, costs := r.Edges.Of(int(b.node))
		for j, v := range neighbours {
			crosses, at := r.Part[v] == taker && r.Part[b.node] != taker, int(r.place[v])-1
			if crosses {
				r.border += costs[j]
			}
			if at >= 0 {
				b.cut += costs[j]
			} else if crosses {
				b.across, b.touches = b.across+costs[j], true
			}
			if at > i {
				r.branches[sets.Find(at)].cut -= 2 * costs[j]
			}
		}
		if parent := &r.branches[b.parent]; i > 0 {
			parent.weight = parent.plus(b.weight)
			parent.cut += b.cut
			parent.fine += b.fine
			parent.across += b.across
			parent.touches = parent.touches || b.touches
			sets.Join(i, int(b.parent))
		}
	}
}
