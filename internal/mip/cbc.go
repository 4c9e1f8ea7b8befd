package mip

import (
	"bufio"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"sgpc/internal/number"
)

func cbc() *Solver {
	return &Solver{
		Name: "cbc", Title: "CBC", Program: "cbc",
		Formats:   []string{"mps", "lp", "fixed-mps"},
		startFile: "start.txt", solutionFile: "solution.txt",
		arguments: func(job command) []string {
			return slices.Concat(
				// The preprocessing of CBC 2.10.8 can cut off the optimum.
				[]string{job.model, "preprocess", "off", "ratioGap", job.gap, "allowableGap", "0"},
				when(job.seconds != "", "timeMode", "elapsed", "sec", job.seconds),
				when(job.start != "", "mips", job.start),
				[]string{"solve", "solu", job.solution})
		},
		writeStart: writeCBCStart,
		signature:  regexp.MustCompile(`^[A-Z][^\n]*\s-\s+objective\s+value\s`),
		read:       readCBC,
		// It does not look for an interrupt while it adds cuts at the root.
		slowToStop: true,
		buffersLog: true,
		progress: patterns(
			`^Cbc00(?:04|12|16)I Integer solution of (?P<objective>\S+)`,
			`^Cbc0010I .* (?P<objective>\S+) best solution, best possible (?P<bound>\S+)`,
			`^Cbc0013I .* to (?P<bound>\S+) in`,
			`^(?:Continuous objective value is|Lower bound:) +(?P<bound>\S+)`),
		// After an interrupt its file says "Stopped on iterations".
		loggedStop:  regexp.MustCompile(`(?m)^Result - (.*)`),
		loggedBound: regexp.MustCompile(`Lower bound: +(\S+)`),
		logError:    1e-3,
	}
}

func writeCBCStart(w *bufio.Writer, start Start) {
	fmt.Fprintln(w, "Feasible - objective value", start.objective())
	for j, x := range start.Values {
		fmt.Fprintln(w, j, start.Names[j], number.Format(x))
	}
}

// readCBC goes by the first line, as CBC prints values even when it has no solution.
func readCBC(text string) (*Solution, error) {
	l := newLines(text)
	l.next()
	solution := newSolution(Feasible)
	solution.setObjective(l.text)
	verdict, _, _ := strings.Cut(l.text, " - objective value")
	solution.Stopped = reasonIn(verdict)
	switch {
	case verdict == "Optimal":
		solution.Status = WithinGap
	case verdict == "Infeasible", verdict == "Integer infeasible":
		return newSolution(Infeasible), nil
	case verdict == "Unbounded", strings.Contains(verdict, "no integer solution"):
		return newSolution(Unsolved).stoppedBy(solution.Stopped), nil
	}
	for l.next() {
		if l.fields[0] == "**" { // The value is outside its bounds.
			l.fields = l.fields[1:]
		}
		if err := solution.add(l, layout{index: 0, name: 1, value: 2}); err != nil {
			return nil, err
		}
		// With "printingOptions all" the rows come first, and the count restarts.
		if n := len(solution.Entries); n > 1 && solution.Entries[n-1].Index <= solution.Entries[n-2].Index {
			solution.Entries = solution.Entries[n-1:]
		}
	}
	return solution, nil
}
