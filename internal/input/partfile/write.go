// Package partfile reads and writes partitions: CSV with the header
// node,cluster. It also reads METIS's one number a line, and Scotch's mappings.
package partfile

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"unicode"

	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// Write writes part as CSV, a row for each node in order, with the labels that its
// cluster numbers pick. A name that a spreadsheet would run as a formula gets a
// leading apostrophe, which [Read] takes off.
func Write(w io.Writer, p *ir.Problem, part ir.Partition, labels []string) error {
	if len(part) != len(p.Nodes) {
		return fmt.Errorf("the partition has %d entries for %d nodes", len(part), len(p.Nodes))
	}
	out := bufio.NewWriter(w)
	_, _ = out.WriteString("node,cluster\n") // the first error waits for Flush
	for u, node := range p.Nodes {
		_, _ = fmt.Fprintf(out, "%s,%s\n", cell(node.Name), cell(labels[part[u]]))
	}
	return out.Flush()
}

func cell(name string) string {
	name = strings.ReplaceAll(name, "\x00", "\ufffd")
	if formula(name) {
		name = "'" + name
	}
	special := func(r rune) bool {
		return strings.ContainsRune(",;|#%`", r) || unicode.IsSpace(r) || textfile.OpensQuote(r)
	}
	if strings.ContainsFunc(name, special) {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}

// formula reports whether a name needs an apostrophe. One that has apostrophes
// before a formula already needs another, or it would not read back.
func formula(name string) bool {
	name = strings.TrimLeft(name, "' ")
	return name != "" && strings.ContainsAny(name[:1], "=+-@\t\r\n")
}
