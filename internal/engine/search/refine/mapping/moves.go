package mapping

import (
	"slices"

	"sgpc/internal/engine/search/refine"
)

// propose draws a move of one node. If that is rejected, it tries it again with a member
// of the target ejected, mostly to where the node came from.
func (a *annealer) propose(u int) {
	from, luck := a.at[u], a.temperature*a.Exponential()
	source := &a.machines[from]
	if a.screened && from == a.home[u] && a.stake[u]+luck+a.hope+source.burden()+source.fee < a.movePrice {
		return
	}
	to := a.draw(u)
	if to == from {
		return
	}
	a.Work += a.lookWork
	target, rise := &a.machines[to], a.rise(u, from, to)
	// The margin is what the penalties on both machines may come to.
	margin := luck - rise + a.hope + source.burden() + target.burden()
	if len(source.members) == 1 {
		margin += source.fee
	}
	if margin >= 0 && (!a.single || len(target.members) == 0) &&
		a.penalty(to, u, none)+a.penalty(from, none, u) <= margin && a.attempt(rise, luck, step{u, from, to}) {
		return
	}
	if len(target.members) == 0 || margin < 0 && a.adjacent.Values == nil && a.Below(swapPeriod) > 0 {
		return
	}
	a.Work += 2 * a.lookWork
	v, third, leaves := int(target.members[a.Pick(target.members)]), from, u
	if !a.single && a.Below(chainPeriod) == 0 {
		if other := a.draw(v); other != to && other != from {
			third, leaves = other, none
			margin += a.machines[third].burden()
		}
	}
	more := a.rise(v, to, third) + a.between(u, v)*a.coupling(from, to, to, third)
	margin -= more
	if margin < 0 {
		return
	}
	if a.penalty(to, u, v)+a.penalty(third, v, leaves) <= margin {
		a.attempt(rise+more, luck, step{u, from, to}, step{v, to, third})
	}
}

func (a *annealer) penalty(m int32, joins, leaves int) float64 {
	return a.machines[m].price * a.excessAfter(m, joins, leaves)
}

// draw picks a machine for node u: its home, a neighbour's, one that it has left, or any.
func (a *annealer) draw(u int) int32 {
	roll := a.Below(draws)
	if a.home != nil && a.home[u] != none && a.home[u] != a.at[u] && a.Chance(homeChance) {
		return a.home[u]
	}
	steered := roll < a.steered && (a.hope == 0 || roll < steeredFew)
	if neighbours, _ := a.Edges.Of(u); steered && len(neighbours) > 0 {
		return a.at[neighbours[a.Pick(neighbours)]]
	}
	if len(a.Edges.Node) == 0 && roll < recalled {
		return a.former[u][roll%remembered]
	}
	return int32(a.Below(len(a.machines)))
}

// between returns the cost of the edge between two nodes, or 0.
func (a *annealer) between(u, v int) float64 {
	if a.adjacent.Values != nil {
		return a.adjacent.Values[u*len(a.at)+v]
	}
	if a.Edges.Degree(v) < a.Edges.Degree(u) {
		u, v = v, u
	}
	neighbours, costs := a.Edges.Of(u)
	a.Work += len(neighbours)
	if i := slices.Index(neighbours, int32(v)); i >= 0 {
		return costs[i]
	}
	return 0
}

// coupling returns what the table misses of an edge of cost 1 if both of its ends move.
func (a *annealer) coupling(from, to, otherFrom, otherTo int32) float64 {
	d, before, after := a.Distance.Values, from*int32(len(a.machines)), to*int32(len(a.machines))
	return d[after+otherTo] - d[after+otherFrom] - d[before+otherTo] + d[before+otherFrom]
}

// A step takes a node from one machine to another.
type step struct {
	node     int
	from, to int32
}

// attempt makes steps that add this rise to the table, if all that they add is within the luck.
func (a *annealer) attempt(rise, luck float64, steps ...step) bool {
	for _, s := range steps {
		rise += a.shift(s.node, s.to)
	}
	if rise > luck || a.used > a.MaxClusters {
		a.undo(steps)
		return false
	}
	a.commit(steps, rise)
	return true
}

func (a *annealer) undo(steps []step) {
	for _, s := range slices.Backward(steps) {
		a.shift(s.node, s.from)
	}
}

// exchange proposes that two machines swap all their members or, where one has a fee, merge them.
func (a *annealer) exchange() {
	a.Work += 2 * proposalWork
	u := a.Below(len(a.at))
	first, second := a.at[u], a.draw(u)
	if first == second {
		return
	}
	source, target := &a.machines[first], &a.machines[second]
	merge := source.fee > 0 && a.Chance(0.5)
	goal := func(v int32) int32 {
		switch m := a.at[v]; {
		case m == first:
			return second
		case m == second && !merge:
			return first
		}
		return a.at[v]
	}
	rise, steps := 0.0, a.steps[:0]
	for _, members := range [][]int32{source.members, target.members} {
		for _, v := range members {
			s := step{int(v), a.at[v], goal(v)}
			if s.to == s.from {
				break
			}
			rise, steps = rise+a.rise(s.node, s.from, s.to), append(steps, s)
			neighbours, costs := a.Edges.Of(s.node)
			for i, other := range neighbours {
				if to := goal(other); to != a.at[other] {
					rise += costs[i] * a.coupling(s.from, s.to, a.at[other], to) / 2
				}
			}
			a.Work += proposalWork + refine.EdgeWork*len(neighbours)
		}
	}
	a.steps = steps
	if luck := a.temperature * a.Exponential(); rise <= luck+a.hope+source.burden()+target.burden()+source.fee {
		a.attempt(rise, luck, steps...)
	}
}
