package multilevel

import (
	"math"

	"sgpc/internal/load"
)

// Moves of nodes take a machine into use when they fill an empty cluster, and give
// it up with its last node. The moves here change the machines themselves.

// spareKind returns a random kind with a machine to spare, or -1. If it can, it
// takes one that the pins of node u allow.
func (a *annealer) spareKind(u int) int32 {
	count, found := len(a.supply), int32(-1)
	for i, first := 0, a.Below(count); i < count; i++ {
		a.work++
		if kind := int32((first + i) % count); a.used[kind] < a.supply[kind] {
			if found = kind; a.brokenPins(u, kind) == 0 {
				break
			}
		}
	}
	return found
}

// setKind puts a cluster with members on another kind of machine.
func (a *annealer) setKind(c, kind int32) {
	own := &a.clusters[c]
	if a.pins != nil {
		for _, u := range own.members {
			own.conflicts += a.brokenPins(int(u), kind) - a.brokenPins(int(u), own.kind)
		}
		a.work += len(own.members)
	}
	a.hire(own.kind, -1)
	a.hire(kind, 1)
	own.kind = kind
	if a.tracking != nil {
		a.retrack(c)
		a.work += 20 * len(own.members)
	}
	a.setExcess(c, a.excessAfter(c, load.None, load.None))
	a.work += 8 + a.weights.Width()/2
}

// rehouse puts cluster c on a spare machine of another kind, or has it trade
// machines with another cluster. It returns that one, or c, or -1 if it did nothing.
func (a *annealer) rehouse(c int32) int32 {
	own, other := &a.clusters[c], int32(a.Below(len(a.clusters)))
	was, kind := own.kind, a.clusters[other].kind
	if len(a.clusters[other].members) == 0 || a.Below(2) == 0 {
		other, kind = c, a.spareKind(int(own.members[a.Pick(own.members)]))
	}
	if kind < 0 || kind == was {
		return -1
	}
	a.setKind(c, kind)
	if other != c {
		a.setKind(other, was)
	}
	return other
}

// sweepMachines proposes another machine for each cluster, by the Metropolis rule.
// A saving does not pay for more excess: while prices are low, every cluster would
// move to the cheapest machine.
func (a *annealer) sweepMachines() {
	excesses := a.excesses[:0]
	for c := range a.clusters {
		excesses = append(excesses, a.clusters[c].excess)
	}
	a.excesses = excesses
	for c := range int32(len(a.clusters)) {
		own := &a.clusters[c]
		if len(own.members) == 0 {
			continue
		}
		was, cost, violation := own.kind, a.cost, a.scored.Violation
		other := a.rehouse(c)
		if other < 0 {
			continue
		}
		rise := own.price*(own.excess-excesses[c]) + a.rulePrice*(a.scored.Violation-violation)
		if other != c {
			rise += a.clusters[other].price * (a.clusters[other].excess - excesses[other])
		}
		if rent := a.cost - cost; rent > 0 || rise <= 0 {
			rise += rent
		}
		if rise <= a.temperature*a.Exponential() {
			excesses[c], excesses[other] = own.excess, a.clusters[other].excess
			a.remember()
			continue
		}
		if other != c {
			a.setKind(other, own.kind)
		}
		a.setKind(c, was)
		a.cost = cost
	}
}

// shakeMachines makes a few changes to the machines in use, whatever they cost. It
// is for the annealing that follows to make the nodes fit again.
func (a *annealer) shakeMachines() {
	for again := true; again; again = a.Below(2) == 0 {
		c, rival := a.part[a.Pick(a.part)], int32(a.Below(len(a.clusters)))
		if len(a.supply) > 1 && (!a.rented || a.Below(3) > 0) {
			a.rehouse(c)
			continue
		}
		if size := len(a.clusters[rival].members); size > 0 && size < len(a.clusters[c].members) {
			c = rival
		}
		a.dissolve(c)
	}
}

// dissolve moves the members of cluster c to others that are in use, as far as the
// arcs allow. Each goes to the best of a few, by its edges and the room there.
func (a *annealer) dissolve(c int32) {
	const choices = 6
	for tries := 2 * len(a.clusters[c].members); tries > 0 && len(a.clusters[c].members) > 0; tries-- {
		members := a.clusters[c].members
		u := int(members[a.Pick(members)])
		best, bestGain := move{to: -1}, math.Inf(-1)
		for range choices {
			to := a.destination(u)
			if to < 0 || to == c || len(a.clusters[to].members) == 0 || !a.admits(u, to) {
				continue
			}
			m := a.plan(u, to)
			a.work += a.planWork(u)
			if gain := a.edges.Toward(u, a.part, to) - lastPrice*a.unit*(m.target-a.clusters[to].excess); gain > bestGain {
				best, bestGain = m, gain
			}
		}
		if best.to >= 0 {
			a.commit(best)
		}
	}
}
