package main

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAResultIsHeldAgainstWhatIsListed(t *testing.T) {
	folder := t.TempDir()
	table := "file\tvalue\tstanding\na.sgp\t10\tproved\nb.sgp\t20\tbest-known\nc.sgp\t30\tproved\nskipped.sgp\t1\tproved\n"
	require.NoError(t, os.WriteFile(filepath.Join(folder, "optima.tsv"), []byte(table), 0o600))
	trials, err := readSet(folder, regexp.MustCompile(`^.$`))
	require.NoError(t, err)
	require.Len(t, trials, 3)
	assert.Equal(t, bracket{20, math.Inf(-1)}, trials[1].listed)

	for i, found := range []bracket{{11, 9}, {19, 19}, {31, 31}} {
		trials[i].outcomes = []outcome{{bracket: found}}
	}
	var text strings.Builder
	assert.Equal(t, 1, (&bench{routes: []route{{name: "solve"}}}).report(&text, "set", trials))
	assert.Contains(t, text.String(), "| solve | 2 | 0 | 1 | 10% | 18.2% |")
	assert.Contains(t, text.String(), "c: a value is under a bound")
}
