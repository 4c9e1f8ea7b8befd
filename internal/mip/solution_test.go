package mip

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// files holds what each solver or its library wrote for testdata/model.lp, or
// for that model with a right-hand side out of reach.
var files = map[string]Status{
	"highs.sol": WithinGap, "highs-sparse.sol": WithinGap, "highs-pretty.sol": WithinGap, "highs-infeasible.sol": Infeasible,
	"scip.sol": Optimal, "scip-library.sol": Feasible, "scip-infeasible.sol": Infeasible,
	"cbc.sol": WithinGap, "cbc-infeasible.sol": Infeasible,
	"glpk.sol": WithinGap, "glpk-infeasible.sol": Infeasible,
	"cplex.sol": Optimal, "cplex-pool.sol": Optimal,
	"gurobi.json": Optimal, "gurobi.sol": Feasible, "gurobi-infeasible.json": Infeasible,
	"mosek.int": Feasible,
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return string(text)
}

func valuesOf(s *Solution) []float64 {
	values := make([]float64, 4)
	for _, entry := range s.Entries {
		j, named := map[string]int{"x": 0, "y": 1, "z": 2, "stamp": 3}[entry.Name]
		if !named {
			j = entry.Index
		}
		values[j] = entry.Value
	}
	return values
}

func TestRealFiles(t *testing.T) {
	for name, status := range files {
		t.Run(name, func(t *testing.T) {
			solution, err := Parse(readFile(t, name))
			require.NoError(t, err)
			assert.True(t, strings.HasPrefix(name, strings.ToLower(solution.Solver)), solution.Solver)
			assert.Equal(t, status, solution.Status)
			assert.Empty(t, solution.Stopped)
			if status == Infeasible {
				assert.Empty(t, solution.Entries)
				return
			}
			assert.InDelta(t, 3.5, solution.Objective, 1e-9)
			assert.InDeltaSlice(t, []float64{1, 0.5, 0, 123456}, valuesOf(solution), 1e-9)
		})
	}
}

func TestGLPKWithoutIntegers(t *testing.T) {
	solution, err := Parse(readFile(t, "glpk-relaxed.sol"))
	require.NoError(t, err)
	assert.Equal(t, Optimal, solution.Status)
	assert.Equal(t, []float64{1.5, 0, 0, 123456}, valuesOf(solution))
}

func TestOtherStatuses(t *testing.T) {
	for _, c := range []struct {
		file, old, new string
		want           Status
	}{
		{"highs.sol", "Optimal", "Time limit reached", Feasible},
		{"highs.sol", "\nFeasible", "\nInfeasible", Unsolved},
		{"highs-infeasible.sol", "Infeasible", "Time limit reached", Unsolved},
		{"scip.sol", "optimal solution found", "gap limit reached", Feasible},
		{"scip-infeasible.sol", "infeasible", "time limit reached", Unsolved},
		{"scip-library.sol", "objective", "[ Final Solution ]\nobjective", Feasible},
		{"cbc.sol", "Optimal", "Optimal (within gap tolerance)", Feasible},
		{"cbc.sol", "Optimal", "Stopped on time", Feasible},
		{"cbc.sol", "Optimal", "Stopped on time (no integer solution - continuous used)", Unsolved},
		{"cbc.sol", "Optimal", "Integer infeasible", Infeasible},
		{"glpk.sol", "4 o", "4 f", Feasible},
		{"glpk.sol", "4 o", "4 u", Unsolved},
		{"cplex.sol", `"101"`, `"102"`, WithinGap},
		{"cplex.sol", `"101"`, `"107"`, Feasible},
		{"gurobi.json", `"MIPGap": 0`, `"MIPGap": "5e-5"`, Feasible},
		{"gurobi.json", `"Status": 2`, `"Status": 9`, Feasible},
		{"mosek.int", "SOLUTION STATUS     : UNKNOWN", "SOLUTION STATUS     : INTEGER_OPTIMAL", WithinGap},
		{"mosek.int", "UNKNOWN", "PRIMAL_INFEASIBLE", Infeasible},
	} {
		text := readFile(t, c.file)
		require.Contains(t, text, c.old)
		solution, err := Parse(strings.Replace(text, c.old, c.new, 1))
		require.NoError(t, err, c)
		assert.Equal(t, c.want, solution.Status, c)
	}
}

func TestBoundsInLogs(t *testing.T) {
	for name, log := range map[string]string{
		"highs": "   0    0    0   0.00%   0    8276  100.00%   0  0\n L  12   3    4  10.50%   7220.5   8276   12.76%   0   0\n",
		"scip":  "Primal Bound       : +8.276e+03 (1 solutions)\nDual Bound         : +7.2205e+03\n",
		"cbc":   "Objective value:                8276.00000000\nLower bound:                    7220.500\n",
		"glpk":  "+  10: mip =   8.276e+03 >=   -inf     (1; 0)\n+  90: mip =   8.276e+03 >=   7.2205e+03  12.8% (5; 0)\n",
	} {
		bound := Named(name).boundIn(log)
		assert.InDelta(t, 7220.5, bound, 0.01, name)
		assert.Less(t, bound, 7220.5, name)
	}
	assert.True(t, math.IsInf(Named("scip").boundIn("Dual Bound         : +1.0e+20"), -1))
}

func FuzzParse(f *testing.F) {
	for name := range files {
		f.Add(readFile(f, name))
	}
	f.Fuzz(func(t *testing.T, text string) {
		solution, err := Parse(text)
		if err != nil {
			return
		}
		if solution.Status < Feasible {
			assert.Empty(t, solution.Entries)
		}
		for _, entry := range solution.Entries {
			assert.False(t, math.IsNaN(entry.Value) || math.IsInf(entry.Value, 0))
			assert.GreaterOrEqual(t, entry.Index, absent)
		}
	})
}

func TestTheLastOfParaSCIPsSolutionsCounts(t *testing.T) {
	solution, err := Parse("\nobjective value: 4.4\nz 1 (obj:0)\n[ Final Solution ]\n" + readFile(t, "scip-library.sol"))
	require.NoError(t, err)
	assert.Equal(t, []float64{1, 0.5, 0, 123456}, valuesOf(solution))
}

func TestParaSCIPsRerunThatFindsNothingLeavesTheOldSolution(t *testing.T) {
	const nothing = "[ Final Solution ]\nNo Solution\n"
	old := readFile(t, "scip-library.sol")
	for _, text := range []string{old + nothing, nothing + old, old + nothing + nothing} {
		solution, err := Parse(text)
		require.NoError(t, err)
		assert.Equal(t, Feasible, solution.Status)
		assert.Equal(t, []float64{1, 0.5, 0, 123456}, valuesOf(solution))
	}
	solution, err := Parse(nothing)
	require.NoError(t, err)
	assert.Equal(t, Unsolved, solution.Status)
}

func TestFractions(t *testing.T) {
	huge := strings.Repeat("0", 400)
	solution, err := Parse("solution status: optimal solution found\nobjective value: -7/2\n" +
		"x 4288288475257709/17592186044416 (obj:1/3)\ny 1" + huge + "/2" + huge + "\nz 010/2\n")
	require.NoError(t, err)
	assert.Equal(t, -3.5, solution.Objective)
	assert.Equal(t, []float64{4288288475257709.0 / 17592186044416, 0.5, 5, 0}, valuesOf(solution))
	for _, text := range []string{"1/0", "1/", "/2", "1/-2", "1.5/2", "1/2/3", "1" + huge + "/1"} {
		_, err := parseValue(text)
		assert.Error(t, err, text)
	}
}

func TestReasonsInFiles(t *testing.T) {
	for _, c := range []struct{ file, old, new, want string }{
		{"highs.sol", "Optimal", "Time limit reached", TimeLimit},
		{"highs-pretty.sol", "Optimal", "Interrupted by user", Interrupt},
		{"highs-infeasible.sol", "Infeasible", "Memory limit reached", MemoryLimit},
		{"scip.sol", "optimal solution found", "total node limit reached", NodeLimit},
		{"scip-infeasible.sol", "infeasible", "memory limit reached", MemoryLimit},
		{"cbc.sol", "Optimal", "Stopped on time (no integer solution - continuous used)", TimeLimit},
		{"cbc.sol", "Optimal", "Stopped on difficulties", NumericalTrouble},
		{"cplex.sol", "integer optimal solution", "time limit exceeded", TimeLimit},
		{"gurobi.json", `"Status": 2`, `"Status": 17`, MemoryLimit},
		{"gurobi.json", `"Status": 2`, `"Status": "11"`, Interrupt},
	} {
		text := readFile(t, c.file)
		require.Contains(t, text, c.old)
		solution, err := Parse(strings.Replace(text, c.old, c.new, 1))
		require.NoError(t, err, c)
		assert.Equal(t, c.want, solution.Stopped, c)
	}
}

func TestGurobiJSONWithoutValuesSaysWhatToDo(t *testing.T) {
	_, err := Parse(`{"SolutionInfo": {"Status": 2, "ObjVal": "3.5", "SolCount": 1}}`)
	assert.ErrorContains(t, err, "ResultFile=NAME.sol")
}
