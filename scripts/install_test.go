// Package scripts_test installs sgpc in each way that a user can, away from the checkout.
package scripts_test

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/testkit/solvertest"
)

const version = "v1.2.3"

// Two of these nodes fit together and three do not, so the best cut is b-c.
const (
	model   = "capacity 25\nrisk 5%\ndefault mean 10 sd 1\nedge a b 9\nedge b c 4\nedge c d 7\n"
	optimum = 4.0
)

func TestInstall(t *testing.T) {
	if testing.Short() || runtime.GOOS == "windows" {
		t.Skip("builds sgpc from scratch with shell scripts")
	}
	// With the flags of a release, all the builds share their compiled packages.
	t.Setenv("CGO_ENABLED", "0")
	t.Setenv("GOFLAGS", "-trimpath")
	t.Setenv("GOWORK", "off")
	clone := filepath.Join(t.TempDir(), "sgpc")
	run(t, "", solvertest.Path(t, "git"), "clone", "--quiet", "file://"+publish(t), clone)

	t.Run("from git", func(t *testing.T) {
		bin := t.TempDir()
		t.Setenv("GOBIN", bin)
		run(t, clone, "go", "install", "./cmd/sgpc")
		useProgram(t, filepath.Join(bin, "sgpc"))
	})

	t.Run("from an archive", func(t *testing.T) {
		t.Setenv("GOFLAGS", "-buildvcs=false")
		run(t, clone, "bash", "scripts/release.sh", runtime.GOOS+"/"+runtime.GOARCH)
		name := strings.Join([]string{"sgpc", version, runtime.GOOS, runtime.GOARCH}, "_")
		archive, home := filepath.Join(clone, "dist", name+".tar.gz"), t.TempDir()
		assert.Equal(t, fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(read(t, archive)), name), string(read(t, clone, "dist", "SHA256SUMS")))

		run(t, home, "tar", "-xzf", archive)
		for _, file := range []string{"README.md", "docs/solvers.md", "completions/sgpc.bash", "completions/_sgpc", "completions/sgpc.fish"} {
			assert.NotEmpty(t, read(t, home, name, file))
		}
		assert.Contains(t, string(read(t, home, name, "THIRD_PARTY_LICENCES.txt")), "==> gonum.org/v1/gonum <==")
		useProgram(t, filepath.Join(home, name, "sgpc"))
	})

	t.Run("as a library", func(t *testing.T) {
		dir := workspace(t)
		require.NoError(t, os.CopyFS(dir, os.DirFS(filepath.Join("testdata", "importer"))))
		write(t, filepath.Join(dir, "go.sum"), read(t, clone, "go.sum"))
		run(t, dir, "go", "mod", "init", "importer")
		run(t, dir, "go", "mod", "edit", "-require=sgpc@v0.0.0", "-replace=sgpc="+clone)
		checkOptimum(t, run(t, dir, "go", "run", "-mod=mod", ".", "model.sgp"))
	})
}

// publish returns a new git repository that holds the working tree, tagged.
func publish(t *testing.T) string {
	repository, ignored := t.TempDir(), []string{".git", ".tools", ".mypy_cache", ".ruff_cache", "dist", "bench/out", "sgpc"}
	require.NoError(t, fs.WalkDir(os.DirFS(solvertest.Root()), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case slices.Contains(ignored, path) && entry.IsDir():
			return fs.SkipDir
		case !slices.Contains(ignored, path) && entry.Type().IsRegular():
			write(t, filepath.Join(repository, path), read(t, solvertest.Root(), path))
		}
		return nil
	}))
	t.Setenv("GIT_CONFIG_GLOBAL", os.DevNull)
	run(t, repository, "git", "init", "--quiet")
	run(t, repository, "git", "add", ".")
	run(t, repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--quiet", "--message=Release")
	run(t, repository, "git", "tag", version)
	return repository
}

func workspace(t *testing.T) string {
	dir := t.TempDir()
	write(t, filepath.Join(dir, "model.sgp"), []byte(model))
	return dir
}

func useProgram(t *testing.T, sgpc string) {
	dir := workspace(t)
	assert.Contains(t, run(t, dir, sgpc, "--version"), version)
	assert.Regexp(t, `(?s)"status": ?"optimal".*"cut": ?4,`, run(t, dir, sgpc, "solve", "model.sgp", "--solver", "builtin", "--json"))
	checkOptimum(t, run(t, dir, sgpc, "model.sgp", "--emit", "mps"))
}

func checkOptimum(t *testing.T, mps string) {
	path := filepath.Join(t.TempDir(), "model.mps")
	write(t, path, []byte(mps))
	result := solvertest.Solve(t, "highs", path)[0]
	require.Equal(t, solvertest.Optimal, result.Status)
	assert.InDelta(t, optimum, result.Objective, 1e-6)
}

func run(t *testing.T, dir, program string, arguments ...string) string {
	t.Helper()
	var complaint bytes.Buffer
	cmd := exec.CommandContext(t.Context(), program, arguments...)
	cmd.Dir, cmd.Stderr = dir, &complaint
	output, err := cmd.Output()
	require.NoError(t, err, "%v\n%s", cmd, &complaint)
	return string(output)
}

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return content
}

func write(t *testing.T, path string, content []byte) {
	t.Helper()
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o750))
	require.NoError(t, os.WriteFile(path, content, 0o600))
}
