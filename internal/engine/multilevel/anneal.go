package multilevel

import "math"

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
	// levelWork bounds the annealing of one level, which matters on huge graphs.
	levelWork = 20e6
)

// An annealer improves a state by simulated annealing. It minimises the cut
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
	// roomy lists clusters that lately had more room than most.
	roomy []int32
	// restless adds sixteenths to the chance that a move ignores the edges.
	restless int
	sweeps   int

	// best is the best feasible partition seen, if bestCut is finite. It
	// differs from the state only at the nodes in moved, unless that is full.
	best    []int32
	bestCut float64
	moved   []int32
}

func (w *worker) newAnnealer(l *level, part []int32) *annealer {
	a := &annealer{state: newState(l, part), worker: w, bestCut: math.Inf(1)}
	a.best, a.moved = append(a.best, part...), make([]int32, 0, len(part))
	a.unit = a.typicalCost()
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
	}
	return 1
}

// cool makes that many sweeps, or as many as levelWork allows, while the
// temperature falls from heat and prices rise.
func (a *annealer) cool(sweeps int, heat float64) {
	cooling, inflation := math.Log(cold/heat), math.Log(lastPrice/firstPrice)
	softness := math.Cbrt(min(1, softCluster*float64(len(a.clusters))/float64(len(a.nodes))))
	before := a.work
	for done, progress := 1, 0.0; progress < 1 && !a.stopped(); done++ {
		a.temperature = a.unit * heat * math.Exp(cooling*progress)
		a.floor = a.unit * softness * firstPrice * math.Exp(inflation*progress)
		a.reprice(rise, fall)
		a.sweep()
		progress = max(float64(done)/float64(sweeps), float64(a.work-before)/levelWork)
	}
}

// settle ends the annealing at a feasible local optimum if it can, and returns
// the best partition seen.
func (a *annealer) settle() []int32 {
	a.temperature = a.unit * cold
	a.relieve()
	if a.broken == 0 {
		a.floor = prohibitivePrice * a.unit
		a.reprice(1, 1)
		for i, before := 0, a.work; i < polishSweeps && a.work-before < levelWork/2; i++ {
			a.temperature /= 2
			a.sweep()
		}
	}
	if math.IsInf(a.bestCut, 1) {
		return a.part
	}
	return a.best
}

// relieve offers moves to the members of clusters that break a rule, at ever
// higher prices, until there are none or it stops making progress.
func (a *annealer) relieve() {
	// Moves grow more restless as rounds pass in vain, and progress undoes only part of that.
	const roundsPerRestless, idleAfterProgress = 4, 16
	a.floor = max(a.floor, lastPrice*a.unit)
	until, fewest := a.work+4*levelWork, a.broken
	for idle := 0; a.broken > 0 && idle < a.patience && a.work < until; idle++ {
		if a.stopped() {
			until = min(until, a.work+levelWork/2)
		}
		a.reprice(repairRise, repairFall)
		a.restless = idle / roundsPerRestless
		for c := range a.clusters {
			for tries := len(a.clusters[c].members); tries > 0 && a.clusters[c].excess > 0; tries-- {
				members := a.clusters[c].members
				a.offer(int(members[a.below(len(members))]))
			}
		}
		if a.broken < fewest {
			idle, fewest = min(idle, idleAfterProgress), a.broken
		}
	}
	a.restless = 0
}

// reprice raises the price of each cluster that breaks a rule, lowers the
// others, and notes which have room.
func (a *annealer) reprice(up, down float64) {
	a.roomy = a.roomy[:0]
	ceiling, rooms, withRoom := highestPrice*a.unit, 0.0, 0.0
	for i := range a.clusters {
		c := &a.clusters[i]
		if c.excess > 0 {
			c.price *= up
		} else {
			c.price *= down
		}
		c.price = min(max(c.price, a.floor), ceiling)
		if room := a.limit.Capacity - a.limit.Demand(c.load); room > 0 && len(c.members) > 0 {
			if rooms, withRoom = rooms+room, withRoom+1; room*withRoom >= rooms {
				a.roomy = append(a.roomy, int32(i))
			}
		}
	}
	a.work += 20 + 2*len(a.clusters)
}

// remember keeps the state if it is the best feasible one so far.
func (a *annealer) remember() {
	if a.broken > 0 || a.cut >= a.bestCut {
		return
	}
	if len(a.moved) == cap(a.moved) {
		copy(a.best, a.part)
	} else {
		for _, u := range a.moved {
			a.best[u] = a.part[u]
		}
	}
	a.bestCut, a.moved = a.cut, a.moved[:0]
}
