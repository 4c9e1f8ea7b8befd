package assignment

// How many slots does an optimal partition need? Give each node a share of a kind
// of machine, the largest over the resources, such that a set of nodes fits if its
// shares add up to at most 1. Merging two clusters on that kind cannot raise the
// cost or the count, or break a rule, unless both hold an exempt node: one with a
// negative edge, an "apart" rule or a cut in a user's row. So the other clusters can be merged until any
// two have shares above 1, and then k of them have more than k/2.
//
// With arcs, only neighbours in the clusters' order can be merged. Count an exempt
// node's share as more than 1: then the first two have more than 1, so have the next
// two, and k ≤ 2·shares + 1. That needs them all to be on one kind.
//
// Nothing can be merged where the capacity is minimized, or a term is not [term.Mergeable].

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/term"
	"sgpc/ir"
)

// completeUpTo is the most nodes at which there are slots for every partition.
const completeUpTo = 30

// A Plan is an instance with its slots decided.
type Plan struct {
	*instance.Instance
	// Led says that help will lead a solver to the optimum. Of the two rows for
	// |x(u, c) − x(v, c)| only one is then written: that is enough for whole numbers,
	// and the weaker relaxation is solved many times sooner.
	Led bool
	// Unordered keeps every way to number the clusters.
	Unordered bool
	// lean is true if the model need only have the true optimum.
	lean  bool
	pools []pool
}

// A pool is the slots of one kind of machine.
type pool struct {
	slots int
	// order lists the nodes that may be on the kind, heaviest first.
	order []int
	// choices is how many of the slots each node may take, from the first.
	choices []int
	// shares are those of the file comment, and +Inf for an exempt node.
	shares []float64
}

// NewPlan gives a small problem, or one with its own cluster limit, slots for every
// partition. Any other gets enough for an optimal one, unless the plan is unordered.
func NewPlan(in *instance.Instance, unordered bool) *Plan {
	complete := unordered || len(in.Nodes) <= completeUpTo || in.MaxClusters > 0
	return newPlan(&Plan{Instance: in, Unordered: unordered}, complete, math.MaxInt)
}

// NewLeanPlan is for a model that need only have the true optimum, which is known
// to take no more than so many clusters.
func NewLeanPlan(in *instance.Instance, clusters int) *Plan {
	return newPlan(&Plan{Instance: in, lean: true}, false, clusters)
}

func newPlan(in *Plan, complete bool, most int) *Plan {
	exempt, empty := in.exempt(), in.Weights.NewSums()
	for kind := range in.Kinds() {
		p := pool{choices: make([]int, len(in.Nodes)), shares: make([]float64, len(in.Nodes))}
		for u := range in.Nodes {
			if in.Allows(u, kind) && (!in.Monotone || empty.MayFit(kind, 0, u, load.None)) {
				p.order = append(p.order, u)
				p.shares[u] = in.share(u, kind)
			}
		}
		slices.SortStableFunc(p.order, func(u, v int) int { return cmp.Compare(p.shares[v], p.shares[u]) })
		p.slots = min(in.Supply(kind), len(p.order), most)
		if !complete && in.mergeable() {
			p.slots = int(min(float64(p.slots), in.enough(p, exempt)))
		}
		for rank, u := range p.order {
			if p.choices[u] = p.slots; in.byWeight() {
				p.choices[u] = min(rank+1, p.slots)
			}
			if exempt[u] {
				p.shares[u] = math.Inf(1)
			}
		}
		in.pools = append(in.pools, p)
	}
	return in
}

// numbered reports whether the slots' numbers are the clusters' order along the arcs.
func (in *Plan) numbered() bool { return len(in.Arcs) > 0 && in.Kinds() == 1 && !in.Unordered }

// byWeight reports whether the slots of a kind go by their heaviest nodes.
func (in *Plan) byWeight() bool { return !in.numbered() && !in.Unordered }

// share is u's demand itself in the resource whose capacity is minimized, where it
// only serves to sort the nodes.
func (in *Plan) share(u, kind int) (share float64) {
	if in.Minimize == ir.MinimizeCapacity {
		return in.Weights.Ceiling(0, u)
	}
	for r, s := range in.Weights.Resources {
		share = max(share, in.Weights.Ceiling(r, u)/s.Room[kind])
	}
	return share
}

// exempt marks the nodes of which two clusters that are merged must not both hold one.
func (in *Plan) exempt() []bool {
	exempt := make([]bool, len(in.Nodes))
	for u, groups := range in.ApartGroups {
		exempt[u] = len(groups) > 0
	}
	for _, e := range in.Edges {
		if e.Cost < 0 {
			exempt[e.U], exempt[e.V] = true, true
		}
	}
	for _, r := range in.Lowered().Requirements {
		for _, t := range r.Cuts {
			exempt[in.Group[t.U]], exempt[in.Group[t.V]] = true, true
		}
	}
	return exempt
}

func (in *Plan) mergeable() bool {
	const seenTo = term.Cut | term.Apart | term.Acyclic | term.Require
	return in.Traits(seenTo).Has(term.Mergeable) && in.Minimize != ir.MinimizeCapacity &&
		(len(in.Arcs) == 0 || in.numbered())
}

// enough returns a number of a pool's slots that some optimal partition does not exceed.
func (in *Plan) enough(p pool, exempt []bool) float64 {
	shares, exempts := 0.0, 0.0
	for _, u := range p.order {
		if shares += p.shares[u] * (1 + 1e-9); exempt[u] {
			exempts++
		}
	}
	if in.numbered() {
		return 2*math.Floor(shares+exempts) + 1
	}
	return max(1, math.Floor(2*shares)) + exempts
}

// Slots returns their number over all kinds.
func (in *Plan) Slots() (slots int) {
	for _, p := range in.pools {
		slots += p.slots
	}
	return slots
}

// Limits reports whether some feasible partition might need more slots.
func (in *Plan) Limits() bool {
	for kind, p := range in.pools {
		if p.slots < min(in.Supply(kind), len(p.order)) {
			return true
		}
	}
	return false
}

// counted reports whether the model needs to know which slots are in use.
func (in *Plan) counted() bool {
	return in.Minimize == ir.MinimizeClusters || in.Limited && in.Slots() > in.MaxClusters ||
		in.Minimize == ir.MinimizeCut && in.Features.Has(term.MachineCosts)
}

// mergeDown merges clusters on a kind of machine, as the file comment does, until
// there are slots for them. The clusters are in the order of the arcs, if any.
func (in *Plan) mergeDown(clusters [][]int, kind int) (merged [][]int) {
	p := in.pools[kind]
	surplus := len(clusters) - p.slots
	// The open cluster is the lightest so far, or with arcs the last.
	open, openShare := -1, math.Inf(1)
	for _, nodes := range clusters {
		share := 0.0
		for _, u := range nodes {
			share += p.shares[u]
		}
		if surplus > 0 && in.mergeable() && openShare+share <= 1 {
			merged[open], openShare, surplus = slices.Concat(merged[open], nodes), openShare+share, surplus-1
			continue
		}
		if merged = append(merged, nodes); share < openShare || in.numbered() {
			open, openShare = len(merged)-1, share
		}
	}
	return merged
}
