// These tests go from files as other tools write them to the problem that is read.
package input_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/input/diag"
)

const refused = "refused"

var loose = dsl.Options{Capacity: 1000, Risk: 0.05}

// An outcome is a problem as "a=MEAN/VARIANCE b | a-b:COST a+b:NET", or "refused", and then
// a pattern for each warning or error. A node that weighs just 1 shows its name alone.
type outcome []string

func describe(source *dsl.Source) string {
	p := source.Problem
	var words []string
	for u, node := range p.Nodes {
		switch variance := p.Variance(u); {
		case variance != 0:
			words = append(words, fmt.Sprintf("%s=%.6g/%.4g", node.Name, node.Mean, variance))
		case node.Mean != 1:
			words = append(words, fmt.Sprintf("%s=%.6g", node.Name, node.Mean))
		default:
			words = append(words, node.Name)
		}
	}
	if len(p.Edges) > 0 {
		words = append(words, "|")
	}
	for _, e := range p.Edges {
		words = append(words, fmt.Sprintf("%s-%s:%v", p.Nodes[e.U].Name, p.Nodes[e.V].Name, e.Cost))
	}
	for _, net := range p.Nets {
		names := make([]string, len(net.Nodes))
		for i, u := range net.Nodes {
			names[i] = p.Nodes[u].Name
		}
		words = append(words, fmt.Sprintf("%s:%v", strings.Join(names, "+"), net.Cost))
	}
	return strings.Join(words, " ")
}

// load returns the problem, and the diagnostics but for those on the statistics of runs.
func load(path string) (string, diag.List) {
	source, err := dsl.Load(path, loose)
	if err != nil {
		return refused, diag.From(path, err)
	}
	return describe(source), slices.DeleteFunc(source.Warnings, func(d diag.Diagnostic) bool { return d.Code == diag.FewRuns || d.Code == diag.NotNormal })
}

func (want outcome) check(t *testing.T, path string) {
	t.Helper()
	problem, said := load(path)
	assert.Regexp(t, "^"+strings.ReplaceAll(regexp.QuoteMeta(want[0]), "…", ".*")+"$", problem)
	if assert.Len(t, said, len(want)-1) {
		for i, d := range said {
			assert.Regexp(t, want[i+1], d.Message+" "+d.Fix)
		}
	}
}

// save writes files, given as name and text in turn, and returns the path of the first.
func save(t *testing.T, files ...string) string {
	dir := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, file[0])), 0o700))
		require.NoError(t, os.WriteFile(filepath.Join(dir, file[0]), []byte(file[1]), 0o600))
	}
	return filepath.Join(dir, files[0])
}

// An example is a file called f, a model that reads it, and the outcome.
type example struct {
	model, text string
	want        outcome
}

func checkAll(t *testing.T, examples []example) {
	for _, e := range examples {
		t.Run(e.text, func(t *testing.T) { e.want.check(t, save(t, "m.sgp", e.model, "f", e.text)) })
	}
}
