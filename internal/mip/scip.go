package mip

import (
	"regexp"
	"slices"
	"strings"

	"sgpc/ir"
)

const scipObjective = "objective value:"

func scip() *Solver {
	return &Solver{
		Name: "scip", Title: "SCIP", Program: "scip",
		Formats:   []string{"lp", "mps", "fixed-mps"},
		rows:      ir.QuadraticRows | ir.ConeRows,
		startFile: "start.sol", solutionFile: "solution.sol",
		arguments: func(job command) []string {
			return slices.Concat(
				[]string{"-c", "set limits gap " + job.gap, "-c", "read " + job.model},
				when(job.seconds != "", "-c", "set limits time "+job.seconds),
				when(job.start != "", "-c", "read "+job.start),
				[]string{"-c", "optimize", "-c", "write solution " + job.solution, "-c", "quit"})
		},
		writeStart: pairWriter(scipObjective),
		signature:  regexp.MustCompile(`^(solution\s+status:|objective\s+value:|no\s+solution\s+available|\[\s*Final\s+Solution\s*\])`),
		read:       readSCIP,
		progress: patterns(
			`\| *(?P<bound>[^| ]+) *\| *(?P<objective>[^| ]+) *\| *(?:[\d.]+%|Inf|Large) *(?:\||$)`,
			`^Primal Bound +: +(?P<objective>\S+)`,
			`^Dual Bound +: +(?P<bound>\S+)`),
		loggedBound: regexp.MustCompile(`(?m)^Dual Bound +: +(\S+)`),
	}
}

// readSCIP reads the files of the shell, which have a status, and those of the
// library and of ParaSCIP, which have none. ParaSCIP appends each better
// solution, so the last one counts. It appends "No Solution" when a run finds
// none, which leaves that of an earlier run standing.
func readSCIP(text string) (*Solution, error) {
	var last *Solution
	status, stopped, unsolved := Feasible, "", false
	for l := newLines(text); l.next(); {
		switch words, isStatus := strings.CutPrefix(l.text, "solution status: "); {
		case isStatus && words == "infeasible":
			return newSolution(Infeasible), nil
		case isStatus && words == "optimal solution found":
			status, stopped = Optimal, ""
		case isStatus:
			status, stopped = Feasible, reasonIn(words)
		case l.text == "no solution available", l.text == "No Solution":
			unsolved = true
		case strings.HasPrefix(l.text, scipObjective):
			last = newSolution(status).stoppedBy(stopped)
			last.setObjective(l.text)
			status, stopped = Feasible, ""
		case last != nil && l.text != "[ Final Solution ]" && l.text[0] != '#':
			if err := last.add(l, layout{name: 0, index: absent, value: 1}); err != nil && !strings.Contains(l.rest, scipObjective) {
				return nil, err
			}
		}
	}
	switch {
	case last != nil:
		return last, nil
	case unsolved:
		return newSolution(Unsolved).stoppedBy(stopped), nil
	}
	return nil, errTruncated
}
