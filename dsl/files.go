package dsl

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// open reads a file that the model refers to.
func (c *checker) open(t token, path string) (*textfile.File, bool) {
	f, err := textfile.Open(path)
	if err == nil {
		if c.line.keyword != "current" {
			c.opened = append(c.opened, path)
		}
		return f, true
	}
	c.blind = true
	d := diag.First(err)
	if _, err := os.Stat(path); err != nil && d.Fix == "" {
		d.Fix = "paths are relative to the model file"
	}
	if isFor(t) && c.has("resources") {
		d.Fix = forComesLast
	}
	c.add(c.errorf(t, d.Code, "%s: %s", path, d.Message).WithFix("%s", d.Fix))
	return nil, false
}

// resolve makes a path relative to the file of the line at hand. A backslash separates directories
// on every system, so that a model written on Windows opens elsewhere.
func (c *checker) resolve(path string) string {
	path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))
	if filepath.IsAbs(path) {
		return path
	}
	// Not filepath.Join, which would cancel ".." against a symbolic link.
	dir, _ := filepath.Split(c.partAt(c.line.tokens[0].Word).name)
	return dir + path
}

// matches lists, in order of name, the files that a pattern stands for. Any part of
// it may have * or ?, and ** stands for any number of folders. A path that is no
// pattern, or matches nothing, stands for itself.
func matches(path string) []string {
	if _, err := os.Stat(path); err == nil || !strings.ContainsAny(path, "*?") {
		return []string{path}
	}
	paths := expandPattern("", strings.Split(filepath.ToSlash(path), "/"))
	if paths == nil {
		return []string{path}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// expandPattern lists the files below dir, which is empty or ends in a separator.
func expandPattern(dir string, parts []string) (paths []string) {
	part, rest := parts[0], parts[1:]
	if part == "**" {
		if len(rest) == 0 {
			rest = []string{"*"}
		}
		// As in a shell, it follows no link and enters no hidden folder.
		entries, _ := os.ReadDir(dir + ".")
		for _, entry := range entries {
			if entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
				paths = append(paths, expandPattern(dir+entry.Name()+string(filepath.Separator), parts)...)
			}
		}
		return append(paths, expandPattern(dir, rest)...)
	}
	names := []string{part}
	if strings.ContainsAny(part, "*?") {
		names = slices.DeleteFunc(textfile.Siblings(dir), func(name string) bool {
			ok, _ := filepath.Match(part, name) // a faulty pattern matches nothing
			return !ok
		})
	}
	for _, name := range names {
		if len(rest) > 0 {
			paths = append(paths, expandPattern(dir+name+string(filepath.Separator), rest)...)
		} else if info, err := os.Stat(dir + name); err == nil && !info.IsDir() {
			paths = append(paths, dir+name)
		}
	}
	return paths
}
