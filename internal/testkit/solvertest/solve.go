package solvertest

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A Status is how a solver ended: one of the constants, or its own word.
type Status = string

// The statuses that all solvers share.
const (
	Optimal Status = "optimal"
	// Infeasible includes "infeasible or unbounded".
	Infeasible Status = "infeasible"
	// Refused means that the solver gave an error for the file.
	Refused Status = "refused"
)

// A Result is what a solver made of one file.
type Result struct {
	Status    Status
	Objective float64
	// Values has an entry for each column of the file, in order, if Status is
	// [Optimal]. So has Names, but for GLPK and for CBF files.
	Values []float64
	Names  []string
	// Message is the solver's complaint, if it had one.
	Message string
}

// Solve solves each LP, MPS or CBF file at zero gap, on one core. The solver is
// highs, highs-oldest, scip, cbc, glpk (or glpsol), cplex, gurobi or mosek.
//
// Mosek reads without a licence but does not solve, and SCIP solves cones but
// reads no CBF. So for mosek, and for scip on a CBF file, SCIP solves what
// Mosek read. GLPK reads a file named *.fixed.mps strictly.
func Solve(t testing.TB, solver string, files ...string) []Result {
	t.Helper()
	run, isProgram := programs[solver]
	if !isProgram {
		return python[Result](t, "solve", solver, files)
	}
	results, dir := make([]Result, len(files)), t.TempDir()
	for i, file := range files {
		results[i] = run(t, file, filepath.Join(dir, strconv.Itoa(i)+".sol"))
	}
	return results
}

// python has one process work on all the files, since starting it costs more
// than solving a small model.
func python[Answer any](t testing.TB, action, solver string, files []string) []Answer {
	t.Helper()
	script := filepath.Join(Root(), "internal", "testkit", "solvertest", "python", "batch.py")
	answersPath := filepath.Join(t.TempDir(), "answers.json")
	cmd := exec.CommandContext(t.Context(), Path(t, "python"), "-B", script, action, solver, answersPath)
	cmd.Stdin = strings.NewReader(strings.Join(files, "\n"))
	output, err := cmd.CombinedOutput()
	if err != nil && bytes.Contains(output, []byte("license has expired")) {
		t.Skipf("the free licence of %s has expired; raise its version in scripts/requirements.txt", solver)
	}
	require.NoError(t, err, "%s", output)

	text, err := os.ReadFile(answersPath)
	require.NoError(t, err)
	var answers []Answer
	require.NoError(t, json.Unmarshal(text, &answers))
	require.Len(t, answers, len(files))
	return answers
}
