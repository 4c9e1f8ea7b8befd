package solve_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/answer"
	"sgpc/internal/engine"
	"sgpc/internal/instance"
	"sgpc/internal/mip"
	"sgpc/internal/solve"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
	"sgpc/transforms"
)

// installed puts the solver's real program on PATH.
func installed(t *testing.T, name string) *mip.Solver {
	t.Helper()
	s := mip.Named(name)
	t.Setenv("PATH", filepath.Dir(solvertest.Path(t, s.Program))+string(os.PathListSeparator)+os.Getenv("PATH"))
	return s
}

func requireOptimum(t *testing.T, p *ir.Problem, options solve.Options) {
	t.Helper()
	r, err := solve.Solve(t.Context(), p, options)
	require.NoError(t, err)
	best, cut := brute.Optimum(p)
	if best == nil {
		require.Equal(t, answer.Infeasible, r.Status, r.Reason)
		assert.NotEmpty(t, r.Reason)
		return
	}
	require.Equal(t, answer.Optimal, r.Status, r.Reason)
	assert.InDelta(t, cut, *r.Cut, 1e-9*math.Abs(cut))
	assert.True(t, p.Feasible(r.Partition))
}

func TestRealSolversAgreeWithBruteForce(t *testing.T) {
	for name, problems := range map[string]uint64{"highs": 120, "scip": 36, "cbc": 120, "glpk": 120} {
		t.Run(name, func(t *testing.T) {
			s, formulations := installed(t, name), transforms.Formulations()
			for seed := range problems {
				if f := formulations[int(seed)%len(formulations)]; s.Takes(f.Kind()) {
					p, options := brute.Problem(seed, 7), transforms.Options{Formulation: f}
					if f == transforms.Flow && !instance.New(p).Splittable {
						continue
					}
					t.Run(fmt.Sprint(f, seed), func(t *testing.T) {
						requireOptimum(t, p, solve.Options{Solvers: []*mip.Solver{s}, Insist: true, Compile: options})
					})
				}
			}
		})
	}
}

func TestBuiltinAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(100) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			requireOptimum(t, brute.Problem(seed, 7), solve.Options{Engine: engine.Options{Effort: 1}})
		})
	}
}

// A solver's tolerances are absolute, so in small units every cut would look optimal.
func TestCostsInAnyUnit(t *testing.T) {
	options := solve.Options{Solvers: []*mip.Solver{installed(t, "highs")}, Insist: true, Compile: transforms.Options{Formulation: transforms.Compact}}
	for seed := range uint64(24) {
		p := brute.Problem(seed, 7)
		for i := range p.Edges {
			p.Edges[i].Cost *= []float64{1e-12, 1e15}[seed%2]
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { requireOptimum(t, p, options) })
	}
}

// With the engine's proofs off, the solver settles both criteria.
func TestASolverSettlesEveryMixOfStatements(t *testing.T) {
	options := solve.Options{Solvers: []*mip.Solver{installed(t, "highs"), installed(t, "scip")}}
	for seed := range uint64(120) {
		p := brute.Placement(seed, 6)
		want := brute.Best(p)
		r, err := solve.Solve(t.Context(), p, options)
		require.NoError(t, err)
		require.Empty(t, r.Warnings, "seed %d", seed)
		if want.Partition == nil {
			require.Equal(t, answer.Infeasible, r.Status, "seed %d: %s", seed, r.Reason)
			continue
		}
		require.Equal(t, answer.Optimal, r.Status, "seed %d: %s", seed, r.Reason)
		require.InDelta(t, want.Objective, *r.Objective, 1e-7*math.Abs(want.Objective)+1e-12, "seed %d", seed)
		require.InDelta(t, want.Cost, p.Cost(r.Partition), 1e-9, "seed %d", seed)
	}
}

// The same under the further statements. Labels count, so a partition that was renumbered or merged would cost more.
func TestASolverSettlesMixtures(t *testing.T) {
	options := solve.Options{Solvers: []*mip.Solver{installed(t, "highs"), installed(t, "scip")}, Insist: true}
	for seed := range uint64(40) {
		p := brute.Mixture(seed, 5, []term.Features{brute.Further, term.Moves | term.FewestMoves}[seed%2])
		want := brute.Best(p)
		r, err := solve.Solve(t.Context(), p, options)
		require.NoError(t, err, "seed %d", seed)
		if len(r.Warnings) > 0 {
			require.Positive(t, p.OverallRisk, "seed %d: %v", seed, r.Warnings)
			continue
		}
		if want.Partition == nil {
			require.Equal(t, answer.Infeasible, r.Status, "seed %d: %s", seed, r.Reason)
			continue
		}
		require.Equal(t, answer.Optimal, r.Status, "seed %d: %s", seed, r.Reason)
		require.InDelta(t, want.Objective, *r.Objective, 1e-7*math.Abs(want.Objective)+1e-12, "seed %d", seed)
		require.InDelta(t, want.Cost, p.Cost(r.Partition), 1e-9*max(1, math.Abs(want.Cost)), "seed %d", seed)
	}
}
