package mip

import (
	"bufio"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"sgpc/internal/number"
)

func glpk() *Solver {
	return &Solver{
		Name: "glpk", Title: "GLPK", Program: "glpsol",
		Formats:   []string{"lp", "mps", "fixed-mps"},
		startFile: "start.sol", solutionFile: "solution.sol",
		arguments: func(job command) []string {
			wholeSeconds := strconv.Itoa(max(1, int(job.limit.Seconds())))
			return slices.Concat(
				[]string{"--lp", job.model, "--mipgap", job.gap, "-w", job.solution},
				when(job.seconds != "", "--tmlim", wholeSeconds),
				// With its MIP presolver on, GLPK garbles a start that it cannot improve.
				when(job.start != "", "--use", job.start, "--nointopt"))
		},
		writeStart:  writeGLPKStart,
		signature:   regexp.MustCompile(`^(c\s+Problem:|s\s+(mip|bas|ipt)\s|Problem:)`),
		read:        readGLPK,
		progress:    patterns(`^\+ *\d+: (?:mip =|>>>>>) +(?P<objective>.*?) >= +(?P<bound>\S+)`),
		loggedStop:  regexp.MustCompile(`(.*); SEARCH TERMINATED`),
		loggedBound: regexp.MustCompile(`>= +(\S+) +\S+% \(`),
	}
}

func writeGLPKStart(w *bufio.Writer, start Start) {
	rows := &start.Model.Rows
	// A model with no rows is written with one that says 0 ≥ 0.
	fmt.Fprintln(w, "s mip", max(1, rows.Len()), len(start.Values), "f", start.objective())
	if rows.Len() == 0 {
		fmt.Fprintln(w, "i 1 0")
	}
	for i := range rows.Len() {
		row, activity := rows.At(i), 0.0
		for k, j := range row.Columns {
			activity += row.Coefficients[k] * start.Values[j]
		}
		fmt.Fprintln(w, "i", i+1, number.Format(activity))
	}
	for j, x := range start.Values {
		fmt.Fprintln(w, "j", j+1, number.Format(x))
	}
	fmt.Fprintln(w, "e o f")
}

func readGLPK(text string) (*Solution, error) {
	l := newLines(text)
	if l.next() && l.fields[0] == "Problem:" {
		return nil, l.expected("the file that glpsol -w writes, not the report of -o")
	}
	l = newLines(text)
	if l.skipTo("s "); len(l.fields) < 6 {
		return nil, l.expected("a status")
	}
	solution, at := newSolution(glpkStatus(l.fields)), layout{name: absent, index: 1, value: 2}
	if solution.Status < Feasible {
		return solution, nil
	}
	solution.setObjective(l.text)
	if l.fields[1] == "bas" {
		at.value = 3
	}
	for l.next() {
		switch l.fields[0] {
		case "e":
			return solution, nil
		case "j":
			if err := solution.add(l, at); err != nil {
				return nil, err
			}
			solution.Entries[len(solution.Entries)-1].Index--
		}
	}
	return nil, errTruncated
}

// glpkStatus reads "s mip ROWS COLUMNS STATUS OBJECTIVE". A model without
// integers has "s bas", and a primal and a dual status. HiGHS writes this layout too,
// with the status "o" when it stops at its gap.
func glpkStatus(header []string) Status {
	switch status := header[4]; {
	case header[1] == "bas" && status == "f" && header[5] == "f":
		return Optimal
	case status == "o":
		return WithinGap
	case status == "f":
		return Feasible
	case status == "n":
		return Infeasible
	}
	return Unsolved
}
