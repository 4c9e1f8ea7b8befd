package multilevel

import (
	"sgpc/internal/load"
)

// smallCluster is the number of nodes below which a full cluster seldom has
// room for a newcomer unless another node leaves in the same step.
const smallCluster = 16

const (
	// A node on no boundary is proposed a move in one sweep out of interiorPeriod.
	interiorPeriod = 16
	// maxRandomness bounds an annealer's randomness, so that edges steer about half the moves.
	maxRandomness = 8
	// With arcs, the clusters are put in a new order every rankPeriod sweeps.
	rankPeriod = 4
	// The context is checked after each block of nodes.
	sweepBlock = 4096
)

// sweep proposes a move to each node on a boundary, and to some of the others.
func (a *annealer) sweep() {
	a.prepareSweep()
	for from := 0; from < len(a.degrees) && !a.stopped(); from += sweepBlock {
		degrees := a.degrees[from:min(from+sweepBlock, len(a.degrees))]
		for i := range degrees {
			if degrees[i].pulls > 0 || a.tracking != nil || (i+a.sweeps)%interiorPeriod == 0 {
				a.propose(from + i)
			}
		}
		a.work += len(degrees) / 4
	}
}

// prepareSweep makes the changes that concern whole clusters.
func (a *annealer) prepareSweep() {
	if a.sweeps++; a.ordered && a.sweeps%rankPeriod == 0 {
		a.rank()
	}
	if len(a.supply) > 1 {
		a.sweepMachines()
	}
}

// propose draws one move of u, and makes it by the Metropolis rule. The allowance
// is by how much the move may still raise the cost and the penalties. Each test of
// it is a cheaper bound on the next.
func (a *annealer) propose(u int) {
	if a.tracking != nil {
		a.proposeTracked(u)
		return
	}
	a.work += 2
	own, from := &a.degrees[u], a.part[u]
	allowance := a.temperature*a.Exponential() + a.clusters[from].penalty()
	if a.rented {
		allowance += a.rentIf(from, 1)
	}
	if own.loss() > allowance {
		return
	}
	to := a.destination(u)
	if to < 0 || to == from {
		return
	}
	source, target := &a.clusters[from], &a.clusters[to]
	allowance += target.penalty() - own.inside + a.edges.Toward(u, a.part, to)
	if allowance < 0 {
		return
	}
	if a.restricted {
		if !a.admits(u, to) {
			return
		}
		allowance -= a.rentIf(to, 0)
	}
	m := move{u, from, to, a.excessWithout(from, u), a.excessAfter(to, u, load.None)}
	a.work += a.planWork(u)
	allowance -= source.price * m.source
	switch penalty := target.price * m.target; {
	case penalty <= allowance:
		a.commit(m)
		a.remember()
	case penalty > 0 && (len(target.members) < smallCluster || source.excess > 0 || a.chilled):
		a.eject(&m, allowance)
	}
}

// rentIf returns the cost of a cluster's machine if it has so many members, or 0.
func (a *annealer) rentIf(c int32, members int) float64 {
	if len(a.clusters[c].members) != members {
		return 0
	}
	return a.rents[a.clusters[c].kind]
}

// admits reports whether the machines and the arcs let u move to a cluster. An
// empty one is first given a machine, and a place in the order, that suit u.
func (a *annealer) admits(u int, to int32) bool {
	empty := len(a.clusters[to].members) == 0
	if empty && len(a.supply) > 1 {
		kind := a.spareKind(u)
		if kind < 0 {
			return false
		}
		a.clusters[to].kind = kind
	}
	if !a.ordered {
		return true
	}
	if empty {
		low, high := a.ranks.Window(&a.arcs, a.part, u)
		a.setRank(to, low+(high-low)*a.Uniform())
	}
	a.work += 2 + a.arcs.Degree(u)
	return a.ranks.Allows(&a.arcs, a.part, u, to)
}

// destination picks a cluster for u: mostly a neighbour's, else any. It may
// return u's own, or -1.
func (a *annealer) destination(u int) int32 {
	neighbours, _ := a.edges.Of(u)
	a.work += 4 + len(neighbours)
	roll := a.Bits()
	own, randomness := &a.degrees[u], min(a.randomness, maxRandomness)
	if own.inside < 0 {
		randomness = maxRandomness
	}
	if int(roll&15) > randomness && own.pulls > 0 {
		i := int(roll >> 32 * uint64(len(neighbours)) >> 32)
		for range neighbours {
			if c := a.part[neighbours[i]]; c != a.part[u] {
				return c
			}
			if i++; i == len(neighbours) {
				i = 0
			}
		}
	}
	return a.anywhere(u)
}

// anywhere picks a cluster where u might fit: one with room, an empty one, one
// with a node that offsets u's risk, or just any.
func (a *annealer) anywhere(u int) int32 {
	switch a.Below(4) {
	case 0:
		if len(a.roomy) > 0 {
			return a.roomy[a.Pick(a.roomy)]
		}
	case 1:
		if c := a.vacant(a.floor); c >= 0 {
			return c
		}
	case 2:
		resources := a.weights.Resources
		if partners, covariances := resources[a.sweeps%len(resources)].Correlated.Of(u); len(partners) > 0 {
			if i := a.Pick(partners); covariances[i] < 0 {
				return a.part[partners[i]]
			}
		}
	}
	return int32(a.Below(len(a.clusters)))
}

// eject tries to make room for the move first by moving a member of its target
// on, either to where the first node came from or to a third cluster. The
// allowance is what is left before the target's penalty is paid.
func (a *annealer) eject(first *move, allowance float64) {
	members := a.clusters[first.to].members
	if len(members) == 0 {
		return
	}
	u, v, to := first.node, int(members[a.Pick(members)]), first.from
	a.work += 4
	if a.degrees[v].loss() > allowance+a.clusters[to].price*first.source {
		return
	}
	if a.Below(4) == 0 {
		if to = a.destination(v); to < 0 || to == first.to {
			to = first.from
		}
	}
	target, third := &a.clusters[first.to], &a.clusters[to]
	// In a swap, v's new cluster is judged without u.
	excess, leaves, left := third.excess, load.None, 0
	if to == first.from {
		excess, leaves, left = first.source, u, 1
	}

	a.part[u] = first.to
	a.work += 6 + 2*a.edges.Degree(v)
	allowance += third.price*excess + a.edges.Toward(v, a.part, to) - a.edges.Toward(v, a.part, first.to)
	admitted := allowance >= 0 && (!a.restricted || a.admits(v, to))
	a.part[u] = first.from
	if !admitted {
		return
	}
	if a.rented {
		allowance -= a.rentIf(to, left)
	}
	second := move{node: v, from: first.to, to: to, source: a.excessAfter(first.to, u, v)}
	a.work += a.planWork(v)
	if allowance -= target.price * second.source; allowance < 0 {
		return
	}
	if second.target = a.excessAfter(to, v, leaves); third.price*second.target <= allowance {
		a.commit(*first)
		a.commit(second)
		a.remember()
	}
}

// planWork is the work of finding the excesses after a move of u.
func (a *annealer) planWork(u int) int { return 8 + a.meter.Steps(u) + 16*len(listOf(a.apart, u)) }

func (a *annealer) commit(m move) {
	a.apply(m)
	a.work += 8 + 2*a.edges.Degree(m.node) + a.meter.Steps(m.node)
	if len(a.moved) < cap(a.moved) {
		a.moved = append(a.moved, int32(m.node))
	}
}
