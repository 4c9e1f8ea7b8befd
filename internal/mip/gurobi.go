package mip

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"sgpc/ir"
)

// gurobiValues is a second result file. Before version 9.5 the JSON holds only
// tagged variables, and a model file has no tags.
const gurobiValues = "values.sol"

// gurobiNoValues is its complaint at being asked for that file without a solution.
const gurobiNoValues = "Unable to retrieve attribute 'X'"

func gurobi() *Solver {
	return &Solver{
		Name: "gurobi", Title: "Gurobi", Program: "gurobi_cl",
		Formats: []string{"lp", "mps", "fixed-mps"},
		rows:    ir.QuadraticRows | ir.ConeRows,
		// Unlike a .sol file, the JSON has the status and the bound.
		startFile: "start.mst", solutionFile: "solution.json",
		arguments: func(job command) []string {
			return slices.Concat(
				[]string{"MIPGap=" + job.gap, "MIPGapAbs=0", "JSONSolDetail=1", "ResultFile=" + gurobiValues, "ResultFile=" + job.solution},
				when(job.seconds != "", "TimeLimit="+job.seconds),
				when(job.start != "", "InputFile="+job.start),
				[]string{job.model})
		},
		writeStart:       pairWriter("# Objective value ="),
		signature:        regexp.MustCompile(`^(\{\s*"(SolutionInfo|Vars)"|#\s+(Solution\s+for\s+model|Objective\s+value))`),
		read:             readGurobi,
		readOwn:          readOwnGurobi,
		harmlessExit:     func(_ int, log string) bool { return strings.Contains(log, gurobiNoValues) },
		loggedInfeasible: "Model is infeasible",
		loggedUnsolved:   gurobiNoValues,
		loggedStop:       regexp.MustCompile(`(?m)^(\w+ limit reached|Solve interrupted)`),
		progress: patterns(
			`(?P<objective>\S+) +(?P<bound>\S+) +(?:[\d.]+%|-) +\S+ +\d+s$`,
			`^(?:Found heuristic solution:|Loaded user MIP start with) objective (?P<objective>\S+)`,
			`^Best objective (?P<objective>\S+), best bound (?P<bound>\S+),`),
	}
}

// Gurobi's status codes, and the number that it writes for infinity.
const (
	gurobiOptimal    = "2"
	gurobiInfeasible = "3"
	gurobiInfinity   = 1e100
)

// gurobiStops holds the status codes of an early stop.
var gurobiStops = map[json.Number]string{
	"7": IterationLimit, "8": NodeLimit, "9": TimeLimit, "10": SolutionLimit, "11": Interrupt,
	"12": NumericalTrouble, "13": NumericalTrouble, "15": ObjectiveLimit, "16": WorkLimit, "17": MemoryLimit,
}

// gurobiJSON uses json.Number since some versions put their numbers in quotes.
type gurobiJSON struct {
	SolutionInfo struct {
		Status   json.Number
		ObjVal   json.Number
		ObjBound json.Number
		MIPGap   json.Number
		SolCount json.Number
	}
	Vars []struct {
		VarName string
		X       json.Number
	}
}

func readGurobi(text string) (*Solution, error) {
	if !strings.HasPrefix(strings.TrimSpace(text), "{") {
		return readPairs(newLines(text), newSolution(Feasible))
	}
	return readGurobiJSON(text, func() ([]Entry, error) {
		return nil, errors.New("it has a solution but not its values, as Gurobi wrote it before version 9.5; " +
			"ask Gurobi for ResultFile=NAME.sol, and decode that")
	})
}

// readOwnGurobi takes the values from the second result file if the JSON lacks them.
func readOwnGurobi(directory, text string) (*Solution, error) {
	solution, err := readGurobiJSON(text, func() ([]Entry, error) {
		text, err := os.ReadFile(filepath.Join(directory, gurobiValues))
		if err != nil {
			return nil, errors.New("it wrote no values for its solution")
		}
		values, err := Parse(string(text))
		if err != nil {
			return nil, err
		}
		return values.Entries, nil
	})
	if err != nil {
		return nil, fmt.Errorf("it wrote a solution that cannot be used: %w", err)
	}
	solution.Solver = "Gurobi"
	return solution, nil
}

func readGurobiJSON(text string, missingValues func() ([]Entry, error)) (*Solution, error) {
	var file gurobiJSON
	err := json.NewDecoder(strings.NewReader(text)).Decode(&file)
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, errTruncated
	} else if err != nil {
		return nil, err
	}
	solution := newSolution(file.status()).stoppedBy(gurobiStops[file.SolutionInfo.Status])
	if solution.Status == Feasible && file.SolutionInfo.Status == gurobiOptimal {
		solution.Stopped = GapLimit
	}
	if solution.Status == Infeasible {
		return solution, nil
	}
	solution.setObjective(file.SolutionInfo.ObjVal.String())
	if bound, err := parseValue(file.SolutionInfo.ObjBound.String()); err == nil && max(bound, -bound) < gurobiInfinity {
		solution.Bound = bound
	}
	if solution.Status >= Feasible && len(file.Vars) == 0 {
		if solution.Entries, err = missingValues(); err != nil {
			return nil, err
		}
	}
	for _, v := range file.Vars {
		value, err := parseValue(v.X.String())
		if err != nil {
			return nil, err
		}
		solution.Entries = append(solution.Entries, Entry{v.VarName, absent, value})
	}
	return solution, nil
}

// status takes "optimal" at its word only when the gap is closed. Otherwise the
// bound says exactly how much is known.
func (f gurobiJSON) status() Status {
	code := f.SolutionInfo.Status
	solutions, _ := f.SolutionInfo.SolCount.Float64()
	gap, noGap := f.SolutionInfo.MIPGap.Float64()
	switch {
	case code == gurobiInfeasible:
		return Infeasible
	case len(f.Vars) == 0 && solutions == 0:
		return Unsolved
	case code == gurobiOptimal && noGap != nil:
		return WithinGap
	case code == gurobiOptimal && gap < 1e-12:
		return Optimal
	}
	return Feasible
}
