package mip

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// highsIncumbents is where HiGHS appends each better solution. It writes
// nothing else when interrupted.
const highsIncumbents = "incumbents.txt"

// highsStartStatus is the model status in a start file, which has no table of rows.
const highsStartStatus = "Not Set"

func highs() *Solver {
	return &Solver{
		Name: "highs", Title: "HiGHS", Program: "highs",
		Formats: []string{"mps", "lp", "fixed-mps"},
		settings: func(job command) string {
			return "mip_rel_gap = " + job.gap + "\nmip_abs_gap = 0\n" +
				"mip_improving_solution_report_sparse = true\nmip_improving_solution_file = " + highsIncumbents + "\n"
		},
		startFile: "start.sol", solutionFile: "solution.sol",
		arguments: func(job command) []string {
			return slices.Concat(
				[]string{"--options_file", settingsFile, "--solution_file", job.solution},
				when(job.seconds != "", "--time_limit", job.seconds),
				when(job.start != "", "--read_solution_file", job.start),
				[]string{job.model})
		},
		writeStart: writeHighsStart,
		signature:  regexp.MustCompile(`^(Model\s+status|Columns\s+Index)`),
		read:       readHighs,
		salvage:    salvageHighs,
		// It exits with 1 after a warning, such as a time limit, and with 255 after an error.
		harmlessExit: func(code int, _ string) bool { return code == 1 },
		progress: patterns(
			`\d% +(?P<bound>\S+) +(?P<objective>\S+) +(?:\S+%|inf|Large) `,
			`^Primal bound +(?P<objective>\S+)`,
			`^Dual bound +(?P<bound>\S+)`),
		loggedBound: regexp.MustCompile(`(?:Dual bound|(?: +\d+[km]?){3} +\d+\.\d\d%) +(\S+)`), // From its report, or its table of progress.
	}
}

// writeHighsStart writes HiGHS's own solution layout, the only one that versions
// before 1.8.1 read. HiGHS skips the heading by counting its lines. Each has two
// words, so SCIP takes it for the value of an unknown column and skips it too.
func writeHighsStart(w *bufio.Writer, start Start) {
	fmt.Fprintf(w, "Model status\n%s\n# A start\n# Primal solution values\nFeasible point\nObjective %s\n# Columns %d\n",
		highsStartStatus, start.objective(), len(start.Values))
	start.writePairs(w)
}

func readHighs(text string) (*Solution, error) {
	l := newLines(text)
	if l.next(); l.text == "Columns" {
		return readPrettyHighs(l)
	}
	l.next()
	words := l.text
	status := highsStatus(words)
	if status == Infeasible {
		return newSolution(status), nil
	}
	if _, found := l.skipTo("# Primal solution values"); !found || !l.next() {
		return nil, errTruncated
	}
	if l.text == "None" || l.text == "Infeasible" {
		return newSolution(Unsolved).stoppedBy(reasonIn(words)), nil
	}
	solution := newSolution(status).stoppedBy(reasonIn(words))
	l.next()
	solution.setObjective(l.text)
	sparse, err := readHighsTable(l, "# Columns", solution)
	if err == nil && !sparse && words != highsStartStatus {
		_, err = readHighsTable(l, "# Rows", newSolution(status))
	}
	return solution, err
}

func highsStatus(words string) Status {
	switch words {
	case "Optimal":
		return WithinGap
	case "Infeasible":
		return Infeasible
	}
	return Feasible
}

// readPrettyHighs reads the layout of write_solution_style = 1, whose table of
// columns comes first. Cells that do not apply are blank.
func readPrettyHighs(l *lines) (*Solution, error) {
	table := *l
	words, found := l.skipTo("Model status:")
	if !found {
		return nil, errTruncated
	}
	solution := newSolution(highsStatus(words)).stoppedBy(reasonIn(words))
	if solution.Status == Infeasible {
		return solution, nil
	}
	l.next()
	solution.setObjective(l.text)
	for table.next(); table.next() && table.text != "Rows"; {
		at := layout{index: 0, name: len(table.fields) - 1, value: 3}
		if len(table.fields) > 1 && !strings.ContainsAny(table.fields[1], "0123456789i") {
			at.value++ // There is a basis status before the bounds.
		}
		if err := solution.add(&table, at); err != nil {
			return nil, err
		}
	}
	return solution, nil
}

// readHighsTable reads a heading with a count, and that many values. A negative
// count marks a table that leaves out zeros.
func readHighsTable(l *lines, heading string, into *Solution) (sparse bool, err error) {
	rest, _ := l.skipTo(heading)
	count, err := strconv.Atoi(rest)
	if err != nil {
		return false, l.expected("a count")
	}
	for range max(count, -count) {
		l.next()
		if err := into.add(l, layout{name: 0, index: absent, value: 1}); err != nil {
			return false, err
		}
	}
	return count < 0, nil
}

// salvageHighs returns the last incumbent that was written in full.
func salvageHighs(directory string) *Solution {
	text, err := os.ReadFile(filepath.Join(directory, highsIncumbents))
	if err != nil {
		return nil
	}
	var last *Solution
	l := newLines(string(text[:strings.LastIndexByte(string(text), '\n')+1]))
	for {
		solution := newSolution(Feasible)
		if _, err := readHighsTable(l, "# Columns", solution); err != nil {
			return last
		}
		last = solution
	}
}
