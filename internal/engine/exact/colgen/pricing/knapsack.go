package pricing

import "math"

type item struct{ ratio, weight float64 }

// fill returns the most profit that fits in the room, and sets the level's rate:
// the profit per weight at which the knapsack is full. Any rate gives a bound, and the
// best is found by selection, starting from the last.
func (t *tree) fill(l *level, room float64) float64 {
	nodes, items := t.openNodes[:l.nodes], t.items[:0]
	for _, u := range nodes {
		if s := &t.state[u]; s.profit > 0 {
			items = append(items, item{s.profit / s.weight, s.weight})
		}
	}
	t.items = items
	rate := criticalRatio(items, room, l.rate)
	l.rate = rate
	profit := rate * room
	for _, u := range nodes {
		surplus := t.state[u].profit - rate*t.state[u].weight
		profit += (surplus + math.Abs(surplus)) / 2
	}
	return profit
}

// criticalRatio returns the ratio of the item that fills the room when the best
// are taken first, or 0 if they all fit. The pivot is a guess at it.
func criticalRatio(items []item, room, pivot float64) (rate float64) {
	left := room
	for len(items) > 0 {
		above, below, heavier, equal := 0, len(items), 0.0, 0.0
		for i := 0; i < below; {
			switch it := items[i]; {
			case it.ratio > pivot:
				heavier += it.weight
				items[i], items[above] = items[above], it
				above++
				i++
			case it.ratio < pivot:
				below--
				items[i], items[below] = items[below], it
			default:
				equal += it.weight
				i++
			}
		}
		switch {
		case heavier > left:
			rate, items = pivot, items[:above]
		case heavier+equal >= left:
			rate, items = pivot, nil
		default:
			left, items = left-heavier-equal, items[below:]
		}
		if len(items) > 0 {
			pivot = items[len(items)/2].ratio
		}
	}
	return rate
}
