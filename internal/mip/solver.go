// Package mip speaks to other people's MIP solvers: it starts them, writes
// their start files and reads their solution files. It knows nothing of graphs.
//
// Each solver is one file that defines a [Solver], and one entry in [All].
package mip

import (
	"bufio"
	"io"
	"os/exec"
	"regexp"
	"slices"

	"sgpc/ir"
)

// A Solver describes one program and its files.
type Solver struct {
	// Name identifies it, Title is what people call it, and Program is what
	// is looked for on PATH.
	Name, Title, Program string
	// Formats lists the model formats that it reads, the preferred one first.
	Formats []string

	// rows holds the row types that it solves correctly. Some solvers accept
	// other types too, and silently drop their meaning.
	rows ir.Kind
	// arguments returns its command line, to be run among the job's files.
	arguments func(job command) []string
	// settings, if any, returns the text of its settingsFile.
	settings func(job command) string
	// startFile and solutionFile have the extensions that it expects.
	startFile, solutionFile string

	writeStart func(w *bufio.Writer, start Start)
	// signature matches the beginning of its solution files.
	signature *regexp.Regexp
	read      func(text string) (*Solution, error)
	// readOwn, if any, replaces Parse for the solution file of a run.
	readOwn func(directory, text string) (*Solution, error)
	// salvage, if any, recovers a solution after the program was killed.
	salvage func(directory string) *Solution

	// harmlessExit, if any, reports whether an exit code above 0 is no failure.
	harmlessExit func(code int, log string) bool
	// slowToStop says that it may need seconds to react to an interrupt.
	slowToStop bool
	// buffersLog says that it holds its output back when writing to a pipe.
	buffersLog bool

	// progress matches the lines of its log, trimmed, that give an "objective"
	// or a "bound", in groups of those names. The first that matches counts.
	progress []*regexp.Regexp
	// loggedStop captures how its search ended, if its file may not say.
	loggedStop *regexp.Regexp
	// loggedBound captures the lower bound from its log, and logError is how
	// much too high the log's rounding may have made it.
	loggedBound *regexp.Regexp
	logError    float64
	// loggedInfeasible and loggedUnsolved are its log's verdicts, if it writes
	// no file in those cases.
	loggedInfeasible, loggedUnsolved string
}

// All returns the solvers, best first.
func All() []*Solver {
	return []*Solver{gurobi(), cplex(), highs(), scip(), mosek(), cbc(), glpk()}
}

// Named returns the solver with that name, or nil.
func Named(name string) *Solver {
	for _, s := range All() {
		if s.Name == name {
			return s
		}
	}
	return nil
}

// Takes reports whether the solver can be trusted with these row types.
func (s *Solver) Takes(kind ir.Kind) bool { return kind&^s.rows == 0 }

// Reads reports whether the solver reads the format.
func (s *Solver) Reads(format string) bool { return slices.Contains(s.Formats, format) }

// Installed reports whether the solver's program is on PATH.
func (s *Solver) Installed() bool {
	_, err := exec.LookPath(s.Program)
	return err == nil
}

// A Start is a feasible point of a model, as the solver will read that model.
type Start struct {
	Model *ir.Model
	// Names is nil for a format without names.
	Names  []string
	Values []float64
}

// WriteStart writes a file from which the solver takes its first solution.
func (s *Solver) WriteStart(w io.Writer, start Start) error {
	buffered := bufio.NewWriter(w)
	s.writeStart(buffered, start)
	return buffered.Flush()
}
