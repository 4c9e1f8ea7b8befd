package compile

import (
	"io"
	"path/filepath"
	"strings"

	"sgpc/emit"
	"sgpc/emit/cbf"
	"sgpc/emit/lp"
	"sgpc/emit/mps"
	"sgpc/internal/instance"
	"sgpc/ir"
	"sgpc/transforms"
)

// A Format is a kind of model file.
type Format struct {
	// Name is what --emit takes. It is also the extension that picks the format.
	Name string
	// Default is the formulation written when none is asked for; see [Format.For].
	Default transforms.Formulation
	Holds   func(ir.Kind) bool
	Write   func(io.Writer, *ir.Model) error
	// Rounding, if not nil, returns the largest relative error in the file.
	Rounding func(*ir.Model) float64

	// names is nil for a format without names, which also needs no columns
	// beyond the model's own for its cones.
	names func(*ir.Model) []string
}

// Formats returns every format, the default first.
func Formats() []Format {
	return []Format{
		{"lp", transforms.Auto, lp.Holds, lp.Write, nil, emit.ColumnNames},
		{"mps", transforms.Auto, mps.Holds, mps.Write, nil, emit.ColumnNames},
		{"fixed-mps", transforms.Auto, mps.Holds, mps.WriteFixed, mps.FixedRounding, emit.FixedColumnNames},
		{"cbf", transforms.SOCP, cbf.Holds, cbf.Write, nil, nil},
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

// For returns the formulation in which the format holds p when none is asked for.
// CBF has the paper's model of the paper's problem, and otherwise one that can say anything.
func (f Format) For(p *ir.Problem) transforms.Formulation {
	if f.Default == transforms.SOCP && !instance.New(p).Plain {
		return transforms.Conic
	}
	return f.Default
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
