package scripts_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc"
	"sgpc/dsl"
	"sgpc/ir"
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

// This uses all that release eb84940 offers of sgpc.Report, which is such an alias too.
func TestReleasedReportsStillCompile(t *testing.T) {
	result, err := sgpc.Verify(&ir.Problem{Nodes: []ir.Node{{Name: "a", Mean: 2}}, Capacity: 1}, ir.Partition{0})
	require.NoError(t, err)
	r := sgpc.Report{
		Status: sgpc.Status("violated"), Cut: result.Report.Cut, Bound: nil, Clusters: result.Report.Clusters, Reason: "",
		Cause: 0, Warnings: []string{}, Objective: &result.Objective, Cost: nil, Solver: "", Formulation: "",
		Violations: result.Report.Violations, AnyOverflow: result.Report.AnyOverflow, Frequencies: result.Report.Frequencies,
		Partition: result.Partition, Index: result.Report.Index,
	}
	c, v := r.Clusters[0], r.Violations[0]
	use := c.Uses[0]
	assert.Equal(t, []any{"1", []string{"a"}, 2.0, 0.0, 1.0, false, "", 0}, []any{c.Label, c.Nodes, c.Mean, c.SD, c.Risk, c.Fits, c.Machine, c.Number})
	assert.Equal(t, []any{"weight", 2.0, 0.0, 1.0, false, 2.0, 1.0}, []any{use.Resource, use.Mean, use.SD, use.Risk, use.Fits, use.Demand, use.Capacity})
	assert.Equal(t, []any{"capacity", []string{"a"}, 1.0, 1.0}, []any{v.Rule, v.Nodes, r.AnyOverflow.Low, r.AnyOverflow.High})
	assert.True(t, c.Resources == nil && c.Simulation == nil && r.Replay == nil && use.HeldOut == nil && r.Status == sgpc.Violated)

	var text strings.Builder
	require.NoError(t, r.WriteText(&text))
	require.NoError(t, r.WriteWithin(&text, struct {
		Width, Rows int
		Rest        string
	}{}))
	assert.Equal(t, 2, strings.Count(text.String(), v.Message))
	assert.Equal(t, []string{"1"}, r.Labels())
	assert.Equal(t, "1 cluster, cut 0", r.Headline())
}
