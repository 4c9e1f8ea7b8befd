package anneal

// Moves of nodes take a machine into use when they fill an empty cluster, and give
// it up with its last node. The moves here change whole clusters.

import (
	"math"
	"slices"

	"sgpc/internal/engine/search/refine"
)

const (
	// Trackers follow a change of machine node by node, so a cluster of more than
	// rehousedNodes is not proposed one in every sweep.
	rehousedNodes = 4
	// Each node of a cluster that is dissolved goes to the best of so many others.
	dissolveChoices = 6
	// Ranks start out 1 apart, and the two parts of a split cluster less than splitGap.
	splitGap = 1e-3
)

// otherMachine picks a spare machine for cluster c, or another cluster to trade with.
// It returns that cluster, or c, and the kind, which is [refine.None] if there is none.
func (a *annealer) otherMachine(c int32) (other, kind int32) {
	other = int32(a.Below(len(a.Clusters)))
	if len(a.Clusters[other].Members) > 0 && a.Chance(0.5) {
		return other, a.Clusters[other].Kind
	}
	if kind = a.SpareKind(a.member(c)); kind == refine.None && len(a.Clusters[other].Members) > 0 {
		return other, a.Clusters[other].Kind
	}
	return c, kind
}

// rehouse puts cluster c on a kind of machine, and gives its own to the other.
func (a *annealer) rehouse(c, other, kind int32) {
	a.SetKind(other, a.Clusters[c].Kind)
	a.SetKind(c, kind)
}

// penalties adds up those of two clusters, which may be the same, and of the terms.
func (a *annealer) penalties(c, other int32) float64 {
	sum := penalty(&a.Clusters[c])
	if other != c {
		sum += penalty(&a.Clusters[other])
	}
	for i, price := range a.rulePrices {
		sum += price * a.Tracking.Trackers[i].Score().Violation
	}
	return sum
}

// sweepMachines proposes another machine for each cluster, by the Metropolis rule.
// A saving does not pay for higher penalties: while prices are low, every cluster would
// move to the cheapest machine.
func (a *annealer) sweepMachines() {
	for c := range int32(len(a.Clusters)) {
		size, was := len(a.Clusters[c].Members), a.Clusters[c].Kind
		if size == 0 || a.Tracking != nil && a.Below(size) >= rehousedNodes {
			continue
		}
		other, kind := a.otherMachine(c)
		if kind == refine.None || kind == was {
			continue
		}
		cost, penalties := a.Score().Cost, a.penalties(c, other)
		a.rehouse(c, other, kind)
		a.Work += 4 * proposalWork
		rise := a.penalties(c, other) - penalties
		if dearer := a.Score().Cost - cost; dearer > 0 || rise <= 0 {
			rise += dearer
		}
		if rise <= a.temperature*a.Exponential() {
			a.remember()
		} else {
			a.rehouse(c, other, was)
		}
	}
}

// shakeMachines makes a few changes to the machines in use, whatever they cost. It
// is for the annealing that follows to make the nodes fit again.
func (a *annealer) shakeMachines() {
	for again := true; again; again = a.Chance(0.5) {
		c, rival := a.Part[a.Pick(a.Part)], int32(a.Below(len(a.Clusters)))
		if len(a.Supply) > 1 && (slices.Max(a.Prices) == 0 || a.Below(3) > 0) {
			if other, kind := a.otherMachine(c); kind != refine.None {
				a.rehouse(c, other, kind)
			}
			continue
		}
		if size := len(a.Clusters[rival].Members); size > 0 && size < len(a.Clusters[c].Members) {
			c = rival
		}
		a.dissolve(c)
	}
}

// dissolve moves the members of cluster c to others that are in use, as far as the
// arcs allow. Each goes to the best of a few, by its edges and the room there.
func (a *annealer) dissolve(c int32) {
	for tries := 2 * len(a.Clusters[c].Members); tries > 0 && len(a.Clusters[c].Members) > 0; tries-- {
		u, best, bestGain := a.member(c), int32(refine.None), math.Inf(-1)
		for range dissolveChoices {
			to, gain := a.draw(u)
			if to < 0 || to == c || len(a.Clusters[to].Members) == 0 || !a.Admits(u, to) {
				continue
			}
			excess := a.ExcessAfter(to, u, refine.None) - a.Clusters[to].Excess + a.Delta(u, to).Violation
			if gain -= a.lastFloor * a.unit * excess; gain > bestGain {
				best, bestGain = to, gain
			}
		}
		if best >= 0 {
			a.commit(u, best)
		}
	}
}

// splitBroken splits about half of the clusters that are overfull or hold a node that breaks a rule.
func (a *annealer) splitBroken() {
	violated := a.broken() > float64(a.Overfull)
	for c := range int32(len(a.Clusters)) {
		culprit := refine.None
		if a.Clusters[c].Excess > 0 {
			culprit = a.member(c)
		}
		for i := 0; violated && i < len(a.Clusters[c].Members); i++ {
			if u := int(a.Clusters[c].Members[i]); a.Delta(u, refine.None).Violation < 0 {
				culprit = u
			}
		}
		if culprit != refine.None && a.Chance(0.5) {
			a.split(c, culprit)
		}
	}
}

// split moves members of cluster c to a new one that runs just before or after it,
// until c fits and the culprit breaks no rule there. No single move frees a node that
// has arcs both from and to its own cluster.
func (a *annealer) split(c int32, culprit int) {
	to, kind := a.vacant(), a.SpareKind(culprit)
	if to < 0 || kind < 0 {
		return
	}
	a.SetKind(to, kind)
	a.Ranks[to] = a.Ranks[c] + splitGap*(a.Uniform()-0.5)
	mended := func() bool {
		return a.Clusters[c].Excess == 0 && (a.Part[culprit] != c || a.Delta(culprit, refine.None).Violation >= 0)
	}
	for waiting := slices.Clone(a.Clusters[c].Members); len(waiting) > 0 && !mended(); waiting = waiting[1:] {
		u := int(waiting[0])
		a.Work += refine.EdgeWork * (2 + a.Arcs.Degree(u))
		if a.Part[u] != c || !a.Ranks.Allows(&a.Arcs, a.Part, u, to) {
			continue
		}
		if len(a.Clusters[to].Members) == 0 || a.ExcessAfter(to, u, refine.None) == 0 && a.Delta(u, to).Violation <= 0 {
			a.commit(u, to)
			freed, _ := a.Arcs.Of(u)
			waiting = append(waiting, freed...)
		}
	}
	a.remember()
}
