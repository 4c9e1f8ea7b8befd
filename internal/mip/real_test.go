//go:build unix

package mip

import (
	"bytes"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/emit/lp"
	"sgpc/emit/mps"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
	"sgpc/transforms"
)

// denseOptimum is the cut of testdata/dense.sgp, far above the relaxation's bound.
const denseOptimum = 13139

// installed returns the solver, with the project's copy of a program and these
// first arguments standing in for its own.
func installed(t *testing.T, name, program, arguments string) *Solver {
	t.Setenv("REAL", solvertest.Path(t, program))
	return standIn(t, name, `exec "$REAL" `+arguments+` "$@"`)
}

func modelOf(t *testing.T, file string, formulation transforms.Formulation) *ir.Model {
	source, err := dsl.Load(filepath.Join("testdata", file), dsl.Options{})
	require.NoError(t, err)
	encoding, err := transforms.Formulate(t.Context(), source.Problem, transforms.Options{Formulation: formulation, Effort: -1})
	require.NoError(t, err)
	return encoding.Model
}

func jobFor(solver *Solver, model *ir.Model) Job {
	write := map[string]func(io.Writer, *ir.Model) error{"lp": lp.Write, "mps": mps.Write}[solver.Formats[0]]
	return Job{WriteModel: func(w io.Writer) error { return write(w, model) }}
}

func TestRealSolversStopAtAGapAndReportProgress(t *testing.T) {
	const gap = 0.7
	model := modelOf(t, "dense.sgp", transforms.Assignment)
	for _, name := range []string{"highs", "scip", "cbc", "glpk"} {
		t.Run(name, func(t *testing.T) {
			solver := installed(t, name, Named(name).Program, "")
			job, objective, bound := jobFor(solver, model), math.NaN(), math.NaN()
			job.Gap, job.Progress = gap, func(o, b float64) { objective, bound = o, b }
			solution, err := solver.Run(t.Context(), job)
			require.NoError(t, err)
			assert.Equal(t, WithinGap, solution.Status)
			assert.Empty(t, solution.Stopped)
			assert.Less(t, solution.Bound, float64(denseOptimum))
			assert.GreaterOrEqual(t, solution.Bound, (1-gap)*solution.Objective-1)
			assert.InEpsilon(t, solution.Objective, objective, 1e-5)
			assert.InDelta(t, denseOptimum/2, bound, denseOptimum/2)
		})
	}
}

func TestSCIPsMemoryLimitIsNamed(t *testing.T) {
	solver := installed(t, "scip", "scip", `-c 'set limits memory 1'`)
	solution, err := solver.Run(t.Context(), jobFor(solver, modelOf(t, "dense.sgp", transforms.Assignment)))
	require.NoError(t, err)
	assert.Equal(t, MemoryLimit, solution.Stopped)
}

// With its preprocessing, CBC 2.10.8 calls 23.5 optimal.
func TestCBCKeepsTheOptimum(t *testing.T) {
	solver := installed(t, "cbc", "cbc", "")
	solution, err := solver.Run(t.Context(), jobFor(solver, modelOf(t, "cbc-preprocessing.sgp", transforms.ISS)))
	require.NoError(t, err)
	assert.Equal(t, Optimal, solution.Status)
	assert.InDelta(t, 21.25, solution.Objective, 1e-6)
}

func TestCPLEXSolvesQuadraticRows(t *testing.T) {
	var text bytes.Buffer
	model := modelOf(t, "cbc-preprocessing.sgp", transforms.Quadratic)
	require.NoError(t, lp.Write(&text, model))
	path := filepath.Join(t.TempDir(), "model.lp")
	require.NoError(t, os.WriteFile(path, text.Bytes(), 0o600))
	result := solvertest.Solve(t, "cplex", path)[0]
	require.Equal(t, solvertest.Optimal, result.Status, result.Message)
	assert.InDelta(t, 21.25, result.Objective, 1e-6)
	assert.True(t, Named("cplex").Takes(transforms.Quadratic.Kind()))
}

func TestOldAndNewHiGHSLoadTheStart(t *testing.T) {
	model, err := os.ReadFile(filepath.Join("testdata", "model.lp"))
	require.NoError(t, err)
	start := Start{
		Model: &ir.Model{Columns: []ir.Column{{Cost: 2}, {Cost: 3}, {}, {}}},
		Names: []string{"x", "y", "z", "stamp"}, Values: []float64{1, 0.75, 0, 123456},
	}
	for _, program := range []string{"highs", "highs-oldest"} {
		t.Run(program, func(t *testing.T) {
			if _, err := exec.LookPath("micromamba"); err != nil && program != "highs" {
				t.Skip("scripts/setup.sh needs micromamba for this version")
			}
			var log bytes.Buffer
			solver := installed(t, "highs", program, "")
			solver.Formats = []string{"lp"}
			solution, err := solver.Run(t.Context(), Job{
				WriteModel: func(w io.Writer) error { _, err := w.Write(model); return err }, Start: &start, Log: &log,
			})
			require.NoError(t, err)
			assert.Equal(t, Optimal, solution.Status)
			assert.Regexp(t, `(?s)Col +infeasibilities +0 .*Row +infeasibilities +0 `, log.String())
		})
	}
}
