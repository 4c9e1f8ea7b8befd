//go:build unix

package mip

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/ir"
)

// standIn puts a shell script on PATH as the solver's program. The script finds
// the test files in $FILES.
func standIn(t *testing.T, name, script string) *Solver {
	t.Helper()
	solver, bin := Named(name), t.TempDir()
	files, err := filepath.Abs("testdata")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(bin, solver.Program), []byte("#!/bin/sh\n"+script+"\n"), 0o700))
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv("FILES", files)
	return solver
}

// tinyJob has a start whose objective is 5.
func tinyJob() Job {
	return Job{
		WriteModel: func(io.Writer) error { return nil },
		Start:      &Start{Model: &ir.Model{Columns: []ir.Column{{Cost: 5}}}, Names: []string{"x"}, Values: []float64{1}},
	}
}

func TestHowARunEnds(t *testing.T) {
	for name, c := range map[string]struct {
		solver, script   string
		status           Status
		stopped, failure string
	}{
		"an expired licence": {
			solver: "gurobi", script: `printf '\nError 10009: License expired 2024-10-28\n\nSee the manual\n'; exit 1`,
			failure: `gurobi_cl failed: exit status 1; its log says "Error 10009: License expired 2024-10-28"`,
		},
		"an error behind a prompt": {
			solver: "cplex", script: `printf 'CPLEX> CPLEX Error  1016: Community Edition.\nCPLEX> CPLEX Error  1217: No solution exists.\nCPLEX> '`,
			failure: `cplex failed: it wrote no solution file; its log says "CPLEX Error  1016: Community Edition."`,
		},
		"a bad exit with a solution": {
			solver: "scip", script: `cp "$FILES/scip.sol" solution.sol; printf 'disk full'; exit 3`,
			status: Feasible, failure: `scip failed: exit status 3; its log ends with "disk full"`,
		},
		"a bad exit with a verdict": {
			solver: "scip", script: `cp "$FILES/scip-infeasible.sol" solution.sol; exit 1`, failure: "scip failed: exit status 1",
		},
		"a warning from HiGHS": {solver: "highs", script: `cp "$FILES/highs.sol" solution.sol; exit 1`, status: Optimal},
		"an error from HiGHS": {
			solver: "highs", script: `cp "$FILES/highs.sol" solution.sol; exit 255`, status: Feasible, failure: "highs failed: exit status 255",
		},
		"a refused start": {
			solver: "highs", script: `case "$*" in *start.sol*) exit 255;; esac; cp "$FILES/highs.sol" solution.sol`, status: Optimal,
		},
		"a failure in the search is not tried again": {
			solver: "scip", script: `case "$*" in *start.sol*) echo 'Dual Bound : 1'; exit 2;; esac; cp "$FILES/scip.sol" solution.sol`,
			failure: `scip failed: exit status 2; its log ends with "Dual Bound : 1"`,
		},
		"a limit before any solution": {
			solver: "cplex", script: `echo 'MIP - Memory limit exceeded, no integer solution.'; echo 'CPLEX Error  1217: No solution exists.'`,
			stopped: MemoryLimit,
		},
		"Gurobi before 9.5": {
			solver: "gurobi", status: Feasible, stopped: TimeLimit,
			script: `echo '{"SolutionInfo": {"Status": 9, "ObjVal": "3.5", "SolCount": 1}}' >solution.json; cp "$FILES/gurobi.sol" values.sol`,
		},
		"Gurobi with no values to write": {
			solver: "gurobi", script: `echo 'Model is infeasible'; echo "Error 10005: Unable to retrieve attribute 'X'"; exit 1`, status: Infeasible,
		},
		"a child that holds the log open": {solver: "scip", script: `cp "$FILES/scip.sol" solution.sol; sleep 600 &`, status: Optimal},
	} {
		t.Run(name, func(t *testing.T) {
			solution, err := standIn(t, c.solver, c.script).Run(t.Context(), tinyJob())
			if c.failure == "" {
				require.NoError(t, err)
			} else {
				require.EqualError(t, err, c.failure)
			}
			assert.Equal(t, c.status, solution.Status)
			assert.Equal(t, c.stopped, solution.Stopped)
			if c.status >= Feasible {
				assert.Equal(t, []float64{1, 0.5, 0, 123456}, valuesOf(solution))
			}
		})
	}
}

// runUntilProgress interrupts the solver as soon as it logs a figure.
func runUntilProgress(t *testing.T, solver *Solver) (*Solution, error) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	job := tinyJob()
	job.Progress = func(_, _ float64) { cancel() }
	return solver.Run(ctx, job)
}

func TestCBCHasTimeToSaveABetterSolution(t *testing.T) {
	solution, err := runUntilProgress(t, standIn(t, "cbc", `trap '' INT
		echo 'Cbc0012I Integer solution of 3.5 found by DiveCoefficient'
		sleep 1.2
		echo 'Result - User ctrl-cuser ctrl-c'
		sed 's/Optimal/Stopped on iterations/' "$FILES/cbc.sol" >solution.txt`))
	require.NoError(t, err)
	assert.Equal(t, Feasible, solution.Status)
	assert.Equal(t, Interrupt, solution.Stopped)
	assert.Equal(t, 3.5, solution.Objective)
}

func TestNoGoroutineOutlivesASolverThatHangs(t *testing.T) {
	solution, err := runUntilProgress(t, standIn(t, "scip", `trap '' INT; echo 'Dual Bound : 1'; sleep 600`))
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, Interrupt, solution.Stopped)
	// A goroutine that has handed over its result may take a moment to end.
	assert.Eventually(t, func() bool {
		stacks := make([]byte, 1<<20)
		text := string(stacks[:runtime.Stack(stacks, true)])
		return !strings.Contains(text, "os/exec.") && !strings.Contains(text, "mip.(*Solver)")
	}, time.Minute, time.Millisecond)
}

func TestAnInterruptAtTheDeadlineIsTheTimeLimit(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	assert.Equal(t, TimeLimit, stopReason(ctx, Interrupt))
	assert.Equal(t, MemoryLimit, stopReason(ctx, MemoryLimit))
	assert.Empty(t, stopReason(t.Context(), ""))
}
