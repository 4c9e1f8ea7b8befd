package sgpc_test

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc"
	"sgpc/dsl"
)

func TestExamplesLoadWithoutWarningsAndAreFeasible(t *testing.T) {
	paths, err := filepath.Glob("examples/*.sgp")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			source, err := dsl.Load(path, dsl.Options{})
			require.NoError(t, err)
			assert.Empty(t, source.Warnings)
			result, err := sgpc.Solve(t.Context(), source.Problem, sgpc.Options{Effort: -1})
			require.NoError(t, err)
			assert.True(t, source.Problem.Feasible(result.Partition))
			assert.Greater(t, len(result.Partition.Clusters()), 2)
		})
	}
}
