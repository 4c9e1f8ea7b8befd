package main

import (
	"io"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/bench/internal/harness"
)

func TestSolvingStaysWithinItsMemory(t *testing.T) {
	if testing.Short() || runtime.GOOS != "linux" {
		t.Skip("it takes a while, and needs ulimit -v")
	}
	require.NoError(t, harness.InWorkspace(func(w harness.Workspace) error {
		peak, err := measure(io.Discard, w, 5000, []string{"solve", "--solver", "builtin", "--time-limit", "3s"})
		assert.Positive(t, peak)
		assert.Less(t, peak, 500e6)
		return err
	}))
}
