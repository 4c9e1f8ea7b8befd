package mip

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"sgpc/ir"
)

func gurobi() *Solver {
	return &Solver{
		Name: "gurobi", Title: "Gurobi", Program: "gurobi_cl",
		Formats: []string{"lp", "mps", "fixed-mps"},
		rows:    ir.QuadraticRows | ir.ConeRows,
		// Unlike a .sol file, the JSON has the status and the bound.
		startFile: "start.mst", solutionFile: "solution.json",
		arguments: func(job command) []string {
			return slices.Concat(
				[]string{"MIPGap=0", "MIPGapAbs=0", "JSONSolDetail=1", "ResultFile=" + job.solution},
				when(job.seconds != "", "TimeLimit="+job.seconds),
				when(job.start != "", "InputFile="+job.start),
				[]string{job.model})
		},
		writeStart: pairWriter("# Objective value ="),
		signature:  regexp.MustCompile(`^(\{\s*"(SolutionInfo|Vars)"|#\s+(Solution\s+for\s+model|Objective\s+value))`),
		read:       readGurobi,
	}
}

// Gurobi's status codes, and the number that it writes for infinity.
const (
	gurobiOptimal    = 2
	gurobiInfeasible = 3
	gurobiInfinity   = 1e100
)

// gurobiJSON uses json.Number since some versions put their numbers in quotes.
type gurobiJSON struct {
	SolutionInfo struct {
		Status   json.Number
		ObjVal   json.Number
		ObjBound json.Number
		MIPGap   json.Number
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
	var file gurobiJSON
	if err := json.NewDecoder(strings.NewReader(text)).Decode(&file); errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, errTruncated
	} else if err != nil {
		return nil, err
	}
	solution := newSolution(file.status())
	if solution.Status == Infeasible {
		return solution, nil
	}
	solution.setObjective(file.SolutionInfo.ObjVal.String())
	if bound, err := parseValue(file.SolutionInfo.ObjBound.String()); err == nil && max(bound, -bound) < gurobiInfinity {
		solution.Bound = bound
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
	code, _ := f.SolutionInfo.Status.Float64()
	gap, noGap := f.SolutionInfo.MIPGap.Float64()
	switch {
	case code == gurobiInfeasible:
		return Infeasible
	case len(f.Vars) == 0:
		return Unsolved
	case code == gurobiOptimal && (noGap != nil || gap < 1e-12):
		return Optimal
	}
	return Feasible
}
