package trees

// The neighbours that stay with a node are a knapsack, and its fractional optimum is what
// the row of that star proves. Stars that share no edge add up. The multipliers would take
// many rounds to find this on a hub with thousands of leaves, so it is worked out first.

import (
	"cmp"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/load"
)

// starBound gives each edge to its end of higher degree, and adds up the stars' bounds.
func starBound(in *instance.Instance, sizes load.Linear) (bound float64) {
	type leaf struct{ cost, size float64 }
	var leaves []leaf
	for hub := range in.Nodes {
		nodes, costs := in.Neighbours.Of(hub)
		total := sizes.Of[hub]
		leaves = leaves[:0]
		for i, v := range nodes {
			owned := cmp.Or(len(nodes)-in.Neighbours.Degree(int(v)), int(v)-hub) > 0
			if owned && costs[i] > 0 && sizes.Of[v] > 0 {
				leaves, total = append(leaves, leaf{costs[i], sizes.Of[v]}), total+sizes.Of[v]
			}
		}
		over := total*(1-rounding) - sizes.Limit
		if over <= 0 {
			continue
		}
		// A leaf takes away no more than the excess.
		for i := range leaves {
			leaves[i].size = min(leaves[i].size, over)
		}
		slices.SortFunc(leaves, func(a, b leaf) int { return cmp.Compare(a.cost/a.size, b.cost/b.size) })
		for _, l := range leaves {
			if over <= 0 {
				break
			}
			bound, over = bound+l.cost*min(over/l.size, 1), over-l.size
		}
	}
	return bound * (1 - rounding)
}
