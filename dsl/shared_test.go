package dsl_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/testkit/solvertest"
)

func TestPublicFilesHaveTheirListedSizes(t *testing.T) {
	list := solvertest.Shared(t, "data/SOURCES.md")
	rows := regexp.MustCompile("(?m)^\\| `(\\w+)/(.*?)` \\|.*?\\| (\\d+ / \\d+) \\|").FindAllStringSubmatch(readFile(t, list), -1)
	require.NotEmpty(t, rows)
	for _, row := range rows {
		path := filepath.Join(filepath.Dir(list), row[1], row[2])
		if row[1] == "capacitated" { // a format of its own, which comes converted
			path = filepath.Join(filepath.Dir(list), "models", "handover_"+row[2]+".sgp")
		}
		source, err := dsl.Load(path, loose)
		require.NoError(t, err)
		assert.Equal(t, row[3], fmt.Sprintf("%d / %d", len(source.Problem.Nodes), len(source.Problem.Edges)), path)
		assert.Equal(t, source.Problem, read(t, "-", readFile(t, path), loose).Problem, "%s, known by its content", path)
	}
}

func TestFiveRunsOfAWorkflowGiveFourFactors(t *testing.T) {
	dir := solvertest.Shared(t, "data/wfcommons")
	source := read(t, filepath.Join(dir, "m.sgp"), "graph srasearch-chameleon-10a-001.json\nsamples srasearch-*.json", loose)
	assert.Len(t, source.Runs, 5)
	assert.Len(t, source.Problem.Nodes, 22)
	assert.Len(t, source.Problem.Factors, 4)
	assert.ErrorContains(t, dsl.Diagnostics(source.Warnings), "too few runs")
}

func TestBenchmarksLoadWithoutWarnings(t *testing.T) {
	dir := solvertest.Shared(t, "data")
	folders, err := filepath.Glob(filepath.Join(dir, "benchmarks/*"))
	require.NoError(t, err)
	for _, folder := range append(folders, filepath.Join(dir, "jobs/bytedance")) {
		paths, err := filepath.Glob(filepath.Join(folder, "*.sgp*"))
		require.NoError(t, err)
		require.NotEmpty(t, paths, folder)
		for _, path := range paths[:1] {
			source, err := dsl.Load(path, dsl.Options{})
			if assert.NoError(t, err) {
				assert.NoError(t, source.Problem.Validate(), path)
				assert.Empty(t, source.Warnings, path)
			}
		}
	}
}
