// Package anneal refines by simulated annealing, with the Metropolis rule on
//
//	cost + Σ price(cluster) · excess(cluster) + Σ price(term) · violation(term).
//
// A price rises for as long as its cluster is overfull or its rule is broken, and falls
// afterwards. So the search passes through infeasible placements but does not stay in
// them, and load passes through full clusters even at perfect balance.
package anneal

import (
	"math"
	"slices"

	"sgpc/internal/engine/search/refine"
	"sgpc/internal/engine/search/refine/balance"
	"sgpc/internal/term"
)

// A schedule has temperatures and prices in typical costs of a move.
type schedule struct {
	// cold is the last temperature.
	cold float64
	// A cluster's price starts at price, above a floor that rises from firstFloor to lastFloor.
	price, firstFloor, lastFloor float64
	// Between sweeps, a price that need not rise is multiplied by fall.
	fall float64
}

var (
	general = schedule{cold: 0.12, firstFloor: 2, lastFloor: 4.2, fall: 0.975}
	local   = schedule{cold: 0.08, price: 0.5, firstFloor: 0.1, lastFloor: 1, fall: 0.95}
)

const (
	// Prices are multiplied by rise, and by repairRise once only repair is left.
	rise, repairRise, repairFall = 1.15, 1.5, 0.95
	// The price of a term's violation starts at rulePrice, and stays above ruleFloor.
	rulePrice, ruleFloor = 3, 0.5
	// No gain pays for a move at the prohibitive price, and none rises above the highest.
	prohibitivePrice, highestPrice = 1e6, 1e12
	// Clusters of more than softCluster nodes get lower prices, because they must
	// overflow by several nodes for a boundary to shift.
	softCluster = 10
	// polishSweeps follow the repair, each at half the temperature of the last.
	polishSweeps = 3
	// As rounds of repair pass in vain, moves grow more random, and with arcs clusters
	// are split. Progress takes the count of such rounds back to idleAfterProgress.
	roundsPerRandomness, idleBeforeSplit, idleAfterProgress = 4, 8, 16
)

// Refiner is the method.
type Refiner struct{}

// Supports implements [refine.Refiner].
func (Refiner) Supports() term.Features { return term.Every }

// Worth implements [refine.Refiner].
func (Refiner) Worth(s *refine.State, plan *refine.Plan) bool {
	return plan.Sweeps >= 1 && (!plan.Local || len(s.Boundary) > 0)
}

// Refine ends at the best placement that it saw, but for the coarse levels of a cycle
// that is not local, which it leaves as the last sweep did.
func (Refiner) Refine(s *refine.State, plan *refine.Plan) {
	a := newAnnealer(s, plan)
	if plan.Coarsest && !plan.Fresh && !plan.Local && s.MachinesMatter() && s.Chance(0.5) {
		a.shakeMachines()
	}
	a.cool()
	switch {
	case plan.Local:
		a.settle()
	case plan.Finest:
		a.repair()
		a.polish()
	}
	if a.best.Part != nil && a.bestScore.Beats(s.Score()) {
		s.Adopt(a.best)
	}
}

type annealer struct {
	*refine.State
	schedule
	plan *refine.Plan
	// unit is the scale of temperatures and prices, and floor the least price of a cluster.
	unit, temperature, floor float64
	// rulePrices has one for each tracker, and hope is the most that they can gain by a move.
	rulePrices []float64
	hope       float64
	// roomy lists clusters that lately had more room than most.
	roomy []int32
	// randomness adds sixteenths to the chance that a move ignores the edges.
	randomness, sweeps int
	// restricted is true when machines or arcs have a say in a move.
	restricted bool

	// best, if it is kept, differs from the state only at the nodes in moved, unless that
	// is full. It has the kinds as they were after so many changes.
	best        refine.Placement
	bestScore   refine.Score
	moved       []int32
	kindChanges int
}

func newAnnealer(s *refine.State, plan *refine.Plan) *annealer {
	a := &annealer{State: s, schedule: general, plan: plan, restricted: s.Ordered() || s.MachinesMatter()}
	if plan.Local {
		a.schedule = local
	}
	a.unit = a.typicalCost()
	for c := range s.Clusters {
		s.Clusters[c].Price = a.price * a.unit
	}
	if s.Tracking != nil {
		a.rulePrices = slices.Repeat([]float64{rulePrice * a.unit}, len(s.Tracking.Trackers))
	}
	if plan.Local || plan.Finest {
		a.best, a.bestScore, a.kindChanges = s.Placement().Clone(), s.Score(), s.KindChanges
		a.moved = make([]int32, 0, s.Size())
	}
	return a
}

// cool makes the plan's sweeps, or as many as it allows work for, while the temperature
// falls and prices rise.
func (a *annealer) cool() {
	heat, cold, start := a.plan.Heat, a.plan.Chill*a.cold, a.Work
	softness := math.Cbrt(min(1, softCluster*float64(len(a.Clusters))/float64(a.Size())))
	for done, progress := 1.0, 0.0; progress < 1 && !a.Stopped(); done++ {
		a.floor = a.unit * a.firstFloor * math.Pow(a.lastFloor/a.firstFloor, progress)
		if a.plan.Local {
			a.temperature = a.unit * (heat + (cold-heat)*progress)
		} else {
			a.temperature = a.unit * heat * math.Pow(cold/heat, progress)
			a.floor *= softness
		}
		if a.plan.Local && !a.plan.Keep && progress <= 0.5 {
			a.record()
		}
		a.reprice(rise, a.fall)
		a.sweep()
		progress = max(done/math.Floor(a.plan.Sweeps), float64(a.Work-start)/float64(a.plan.Allowance))
	}
}

// settle ends a local annealing with sweeps at faster prices. A little excess is then
// left to package balance, which may yet beat the best.
func (a *annealer) settle() {
	until := a.Work + a.plan.Allowance
	for i := 0; i < a.plan.Patience && a.Score().Excess > 0 && a.Work < until && !a.Stopped(); i++ {
		a.reprice(repairRise, repairFall)
		a.sweep()
	}
	if now := a.Score(); now.Excess > a.bestScore.Excess && now.Cost < a.bestScore.Cost {
		balance.Refiner{}.Refine(a.State, a.plan)
	}
}

// repair proposes moves to the members of overfull clusters, and to all nodes while a
// rule is broken, at ever higher prices. It ends when it stops making progress.
func (a *annealer) repair() {
	a.temperature = min(a.temperature, a.unit*a.cold)
	a.floor = max(a.floor, a.lastFloor*a.unit)
	until, fewest := a.Work+4*a.plan.Allowance, a.broken()
	for idle := 0; a.broken() > 0 && idle < a.plan.Patience && a.Work < until && !a.Stopped(); idle++ {
		a.reprice(repairRise, repairFall)
		a.randomness = idle / roundsPerRandomness
		if a.broken() > float64(a.Overfull) {
			a.sweep()
		} else {
			a.prepareSweep()
		}
		for c := range a.Clusters {
			for tries := len(a.Clusters[c].Members); tries > 0 && a.Clusters[c].Excess > 0; tries-- {
				a.propose(a.member(int32(c)))
			}
		}
		if a.Ordered() && idle >= idleBeforeSplit {
			a.splitBroken()
		}
		if a.broken() < fewest {
			idle, fewest = min(idle, idleAfterProgress), a.broken()
		}
	}
	a.randomness = 0
}

// broken counts the overfull clusters and the violations.
func (a *annealer) broken() float64 {
	if a.Tracking == nil {
		return float64(a.Overfull)
	}
	return float64(a.Overfull) + math.Ceil(a.Tracking.Score().Violation)
}

// polish takes a feasible state to a local optimum.
func (a *annealer) polish() {
	if a.broken() > 0 {
		return
	}
	a.floor = prohibitivePrice * a.unit
	a.reprice(1, 1)
	for i := range a.rulePrices {
		a.rulePrices[i] = a.floor
	}
	for i, until := 0, a.Work+a.plan.Allowance/2; i < polishSweeps && a.Work < until; i++ {
		a.temperature /= 2
		a.sweep()
	}
}

// reprice raises the price of what is broken, lowers the others, and notes which clusters have room.
func (a *annealer) reprice(up, down float64) {
	adjusted := func(price, broken, floor float64) float64 {
		if broken > 0 {
			return min(max(price*up, floor), highestPrice*a.unit)
		}
		return max(price*down, floor)
	}
	a.hope, a.roomy = 0, a.roomy[:0]
	for i, price := range a.rulePrices {
		violation := a.Tracking.Trackers[i].Score().Violation
		a.rulePrices[i] = adjusted(price, violation, ruleFloor*a.unit)
		if a.Costly || violation > 0 {
			a.hope = math.Inf(1)
		}
	}
	var rooms, withRoom float64
	for i := range int32(len(a.Clusters)) {
		c := &a.Clusters[i]
		c.Price = adjusted(c.Price, c.Excess, a.floor)
		if room := a.Room(i); room > 0 && len(c.Members) > 0 {
			rooms, withRoom = rooms+room, withRoom+1
			if room*withRoom >= rooms {
				a.roomy = append(a.roomy, i)
			}
		}
	}
	a.Work += 120 + len(a.Clusters)*(8+2*a.Entries()/a.Size())
}

// commit makes a move.
func (a *annealer) commit(u int, to int32) {
	a.Move(u, to)
	if len(a.moved) < cap(a.moved) {
		a.moved = append(a.moved, int32(u))
	}
}

// remember keeps the state if it is the best so far.
func (a *annealer) remember() {
	if a.best.Part != nil && a.Score().Beats(a.bestScore) {
		a.record()
	}
}

func (a *annealer) record() {
	if len(a.moved) == cap(a.moved) {
		copy(a.best.Part, a.Part)
	}
	for _, u := range a.moved {
		a.best.Part[u] = a.Part[u]
	}
	if a.kindChanges != a.KindChanges || len(a.best.Kinds) < len(a.Clusters) {
		a.best.Kinds, a.kindChanges = a.Placement().Kinds, a.KindChanges
		a.Work += 2 * len(a.Clusters)
	}
	a.bestScore, a.moved = a.Score(), a.moved[:0]
}
