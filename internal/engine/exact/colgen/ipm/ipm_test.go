package ipm

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"
)

// covering returns a problem like a master's: a dear unit column for each row,
// then columns that each cover a few rows near one another.
func covering(seed uint64, rows, columns int) *Problem {
	random, p := rand.New(rand.NewPCG(seed, 0)), &Problem{}
	for i := range rows {
		p.RHS = append(p.RHS, 1+random.Float64())
		p.AddColumn(10, 0, []int32{int32(i)}, []float64{1})
	}
	for range columns {
		var covered []int32
		first := random.IntN(rows)
		for _, offset := range random.Perm(min(rows, 40))[:2+random.IntN(8)] {
			covered = append(covered, int32((first+offset)%rows))
		}
		p.AddColumn(5+10*random.Float64(), 0, covered, slices.Repeat([]float64{1}, len(covered)))
	}
	return p
}

func cold(p *Problem) Options {
	return Options{
		Duals: make([]float64, len(p.RHS)), Distance: 10, Gap: 1e-6, Cutoff: math.Inf(1),
		MaxBytes: 1 << 30, Spend: func(int64) bool { return true },
	}
}

func solve(t *testing.T, p *Problem, options Options) (solution Solution, work int64) {
	t.Helper()
	options.Spend = func(more int64) bool { work += more; return true }
	solution, err := Solve(t.Context(), p, options)
	require.NoError(t, err)
	return solution, work
}

func TestSolveMatchesSimplex(t *testing.T) {
	for seed := range uint64(30) {
		p := covering(seed, 10+int(seed), 80)
		matrix, basis := mat.NewDense(len(p.RHS), len(p.cost), nil), make([]int, len(p.RHS))
		for j := range p.cost {
			rows, values := p.column(j)
			for k, i := range rows {
				matrix.Set(int(i), j, values[k])
			}
		}
		for i := range basis {
			basis[i] = i
		}
		optimum, _, err := lp.Simplex(p.cost, matrix, p.RHS, 1e-9, basis)
		require.NoError(t, err)
		solution, _ := solve(t, p, cold(p))
		assert.InDelta(t, optimum, floats.Dot(p.RHS, solution.Duals), 1e-4, "seed %d", seed)
		assert.InDelta(t, optimum, floats.Dot(p.cost, solution.Values), 1e-3, "seed %d", seed)
	}
}

// This one is large enough to be reordered and factored in parallel. Feasible
// values and duals of equal worth are optimal.
func TestLargeSolveProvesItselfOnAnyNumberOfCores(t *testing.T) {
	p := covering(1, 1500, 12_000)
	solveOn := func(cores int) Solution {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		solution, _ := solve(t, p, cold(p))
		return solution
	}
	solution := solveOn(1)
	covered, reduced := make([]float64, len(p.RHS)), make([]float64, len(p.cost))
	p.addTimes(covered, solution.Values)
	p.subtractDuals(reduced, p.cost, solution.Duals)
	assert.InDeltaSlice(t, p.RHS, covered, 1e-5)
	assert.Greater(t, min(floats.Min(reduced), floats.Min(solution.Values)), -1e-8)
	assert.InEpsilon(t, floats.Dot(p.cost, solution.Values), floats.Dot(p.RHS, solution.Duals), 1e-6)
	assert.Equal(t, solution, solveOn(3))
}

func TestSolveStopsEarly(t *testing.T) {
	p := covering(2, 200, 1000)
	full, fullWork := solve(t, p, cold(p))

	options := cold(p)
	options.Cutoff = 0.9 * floats.Dot(p.RHS, full.Duals)
	early, earlyWork := solve(t, p, options)
	assert.Less(t, earlyWork, fullWork)
	assert.Greater(t, floats.Dot(p.RHS, early.Duals), options.Cutoff)

	options.Spend = func(work int64) bool { fullWork -= 10 * work; return fullWork > 0 }
	_, err := Solve(t.Context(), p, options)
	assert.ErrorIs(t, err, ErrStopped)
}

func TestSolveRefusesAFactorBeyondItsMemory(t *testing.T) {
	p := covering(2, 1000, 3000)
	options := cold(p)
	options.MaxBytes = p.bytes() + 200_000
	_, err := Solve(t.Context(), p, options)
	assert.ErrorIs(t, err, ErrTooLarge)
}
