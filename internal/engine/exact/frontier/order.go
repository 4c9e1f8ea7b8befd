package frontier

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/random"
)

const (
	// The best of so many greedy orders is annealed, for so many moves a node from this heat.
	greedyOrders, movesPerNode, orderHeat = 24, 1000, 0.02
	// farthestMove is the most places by which one move shifts a node.
	farthestMove = 24
	// An order is given up if it has this many times too many states before it is annealed.
	hopelessOrder = 30
)

// A mark is one bit of a state. That of a node says whether the cluster holds it, and is
// open from the node to its last neighbour. That of a net says whether the cluster has
// touched it, and is open from its first node to its last.
type mark struct {
	// nodes starts with the node whose mark it is, unless it is a net's.
	nodes []int
	net   bool
	// costs has that of the edge to each of the nodes, or that of the net alone.
	costs []int32
}

// An ordering looks for an order of the nodes in which few marks are open at a time.
type ordering struct {
	random.Source
	marks []mark
	// of lists each node's marks.
	of            [][]int
	pins          int64
	place, change []int
}

// arrange returns an order with at most so many states by the count of [ordering.states], or nil.
func arrange(task *method.Task, marks []mark, most float64) (best []int) {
	n := len(task.Instance.Nodes)
	o := &ordering{marks: marks, of: make([][]int, n), place: make([]int, n), change: make([]int, n+1)}
	for i, m := range marks {
		for _, u := range m.nodes {
			o.of[u] = append(o.of[u], i)
		}
		o.pins += int64(len(m.nodes))
	}
	least := math.Inf(1)
	for range min(greedyOrders, n) {
		order := o.greedy(o.Below(n))
		if states := o.states(order); states < least {
			best, least = order, states
		}
		if !task.Spend(2 * int64(n) * o.pins) {
			return nil
		}
	}
	if least > hopelessOrder*most {
		return nil
	}
	// A small diagram is not worth much annealing.
	moves := int(min(movesPerNode*float64(n), least))
	order, trial, present := slices.Clone(best), slices.Clone(best), least
	for move := 0; move < moves && task.Spend(2*o.pins+4*int64(n)); move++ {
		from := o.Below(n)
		to := min(max(from+o.Below(2*farthestMove+1)-farthestMove, 0), n-1)
		copy(trial, order)
		trial = slices.Insert(slices.Delete(trial, from, from+1), to, order[from])
		heat := orderHeat * float64(moves-move) / float64(moves)
		if states := o.states(trial); states <= present*(1+heat*o.Exponential()) {
			order, trial, present = trial, order, states
		}
		if present < least {
			least = present
			copy(best, order)
		}
	}
	if least > most {
		return nil
	}
	return best
}

// states adds up 2 to the number of open marks, over the places of an order.
func (o *ordering) states(order []int) (total float64) {
	for i, u := range order {
		o.place[u] = i
	}
	clear(o.change)
	for i := range o.marks {
		first, last := o.marks[i].span(o.place)
		o.change[first]++
		o.change[last]--
	}
	open := 0
	for _, change := range o.change {
		open += change
		total += float64(int64(1) << min(open, 62))
	}
	return total
}

// span returns the places of the nodes that open and close a mark.
func (m *mark) span(place []int) (first, last int) {
	first, last = place[m.nodes[0]], 0
	lowest := first
	for _, u := range m.nodes {
		lowest, last = min(lowest, place[u]), max(last, place[u])
	}
	if m.net {
		return lowest, last
	}
	return first, last
}

// greedy goes on with the node that leaves the fewest marks open, and of those the one
// that has waited longest beside an open mark.
func (o *ordering) greedy(start int) []int {
	n := len(o.of)
	order, placed := make([]int, 0, n), make([]bool, n)
	seen, opened := make([]int, len(o.marks)), make([]int, len(o.marks))
	opens := func(m, u int) bool { return opened[m] == 0 && (o.marks[m].net || o.marks[m].nodes[0] == u) }
	for next := start; next >= 0; {
		order, placed[next] = append(order, next), true
		for _, m := range o.of[next] {
			if seen[m]++; opens(m, next) {
				opened[m] = len(order)
			}
		}
		next = -1
		least := math.MaxInt
		for u := range n {
			growth, since := 0, 2*n*n
			for _, m := range o.of[u] {
				switch last := seen[m] == len(o.marks[m].nodes)-1; {
				case opens(m, u) && !last:
					growth++
				case opened[m] > 0 && last:
					growth--
				}
				if opened[m] > 0 {
					since = min(since, opened[m])
				}
			}
			if rank := growth*n + since; !placed[u] && rank < least {
				next, least = u, rank
			}
		}
	}
	return order
}
