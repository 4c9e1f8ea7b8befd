package mip

import (
	"bufio"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sgpc/internal/number"
	"sgpc/ir"
)

var mosekLimit = regexp.MustCompile(`MSK_RES_TRM_(MAX_TIME|MIO_\w+)`)

func mosek() *Solver {
	return &Solver{
		Name: "mosek", Title: "Mosek", Program: "mosek",
		Formats:   []string{"cbf", "lp", "mps", "fixed-mps"},
		rows:      ir.ConeRows,
		startFile: "start.jsol", solutionFile: "solution.int",
		arguments: func(job command) []string {
			return slices.Concat(
				[]string{"-d", "MSK_DPAR_MIO_TOL_REL_GAP", job.gap, "-d", "MSK_DPAR_MIO_TOL_ABS_GAP", "0", "-into", job.solution},
				when(job.seconds != "", "-d", "MSK_DPAR_OPTIMIZER_MAX_TIME", job.seconds),
				when(job.start != "", "-d", "MSK_IPAR_MIO_CONSTRUCT_SOL", "MSK_ON", "-jsoli", job.start),
				[]string{job.model})
		},
		writeStart: writeMosekStart,
		signature:  regexp.MustCompile(`^NAME\s+:[^\n]*\s+PROBLEM\s+STATUS`),
		read:       readMosek,
		// Its return code also says which limit ended a run that went well.
		harmlessExit: func(_ int, log string) bool { return mosekLimit.MatchString(log) },
		loggedStop:   mosekLimit,
	}
}

// writeMosekStart writes the .int layout, with the empty table of constraints
// without which Mosek silently reads no values. Mosek matches that layout by
// name, so the nameless columns of a CBF file need its JSON layout.
func writeMosekStart(w *bufio.Writer, start Start) {
	if start.Names == nil {
		values := make([]string, len(start.Values))
		for j, x := range start.Values {
			values[j] = number.Format(x)
		}
		fmt.Fprintf(w, `{"$schema":"http://mosek.com/json/solution/schema#","Task/name":"",`+
			`"Task/solutions":{"integer":{"prosta":"unknown","solsta":"unknown","xx":[%s]}}}`+"\n", strings.Join(values, ","))
		return
	}
	fmt.Fprintf(w, `NAME                : sgpc
PROBLEM STATUS      : PRIMAL_FEASIBLE
SOLUTION STATUS     : PRIMAL_FEASIBLE
OBJECTIVE NAME      : obj
PRIMAL OBJECTIVE    : %s

CONSTRAINTS
INDEX      NAME               AT ACTIVITY                 LOWER LIMIT        UPPER LIMIT

VARIABLES
INDEX      NAME               AT ACTIVITY                 LOWER LIMIT        UPPER LIMIT
`, start.objective())
	for j, x := range start.Values {
		fmt.Fprintf(w, "%-10d %-18s SB %-24s %-18s %s\n", j, start.Names[j], number.Format(x), "NONE", "NONE")
	}
}

func readMosek(text string) (*Solution, error) {
	l := newLines(text)
	problem, _ := l.skipTo("PROBLEM STATUS :")
	verdict, _ := l.skipTo("SOLUTION STATUS :")
	solution := newSolution(Feasible)
	switch {
	case strings.HasPrefix(problem, "PRIMAL_INFEASIBLE"):
		return newSolution(Infeasible), nil
	case verdict == "INTEGER_OPTIMAL", verdict == "OPTIMAL":
		solution.Status = WithinGap
	}
	l.skipTo("PRIMAL OBJECTIVE")
	solution.setObjective(l.text)
	if _, found := l.skipTo("VARIABLES"); !found || !l.next() {
		return nil, errTruncated
	}
	zero := true
	for l.next() && l.text != "SYMMETRIC MATRIX VARIABLES" {
		if err := solution.add(l, layout{index: 0, name: 1, value: 3}); err != nil {
			return nil, err
		}
		zero = zero && solution.Entries[len(solution.Entries)-1].Value == 0
	}
	// Mosek fills the table with zeros when it has found nothing.
	if zero && verdict == "UNKNOWN" {
		return newSolution(Unsolved), nil
	}
	return solution, nil
}
