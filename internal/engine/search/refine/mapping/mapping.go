// Package mapping refines a placement in which it matters which machine a node is on.
//
// It keeps what each node would pay on each machine, so that a move, a swap or an ejection
// is judged in constant time, or in a large sparse graph adds it up (layout.go). It anneals
// with those and with exchanges of whole machines (moves.go), at a temperature and at
// prices that adapt (anneal.go).
package mapping

import (
	"sgpc/internal/engine/costtable"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/term"
)

// The shapes that are told apart.
const (
	// The distances between so many machines take 128 MB.
	mostMachines = 4096
	// A table is kept up to cachedEntries, and up to mostEntries if nodes have more than tabledDegree edges.
	cachedEntries, mostEntries, tabledDegree = 1 << 15, 1 << 22, 8
	// Up to fewNodes, the edges are also kept as a matrix, and moves are drawn more widely.
	fewNodes = 512
	// A row of the table is updated entry by entry if under 1/sparseShare of it changes.
	sparseShare = 4
)

// The schedule. The ranges are wide, as no one value suits every problem.
const (
	// At first, the moves uphill add up to this share of a typical rise for each proposal,
	// times the plan's Heat. At most busiest of the proposals are such moves, and in the end frozen.
	leastHeat, mostHeat, busiest, leastFrozen, mostFrozen = 0.001, 0.1, 0.8, 0.00005, 0.01
	// A level that comes from a coarser one gets finerHeat of both. The coarsest level of
	// a new placement settles where everything lies, and gets coarsestWork times the work.
	finerHeat, coarsestWork = 0.15, 8
	// A sweep offers each node at most sweptMachines, and a round has at least shortestRound proposals.
	sweptMachines, shortestRound = 32, 256
	// The first temperature is firstHeat of a typical rise. A rise of under levelRise of the
	// temperature is not uphill.
	firstHeat, levelRise = 1.0 / 16, 1.0 / 16
	// A round changes the temperature, the prices and that of a move by about these shares. The
	// temperature may fall quench times as fast, and the last change by rush more.
	heatGain, priceGain, moveGain, quench, rush = 0.05, 0.03, 0.02, 4, 0.25
	// Where rounds are few, prices change by hurry over their number. While nothing is feasible,
	// the work may be overtime times as much.
	hurry, overtime = 10, 3
	// No price is under priceFloor of the temperature, or further than priceRange from a typical rise.
	priceFloor, priceRange = 0.1, 1e9
	// A machine that stays overfull comes to pay surcharge times more, which fades with each round.
	surcharge, fade = 8, 0.99
	// A hair over capacity counts as leastExcess of a node.
	leastExcess = 0.1
	// Each machine's share of the excess that is tolerated. On the finest level it is 0 from the progress strict.
	tolerance, strict = 0.02, 0.7
)

// The moves.
const (
	// Of so many draws, these go to a neighbour's machine among few nodes and among many, or
	// without edges to one of those that the node has left, of which so many are remembered.
	draws, steeredFew, steeredMany, recalled, remembered = 16, 8, 15, 14, 2
	// A node that is away is offered its home with this chance.
	homeChance = 0.5
	// One in chainPeriod of the nodes that are ejected goes to a third machine. Among many nodes,
	// one in swapPeriod of the moves that cost too much is tried with an ejection.
	chainPeriod, swapPeriod = 4, 8
	// Exchanges of machines get this much work for each unit that single nodes get.
	exchangeShare = 0.2
)

// The work of a proposal, of a look at the table within the cache and beyond it, of each
// proposal in a sweep, and of the parts of a move.
const (
	proposalWork, nearWork, farWork, sweepWork  = 8, 12, 30, 30
	shiftWork, sumsWork, trackerWork, entryWork = 30, 25, 50, 10
)

// Refiner is the method.
type Refiner struct{}

// Supports implements [refine.Refiner]. The terms that the table lacks must be rules without costs.
func (Refiner) Supports() term.Features {
	return term.Placing | costtable.Placed | term.Require | term.Setups | term.OverallRisk | term.Least
}

// Suits reports whether a level has terms that the table is for, and none that it cannot take.
func Suits(l *refine.Level) bool {
	return l.Features.Has(costtable.Placed) && l.Features&^Refiner{}.Supports() == 0
}

// Worth implements [refine.Refiner].
func (Refiner) Worth(s *refine.State, plan *refine.Plan) bool {
	return plan.Mapped && len(s.Clusters)+len(spares(s)) <= mostMachines
}

// Refine ends at the best placement that it saw, but leaves the last of a coarse level
// if that costs less. A cycle of one level starts from today's.
func (Refiner) Refine(s *refine.State, plan *refine.Plan) {
	fresh := plan.Fresh && plan.Coarsest
	l := newLayout(s, fresh && plan.Finest)
	if l == nil {
		return
	}
	a := newAnnealer(s, l)
	a.finest = plan.Finest
	heat, frozen := plan.Heat*s.Between(leastHeat, mostHeat), s.Between(leastFrozen, mostFrozen)
	if !plan.Coarsest {
		heat, frozen = heat*finerHeat, frozen*finerHeat
	}
	work := plan.Sweeps * float64(s.Size()*min(len(a.machines), sweptMachines)*sweepWork)
	if fresh && !plan.Finest {
		work *= coarsestWork
	}
	a.cool(min(work, float64(plan.Allowance)), heat, frozen)
	if !plan.Finest && (a.bestScore.Excess > 0 || a.cost < a.bestScore.Cost) {
		a.best = a.at
	}
	s.Adopt(refine.Placement{Part: a.best, Kinds: a.Kinds}.Compact())
}
