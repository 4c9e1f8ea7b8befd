package dsl

import "sgpc/internal/input/diag"

// maxErrors bounds the report on a file that is no model at all.
const maxErrors = 1000

// A report gathers diagnostics.
type report struct {
	errors, warnings Diagnostics
}

func (r *report) full() bool { return len(r.errors) >= maxErrors }

func (r *report) add(d Diagnostic) {
	if !r.full() {
		r.errors = append(r.errors, d)
	}
}

func (r *report) warn(d Diagnostic) {
	if len(r.warnings) < maxErrors {
		r.warnings = append(r.warnings, diag.AsWarning(d))
	}
}

// ok records err, if there is one.
func (r *report) ok(err error) bool {
	if err != nil {
		for _, d := range diag.From("", err) {
			r.add(d)
		}
	}
	return err == nil
}

// err returns the errors in order, or nil.
func (r *report) err(file string) error {
	if len(r.errors) == 0 {
		return nil
	}
	diag.Sort(r.errors, file)
	if r.full() {
		return append(r.errors, diag.New(file, diag.TooManyErrors, "stopped after %d errors", maxErrors))
	}
	return r.errors
}
