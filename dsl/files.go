package dsl

import (
	"os"
	"path/filepath"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// open reads a file that the model refers to.
func (c *checker) open(t token, path string) (*textfile.File, bool) {
	f, err := textfile.Open(path)
	if err == nil {
		return f, true
	}
	c.blind = true
	d := diag.From(path, err)[0]
	if _, err := os.Stat(path); err != nil && d.Fix == "" {
		d.Fix = "paths are relative to the model file"
	}
	if isFor(t) && c.has("resources") {
		d.Fix = forComesLast
	}
	c.add(c.errorf(t, d.Code, "%s: %s", path, d.Message).WithFix("%s", d.Fix))
	return nil, false
}

// resolve makes a path relative to the model. A backslash separates directories
// on every system, so that a model written on Windows opens elsewhere.
func (c *checker) resolve(path string) string {
	path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))
	if filepath.IsAbs(path) {
		return path
	}
	// Not filepath.Join, which would cancel ".." against a symbolic link.
	dir, _ := filepath.Split(c.file.Name)
	return dir + path
}

// matches lists, in order of name, the files that a path with * or ? in its last
// part stands for. Any other path stands for itself.
func matches(path string) []string {
	dir, pattern := filepath.Split(path)
	if _, err := os.Stat(path); err == nil || !strings.ContainsAny(pattern, "*?") {
		return []string{path}
	}
	var paths []string
	for _, name := range textfile.Siblings(path) {
		if ok, _ := filepath.Match(pattern, name); ok { // a faulty pattern matches nothing
			paths = append(paths, dir+name)
		}
	}
	if paths == nil {
		return []string{path}
	}
	return paths
}
