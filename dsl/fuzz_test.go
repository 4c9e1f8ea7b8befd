package dsl_test

import (
	"bytes"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/dsl"
)

// seeds yields the frozen files and the error cases whose names match.
func seeds(f *testing.F, pattern string, add func(name, text string)) {
	wanted := regexp.MustCompile(pattern)
	for _, file := range frozen(f) {
		if wanted.MatchString(file.Name) {
			add(file.Name, readFile(f, "testdata/frozen/"+file.Name))
		}
	}
	for _, file := range errorFiles(f) {
		if text, _ := expectations(file); wanted.MatchString(file.Name) && len(text) < 1000 {
			add(file.Name, text)
		}
	}
}

// checkOutcome asserts what holds for any input: an error that is safe to print,
// or a valid problem that survives Expand.
func checkOutcome(t *testing.T, source *dsl.Source, err error) {
	if err != nil {
		var mistakes dsl.Diagnostics
		require.ErrorAs(t, err, &mistakes)
		require.NotEmpty(t, mistakes)
		require.NotContains(t, err.Error(), "\x1b")
		return
	}
	require.NoError(t, source.Problem.Validate())
	if len(source.Problem.Nodes) < 1000 {
		text := expandSource(t, source)
		require.Equal(t, text, expandSource(t, read(t, "m.sgp", text, dsl.Options{})))
	}
}

// expandSource leaves out the comments on the runs.
func expandSource(t *testing.T, source *dsl.Source) string {
	var b strings.Builder
	bare := *source
	bare.Samples = nil
	require.NoError(t, bare.Expand(&b))
	return b.String()
}

func FuzzModel(f *testing.F) {
	seeds(f, `\.sgp$`, func(_, text string) { f.Add([]byte(text)) })
	f.Add([]byte(furthermore))
	refersToFiles := regexp.MustCompile(`(?m)^(graph|samples|include) |^current (\S+|".*")( #.*)?$`)
	f.Fuzz(func(t *testing.T, text []byte) {
		formatted, errFormat := dsl.Format("m.sgp", text)
		if errFormat != nil {
			checkOutcome(t, nil, errFormat)
			return
		}
		again, err := dsl.Format("m.sgp", formatted)
		require.NoError(t, err)
		require.Equal(t, string(formatted), string(again))
		if refersToFiles.Match(formatted) {
			return // a made-up path could name anything
		}
		before, err := dsl.Read("m.sgp", bytes.NewReader(text), loose)
		checkOutcome(t, before, err)
		after, errAfter := dsl.Read("m.sgp", bytes.NewReader(formatted), loose)
		require.Equal(t, err == nil, errAfter == nil)
		if err == nil {
			require.Equal(t, before.Problem, after.Problem)
		}
	})
}

func FuzzGraph(f *testing.F) {
	extensions := []string{".graph", ".mtx", ".csv", ".gv", ".graphml", ".sdf3", ".json"}
	seeds(f, `\.(graph|mtx|csv|txt|konect|gv|graphml|xml|json)$`, func(name, text string) {
		for i, extension := range extensions {
			if strings.NewReplacer(".xml", ".sdf3", ".txt", ".csv", ".konect", ".csv").Replace(filepath.Ext(name)) == extension {
				f.Add(uint8(i), text)
			}
		}
	})
	f.Fuzz(func(t *testing.T, format uint8, text string) {
		source, err := dsl.Read("g"+extensions[int(format)%len(extensions)], strings.NewReader(text), loose)
		checkOutcome(t, source, err)
	})
}

// TestDamageAnywhere cuts each sound graph file short at every byte, and puts in
// it a character of two bytes, a line end and a quote.
func TestDamageAnywhere(t *testing.T) {
	for _, file := range frozen(t) {
		if filepath.Ext(file.Name) == ".sgp" || filepath.Ext(file.Name) == "" {
			continue
		}
		text := readFile(t, "testdata/frozen/"+file.Name)
		for i := range text {
			for _, rest := range []string{"", "þ" + text[i:], "\n" + text[i:], `"` + text[i:]} {
				source, err := dsl.Read(file.Name, strings.NewReader(text[:i]+rest), loose)
				checkOutcome(t, source, err)
			}
		}
	}
}
