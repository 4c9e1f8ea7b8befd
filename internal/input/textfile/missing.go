package textfile

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/spell"
)

// missing reports that there is no such file, and suggests a neighbour whose
// name is close, or is the same but for an extension.
func missing(path string) error {
	name := filepath.Base(path)
	// A link that leads nowhere is listed under the very name.
	others := slices.DeleteFunc(Siblings(path), func(other string) bool { return other == name })
	meant := name
	if i := slices.IndexFunc(others, func(other string) bool { return strings.HasPrefix(other, name+".") }); i >= 0 {
		meant = others[i]
	}
	return diag.New(path, diag.Unreadable, "cannot read the file: no such file or directory").
		WithFix("%s", spell.Hint(meant, others, ""))
}

// Siblings lists the names in path's directory, if it can be read.
func Siblings(path string) []string {
	dir, _ := filepath.Split(path)
	entries, _ := os.ReadDir(dir + ".")
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name()
	}
	return names
}
