package refine

import (
	"cmp"
	"slices"

	"sgpc/internal/graph"
)

// A Placement puts each node of some level in a cluster, and each cluster on a kind
// of machine. It may overfill clusters and break the rules of terms. But it never
// takes more machines than there are, and its arcs never form a cycle. An empty
// cluster takes no machine.
type Placement struct {
	Part, Kinds []int32
}

// Clone returns a copy.
func (p Placement) Clone() Placement { return Placement{slices.Clone(p.Part), slices.Clone(p.Kinds)} }

// Clusters lists the members of each.
func (p Placement) Clusters() graph.Grouping { return graph.NewGrouping(p.Part, len(p.Kinds)) }

// Compact drops the empty clusters. It changes p.Part in place.
func (p Placement) Compact() Placement {
	kinds := Renumber(p.Part, len(p.Kinds))
	for c, former := range kinds {
		kinds[c] = p.Kinds[former]
	}
	return Placement{p.Part, kinds}
}

// Renumber makes labels that are below a limit 0, 1, 2, ... in order of first use,
// in place. It returns what each was before.
func Renumber(labels []int32, limit int) (former []int32) {
	numbers := make([]int32, limit)
	for u, c := range labels {
		if numbers[c] == 0 {
			former = append(former, c)
			numbers[c] = int32(len(former))
		}
		labels[u] = numbers[c] - 1
	}
	return former
}

// A Score ranks placements: by how badly they break the rules, and then by their cost.
type Score struct {
	// Excess is 0 for a feasible placement. It is about the number of moves that would mend one.
	Excess, Cost float64
}

// Beats reports whether a is better than b.
func (a Score) Beats(b Score) bool {
	return a.Excess < b.Excess || a.Excess == b.Excess && a.Cost < b.Cost
}

// Compare orders scores from best to worst.
func (a Score) Compare(b Score) int {
	return cmp.Or(cmp.Compare(a.Excess, b.Excess), cmp.Compare(a.Cost, b.Cost))
}
