// Package dsl reads and writes the text of a model.
//
// [Load] and [Read] turn a .sgp file, or a graph file, into an [ir.Problem].
// [Format] tidies a model's text, and [Expand] writes a problem as text.
// Nothing here prints: mistakes come back together, as [Diagnostics].
package dsl

import (
	"io"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// Options override what a model says. A zero keeps the model's value.
type Options struct {
	// Capacity is that of the first resource, on machines that have none of their
	// own. Risk is that of the first resource, and of others with none of their own.
	Capacity, Risk float64
	Clusters       int
	// Minimize is "cut", "clusters", "capacity" or "moves". With "capacity", the one
	// that the model gives the first resource is dropped.
	Minimize string
	// Current is the path of today's placement. Moves limits the moves from it, and
	// allows none if it is negative.
	Current string
	Moves   int
}

// A Source is a model as it was understood.
type Source struct {
	// Problem is valid and in normal form, and its covariance matrices are
	// positive semidefinite.
	Problem  *ir.Problem
	Warnings []Diagnostic
	// Runs is Samples[0].Runs, those of the first resource.
	Runs [][]float64
	// Samples has an entry for each resource, by number.
	Samples []Samples
	// Workflow holds the precedences of a model without "acyclic" whose graph is a
	// workflow: a directed WfCommons, DOT or GraphML file without a cycle. They
	// bind nothing, but clusters that form a cycle over them cannot run as jobs.
	Workflow []ir.Arc
	// Columns says what became of each column and attribute of the files that were
	// read, file by file.
	Columns []Column
	// Files are the paths of the graphs, samples and included models that were read.
	Files []string

	// Rules are the statements that can make the problem infeasible, in the order of
	// their lines and then the options; see [Source.Without].
	Rules []Statement
	// Requirements and Spreads have the statement of each of those in the problem.
	Requirements, Spreads []Statement

	// demands has what each of the Rules demands.
	demands [][]constraint
	// patterns are those of the distances, each with its machines.
	patterns []ir.Zone
	// requests holds what each resource's samples statement says of the columns.
	requests []field.Request
}

// A Column is what became of one column or attribute. Its fields, which have JSON
// tags, are File, Of ("nodes", "edges" or "runs"), Field (its name, which may be
// empty) and As: a keyword such as "mean" or "source", or else "node", "label",
// "ignored", "not used" or a few other words. Resource names what the nodes or runs
// were read for, in a model that names its resources.
type Column = textfile.Use

// Samples are what was measured of one resource, and what was made of it.
type Samples struct {
	// Runs holds the measured weights, by run and then by node and set-up, with NaN where a
	// node was not measured. It is nil without a samples or runs statement.
	Runs [][]float64
	// Confidence is that of the model, or 0. Effect then says in a few words what
	// it did.
	Confidence float64
	Effect     string
	// EffectiveRuns is how many independent runs the Runs are worth. It is less than their
	// number where a load is plainly like that of the run before, by Autocorrelation.
	EffectiveRuns   int
	Autocorrelation float64
	// Timing says how samples with times were lined up as runs, if they had to be.
	Timing string
}

// A Diagnostic is one mistake or warning. Its fields, which have JSON tags, are
// Severity ("error" or "warning"), Code (stable between releases), File, Line
// and Column (from 1; 0 for the whole file), Message, Fix and Excerpt (the
// line). Its Error method renders them all, with a caret under the mistake.
type Diagnostic = diag.Diagnostic

// Diagnostics is a slice of [Diagnostic], in order of position. It is the type
// of every error from [Load], [Read] and [Format].
type Diagnostics = diag.List

// Load reads a model, or a graph file, which may be compressed with gzip.
func Load(path string, options Options) (*Source, error) {
	f, err := textfile.Open(path)
	if err != nil {
		return nil, diag.From(path, err)
	}
	return check(f, options)
}

// Read is like [Load], but takes the content from r. The name appears in
// messages, and files that the model refers to are relative to its directory.
func Read(name string, r io.Reader, options Options) (*Source, error) {
	f, err := textfile.Decode(name, r)
	if err != nil {
		return nil, diag.From(name, err)
	}
	return check(f, options)
}
