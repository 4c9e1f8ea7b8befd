package multilevel

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
)

func TestExamplesLoadWithoutWarningsAndAreFeasible(t *testing.T) {
	paths, err := filepath.Glob("../../../examples/*.sgp")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			source, err := dsl.Load(path, dsl.Options{})
			require.NoError(t, err)
			assert.Empty(t, source.Warnings)
			part := Partition(t.Context(), source.Problem, Options{})
			require.NotNil(t, part)
			assert.Greater(t, len(part.Clusters()), 2)
		})
	}
}
