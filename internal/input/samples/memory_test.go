package samples_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/input/samples"
	"sgpc/internal/input/textfile"
)

// Garbage counts towards the peak, so the test is of all that is allocated.
func TestALongTableTakesLittleMemory(t *testing.T) {
	const nodes, runs, bytesPerRow = 200, 500, 80
	for order, place := range map[string]func(row int) (run, node int){
		"by run":  func(row int) (int, int) { return row / nodes, row % nodes },
		"by node": func(row int) (int, int) { return row % runs, row / runs },
	} {
		text := bytes.NewBufferString("timestamp,node,value\n")
		for row := range nodes * runs {
			run, node := place(row)
			fmt.Fprintf(text, "%d,n%d,%d.5\n", 1_700_000_000+60*run, node, row%7)
		}
		path := filepath.Join(t.TempDir(), "runs.csv")
		require.NoError(t, os.WriteFile(path, text.Bytes(), 0o600))

		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		f, err := textfile.Open(path)
		require.NoError(t, err)
		set := samples.NewSet(func(string) bool { return false })
		require.NoError(t, set.Read(f))
		require.NoError(t, set.Finish())
		runtime.ReadMemStats(&after)

		assert.Len(t, set.Runs, runs, order)
		assert.Less(t, int(after.TotalAlloc-before.TotalAlloc)/(nodes*runs), bytesPerRow, order)
	}
}
