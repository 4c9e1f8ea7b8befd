package dsl_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
)

// errorFiles returns the files of testdata/errors, and some that an archive
// cannot hold. Each is a case, except that "_x.*" is a file that case x refers to.
// A file "*.runs" is read by a samples statement.
//
// A line ends in "### code: pattern" where a diagnostic is expected; the pattern
// covers the message and the fix. On a line by itself it is about the whole file.
func errorFiles(t testing.TB) []txtar.File {
	files := []txtar.File{
		{Name: "binary.sgp", Data: []byte("a\x00\x00\x00bcdefghijklmnop\n### not-text: zero bytes\n")},
		{Name: "book.csv", Data: []byte("PK\x03\x04\n### not-text: workbook\n")},
		{Name: "latin.sgp", Data: []byte("capacity 1\nnode caf\xe9 mean 1 ### guessed-encoding: Windows-1252\n")},
		{Name: "flood.sgp", Data: []byte(strings.Repeat("x ### unknown-statement: x\n", 1000) + "x\n### too-many-errors: 1000\n")},
		{Name: "wide.sgp", Data: []byte(strings.Repeat("x", 1<<20+1) + " ### too-large: 1 MB\n### missing-capacity: no capacity\n")},
		{Name: "deep.gv", Data: []byte("graph" + strings.Repeat("{", 1000) + " ### too-large: nested\n")},
		{Name: "deep.graphml", Data: []byte("<graphml>" + strings.Repeat("<a>", 1000) + " ### too-large: nested\n")},
	}
	archives, err := filepath.Glob("testdata/errors/*.txtar")
	require.NoError(t, err)
	for _, path := range archives {
		archive, err := txtar.ParseFile(path)
		require.NoError(t, err)
		files = append(files, archive.Files...)
	}
	return files
}

type expectation struct {
	line          int
	code, pattern string
}

// expectations separates a file's text from the diagnostics that it expects.
func expectations(file txtar.File) (text string, expected []expectation) {
	number := 0
	var b strings.Builder
	for line := range strings.Lines(string(file.Data)) {
		before, mark, found := strings.Cut(strings.TrimSuffix(line, "\n"), "### ")
		code, pattern, _ := strings.Cut(mark, ": ")
		if found && before == "" {
			expected = append(expected, expectation{0, code, pattern})
			continue
		}
		b.WriteString(strings.TrimSuffix(before, " ") + "\n")
		if number++; found {
			expected = append(expected, expectation{number, code, pattern})
		}
	}
	return b.String(), expected
}

func diagnose(t *testing.T, path string) dsl.Diagnostics {
	var source *dsl.Source
	var err error
	switch options := (dsl.Options{Capacity: 10, Risk: 0.05}); filepath.Ext(path) {
	case ".sgp":
		source, err = dsl.Load(path, dsl.Options{})
	case ".runs":
		source, err = dsl.Read(path+".sgp", strings.NewReader("samples "+filepath.Base(path)), options)
	default:
		source, err = dsl.Load(path, options)
	}
	if err == nil {
		return source.Warnings
	}
	var found dsl.Diagnostics
	require.ErrorAs(t, err, &found)
	return found
}

func TestDiagnostics(t *testing.T) {
	dir, files := t.TempDir(), errorFiles(t)
	expected := make(map[string][]expectation)
	for _, file := range files {
		require.NotContains(t, expected, file.Name)
		var text string
		text, expected[file.Name] = expectations(file)
		require.NoError(t, os.WriteFile(filepath.Join(dir, file.Name), []byte(text), 0o600))
	}
	for _, file := range files {
		if file.Name[0] == '_' {
			continue
		}
		for _, d := range diagnose(t, filepath.Join(dir, file.Name)) {
			name := filepath.Base(d.File)
			i := slices.IndexFunc(expected[name], func(e expectation) bool {
				return e.line == d.Line && e.code == string(d.Code) && regexp.MustCompile(e.pattern).MatchString(d.Message+" "+d.Fix)
			})
			if assert.GreaterOrEqual(t, i, 0, "unexpected:\n%v", d) {
				expected[name] = slices.Delete(expected[name], i, i+1)
			}
		}
	}
	for name, left := range expected {
		assert.Empty(t, left, "not reported for %s", name)
	}
}

func captures(t *testing.T, path, pattern string) []string {
	var found []string
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(readFile(t, path), -1) {
		found = append(found, match[1])
	}
	require.NotEmpty(t, found)
	return found
}

func TestEveryCodeIsDocumentedAndTested(t *testing.T) {
	codes := captures(t, "../internal/input/diag/codes.go", `Code = "(.*)"`)
	assert.ElementsMatch(t, codes, captures(t, "../docs/errors.md", "(?m)^\\| `([a-z-]+)` \\|"))
	tested := make(map[string]bool)
	for _, file := range errorFiles(t) {
		_, expected := expectations(file)
		for _, e := range expected {
			tested[e.code] = true
		}
	}
	for _, code := range codes {
		assert.True(t, tested[code], "no input triggers %s", code)
	}
}

func TestDiagnosticAsJSON(t *testing.T) {
	_, err := dsl.Read("m.sgp", strings.NewReader("capacity 1\nnode é mean x"), dsl.Options{})
	text, err := json.Marshal(err)
	require.NoError(t, err)
	assert.JSONEq(t, `[{"severity": "error", "code": "bad-number", "file": "m.sgp", "line": 2, "column": 13,
		"message": "\"x\" is not a number", "excerpt": "node é mean x"}]`, string(text))
}

func TestBadOptions(t *testing.T) {
	for _, options := range []dsl.Options{{Capacity: -1}, {Risk: 0.6}, {Clusters: -1}} {
		_, err := dsl.Read("m.sgp", strings.NewReader("capacity 1\nnode a mean 1"), options)
		assert.ErrorContains(t, err, "[out-of-range]", fmt.Sprint(options))
	}
}
