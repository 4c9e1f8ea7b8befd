package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/testkit/solvertest"
)

var (
	codeBlock   = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	toolMention = regexp.MustCompile(`(?m)(?:^|[|(&;]\s*|do )(highs|scip|cbc|glpsol|gpmetis|dot|pytest|jq)\s`)
)

// TestDocs runs each page's sh blocks in order, in a copy of the checkout, and
// checks its sgp blocks as models.
func TestDocs(t *testing.T) {
	pages, err := filepath.Glob(filepath.Join(solvertest.Root(), "docs", "*.md"))
	require.NoError(t, err)
	for _, page := range append(pages, filepath.Join(solvertest.Root(), "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			require.NoError(t, err)
			shell, directory := solvertest.Path(t, "bash"), copyCheckout(t)
			for _, block := range codeBlock.FindAllStringSubmatch(string(text), -1) {
				switch language, code := block[1], block[2]; language {
				case "sh":
					for _, tool := range toolMention.FindAllStringSubmatch(code, -1) {
						solvertest.Path(t, tool[1])
					}
					runBlock(t, directory, code, shell, "-e", "-o", "pipefail", "-c", code)
				case "sgp":
					checkModel(t, directory, code)
				}
			}
		})
	}
}

// checkModel looks for the files that a model names in the checkout's root, and
// then among the examples.
func checkModel(t *testing.T, directory, model string) {
	t.Helper()
	var output []byte
	for _, folder := range []string{".", "examples", "examples/shop"} {
		path := filepath.Join(directory, folder, "block.sgp")
		require.NoError(t, os.WriteFile(path, []byte(model), 0o600))
		var err error
		if output, err = exec.Command("sgpc", "check", path).CombinedOutput(); err == nil {
			return
		}
	}
	t.Errorf("this model does not pass sgpc check:\n%s\n%s", model, output)
}

func runBlock(t *testing.T, directory, code, program string, args ...string) {
	t.Helper()
	path, _ := searchPath()
	process := exec.Command(program, args...)
	process.Dir, process.Env = directory, append(os.Environ(), "PATH="+path)
	output, err := process.CombinedOutput()
	require.NoError(t, err, "%s\n%s", code, output)
}

// copyCheckout leaves out hidden folders and build products.
func copyCheckout(t *testing.T) string {
	t.Helper()
	root, directory := solvertest.Root(), t.TempDir()
	entries, err := os.ReadDir(root)
	require.NoError(t, err)
	for _, entry := range entries {
		from, to := filepath.Join(root, entry.Name()), filepath.Join(directory, entry.Name())
		switch name := entry.Name(); {
		case name[0] == '.', name == "dist", name == "sgpc":
		case entry.IsDir():
			require.NoError(t, os.CopyFS(to, os.DirFS(from)))
		default:
			text, err := os.ReadFile(from)
			require.NoError(t, err)
			require.NoError(t, os.WriteFile(to, text, 0o600))
		}
	}
	return directory
}

func TestEveryFlagIsDocumented(t *testing.T) {
	page := projectFile(t, "docs/commands.md")
	for _, cmd := range completions() {
		for _, flag := range cmd.Flags {
			assert.Regexp(t, "--"+flag.Long+`\b`, page, "docs/commands.md lacks a flag of %s", cmd.Name)
		}
	}
}

// TestGuidesShowTheirExamples holds each model in the guides to the file that their commands read.
func TestGuidesShowTheirExamples(t *testing.T) {
	comment := regexp.MustCompile(`(?m)^\n?#.*\n`)
	for _, model := range []string{"shop/shop.sgp", "zones.sgp", "radio.sgp"} {
		statements := comment.ReplaceAllString(projectFile(t, "examples/"+model), "")
		assert.Contains(t, projectFile(t, "docs/guides.md"), "```sgp\n"+statements+"```\n")
	}
}

// TestReadmeExampleIsCurrent holds the README's model and picture to the example
// that they show.
func TestReadmeExampleIsCurrent(t *testing.T) {
	const model, picture = "examples/speech.sgp", "docs/img/speech.svg"
	assert.Contains(t, projectFile(t, "README.md"), "```sgp\n"+projectFile(t, model)+"```\n")
	if runtime.GOARCH != "amd64" {
		t.Skip("the picture was drawn on amd64, and other processors round the layout differently")
	}
	drawn, err := exec.Command("sgpc", "draw", filepath.Join(solvertest.Root(), model), "--solver", "builtin").Output()
	require.NoError(t, err)
	assert.Equal(t, projectFile(t, picture), string(drawn), "run: sgpc draw %s -o %s", model, picture)
}

func projectFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(solvertest.Root(), path))
	require.NoError(t, err)
	return string(text)
}
