// Package samples reads measured runs, and estimates means and covariances
// from them.
package samples

import (
	"math"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/textfile"
)

// The limits on samples.
const (
	// MaxValues bounds the number of runs times the number of nodes.
	MaxValues = 20_000_000
	// MaxDense bounds the nodes of a covariance matrix that is written out in full.
	MaxDense = 2000
)

var notMeasured = math.NaN()

// A Set holds the runs of one or more files.
type Set struct {
	Names []string
	// Runs has a value for each name, by run, or NaN where there is none.
	Runs [][]float64
	// Setups are the names that stand for the set-up of a test suite.
	Setups []graphfile.Setup
	// Timing says how the times were lined up, if they had to be.
	Timing string
	// Warnings are those about no one file.
	Warnings diag.List

	// Request is what the statement says about the columns. It is set before reading, if at all.
	Request field.Request

	index map[string]int
	known func(name string) bool
	// file is the first file read, which warnings about the whole set name.
	file string
	// tasks is the first workflow read, which the others must match.
	tasks *graphfile.Graph
	// waiting and reports are what further files may add to; at most one is set.
	waiting *timeline
	reports []*report
	// reported counts the values of all the reports.
	reported int
	// unit is that of the values, once a file has stated one.
	unit field.Unit
}

// NewSet returns an empty set. Known tells the nodes that the model already
// has, so that a node called "run" is not taken for the label of a run.
func NewSet(known func(name string) bool) *Set {
	return &Set{index: make(map[string]int), known: known}
}

// CheckSize refuses more than MaxValues values.
func CheckSize(file string, runs, nodes int) error {
	if runs*nodes > MaxValues {
		return diag.New(file, diag.TooLarge, "%d runs of %d nodes are past the limit of %d values",
			runs, nodes, MaxValues)
	}
	return nil
}

// column returns the number of the named node, adding it if it is new.
func (s *Set) column(name string) int {
	name = textfile.Name(name)
	k, ok := s.index[name]
	if !ok {
		k = len(s.Names)
		s.index[name], s.Names = k, append(s.Names, name)
	}
	return k
}

// cell returns the place of a value, widening the run as needed.
func (s *Set) cell(run, k int) *float64 {
	for len(s.Runs[run]) <= k {
		s.Runs[run] = append(s.Runs[run], notMeasured)
	}
	return &s.Runs[run][k]
}

// addRun starts a run, and returns its number.
func (s *Set) addRun() int {
	s.Runs = append(s.Runs, make([]float64, 0, len(s.Names)))
	return len(s.Runs) - 1
}
