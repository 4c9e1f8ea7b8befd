package assign

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/method"
	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/term/moves"
	"sgpc/internal/term/spread"
)

// Leaving is the method that counts, in about linear time, the nodes that cannot stay where they are today.
type Leaving struct{}

// Name implements [method.Method].
func (Leaving) Name() string { return "counting the nodes that must move" }

// Supports implements [method.Method]. A further term can only add to the moves, and costs at least its least.
func (Leaving) Supports() term.Features { return term.Every &^ term.Objectives }

// Applies implements [method.Method].
func (Leaving) Applies(in *instance.Instance) bool { return in.Features.Has(term.Moves) }

// Run implements [method.Method].
func (Leaving) Run(task *method.Task) {
	in := task.Instance
	t := in.Term(term.Moves).(*moves.Moves)
	var costs []float64
	// home is None for a node that has none, several, or one that its pins forbid.
	home, residents, count := slices.Repeat([]int32{term.None}, len(in.Nodes)), make([][]int32, in.Kinds()), 0
	for u := range home {
		homes := t.Homes(u)
		for _, h := range homes {
			costs = append(costs, h.Cost)
		}
		if len(homes) == 1 && in.Allows(u, int(homes[0].Kind)) {
			home[u] = homes[0].Kind
			residents[home[u]] = append(residents[home[u]], int32(u))
		} else if len(homes) > 0 {
			count += max(len(homes)-1, 1)
		}
	}
	// Each node is counted for one group at most, so the groups' counts add up.
	crowded, byRules, byMachines := make([]int, in.Kinds()), 0, 0
	for _, group := range in.Apart {
		for kind, extra := range beyond(group, 1, home, func(kind int32) int32 { return kind }) {
			crowded[kind] += extra
			byRules += extra
		}
	}
	if s, found := in.Term(term.Spread).(*spread.Spreads); found {
		zoneOf := func(kind int32) int32 { return s.Zone[kind] }
		for i, group := range s.Groups {
			for _, extra := range beyond(group, int(s.Limits[i]), home, zoneOf) {
				byRules += extra
			}
		}
	}
	for kind, extra := range overflowing(in, residents) {
		byMachines += max(extra, crowded[kind])
	}
	count += max(byRules, byMachines)
	slices.Sort(costs)
	least := floats.SumCompensated(costs[:count])
	if count > t.Limit {
		task.Best.Prove(math.Inf(1))
	} else {
		task.Best.Prove(in.Costs.Least + least - relativeRounding*(least-in.Costs.Least))
	}
	task.Spend(int64(500 * len(home)))
}

// beyond returns how many nodes of a group each place holds beyond a limit. It forgets the homes in those places.
func beyond(group []int, limit int, home []int32, placeOf func(kind int32) int32) map[int32]int {
	held, extra := map[int32][]int{}, map[int32]int{}
	for _, u := range slices.Compact(slices.Sorted(slices.Values(group))) {
		if home[u] != term.None {
			held[placeOf(home[u])] = append(held[placeOf(home[u])], u)
		}
	}
	for place, nodes := range held {
		for i := 0; len(nodes) > limit && i < len(nodes); i++ {
			home[nodes[i]], extra[place] = term.None, len(nodes)-limit
		}
	}
	return extra
}

// overflowing returns how many of its residents each machine cannot keep, even if it keeps the smallest.
func overflowing(in *instance.Instance, residents [][]int32) []int {
	extra, labels := make([]int, len(residents)), slices.Repeat([]int32{term.None}, in.Weights.On(0).Size())
	for kind, nodes := range residents {
		if len(nodes) == 0 || !in.Monotone {
			continue
		}
		own := graph.Grouping{Label: labels}
		for i, u := range nodes {
			own.Members, labels[u] = append(own.Members, nodes[i:i+1]), int32(i)
		}
		weights := in.Weights.On(kind).Contract(own)
		for r := range weights.Resources {
			sizes := weights.Necessary(r, weights.Resources[r].Room[kind])
			slices.Sort(sizes.Of)
			sums := floats.CumSum(sizes.Of, sizes.Of)
			if over := slices.IndexFunc(sums, func(sum float64) bool { return sum > sizes.Limit }); over >= 0 {
				extra[kind] = max(extra[kind], len(nodes)-over)
			}
		}
		for _, u := range nodes {
			labels[u] = term.None
		}
	}
	return extra
}
