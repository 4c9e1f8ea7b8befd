package compile

import (
	"io"
	"path/filepath"
	"strings"

	"sgpc/emit"
	"sgpc/emit/cbf"
	"sgpc/emit/lp"
	"sgpc/emit/mps"
	"sgpc/ir"
)

// A Format is a kind of model file.
type Format struct {
	// Name is what --emit takes. It is also the extension that picks the format.
	Name string
	// Cones is true if random weights are written as cones when no formulation is asked for.
	Cones bool
	Holds func(ir.Kind) bool
	Write func(io.Writer, *ir.Model) error
	// Rounding, if not nil, returns the largest relative error in the file.
	Rounding func(*ir.Model) float64

	// names is nil for a format without names, which also needs no columns
	// beyond the model's own for its cones.
	names func(*ir.Model) []string
}

// Formats returns every format, the default first.
func Formats() []Format {
	return []Format{
		{"lp", false, lp.Holds, lp.Write, nil, emit.ColumnNames},
		{"mps", false, mps.Holds, mps.Write, nil, emit.ColumnNames},
		{"fixed-mps", false, mps.Holds, mps.WriteFixed, mps.FixedRounding, emit.FixedColumnNames},
		{"cbf", true, cbf.Holds, cbf.Write, nil, nil},
	}
}

// namings are the ways in which the formats name columns.
var namings = []func(*ir.Model) []string{emit.ColumnNames, emit.FixedColumnNames}

// FormatNamed returns the format with that name, in any case.
func FormatNamed(name string) (Format, bool) {
	for _, f := range Formats() {
		if strings.EqualFold(f.Name, name) {
			return f, true
		}
	}
	return Format{}, false
}

// Extension returns the extension of path in lower case, without its dot and
// without a final ".gz".
func Extension(path string) string {
	return strings.TrimPrefix(filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz")), ".")
}

// asRead returns m as a solver holds it after reading the file, and the names of
// its columns if it has any.
func (f Format) asRead(m *ir.Model) (*ir.Model, []string) {
	if f.names == nil {
		return m, nil
	}
	return m.LiftCones(), f.names(m)
}
