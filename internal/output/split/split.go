// Package split writes a file for each cluster, with one node a line.
//
// The folder may hold other files. A hidden one lists the shards that were written
// there, and only those are ever removed.
package split

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"sgpc/internal/answer"
	"sgpc/internal/atomicfile"
	"sgpc/internal/words"
	"sgpc/ir"
)

const (
	manifest  = ".sgpc-shards"
	extension = ".txt"
	// longestStem leaves room within the 255 bytes that a file's name may have.
	longestStem = 200
)

// Check fails now if the nodes could not be written into the folder later.
func Check(folder string, nodes []ir.Node) error {
	for _, node := range nodes {
		if strings.ContainsAny(node.Name, "\n\r") {
			return fmt.Errorf("the node %s has a line break in its name, so it cannot stand on one line; "+
				"use -o or --json", words.Quote(node.Name))
		}
	}
	for at := folder; ; at = filepath.Dir(at) {
		if info, err := os.Stat(at); err == nil && !info.IsDir() {
			return fmt.Errorf("cannot write into %s: %s is a file", folder, at)
		} else if err == nil || at == filepath.Dir(at) {
			return atomicfile.Check(filepath.Join(at, manifest))
		}
	}
}

// Names returns the name of each cluster's file. They differ even where case is ignored.
func Names(clusters []answer.Cluster) []string {
	names, taken := make([]string, len(clusters)), map[string]bool{}
	for i, c := range clusters {
		stem := escape(c.Label)
		names[i] = stem + extension
		for twin := 2; taken[strings.ToLower(names[i])]; twin++ {
			names[i] = fmt.Sprint(stem, "~", twin, extension)
		}
		taken[strings.ToLower(names[i])] = true
	}
	return names
}

// escape writes what cannot stand in a file's name as %XX, and cuts a long label short.
func escape(label string) string {
	var stem strings.Builder
	for i, r := range label {
		switch {
		case stem.Len() > longestStem:
		case unicode.IsPrint(r) && !strings.ContainsRune(`/\:*?"<>|%`, r) && (i > 0 || r != '.'):
			stem.WriteRune(r)
		default:
			for _, b := range []byte(string(r)) {
				fmt.Fprintf(&stem, "%%%02X", b)
			}
		}
	}
	return stem.String()
}

// Write makes the folder hold a shard for each cluster, and none from an earlier call.
func Write(folder string, clusters []answer.Cluster) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	names := Names(clusters)
	stale, err := listed(folder)
	if err != nil {
		return err
	}
	stale = slices.DeleteFunc(stale, func(name string) bool { return slices.Contains(names, name) })
	// Should this stop halfway, the manifest still knows of every shard.
	if err := writeLines(folder, manifest, slices.Concat(stale, names)); err != nil {
		return err
	}
	for _, name := range stale {
		if info, err := os.Lstat(filepath.Join(folder, name)); err != nil || !info.Mode().IsRegular() {
			continue
		}
		if err := os.Remove(filepath.Join(folder, name)); err != nil {
			return err
		}
	}
	for i, c := range clusters {
		if err := writeLines(folder, names[i], c.Nodes); err != nil {
			return err
		}
	}
	return writeLines(folder, manifest, names)
}

// listed returns the shards that the manifest names, less anything that cannot be one.
func listed(folder string) ([]string, error) {
	text, err := os.ReadFile(filepath.Join(folder, manifest))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	names := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	return slices.DeleteFunc(names, func(name string) bool {
		return strings.ContainsAny(name, `/\:`) || !strings.HasSuffix(name, extension)
	}), err
}

// writeLines does not write through a link, which may lead out of the folder.
func writeLines(folder, name string, lines []string) error {
	path := filepath.Join(folder, name)
	if info, err := os.Lstat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is a link or a folder; remove it, or choose another folder", path)
	}
	return atomicfile.Write(context.Background(), path, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Join(lines, "\n")+"\n")
		return err
	})
}
