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
				[]string{"-c", "set limits gap 0", "-c", "read " + job.model},
				when(job.seconds != "", "-c", "set limits time "+job.seconds),
				when(job.start != "", "-c", "read "+job.start),
				[]string{"-c", "optimize", "-c", "write solution " + job.solution, "-c", "quit"})
		},
		writeStart:  pairWriter(scipObjective),
		signature:   regexp.MustCompile(`^(solution\s+status:|objective\s+value:|no\s+solution\s+available|\[\s*Final\s+Solution\s*\])`),
		read:        readSCIP,
		loggedBound: regexp.MustCompile(`Dual Bound +: +(\S+)`),
	}
}

// readSCIP reads the files of the shell, which have a status, and those of the
// library and of ParaSCIP, which have none. ParaSCIP appends each better
// solution, so the last one counts.
func readSCIP(text string) (*Solution, error) {
	solution := newSolution(Feasible)
	for l := newLines(text); l.next(); {
		switch {
		case l.text == "solution status: infeasible":
			return newSolution(Infeasible), nil
		case l.text == "solution status: optimal solution found":
			solution.Status = Optimal
		case l.text == "no solution available", l.text == "No Solution":
			return newSolution(Unsolved), nil
		case strings.HasPrefix(l.text, scipObjective) && !strings.Contains(l.rest, scipObjective):
			solution.setObjective(l.text)
			return readPairs(l, solution)
		}
	}
	return nil, errTruncated
}
