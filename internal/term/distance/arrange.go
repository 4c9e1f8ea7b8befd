package distance

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/graph"
)

// The middle of some machines is found from their distances to about so many of them.
const landmarks = 16

// Arrange reorders the kinds of clusters that come from recursive bisection, in which each run
// of them was split in the middle. It halves the machines in step with that, and gives each half
// to the clusters whose links to the rest are then shortest. With no links, it only brings near
// machines together.
func (t *Table) Arrange(kinds []int32, links *graph.Adjacency) {
	// where has the middle of each cluster's run, as far as that has been split.
	where := slices.Repeat(kinds[:1], len(kinds))
	for runs := [][2]int{{0, len(kinds)}}; len(runs) > 0; runs = runs[1:] {
		from, to := runs[0][0], runs[0][1]
		if to-from < 2 {
			continue
		}
		half, shortest := (to-from)/2, math.Inf(1)
		var best []int32
		for _, order := range t.orders(kinds[from:to]) {
			middles, length := [2]int32{t.middle(order[:half]), t.middle(order[half:])}, 0.0
			for c := from; c < to; c++ {
				where[c] = middles[min((c-from)/half, 1)]
			}
			for c := from; c < to && links != nil; c++ {
				others, costs := links.Of(c)
				for i, other := range others {
					if int(other) < from || int(other) >= to {
						length += costs[i] * t.Between(int(where[c]), int(where[other]))
					}
				}
			}
			if best == nil || length < shortest {
				best, shortest = slices.Concat(order, where[from:to]), length
			}
		}
		copy(kinds[from:to], best)
		copy(where[from:to], best[to-from:])
		runs = append(runs, [2]int{from, from + half}, [2]int{from + half, to})
	}
}

// orders returns ways to line machines up from one end to the other, each in both directions: along
// the axes of a mesh that are not short, or else between two that are far apart.
func (t *Table) orders(kinds []int32) (orders [][]int32) {
	var axes []func(kind int32) float64
	if columns := int32(t.mesh.Columns); columns > 0 {
		axes = append(axes,
			func(kind int32) float64 { return float64(t.Class[kind] / columns) },
			func(kind int32) float64 { return float64(t.Class[kind] % columns) })
	} else {
		first := t.farthest(kinds, kinds[0])
		last := t.farthest(kinds, first)
		axes = append(axes, func(kind int32) float64 {
			return t.Between(int(kind), int(first)) - t.Between(int(kind), int(last))
		})
	}
	var lengths []float64
	for _, along := range axes {
		order := slices.SortedFunc(slices.Values(kinds), func(a, b int32) int {
			return cmp.Or(cmp.Compare(along(a), along(b)), cmp.Compare(t.Class[a], t.Class[b]), cmp.Compare(a, b))
		})
		backwards := slices.Clone(order)
		slices.Reverse(backwards)
		orders, lengths = append(orders, order, backwards), append(lengths, along(backwards[0])-along(order[0]))
	}
	if len(axes) > 1 && 2*slices.Min(lengths) < slices.Max(lengths) {
		return orders[2*slices.Index(lengths, slices.Max(lengths)):][:2]
	}
	return orders
}

func (t *Table) farthest(kinds []int32, from int32) int32 {
	return slices.MaxFunc(kinds, func(a, b int32) int {
		return cmp.Compare(t.Between(int(a), int(from)), t.Between(int(b), int(from)))
	})
}

func (t *Table) middle(kinds []int32) (middle int32) {
	least := math.Inf(1)
	for _, kind := range kinds {
		sum := 0.0
		for i := 0; i < len(kinds); i += len(kinds)/landmarks | 1 {
			sum += t.Between(int(kind), int(kinds[i]))
		}
		if sum <= least {
			middle, least = kind, sum
		}
	}
	return middle
}
