package mip

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"sgpc/internal/number"
	"sgpc/ir"
)

// cplexFigure matches an objective or a bound in its log, and no count.
const cplexFigure = `-?\d+\.\d+(?:e[-+]\d+)?`

func cplex() *Solver {
	return &Solver{
		Name: "cplex", Title: "CPLEX", Program: "cplex",
		Formats: []string{"lp", "mps", "fixed-mps"},
		// It takes a quadratic row that is not convex if its columns are binary, as ours are.
		rows:      ir.QuadraticRows | ir.ConeRows,
		startFile: "start.mst", solutionFile: "solution.sol",
		arguments: func(job command) []string {
			return slices.Concat(
				[]string{"-c", "read " + job.model, "set mip tolerances mipgap " + job.gap, "set mip tolerances absmipgap 0"},
				when(job.seconds != "", "set timelimit "+job.seconds),
				when(job.start != "", "read "+job.start),
				[]string{"optimize", "write " + job.solution, "quit"})
		},
		writeStart: writeCPLEXStart,
		signature:  regexp.MustCompile(`^(<\?xml[^>]*>\s*)?<CPLEXSolution`),
		read:       readCPLEX,
		progress: patterns(
			`(?P<objective>`+cplexFigure+`) +(?:(?P<bound>`+cplexFigure+`)|[A-Za-z][\w ]*: +\d+)(?: +\d+)? +[\d.]+%$`,
			`^\d+ +\d+ +\S+ +\d+ +(?P<bound>`+cplexFigure+`) +\d+$`,
			`^Found incumbent of value (?P<objective>\S+)`),
		loggedStop:       regexp.MustCompile(`MIP - ([^:\n]*)`),
		loggedBound:      regexp.MustCompile(`Current MIP best bound = +(\S+)`),
		loggedInfeasible: "MIP - Integer infeasible.",
		loggedUnsolved:   ", no integer solution",
	}
}

// writeCPLEXStart need not escape names: those of a model file hold no markup.
func writeCPLEXStart(w *bufio.Writer, start Start) {
	fmt.Fprint(w, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<CPLEXSolution version="1.2">
 <header solutionName="sgpc"/>
 <variables>
`)
	for j, x := range start.Values {
		fmt.Fprintf(w, "  <variable name=%q index=\"%d\" value=%q/>\n", start.Names[j], j, number.Format(x))
	}
	fmt.Fprint(w, " </variables>\n</CPLEXSolution>\n")
}

type cplexSolution struct {
	Header struct {
		Objective      float64 `xml:"objectiveValue,attr"`
		Status         int     `xml:"solutionStatusValue,attr"`
		Words          string  `xml:"solutionStatusString,attr"`
		PrimalFeasible string  `xml:"primalFeasible,attr"`
	} `xml:"header"`
	Variables []struct {
		Name  string `xml:"name,attr"`
		Value string `xml:"value,attr"`
	} `xml:"variables>variable"`
}

// cplexStatuses holds the status codes that say more than "feasible". 1 is that of a linear
// program, which may be what is left once the integers have been fixed.
var cplexStatuses = map[int]Status{1: WithinGap, 101: Optimal, 102: WithinGap, 3: Infeasible, 103: Infeasible}

func readCPLEX(text string) (*Solution, error) {
	best, err := bestCPLEXSolution(text)
	if err != nil {
		return nil, err
	}
	status, listed := cplexStatuses[best.Header.Status]
	stopped := reasonIn(best.Header.Words)
	switch {
	case status == Infeasible:
		return newSolution(Infeasible), nil
	case best.Header.PrimalFeasible == "0":
		return newSolution(Unsolved).stoppedBy(stopped), nil
	case !listed:
		status = Feasible
	}
	solution := newSolution(status).stoppedBy(stopped)
	if best.Header.Status != 0 { // A start file has neither status nor objective.
		solution.Objective = best.Header.Objective
	}
	for _, v := range best.Variables {
		value, err := parseValue(v.Value)
		if err != nil {
			return nil, fmt.Errorf("variable %.60q: %w", v.Name, err)
		}
		solution.Entries = append(solution.Entries, Entry{v.Name, absent, value})
	}
	return solution, nil
}

// bestCPLEXSolution returns the file's one solution, or the best of its pool.
func bestCPLEXSolution(text string) (*cplexSolution, error) {
	var file struct {
		cplexSolution
		Pool []cplexSolution `xml:"CPLEXSolution"`
	}
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	if err := decoder.Decode(&file); err != nil {
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && strings.Contains(syntax.Msg, "EOF") {
			return nil, errTruncated
		}
		return nil, err
	}
	best := &file.cplexSolution
	for i := range file.Pool {
		if i == 0 || file.Pool[i].Header.Objective < best.Header.Objective {
			best = &file.Pool[i]
		}
	}
	return best, nil
}
