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
	"sgpc/internal/term"
	"sgpc/internal/term/moves"
)

type annealer struct {
	*layout
	// adjacent has the cost of the edge between any two nodes, if they are few.
	adjacent costtable.Matrix
	// former has the last few machines that each node has left.
	former [][remembered]int32
	// single is true if no machine holds two nodes, and screened if a node's stake can rule out its moves.
	single, screened  bool
	steered, lookWork int
	steps             []step
	// finest is true if the result is to be feasible.
	finest bool

	// unit is a typical rise, and price that of excess before any surcharge.
	temperature, unit, price float64
	// hope is the most that mending rules can gain.
	hope   float64
	uphill int

	best      []int32
	bestScore refine.Score
}

func newAnnealer(s *refine.State, l *layout) *annealer {
	n := s.Size()
	a := &annealer{layout: l, former: make([][remembered]int32, n), steered: steeredMany, lookWork: nearWork}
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
	if a.sums == nil && a.overfull == 0 && s.Weights.Plain() && 2*slices.Min(s.Bulks) > slices.Max(s.Holds) {
		a.single, a.steered = true, 0
	}
	a.unit = a.typicalRise()
	a.temperature, a.price = firstHeat*a.unit, a.unit
	for i := range a.rulePrices {
		a.rulePrices[i] = a.unit
	}
	if a.Limit != moves.Unlimited {
		a.movePrice, a.screened = a.unit, !s.Features.Has(term.NodeCosts)
	}
	return a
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
	for done, pace := 0.0, 0.0; (done < 1 || a.finest && a.bestScore.Excess > 0 && done < overtime) && !a.Stopped(); {
		progress, before := min(done, 1), a.Work
		a.reprice(progress, max(priceGain, min(hurry*pace, rush)))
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
		a.uphill, pace = 0, float64(a.Work-start)/work-done
		done += pace
	}
}

// reprice steers the machines' prices together. If each had only its own, a heap of nodes
// that attract each other would wander from one cheap machine to the next.
func (a *annealer) reprice(progress, gain float64) {
	adjusted := func(price float64, broken bool, gain float64) float64 {
		if broken {
			return min(price*(1+gain), a.unit*priceRange)
		}
		return max(price/(1+gain), priceFloor*a.temperature)
	}
	tolerated := tolerance * float64(a.used)
	if a.finest {
		tolerated *= max(1-progress/strict, 0)
	}
	a.price = adjusted(a.price, a.excess() > tolerated, gain)
	for m := range a.machines {
		own := &a.machines[m]
		own.surcharge *= fade
		if own.excess > 0 {
			own.surcharge += surcharge * (1 - fade)
		}
		own.price = a.price * (1 + own.surcharge)
	}
	for i, tracker := range a.tracking.Trackers {
		a.rulePrices[i] = adjusted(a.rulePrices[i], tracker.Score().Violation > 0, gain)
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
