// Package diag describes what is wrong with a user's file. A diagnostic is a
// value: readers return them and never print.
package diag

import (
	"cmp"
	"errors"
	"slices"
)

// The severities of a diagnostic.
const (
	Error   = "error"
	Warning = "warning"
)

// A Diagnostic is one mistake, or one doubt, at one place.
type Diagnostic struct {
	Severity string `json:"severity"`
	Code     Code   `json:"code"`
	File     string `json:"file"`
	// Line and Column count from 1, the column in characters. Both are 0 when
	// the diagnostic is about the whole file.
	Line    int    `json:"line,omitempty"`
	Column  int    `json:"column,omitempty"`
	Message string `json:"message"`
	Fix     string `json:"fix,omitempty"`
	// Excerpt is the line, shortened if it is long.
	Excerpt string `json:"excerpt,omitempty"`

	// from and to are the bytes of Excerpt to underline.
	from, to int
}

// New returns an error about a whole file. In its format, as in that of a fix, %q puts a
// string through [Quote].
func New(file string, code Code, format string, args ...any) Diagnostic {
	return Diagnostic{Severity: Error, Code: code, File: file, Message: sprintf(format, args...)}
}

// WithFix returns d with advice on what to do.
func (d Diagnostic) WithFix(format string, args ...any) Diagnostic {
	d.Fix = sprintf(format, args...)
	return d
}

// AsWarning returns d as something that does not stop the run.
func AsWarning(d Diagnostic) Diagnostic {
	d.Severity = Warning
	return d
}

// A List is all the mistakes found in one run.
type List []Diagnostic

// From returns the diagnostics that err holds. Any other error counts as a
// failure to read the named file.
func From(file string, err error) List {
	if list, ok := errors.AsType[List](err); ok {
		return list
	}
	if d, ok := errors.AsType[Diagnostic](err); ok {
		return List{d}
	}
	return List{New(file, Unreadable, "%v", err)}
}

// First returns the first diagnostic that err holds, for a caller that adds advice to it.
func First(err error) Diagnostic { return From("", err)[0] }

// Sort orders list by position, with the main file first and remarks on a
// whole file after those on its lines.
func Sort(list List, main string) {
	file := func(d Diagnostic) string {
		if d.File == main {
			return ""
		}
		return d.File
	}
	slices.SortStableFunc(list, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(file(a), file(b)), cmp.Compare(uint(a.Line-1), uint(b.Line-1)), a.Column-b.Column)
	})
}
