package mip

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// A Status is what a solution file claims.
type Status int

const (
	// Unsolved means that the solver stopped with no solution.
	Unsolved Status = iota
	// Infeasible means that the model has no solution.
	Infeasible
	// Feasible means that the values are a solution, perhaps not the best.
	Feasible
	// WithinGap means "optimal" from a solver that says so as soon as it is
	// within its gap tolerance, which the file does not record.
	WithinGap
	// Optimal means that the search was completed.
	Optimal
)

// Anonymous is the Solver of a plain list of names and values.
const Anonymous = "the solver"

// A Solution is the content of a solution file.
type Solution struct {
	// Solver is the title of the solver whose layout the file has.
	Solver string
	Status Status
	// Objective is NaN if the file does not give it.
	Objective float64
	// Bound is a lower bound that the solver proved, or -Inf.
	Bound float64
	// Stopped is why the solver ended early, such as TimeLimit or MemoryLimit. It
	// is empty if the solver finished, or did not say.
	Stopped string
	// Entries is empty for Unsolved and Infeasible, whatever the file held.
	// Columns that it leaves out are 0.
	Entries []Entry
}

// An Entry is the value of one column. Files give its name, its index or both.
type Entry struct {
	Name  string
	Index int // -1 if not given
	Value float64
}

var errTruncated = errors.New("the file ends too early; copy it again, or let the solver finish writing it")

// Parse reads a solution file of any solver, which it recognises by itself.
func Parse(text string) (*Solution, error) {
	head := strings.TrimSpace(text)
	if head == "" {
		return nil, errors.New("the file is empty; the solver's log should say why it wrote no solution")
	}
	head = head[:min(len(head), 2048)]
	for _, s := range All() {
		if s.signature.MatchString(head) {
			solution, err := s.read(text)
			if err != nil {
				return nil, fmt.Errorf("read as a solution from %s: %w", s.Title, err)
			}
			solution.Solver = s.Title
			return solution, nil
		}
	}
	solution, err := readPairs(newLines(text), newSolution(Feasible))
	if err != nil {
		return nil, fmt.Errorf("this is neither a solver's solution file nor a list of names and values (%w).\n"+
			"Write one with highs --solution_file, scip's \"write solution\", "+
			"cbc's \"solu\" or glpsol -w. To check a partition, run sgpc verify", err)
	}
	solution.Solver = Anonymous
	return solution, nil
}

func newSolution(status Status) *Solution {
	return &Solution{Status: status, Objective: math.NaN(), Bound: math.Inf(-1)}
}

// setObjective takes the objective from the last word of text, if that is a number.
func (s *Solution) setObjective(text string) {
	if value, err := parseValue(text[strings.LastIndexByte(text, ' ')+1:]); err == nil {
		s.Objective = value
	}
}

// lines walks through the lines of a file that are not blank.
type lines struct {
	rest   string
	number int
	text   string
	fields []string
}

func newLines(text string) *lines { return &lines{rest: text} }

func (l *lines) next() bool {
	for l.rest != "" {
		l.text, l.rest, _ = strings.Cut(l.rest, "\n")
		l.number++
		if l.fields = strings.Fields(l.text); len(l.fields) > 0 {
			l.text = strings.Join(l.fields, " ")
			return true
		}
	}
	l.text, l.fields = "", nil
	return false
}

// skipTo advances to the next line that begins with prefix, and returns what
// follows the prefix.
func (l *lines) skipTo(prefix string) (string, bool) {
	for l.next() {
		if rest, found := strings.CutPrefix(l.text, prefix); found {
			return strings.TrimSpace(rest), true
		}
	}
	return "", false
}

// expected describes the current line as one that should have been something else.
func (l *lines) expected(what string) error {
	if l.fields == nil {
		return errTruncated
	}
	return fmt.Errorf("line %d: expected %s, found %.60q", l.number, what, l.text)
}

// absent stands for a field that a layout does not have.
const absent = -1

// A layout gives the positions of the fields on a line that holds a column's value.
type layout struct {
	name, index, value int
}

// add appends the column on the current line.
func (s *Solution) add(l *lines, at layout) error {
	if len(l.fields) <= max(at.name, at.index, at.value) {
		return l.expected("a column and its value")
	}
	entry := Entry{Index: absent}
	var err error
	if at.name != absent {
		entry.Name = l.fields[at.name]
	}
	if at.index != absent {
		if entry.Index, err = strconv.Atoi(l.fields[at.index]); err != nil || entry.Index < 0 {
			return l.expected("a column number")
		}
	}
	if entry.Value, err = parseValue(l.fields[at.value]); err != nil {
		return l.expected("a column and its value")
	}
	s.Entries = append(s.Entries, entry)
	return nil
}

// parseValue reads a decimal, or a fraction as SCIP's exact mode writes it.
func parseValue(text string) (float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	if above, below, isFraction := strings.Cut(text, "/"); isFraction {
		p, okP := new(big.Int).SetString(above, 10)
		q, okQ := new(big.Int).SetString(below, 10)
		if okP && okQ && q.Sign() > 0 {
			x, _ = new(big.Rat).SetFrac(p, q).Float64()
			err = nil
		}
	}
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, fmt.Errorf("%.40q is not a finite number", text)
	}
	return x, nil
}
