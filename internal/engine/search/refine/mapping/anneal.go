package mapping

// The Metropolis rule is applied to
//
//	cost + Σ price(machine) · excess + Σ price(rule) · violation + price · nodes away from home.
//
// Between rounds the temperature is steered so that a falling share of the proposals go
// uphill, which makes the scale of the costs immaterial. Each price rises while what it is
// paid for is broken, and falls while it is not.

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/internal/engine/costtable"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/term/moves"
)

type annealer struct {
	*layout
	// adjacent has the cost of the edge between any two nodes, if they are few.
	adjacent costtable.Matrix
	// home has each node's machine of today, or none, and stake the most that the table can gain
	// by its leaving. Both are nil unless moves count.
	home  []int32
	stake []float64
	// former has the last few machines that each node has left.
	former [][remembered]int32
	// single is true if no machine holds two nodes.
	single            bool
	steered, lookWork int
	steps             []step

	// unit is a typical rise, and price that of excess before any surcharge.
	temperature, unit, price float64
	// hope is the most that mending rules can gain.
	hope   float64
	uphill int

	best      []int32
	bestScore refine.Score
}

func newAnnealer(s *refine.State, fromToday bool) *annealer {
	n := s.Size()
	a := &annealer{layout: newLayout(s), former: make([][remembered]int32, n), steered: steeredMany, lookWork: nearWork}
	a.best, a.bestScore = slices.Clone(a.at), a.score()
	for u, m := range a.at {
		a.former[u] = [remembered]int32{m, m}
	}
	if len(a.pays.Values) > cachedEntries {
		a.lookWork = farWork
	}
	if n <= fewNodes {
		a.adjacent, a.steered = costtable.NewMatrix(n, n), steeredFew
		for u := range n {
			neighbours, costs := s.Edges.Of(u)
			for i, v := range neighbours {
				a.adjacent.Row(u)[v] = costs[i]
			}
		}
	}
	if a.Moves != nil && a.used <= a.MaxClusters {
		a.findHomes(fromToday || a.moved > a.Limit)
	}
	if a.sums == nil && a.overfull == 0 && s.Weights.Plain() && 2*slices.Min(s.Bulks) > slices.Max(s.Holds) {
		a.single, a.steered = true, 0
	}
	a.unit = a.typicalRise()
	a.temperature, a.price = firstHeat*a.unit, a.unit
	for i := range a.rulePrices {
		a.rulePrices[i] = a.unit
	}
	if a.Limit != moves.Unlimited {
		a.movePrice = a.unit
	}
	return a
}

// findHomes can also send each node back to its own, as far as pins and the limit on clusters allow.
func (a *annealer) findHomes(back bool) {
	machineOf, longest := slices.Repeat([]int32{none}, len(a.Supply)), slices.Max(a.Distance.Values)
	for m, kind := range a.Kinds {
		machineOf[kind] = int32(m)
	}
	a.home, a.stake = slices.Repeat([]int32{none}, len(a.at)), make([]float64, len(a.at))
	for u, from := range a.at {
		homes, own := a.Moves.Homes(u), a.Own.Row(u)
		if len(homes) == 0 {
			continue
		}
		home := machineOf[homes[0].Kind]
		if home == none || math.IsInf(own[home], 1) {
			continue
		}
		_, costs := a.Edges.Of(u)
		a.home[u], a.stake[u] = home, own[home]-slices.Min(own)+longest*floats.Norm(costs, 1)
		if back && home != from && (a.used < a.MaxClusters || len(a.machines[home].members) > 0) {
			a.shift(u, home)
			a.retable(u, from, home)
		}
	}
}

// typicalRise is the root mean square of what moves change in the table.
func (a *annealer) typicalRise() float64 {
	var rises []float64
	for range shortestRound {
		u := a.Below(len(a.at))
		if rise := a.rise(u, a.at[u], a.draw(u)); rise != 0 && !math.IsInf(rise, 1) {
			rises = append(rises, rise)
		}
	}
	return cmp.Or(floats.Norm(rises, 2)/math.Sqrt(float64(max(len(rises), 1))), slices.Max(a.Prices), 1)
}

// cool does so much work, in rounds. At first it steers by how far the moves go uphill, so
// that dear nodes thaw however many cheap ones move, and in the end by how many do.
func (a *annealer) cool(work, heat, frozen float64) {
	n, start, credit, u := len(a.at), a.Work, 0.0, 0
	round := max(shortestRound, n)
	movable := min(2*float64(a.Limit)+1, float64(n)) / float64(n)
	for progress := 0.0; progress < 1 && !a.Stopped(); progress = float64(a.Work-start) / work {
		a.reprice(progress)
		before := a.Work
		for range round {
			if u++; u == n {
				u = 0
			}
			a.propose(u)
		}
		a.Work += proposalWork * round
		first := min(heat*a.unit/a.temperature, busiest)
		wanted := first * math.Pow(frozen/first, progress) * movable * float64(round)
		a.temperature *= math.Exp(heatGain * max((wanted-float64(a.uphill))/(wanted+1), -quench))
		a.temperature = min(max(a.temperature, a.unit/priceRange), a.unit*priceRange)

		credit += exchangeShare * float64(a.Work-before)
		for credit > 0 && !a.single {
			before = a.Work
			a.exchange()
			credit -= float64(a.Work - before)
		}
		a.uphill = 0
	}
}

// reprice steers the machines' prices together. If each had only its own, a heap of nodes
// that attract each other would wander from one cheap machine to the next.
func (a *annealer) reprice(progress float64) {
	adjusted := func(price float64, broken bool, gain float64) float64 {
		if broken {
			return min(price*(1+gain), a.unit*priceRange)
		}
		return max(price/(1+gain), priceFloor*a.temperature)
	}
	a.price = adjusted(a.price, a.excess() > tolerance*float64(a.used)*max(1-progress/strict, 0), priceGain)
	for m := range a.machines {
		own := &a.machines[m]
		own.surcharge *= fade
		if own.excess > 0 {
			own.surcharge += surcharge * (1 - fade)
		}
		own.price = a.price * (1 + own.surcharge)
	}
	for i, tracker := range a.tracking.Trackers {
		a.rulePrices[i] = adjusted(a.rulePrices[i], tracker.Score().Violation > 0, priceGain)
	}
	if a.movePrice > 0 {
		off := math.Abs(float64(a.moved-a.Limit)) / float64(a.Limit+shortestRound)
		a.movePrice = adjusted(a.movePrice, a.moved > a.Limit, moveGain+rush*min(off, 1))
	}
	a.Work += 4*shiftWork + 2*len(a.machines)
	a.observe()
}

// commit completes steps that have been shifted, and add so much in all.
func (a *annealer) commit(steps []step, rise float64) {
	for _, s := range steps {
		a.retable(s.node, s.from, s.to)
		former := a.former[s.node][:]
		if i := slices.Index(former, s.to); i >= 0 {
			former[i] = s.from
		} else {
			copy(former[1:], former)
			former[0] = s.from
		}
	}
	if rise > levelRise*a.temperature {
		a.uphill++
	}
	a.observe()
}

// observe notes what rules are broken, and keeps the placement if it is the best.
func (a *annealer) observe() {
	a.hope = 0
	for i, tracker := range a.tracking.Trackers {
		a.hope += a.rulePrices[i] * tracker.Score().Violation
	}
	if a.bestScore.Excess == 0 && (a.overfull > 0 || a.cost >= a.bestScore.Cost) {
		return
	}
	if score := a.score(); score.Beats(a.bestScore) {
		a.bestScore = score
		copy(a.best, a.at)
		a.Work += len(a.at) / 8
	}
}
