// Package dsl reads and writes the text of a model.
//
// [Load] and [Read] turn a .sgp file, or a graph file, into an [ir.Problem].
// [Format] tidies a model's text, and [Expand] writes a problem as text.
// Nothing here prints: mistakes come back together, as [Diagnostics].
package dsl

import (
	"io"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// Options override what a model says. A zero keeps the model's value.
type Options struct {
	Capacity, Risk float64
	Clusters       int
}

// A Source is a model as it was understood.
type Source struct {
	// Problem is valid and in normal form, and its covariance matrix is
	// positive semidefinite.
	Problem  *ir.Problem
	Warnings []Diagnostic
	// Runs holds the measured weights of a samples statement, by run and then
	// by node, with NaN where a node was not measured. It is nil without one.
	Runs [][]float64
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
