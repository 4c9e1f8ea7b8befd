package scripts_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"sgpc/dsl"
)

// The types of dsl's diagnostics are aliases of internal ones, into which
// apidiff does not look. This uses all that release 774b641 offers of them.
func TestReleasedDiagnosticsStillCompile(t *testing.T) {
	text, position := "m.sgp", 1
	d := dsl.Diagnostic{Severity: text, Code: "syntax", File: text, Line: position, Column: position, Message: text, Fix: text, Excerpt: text}
	source := dsl.Source{Warnings: []dsl.Diagnostic{d.WithFix("add %d", 1)}}
	assert.True(t, source.Warnings[0] != d)
	for _, err := range []error{source.Warnings[0], dsl.Diagnostics(source.Warnings)} {
		assert.ErrorContains(t, err, "add 1")
	}
}
