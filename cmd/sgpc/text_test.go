package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestNamesAreEscapedOnlyOnATerminal(t *testing.T) {
	const graph = `{"nodes": [{"id": "\u001b[31mred"}, {"id": "b"}], "edges": [{"source": "\u001b[31mred", ` +
		`"target": "b"}]}`
	for width, want := range map[int]string{0: "\x1b[31mred,1\n", 80: `\x1b[31mred,1` + "\n"} {
		var out, said strings.Builder
		c := &console{stdin: strings.NewReader(graph), stdout: &out, stderr: &said, width: width}
		require.Zero(t, c.run([]string{"solve", "-", "--capacity", "2", "--solver", "builtin", "-o", "-"}),
			said.String())
		assert.Equal(t, "node,cluster\n"+want+"b,1\n", out.String())
	}
}

func TestSuggestedCommandQuotesItsPath(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("its shells quote otherwise")
	}
	path := filepath.Join(t.TempDir(), "it's solved.sol")
	require.NoError(t, os.WriteFile(path, []byte("Optimal - objective value 1.00000000\n      0 x 1 0\n"), 0o600))
	var said strings.Builder
	c := &console{stdin: strings.NewReader("capacity 1\nnode a mean 1"), stdout: &said, stderr: &said}
	require.NotZero(t, c.run([]string{"verify", "-", path}))
	assert.Contains(t, said.String(), "sgpc decode MODEL '"+filepath.Dir(path)+`/it'\''s solved.sol' -o`)
}
