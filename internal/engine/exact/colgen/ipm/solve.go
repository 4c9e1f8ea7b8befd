package ipm

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Options say where a solve starts and when it ends.
type Options struct {
	// Duals to start from, one for each row.
	Duals []float64
	// Distance is how far, in cost, those duals are expected to be wrong on a
	// typical column. It must be above 0.
	Distance float64
	// Gap ends the solve once the primal and dual objectives are this close.
	Gap float64
	// Cutoff ends the solve once feasible duals have a higher objective.
	Cutoff float64
	// MaxBytes is the most memory to use, by an estimate that is the same on any machine.
	MaxBytes int64
	// Spend is told the estimated nanoseconds of each step before it is taken. The solve
	// is given up if it reports false.
	Spend func(work int64) bool
}

// A Solution is the point at which a solve ended.
type Solution struct {
	Values, Duals []float64
	// Gap is by how much the primal objective may be above the dual one.
	Gap float64
}

var (
	// ErrTooLarge says that the solve would pass [Options.MaxBytes].
	ErrTooLarge = errors.New("the linear program needs too much memory")
	// ErrStopped says that the context or [Options.Spend] ended the solve.
	ErrStopped = errors.New("the linear program was stopped")
)

const (
	maxIterations = 60
	// keptStart is the weight of the given values in the first iterate.
	keptStart = 0.7
	// damping keeps a step this far inside the positive orthant.
	damping = 0.98
	// The rows count as met within primalTolerance. A gap of stalledGap times the one
	// asked for ends the solve even if they are not.
	primalTolerance, stalledGap = 1e-2, 1e-3
	// leastCentring is the most that one step aims to shrink the gap.
	leastCentring = 1e-3
	// Gondzio's correctors pull each product x·s to within this factor of their mean.
	maxCorrectors, productBand = 3, 10
)

// Solve returns a near-optimal point.
func Solve(ctx context.Context, p *Problem, options Options) (Solution, error) {
	room := options.MaxBytes - p.bytes()
	position, err := order(p, room, options.Spend)
	if err != nil {
		return Solution{}, err
	}
	s := newSolver(p.permuted(position), position, options)
	if s.normal = newNormal(ctx, s.lp, room); s.normal == nil {
		return Solution{}, cmp.Or(ctx.Err(), ErrTooLarge)
	}
	options.Spend(int64(40 * len(p.row)))
	stepWork := 2000 + 1100*s.normal.products + s.normal.pairs*2/3 + 900*s.normal.size +
		int64(7*len(p.row)+40*len(p.cost))

	for iterations := 0; iterations < maxIterations && !s.converged(options); iterations++ {
		if !options.Spend(stepWork) {
			return Solution{}, ErrStopped
		}
		if iterations == 0 {
			s.normal.allocate()
		}
		if !s.step() {
			break
		}
	}
	if ctx.Err() != nil {
		return Solution{}, ErrStopped
	}
	duals := slices.Clone(options.Duals)
	for i, at := range position {
		duals[i] += s.y[at]
	}
	return Solution{s.x, duals, floats.Dot(s.x, s.s)}, nil
}

// A solver works on the costs as reduced by the first duals, which keeps its
// numbers small.
type solver struct {
	lp     *Problem
	normal *normal
	cost   []float64
	base   float64 // the objective of the first duals

	point                          // the current iterate
	direction, trial               point
	primalResidual, dualResidual   []float64
	ratio, target, scratch, weight []float64
}

// A point has column values x, duals y and dual slacks s.
type point struct{ x, y, s []float64 }

func newSolver(lp *Problem, position []int32, options Options) *solver {
	rows := func() []float64 { return make([]float64, len(lp.RHS)) }
	columns := func() []float64 { return make([]float64, len(lp.cost)) }
	s := &solver{
		lp: lp, cost: columns(),
		point:     point{columns(), rows(), columns()},
		direction: point{columns(), rows(), columns()}, trial: point{columns(), rows(), columns()},
		primalResidual: rows(), dualResidual: columns(),
		ratio: columns(), target: columns(), scratch: columns(), weight: columns(),
	}
	for i, at := range position {
		s.y[at] = options.Duals[i]
	}
	s.base = floats.Dot(lp.RHS, s.y)
	lp.subtractDuals(s.cost, lp.cost, s.y)
	clear(s.y)

	// Blend the given values with a centred point that covers as much in all.
	given, centred := 0.0, 0.0
	for j, cost := range s.cost {
		rows, _ := lp.column(j)
		s.s[j] = math.Abs(cost) + options.Distance
		given += lp.start[j] * float64(len(rows))
		centred += float64(len(rows)) / s.s[j]
	}
	total := floats.Norm(lp.RHS, 1)
	mu := max(total-keptStart*given, (1-keptStart)*total) / centred
	for j := range s.x {
		s.x[j] = keptStart*lp.start[j] + mu/s.s[j]
	}
	return s
}

// converged updates the residuals and reports whether the solve may end.
func (s *solver) converged(options Options) bool {
	clear(s.primalResidual)
	s.lp.addTimes(s.primalResidual, s.x)
	floats.SubTo(s.primalResidual, s.lp.RHS, s.primalResidual)
	s.lp.subtractDuals(s.dualResidual, s.cost, s.y)
	violation := max(0, -floats.Min(s.dualResidual)) * float64(len(s.y))
	floats.Sub(s.dualResidual, s.s)

	if s.base+floats.Dot(s.lp.RHS, s.y)-violation > options.Cutoff {
		return true
	}
	gap := floats.Dot(s.x, s.s)
	feasible := violation < options.Gap && floats.Norm(s.primalResidual, math.Inf(1)) < primalTolerance
	return gap < options.Gap && feasible || gap < stalledGap*options.Gap
}

// step moves to the next iterate, and reports whether it could.
func (s *solver) step() bool {
	floats.DivTo(s.ratio, s.x, s.s)
	if s.normal.factor(s.ratio); s.normal.ctx.Err() != nil {
		return false
	}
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
	mu := max(shrink*shrink*shrink, leastCentring) * gap / float64(len(s.x))
	for j := range s.target {
		s.target[j] += mu - d.x[j]*d.s[j]*min(1, 3*primal*dual+0.1)
	}
	primal, dual = s.newton(d)
	primal, dual = s.recentre(mu, primal, dual)

	// Written so that NaN fails too. The iterate always stays finite.
	if !(floats.Norm(d.x, 1)+floats.Norm(d.y, 1)+floats.Norm(d.s, 1) < 1e100) {
		return false
	}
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
	for range min(maxCorrectors, 80*s.normal.products/int64(len(s.lp.row)+1)+s.normal.pairs/int64(12*len(s.lp.row)+1)) {
		if primal+dual > 1.8 {
			break
		}
		farPrimal, farDual := min(1, 1.3*primal+0.2), min(1, 1.3*dual+0.2)
		for j := range s.target {
			product := (s.x[j] + farPrimal*d.x[j]) * (s.s[j] + farDual*d.s[j])
			if product < mu/productBand {
				s.target[j] += mu/productBand - product
			} else if product > productBand*mu {
				s.target[j] += max(productBand*mu-product, -productBand*mu)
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
	s.lp.subtractDuals(d.s, s.dualResidual, d.y)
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
