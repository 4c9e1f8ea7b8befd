package input_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/input/field"
	"sgpc/internal/input/graphfile"
	runs "sgpc/internal/input/samples"
	"sgpc/internal/input/textfile"
)

// FuzzChoices reads any text as a graph and as runs, with any two fields chosen.
func FuzzChoices(f *testing.F) {
	var paths []string
	for _, pattern := range []string{"saved/*", "runners/*", "measured/[^s]*/*.[cjx]*"} {
		found, err := filepath.Glob("testdata/" + pattern)
		require.NoError(f, err)
		paths = append(paths, found...)
	}
	for i, path := range paths {
		text, err := os.ReadFile(path)
		require.NoError(f, err)
		f.Add(string(text), uint8(0), "", uint8(0), "")
		f.Add(string(text), uint8(i), "1", uint8(i/3), "2")
	}
	f.Add(`{"nodes": [{"id": "a", "mean": 1}], "links": [{"source": "a", "target": "a"}]}`, uint8(field.Name), "mean", uint8(0), "")
	f.Add("Time,a,b\n10:00:00,2,\n10:00:03,,9\n10:01:00,4,\n10:01:02,,7\n", uint8(0), "", uint8(200), "")
	f.Add(`[["a", 1]]`, uint8(0), "", uint8(0), "")
	f.Fuzz(func(t *testing.T, text string, first uint8, firstName string, second uint8, secondName string) {
		request := field.Request{Setups: first > 200, Step: float64(second / 200 * 60)}
		request.Names[first%uint8(field.Roles)], request.Names[second%uint8(field.Roles)] = firstName, secondName
		if name := request.Names[field.None]; name != "" {
			request.Names[field.None], request.Ignore = "", []string{name}
		}
		if g, err := (graphfile.Options{Request: request}).Read(&textfile.File{Text: text}); err == nil {
			require.Len(t, g.Weights, len(g.Names))
			require.NotContains(t, g.Names, "")
			for _, e := range g.Edges {
				require.Less(t, max(e.U, e.V), len(g.Names))
			}
			g.Lookalikes()
		}
		set := runs.NewSet(func(name string) bool { return name == "db" })
		if set.Request = request; set.Read(&textfile.File{Text: text}) == nil && set.Finish() == nil {
			require.NotContains(t, set.Names, "")
			for _, run := range set.Runs {
				require.Len(t, run, len(set.Names))
			}
		}
	})
}
