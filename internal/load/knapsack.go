package load

import (
	"cmp"
	"math"
	"slices"
)

// A filling is a fractional knapsack, in which a negative profit counts as 0.
type filling struct {
	// The fixed items are those that must be in, or that take no room.
	fixedWeight, fixedProfit float64
	// items are the others, best first.
	items []filler
}

type filler struct{ weight, profit float64 }

func newFilling(nodes []int, sure int, weights, profits []float64) filling {
	var f filling
	for _, u := range nodes {
		if item := (filler{weights[u], max(profits[u], 0)}); u == sure || item.weight <= 0 {
			f.fixedWeight += item.weight
			f.fixedProfit += item.profit
		} else if item.profit > 0 {
			f.items = append(f.items, item)
		}
	}
	slices.SortFunc(f.items, func(a, b filler) int { return cmp.Compare(b.profit/b.weight, a.profit/a.weight) })
	return f
}

func (f filling) best(room float64) float64 {
	room -= f.fixedWeight
	profit := f.fixedProfit
	for _, item := range f.items {
		if item.weight >= room {
			return profit + item.profit*max(room, 0)/item.weight
		}
		room -= item.weight
		profit += item.profit
	}
	return profit
}

// widestMargin bounds the margin of a cluster that fits, given knapsacks of the means whose
// profits are squared margins and loadings. A margin s leaves room − s for the means, and
// the knapsacks of that size bound s in turn.
func widestMargin(squares, loadings filling, room float64) float64 {
	widest := func(left float64) float64 { return math.Hypot(math.Sqrt(squares.best(left)), loadings.best(left)) }
	low, high := 0.0, min(widest(math.Inf(1)), max(0, room-squares.fixedWeight))
	for step := 0; step < 40 && !math.IsInf(room, 1); step++ {
		if s := (low + high) / 2; s <= widest(room*(1+1e-9)-s) {
			low = s
		} else {
			high = s
		}
	}
	return high
}

// every lists the first n nodes.
func every(n int) []int {
	nodes := make([]int, n)
	for u := range nodes {
		nodes[u] = u
	}
	return nodes
}
