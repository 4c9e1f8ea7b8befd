package assignment

// How many slots does an optimal partition need? Give each node a share of a kind
// of machine, the largest over the resources, such that a set of nodes fits if its
// shares add up to at most 1. Merging two clusters on that kind cannot raise the
// cost or the count, or break a rule, unless both hold a touchy node: one with a
// negative edge or an "apart" rule. So the other clusters can be merged until any
// two have shares above 1, and then k of them have more than k/2.
//
// With arcs, only neighbours in the clusters' order can be merged. Count a touchy
// node's share as more than 1: then the first two have more than 1, so have the next
// two, and k ≤ 2·shares + 1. That needs them all to be on one kind.
//
// Nothing can be merged where the capacity is minimized.

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/internal/number"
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
	// shares are those of the file comment, and +Inf for a touchy node.
	shares []float64
}

// NewPlan gives a small problem, or one with its own cluster limit, slots for every
// partition. Any other gets enough for an optimal one.
func NewPlan(in *instance.Instance) *Plan {
	return newPlan(&Plan{Instance: in}, len(in.Nodes) <= completeUpTo || in.MaxClusters > 0, math.MaxInt)
}

// NewLeanPlan is for a model that need only have the true optimum, which is known
// to take no more than so many clusters.
func NewLeanPlan(in *instance.Instance, clusters int) *Plan {
	return newPlan(&Plan{Instance: in, lean: true}, false, clusters)
}

func newPlan(in *Plan, complete bool, most int) *Plan {
	touchy, empty := in.touchy(), in.Weights.NewSums()
	for kind := range in.Kinds() {
		p := pool{choices: make([]int, len(in.Nodes)), shares: make([]float64, len(in.Nodes))}
		for u := range in.Nodes {
			if in.Allows(u, kind) && (!in.Monotone || empty.MayFit(kind, 0, u, load.None)) {
				p.order, p.shares[u] = append(p.order, u), in.share(u, kind)
			}
		}
		slices.SortStableFunc(p.order, func(u, v int) int { return cmp.Compare(p.shares[v], p.shares[u]) })
		if p.slots = min(in.Supply(kind), len(p.order), most); !complete && in.mergeable() {
			p.slots = int(min(float64(p.slots), in.enough(p, touchy)))
		}
		for rank, u := range p.order {
			if p.choices[u] = p.slots; !in.numbered() {
				p.choices[u] = min(rank+1, p.slots)
			}
			if touchy[u] {
				p.shares[u] = math.Inf(1)
			}
		}
		in.pools = append(in.pools, p)
	}
	return in
}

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

func (in *Plan) touchy() []bool {
	touchy := make([]bool, len(in.Nodes))
	for u, groups := range in.ApartGroups {
		touchy[u] = len(groups) > 0
	}
	for _, e := range in.Edges {
		if e.Cost < 0 {
			touchy[e.U], touchy[e.V] = true, true
		}
	}
	return touchy
}

func (in *Plan) mergeable() bool { return in.Minimize != ir.MinimizeCapacity && !in.stepped() }

// enough returns a number of a pool's slots that some optimal partition does not exceed.
func (in *Plan) enough(p pool, touchy []bool) float64 {
	shares, touchies := 0.0, 0.0
	for _, u := range p.order {
		if shares += p.shares[u] * (1 + 1e-9); touchy[u] {
			touchies++
		}
	}
	if in.numbered() {
		return 2*math.Floor(shares+touchies) + 1
	}
	return max(1, math.Floor(2*shares)) + touchies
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
		in.Minimize == ir.MinimizeCut && slices.ContainsFunc(in.Machines, func(m ir.Machine) bool { return m.Cost > 0 })
}

func (in *Plan) describe(m *ir.Model) {
	m.Comments = append(m.Comments, fmt.Sprintf("x_A_C is 1 if node A is in cluster C, of %d.", in.Slots()))
	first := 1
	for kind, machine := range in.Machines {
		switch slots := in.pools[kind].slots; {
		case slots == 1:
			m.Comments = append(m.Comments, fmt.Sprintf("Cluster %d is on machine %s.", first, machine.Name))
		case slots > 1:
			m.Comments = append(m.Comments, fmt.Sprintf("Clusters %d to %d are on machines of kind %s.", first, first+slots-1, machine.Name))
		}
		first += in.pools[kind].slots
	}
	if in.Limits() {
		m.Comments = append(m.Comments,
			fmt.Sprintf("The model has a limit of %s, which is enough for this objective.", number.Count(in.Slots(), "cluster")),
			"Rows or an objective of your own may need more: --clusters K sets the limit.")
	}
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
