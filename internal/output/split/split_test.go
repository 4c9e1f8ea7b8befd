package split_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/answer"
	"sgpc/internal/output/split"
	"sgpc/ir"
)

func clusters(labels ...string) (all []answer.Cluster) {
	for _, label := range labels {
		all = append(all, answer.Cluster{Label: label, Nodes: []string{"a b", "c[1]"}})
	}
	return all
}

func files(t *testing.T, root string) (names []string) {
	t.Helper()
	require.NoError(t, fs.WalkDir(os.DirFS(root), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && entry.Name() != ".sgpc-shards" {
			names = append(names, path)
		}
		return err
	}))
	return names
}

func TestEveryLabelGetsItsOwnFileInTheFolder(t *testing.T) {
	root, long := t.TempDir(), strings.Repeat("é", 300)
	labels := []string{"../up", "/abs", "..", `a\b`, "a/b", "a%2Fb", "Host", "host", "", "\x00\n", long + "1", long + "2", "large.2"}
	require.NoError(t, split.Write(filepath.Join(root, "out"), clusters(labels...)))
	written := files(t, root)
	assert.Len(t, written, len(labels))
	for _, path := range written {
		assert.Equal(t, "out", filepath.Dir(path))
	}
	text, err := os.ReadFile(filepath.Join(root, "out", "large.2.txt"))
	require.NoError(t, err)
	assert.Equal(t, "a b\nc[1]\n", string(text))
}

func TestOnlyItsOwnStaleShardsAreRemoved(t *testing.T) {
	root := t.TempDir()
	folder := filepath.Join(root, "out")
	require.NoError(t, split.Write(folder, clusters("1", "2", "old.3")))
	for _, name := range []string{"out/9.txt", "out/notes.txt", "beside.txt"} {
		require.NoError(t, os.WriteFile(filepath.Join(root, name), nil, 0o600))
	}
	require.NoError(t, os.WriteFile(filepath.Join(folder, ".sgpc-shards"), []byte("1.txt\r\n2.txt\nold.3.txt\n../beside.txt\n"), 0o600))
	require.NoError(t, split.Write(folder, clusters("1")))
	assert.Equal(t, []string{"beside.txt", "out/1.txt", "out/9.txt", "out/notes.txt"}, files(t, root))
}

func TestALinkIsNotWrittenThrough(t *testing.T) {
	root := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(root, "out"), 0o700))
	require.NoError(t, os.Symlink("../beside.txt", filepath.Join(root, "out", "1.txt")))
	require.ErrorContains(t, split.Write(filepath.Join(root, "out"), clusters("1")), "it is a link")
	assert.NoFileExists(t, filepath.Join(root, "beside.txt"))
}

func TestCheck(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(file, nil, 0o600))
	require.ErrorContains(t, split.Check(filepath.Join(file, "out"), nil), "is a file")
	require.ErrorContains(t, split.Check("out", []ir.Node{{Name: "a\nb"}}), "line break")
	require.NoError(t, split.Check(filepath.Join(filepath.Dir(file), "new", "out"), nil))
}
