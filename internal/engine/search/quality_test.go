package search

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/input/partfile"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
)

func loadModel(t *testing.T, path string, options dsl.Options) *ir.Problem {
	t.Helper()
	source, err := dsl.Load(path, options)
	require.NoError(t, err)
	return source.Problem
}

// requireNearListedCuts searches every model in a table of files and cuts.
func requireNearListedCuts(t *testing.T, table string, meanGap, worstGap float64) {
	t.Helper()
	text, err := os.ReadFile(table)
	require.NoError(t, err)
	rows, total := strings.Split(strings.TrimSpace(string(text)), "\n")[1:], 0.0
	for _, row := range rows {
		var file string
		var cut float64
		_, err := fmt.Sscan(row, &file, &cut)
		require.NoError(t, err)
		p := loadModel(t, filepath.Join(filepath.Dir(table), file), dsl.Options{})
		gap := p.Cut(mustPartition(t, p))/cut - 1
		assert.LessOrEqual(t, gap, worstGap, file)
		total += gap
	}
	require.Less(t, total/float64(len(rows)), meanGap)
}

func TestNearTheOptimaOfGeneratedInstances(t *testing.T) {
	requireNearListedCuts(t, "../../../testdata/instances/optima.tsv", 0.003, 0.05)
}

func TestNearThePublishedCuts(t *testing.T) {
	requireNearListedCuts(t, solvertest.Shared(t, "data/models/optima.tsv"), 0.005, 0.06)
}

func TestNoWorseThanMETIS(t *testing.T) {
	gpmetis := solvertest.Path(t, "gpmetis")
	for _, name := range []string{"4elt.graph", "power.graph"} {
		text, err := os.ReadFile(solvertest.Shared(t, "data/metis/"+name))
		require.NoError(t, err)
		path := filepath.Join(t.TempDir(), name)
		require.NoError(t, os.WriteFile(path, text, 0o600))
		for _, k := range []int{8, 64} {
			p := loadModel(t, path, dsl.Options{Capacity: 1, Clusters: k})
			p.Capacity = 1.03 * float64(len(p.Nodes)) / float64(k)
			require.NoError(t, exec.CommandContext(t.Context(), gpmetis, path, strconv.Itoa(k)).Run())
			theirs, err := partfile.Read(fmt.Sprintf("%s.part.%d", path, k), p)
			require.NoError(t, err)
			assert.LessOrEqual(t, p.Cut(mustPartition(t, p)), p.Cut(theirs.Partition), "%s in %d", name, k)
		}
	}
}
