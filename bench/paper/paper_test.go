package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/testkit/solvertest"
)

func TestRunResumesAndReports(t *testing.T) {
	solvertest.Path(t, "scip")
	s := study{
		sizes: []string{"pg6_7"}, formulations: []string{"socp", "iss"}, clusters: []int{2},
		instances: 1, jobs: 2, settings: settings{Limit: time.Minute}, dir: t.TempDir(),
	}
	path := filepath.Join(s.dir, "results.jsonl")
	require.NoError(t, os.WriteFile(path, []byte(`{"Key":{"Inst`), 0o666))
	run := func() (*journal, string) {
		results, err := openJournal(path)
		require.NoError(t, err)
		require.NoError(t, s.solveAll(t.Context(), results))
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		return results, string(text)
	}
	_, first := run()
	s.formulations = append(s.formulations, "compact")
	results, second := run()
	assert.True(t, strings.HasPrefix(second, first))
	assert.Equal(t, 3, strings.Count(second, `"Proved":true`), "each solve is done once")

	var report strings.Builder
	require.NoError(t, s.reportSolves(&report, results))
	require.NoError(t, s.reportBounds(t.Context(), &report, results))
	assert.Equal(t, len(measures)+1, strings.Count(report.String(), "\n| pg6_7 |"))
	assert.NotContains(t, report.String(), "NaN")
}

func TestRatiosLeaveOutDoubleTimeOuts(t *testing.T) {
	s := study{sizes: []string{"pg6_7"}, formulations: []string{"iss", "ss"}, clusters: []int{2}, instances: 3}
	results := &journal{results: map[key]result{}}
	for i, seconds := range [][2]float64{{2, 1}, {3.75, 30}, {30, 30}} {
		for j, f := range s.formulations {
			results.results[s.key("pg6_7", i, f)] = result{SolveSeconds: seconds[j], Proved: seconds[j] < 30}
		}
	}
	var report strings.Builder
	s.reportRatios(&report, results)
	assert.True(t, strings.HasSuffix(report.String(), "--:|\n| ss | iss | 2 | 1 | 2.0 | 0.5 | 8.0 |\n"), report.String())
}

func TestParseLogOfATimeOut(t *testing.T) {
	r, err := parseLog(`
SCIP Status        : solving was interrupted [time limit reached]
Solving Time (sec) : 60.01
Solving Nodes      : 12 (total of 14 nodes in 2 runs)
Primal Bound       : +1.00000000000000e+20 (0 solutions)
Dual Bound         : +9.50000000000000e+01
  First LP value   : +8.00000000000000e+01
  Final Dual Bound : +9.00000000000000e+01
`)
	require.NoError(t, err)
	assert.Equal(t, result{SolveSeconds: 60.01, Nodes: 12, FirstLP: new(80.0), RootBound: new(90.0)}, r)

	_, err = parseLog("error reading file")
	require.ErrorContains(t, err, "error reading file")
}

func TestFormulationsThatDisagreeAreAnError(t *testing.T) {
	best, err := contest{{Cut: new(12.0)}, {Proved: true, Cut: new(10.0)}, {}}.best()
	require.NoError(t, err)
	assert.InDelta(t, 10, best, 0)

	_, err = contest{{Cut: new(9.0)}, {Proved: true, Cut: new(10.0)}}.best()
	require.ErrorContains(t, err, "another formulation found 9")
}
