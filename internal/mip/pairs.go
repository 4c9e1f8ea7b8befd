package mip

import (
	"bufio"
	"fmt"
	"strings"

	"sgpc/internal/number"
)

// readPairs reads the remaining lines as "name value". Several solvers share
// this layout, and it is the one that users' own programs write.
func readPairs(l *lines, solution *Solution) (*Solution, error) {
	for l.next() {
		if strings.HasPrefix(l.text, "# Objective value") || l.fields[0] == "=obj=" {
			solution.setObjective(l.text)
			continue
		}
		if strings.HasPrefix(l.text, "#") {
			continue
		}
		if err := solution.add(l, layout{name: 0, index: absent, value: 1}); err != nil {
			return nil, err
		}
	}
	return solution, nil
}

// pairWriter returns a start writer for "name value" lines, after a line that
// gives the objective.
func pairWriter(objectiveLabel string) func(*bufio.Writer, Start) {
	return func(w *bufio.Writer, start Start) {
		fmt.Fprintln(w, objectiveLabel, start.objective())
		start.writePairs(w)
	}
}

func (s Start) writePairs(w *bufio.Writer) {
	for j, x := range s.Values {
		fmt.Fprintln(w, s.Names[j], number.Format(x))
	}
}

func (s Start) objective() string { return number.Format(s.Model.Objective(s.Values)) }
