package main

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestReportCountsProofsAndFindsContradictions(t *testing.T) {
	data, sparse := t.TempDir(), sets[0]
	folder := filepath.Dir(filepath.Join(data, sparse.table))
	require.NoError(t, os.MkdirAll(folder, 0o755))
	const pair = "capacity 1\nnode a mean 1\nnode b mean 1\nedge a b 5\n"
	for name, text := range map[string]string{
		"pair-1_u.sgp": pair, "pair-2_u.sgp": pair, "pair-3_u.sgp": pair, "pair-4_u.sgp": pair,
		"optima.tsv": "file\tcut\tstanding\npair-1_u.sgp\t5\tproved\npair-2_u.sgp\t6\tbest-known\n" +
			"pair-3_u.sgp\t6\tproved\npair-4_u.sgp\t4\tbest-known\nabsent.sgp\t1\tproved\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644))
	}
	trials, err := sparse.read(data, regexp.MustCompile("pair"))
	require.NoError(t, err)
	require.NoError(t, runner{jobs: 2}.run(t.Context(), trials, io.Discard))

	var out strings.Builder
	require.Equal(t, 2, sparse.report(&out, trials, ""))
	require.Contains(t, out.String(), "| pair_u | 4 | 2 | 4 | 2 | 2 | 1 |")
	require.Contains(t, out.String(), "`pair-3_u` (sgpc's value 5 is under the published bound 6)")
	require.Contains(t, out.String(), "`pair-4_u` (sgpc's bound 5 is over the known value 4)")
}
