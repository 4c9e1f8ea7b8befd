// Package boundstest has what the tests of the bounds share: small problems with
// their optima, and a run of one method with no search beside it.
package boundstest

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// Problems yields three small problems for each seed, with a name: a plain one, one
// with any statements, and one with whole costs from 1 to 2⁵³.
func Problems(seeds uint64) iter.Seq2[string, *ir.Problem] {
	return func(yield func(string, *ir.Problem) bool) {
		for seed := range seeds {
			placement := brute.Placement(seed, 6)
			if placement.Minimize == ir.MinimizeCapacity {
				placement = brute.Problem(seed+2*seeds, 7)
			}
			placement.Minimize = ir.MinimizeCut
			if !yield(fmt.Sprint("plain ", seed), brute.Problem(seed, 8)) ||
				!yield(fmt.Sprint("placement ", seed), placement) ||
				!yield(fmt.Sprint("wide ", seed), widen(brute.Problem(seed+seeds, 7), seed)) {
				return
			}
		}
	}
}

// Mixtures yields a problem of up to 6 nodes for most seeds, with a few of these further
// features, that minimizes the cost.
func Mixtures(seeds uint64, features term.Features) iter.Seq2[string, *ir.Problem] {
	return func(yield func(string, *ir.Problem) bool) {
		for seed := range seeds {
			p := brute.Mixture(seed, 6, features&^term.Objectives)
			if p.Minimize == ir.MinimizeCapacity {
				continue
			}
			p.Minimize = ir.MinimizeCut
			if !yield(fmt.Sprint("mixture ", seed), p) {
				return
			}
		}
	}
}

func widen(p *ir.Problem, seed uint64) *ir.Problem {
	rng := rand.New(rand.NewPCG(seed, 53))
	for i := range p.Edges {
		p.Edges[i].Cost = float64(1+rng.IntN(4)) + []float64{0, 0, 0, 1 << 20, 1 << 40, 1 << 48, 1<<53 - 4}[rng.IntN(7)]
	}
	return p
}

// Run gives a method one turn, with no partition to start from.
func Run(m method.Method, in *instance.Instance, work int64) *method.Incumbent {
	best := method.NewIncumbent(in, nil)
	method.Run(context.Background(), m, in, best, work)
	return best
}

// Sound requires that the bound is not over the optimum, nor the partition under it.
// The optimum is +Inf if no partition is feasible.
func Sound(t *testing.T, name string, in *instance.Instance, best *method.Incumbent, optimum float64) {
	t.Helper()
	require.NoError(t, best.Fault(), name)
	slack := 1e-11 * (math.Abs(optimum) - in.Costs.Least)
	if in.Costs.Whole && optimum < 0x1p53 || math.IsInf(optimum, 1) {
		slack = 0
	}
	require.LessOrEqual(t, best.Bound(), optimum+slack, name)
	require.GreaterOrEqual(t, best.Value(), optimum-slack, name)
}

// Grid returns a grid of nodes of weight 1, with edges of cost 1.
func Grid(rows, columns int, capacity float64) *ir.Problem {
	p := &ir.Problem{Capacity: capacity}
	for u := range rows * columns {
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u), Mean: 1})
		if u%columns > 0 {
			p.Edges = append(p.Edges, ir.Edge{U: u - 1, V: u, Cost: 1})
		}
		if u >= columns {
			p.Edges = append(p.Edges, ir.Edge{U: u - columns, V: u, Cost: 1})
		}
	}
	return p.Normalized()
}
