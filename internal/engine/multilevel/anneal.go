package multilevel

import (
	"math"
	"slices"

	"sgpc/internal/engine/acyclic"
)

// Temperatures and prices are in typical edge costs.
const (
	cold = 0.12
	// The least price of a unit of excess rises from firstPrice to lastPrice.
	firstPrice, lastPrice = 2.0, 4.2
	// Between sweeps, the price of a cluster that breaks a rule is multiplied
	// by rise, and any other by fall.
	rise, fall = 1.15, 0.975
	// Once the annealing is over and only repair is left, prices move faster.
	repairRise, repairFall = 1.5, 0.95
	// No gain pays for a move at the prohibitive price, and none rises above the highest.
	prohibitivePrice, highestPrice = 1e6, 1e12
	// Clusters of more than softCluster nodes get lower prices, because they must
	// overflow by several nodes for a boundary to shift.
	softCluster = 10
	// polishSweeps follow the repair, each at half the temperature of the last.
	polishSweeps = 3
	// Without edges, a typical cost is rentShare of that of the dearest machine.
	rentShare = 0.01
	// levelWork bounds the annealing of one level, which matters on huge graphs.
	levelWork = 20e6
)

// As rounds of repair pass in vain, moves grow more random, and with arcs clusters
// are split. Progress takes the count of such rounds back to idleAfterProgress.
const roundsPerRandomness, idleBeforeSplit, idleAfterProgress = 4, 8, 16

// An annealer improves a state by simulated annealing. It minimizes the cost
// plus each cluster's penalty. A cluster's price rises for as long as it
// breaks a rule, so the search passes through overfull partitions but does
// not stay in them.
type annealer struct {
	*state
	*worker
	// unit is the cost of a typical edge: the scale of temperatures and prices.
	unit        float64
	temperature float64
	// floor is the least price of a cluster.
	floor float64
	// rulePrice is that of a unit of the terms' violation.
	rulePrice float64
	// roomy lists clusters that lately had more room than most.
	roomy []int32
	// randomness adds sixteenths to the chance that a move ignores the edges.
	randomness int
	sweeps     int
	// restricted is true when machines or arcs have a say in a move.
	restricted bool
	// chilled is true when it is too cold for a cluster of any size to overflow.
	chilled bool
	// ranks is the order of the clusters, if there are arcs.
	ranks acyclic.Ranks
	// excesses is scratch memory.
	excesses []float64

	// best is the best feasible placement seen, if bestCost is finite. It
	// differs from the state only at the nodes in moved, unless that is full.
	best     placement
	bestCost float64
	moved    []int32
}

func (w *worker) newAnnealer(l *level, p placement) *annealer {
	a := &annealer{state: newState(l, p.compact()), worker: w, bestCost: math.Inf(1), restricted: l.ordered || l.matters()}
	a.best.part, a.moved = slices.Clone(a.part), make([]int32, 0, len(a.part))
	if l.ordered {
		a.rank()
	}
	a.unit = a.typicalCost()
	if a.tracking != nil {
		a.unit += a.typicalTermCost() / 2
	}
	a.work += 4 * l.size()
	a.remember()
	return a
}

// typicalCost is the mean size of a cut edge's cost or, with none cut, of any edge's.
func (a *annealer) typicalCost() float64 {
	var all, cut, cutEdges float64
	for u, c := range a.part {
		neighbours, costs := a.edges.Of(u)
		for i, v := range neighbours {
			all += math.Abs(costs[i])
			if a.part[v] != c {
				cut += math.Abs(costs[i])
				cutEdges++
			}
		}
	}
	switch {
	case cut > 0:
		return cut / cutEdges
	case all > 0:
		return all / float64(len(a.edges.Node))
	case a.rented:
		return rentShare * slices.Max(a.rents)
	}
	return 1
}

// cool makes that many sweeps, or as many as levelWork allows, while the
// temperature falls from heat to chill times cold, and prices rise.
func (a *annealer) cool(sweeps int, heat, chill float64) {
	cooling, inflation := math.Log(chill*cold/heat), math.Log(lastPrice/firstPrice)
	softness := math.Cbrt(min(1, softCluster*float64(len(a.clusters))/float64(a.nodes())))
	before := a.work
	a.chilled = chill < 1
	for done, progress := 1, 0.0; progress < 1 && !a.stopped(); done++ {
		a.temperature = a.unit * heat * math.Exp(cooling*progress)
		a.floor = a.unit * softness * firstPrice * math.Exp(inflation*progress)
		a.reprice(rise, fall)
		a.sweep()
		progress = max(float64(done)/float64(sweeps), float64(a.work-before)/levelWork/a.length)
	}
}

// finish ends the annealing at a feasible local optimum if it can, and returns
// the best partition seen.
func (a *annealer) finish() placement {
	a.temperature = min(a.temperature, a.unit*cold)
	a.repair()
	if a.broken == 0 {
		a.floor = prohibitivePrice * a.unit
		a.reprice(1, 1)
		for i, before := 0, a.work; i < polishSweeps && a.work-before < levelWork/2; i++ {
			a.temperature /= 2
			a.sweep()
		}
	}
	if math.IsInf(a.bestCost, 1) {
		return a.placement(nil)
	}
	return a.best
}

// repair proposes moves to the members of clusters that break a rule, at ever
// higher prices, until there are none or it stops making progress.
func (a *annealer) repair() {
	a.floor = max(a.floor, lastPrice*a.unit)
	until, fewest := a.work+4*levelWork, a.broken
	for idle := 0; a.broken > 0 && idle < a.patience && a.work < until; idle++ {
		if a.stopped() {
			until = min(until, a.work+levelWork/2)
		}
		a.reprice(repairRise, repairFall)
		a.prepareSweep()
		a.randomness = idle / roundsPerRandomness
		for c := range a.clusters {
			for tries := len(a.clusters[c].members); tries > 0 && a.clusters[c].excess > 0; tries-- {
				members := a.clusters[c].members
				a.propose(int(members[a.Pick(members)]))
			}
			if a.ordered && idle >= idleBeforeSplit && a.clusters[c].excess > 0 && a.Below(2) == 0 {
				a.split(int32(c))
			}
		}
		if a.scored.Violation > 0 {
			a.sweep()
		}
		if a.broken < fewest {
			idle, fewest = min(idle, idleAfterProgress), a.broken
		}
	}
	a.randomness = 0
}

// reprice raises the price of each cluster that breaks a rule, lowers the
// others, and notes which have room.
func (a *annealer) reprice(up, down float64) {
	a.roomy = a.roomy[:0]
	ceiling, rooms, withRoom := highestPrice*a.unit, 0.0, 0.0
	if a.scored.Violation > 0 {
		a.rulePrice *= up / down
	}
	a.rulePrice = min(max(a.rulePrice*down, a.floor), ceiling)
	for i := range a.clusters {
		c := &a.clusters[i]
		if c.excess > 0 {
			c.price *= up
		} else {
			c.price *= down
		}
		c.price = min(max(c.price, a.floor), ceiling)
		if room := a.meter.Slack(c.kind, int32(i)); room > 0 && len(c.members) > 0 {
			if rooms, withRoom = rooms+room, withRoom+1; room*withRoom >= rooms {
				a.roomy = append(a.roomy, int32(i))
			}
		}
	}
	a.work += 20 + len(a.clusters)*(3+a.weights.Width()/2)/2
}

// remember keeps the state if it is the best feasible one so far.
func (a *annealer) remember() {
	if a.broken > 0 || a.cost >= a.bestCost {
		return
	}
	if len(a.moved) == cap(a.moved) {
		copy(a.best.part, a.part)
	} else {
		for _, u := range a.moved {
			a.best.part[u] = a.part[u]
		}
	}
	// With one kind, only the number of clusters can have changed.
	if len(a.supply) > 1 || len(a.best.kinds) < len(a.clusters) {
		a.best.kinds = a.placement(a.best.kinds[:0]).kinds
		a.work += len(a.clusters) / 4
	}
	a.bestCost, a.moved = a.cost, a.moved[:0]
}
