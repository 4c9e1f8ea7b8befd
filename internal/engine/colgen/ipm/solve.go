package ipm

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Options say where a solve starts and when it ends.
type Options struct {
	// Prices to start from, one for each row.
	Prices []float64
	// Distance is how far, in cost, those prices are expected to be wrong on a
	// typical column. It must be above 0.
	Distance float64
	// Gap ends the solve once the primal and dual values are this close.
	Gap float64
	// Cutoff ends the solve once feasible prices are worth more than this.
	Cutoff float64
	// MaxWork ends the solve before it would take more work than this.
	MaxWork int64
}

// A Solution is the point at which a solve ended.
type Solution struct {
	Values, Prices []float64
	// Gap is by how much the values may cost more than the prices are worth.
	Gap float64
	// Work estimates the time taken, in nanoseconds. It depends on the problem
	// alone, and is above Options.MaxWork if that ended the solve.
	Work int64
}

const maxIterations = 60

// Solve returns a near-optimal point, or the last one if it was stopped.
func Solve(ctx context.Context, p *Problem, options Options) Solution {
	position, work := order(p, options.MaxWork)
	if position == nil {
		return Solution{Values: p.start, Prices: options.Prices, Gap: options.Distance, Work: work}
	}
	s := newSolver(p.permuted(position), position, options)
	work += int64(40 * len(p.row))
	stepWork := 2000 + 1100*s.normal.products + s.normal.pairs*2/3 + 900*s.normal.size + int64(7*len(p.row)+40*len(p.cost))

	for iterations := 0; iterations < maxIterations && ctx.Err() == nil && !s.converged(options); iterations++ {
		if work += stepWork; work > options.MaxWork {
			break
		}
		if iterations == 0 {
			s.normal.allocate()
		}
		if !s.step() {
			break
		}
	}
	prices := slices.Clone(options.Prices)
	for i, at := range position {
		prices[i] += s.y[at]
	}
	return Solution{s.x, prices, floats.Dot(s.x, s.s), work}
}

// A solver works on the costs as reduced by the first prices, which keeps its
// numbers small.
type solver struct {
	lp     *Problem
	normal *normal
	cost   []float64
	base   float64 // what the first prices are worth

	point                          // the current iterate
	direction, trial               point
	primalResidual, dualResidual   []float64
	ratio, target, scratch, weight []float64
}

// A point has column values x, prices y and dual slacks s.
type point struct{ x, y, s []float64 }

func newSolver(lp *Problem, position []int32, options Options) *solver {
	rows := func() []float64 { return make([]float64, len(lp.RHS)) }
	columns := func() []float64 { return make([]float64, len(lp.cost)) }
	s := &solver{
		lp: lp, normal: newNormal(lp), cost: columns(),
		point:     point{columns(), rows(), columns()},
		direction: point{columns(), rows(), columns()}, trial: point{columns(), rows(), columns()},
		primalResidual: rows(), dualResidual: columns(),
		ratio: columns(), target: columns(), scratch: columns(), weight: columns(),
	}
	for i, at := range position {
		s.y[at] = options.Prices[i]
	}
	s.base = floats.Dot(lp.RHS, s.y)
	lp.subtractPrices(s.cost, lp.cost, s.y)
	clear(s.y)

	// Blend the given values with a centred point that covers as much in all.
	given, centred := 0.0, 0.0
	for j, cost := range s.cost {
		rows, _ := lp.column(j)
		s.s[j] = math.Abs(cost) + options.Distance
		given += lp.start[j] * float64(len(rows))
		centred += float64(len(rows)) / s.s[j]
	}
	const kept = 0.7
	total := floats.Sum(lp.RHS)
	mu := max(total-kept*given, (1-kept)*total) / centred
	for j := range s.x {
		s.x[j] = kept*lp.start[j] + mu/s.s[j]
	}
	return s
}

// converged updates the residuals and reports whether the solve may end.
func (s *solver) converged(options Options) bool {
	clear(s.primalResidual)
	s.lp.addTimes(s.primalResidual, s.x)
	floats.SubTo(s.primalResidual, s.lp.RHS, s.primalResidual)
	s.lp.subtractPrices(s.dualResidual, s.cost, s.y)
	violation := max(0, -floats.Min(s.dualResidual)) * float64(len(s.y))
	floats.Sub(s.dualResidual, s.s)

	if s.base+floats.Dot(s.lp.RHS, s.y)-violation > options.Cutoff {
		return true
	}
	gap := floats.Dot(s.x, s.s)
	feasible := violation < options.Gap && floats.Norm(s.primalResidual, math.Inf(1)) < 1e-2
	return gap < options.Gap && feasible || gap < 1e-3*options.Gap
}

// step moves to the next iterate, and reports whether it could.
func (s *solver) step() bool {
	floats.DivTo(s.ratio, s.x, s.s)
	s.normal.factor(s.ratio)
	d := &s.direction

	// Predict with no centring, then correct towards the central path.
	for j := range s.target {
		s.target[j] = -s.x[j] * s.s[j]
	}
	primal, dual := s.newton(d)
	gap, predicted := floats.Dot(s.x, s.s), 0.0
	for j := range s.x {
		predicted += (s.x[j] + primal*d.x[j]) * (s.s[j] + dual*d.s[j])
	}
	shrink := predicted / gap
	mu := max(shrink*shrink*shrink, 1e-3) * gap / float64(len(s.x))
	for j := range s.target {
		s.target[j] += mu - d.x[j]*d.s[j]*min(1, 3*primal*dual+0.1)
	}
	primal, dual = s.newton(d)
	primal, dual = s.recentre(mu, primal, dual)

	// Written so that NaN fails too. The iterate always stays finite.
	if !(floats.Norm(d.x, 1)+floats.Norm(d.y, 1)+floats.Norm(d.s, 1) < 1e100) {
		return false
	}
	const damping = 0.98
	floats.AddScaled(s.x, damping*primal, d.x)
	floats.AddScaled(s.y, damping*dual, d.y)
	floats.AddScaled(s.s, damping*dual, d.s)
	return true
}

// recentre applies Gondzio's correctors, which lengthen the step by pulling in
// the products x·s that would stray furthest from mu. They reuse the factor,
// so they pay when that is dear.
func (s *solver) recentre(mu, primal, dual float64) (float64, float64) {
	d := &s.direction
	for range min(3, 80*s.normal.products/int64(len(s.lp.row)+1)+s.normal.pairs/int64(12*len(s.lp.row)+1)) {
		if primal+dual > 1.8 {
			break
		}
		farPrimal, farDual := min(1, 1.3*primal+0.2), min(1, 1.3*dual+0.2)
		for j := range s.target {
			product := (s.x[j] + farPrimal*d.x[j]) * (s.s[j] + farDual*d.s[j])
			if product < 0.1*mu {
				s.target[j] += 0.1*mu - product
			} else if product > 10*mu {
				s.target[j] += max(10*mu-product, -10*mu)
			}
		}
		newPrimal, newDual := s.newton(&s.trial)
		if newPrimal+newDual < 1.01*(primal+dual) {
			break
		}
		s.direction, s.trial, primal, dual = s.trial, s.direction, newPrimal, newDual
	}
	return primal, dual
}

// newton finds the direction that removes the residuals and changes each
// product x·s by its target. It returns the longest steps that stay positive.
func (s *solver) newton(d *point) (primal, dual float64) {
	for j := range s.scratch {
		s.weight[j] = s.target[j] / s.s[j]
		s.scratch[j] = s.ratio[j]*s.dualResidual[j] - s.weight[j]
	}
	copy(d.y, s.primalResidual)
	s.lp.addTimes(d.y, s.scratch)
	s.normal.solve(d.y)
	s.lp.subtractPrices(d.s, s.dualResidual, d.y)
	primal, dual = 1, 1
	for j := range d.x {
		d.x[j] = s.weight[j] - s.ratio[j]*d.s[j]
		if s.x[j]+primal*d.x[j] < 0 {
			primal = -s.x[j] / d.x[j]
		}
		if s.s[j]+dual*d.s[j] < 0 {
			dual = -s.s[j] / d.s[j]
		}
	}
	return primal, dual
}
