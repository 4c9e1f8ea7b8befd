package naming

import (
	"strconv"
	"strings"
	"sync"

	"sgpc/ir"
)

// Objective is the name of the objective row. No other row or column has it.
const Objective = "obj"

// A Style is a limit on the length of names.
type Style int

const (
	// Free names suit LP and free MPS files. CBC sets the limit.
	Free Style = 96
	// Fixed names fit the fields of a fixed MPS file.
	Fixed Style = 8
)

// FixedCount is the most rows or columns that the [Fixed] style can number.
const FixedCount = 9_999_999

// The longest stems leave room for a number, and keep lines under 255 bytes.
const (
	columnStem = int(Free) - len("__2147483648")
	rowStem    = 64
)

// A Table holds names end to end, so that millions take little memory.
type Table struct {
	text []byte
	ends []int
}

func newTable(names, bytes int) *Table {
	return &Table{make([]byte, 0, bytes), make([]int, 1, names+1)}
}

// At returns name i, which must not be changed.
func (t *Table) At(i int) []byte { return t.text[t.ends[i]:t.ends[i+1]] }

// Strings returns all the names.
func (t *Table) Strings() []string {
	text, names := string(t.text), make([]string, len(t.ends)-1)
	for i := range names {
		names[i] = text[t.ends[i]:t.ends[i+1]]
	}
	return names
}

func (t *Table) add(name string) {
	t.text = append(t.text, name...)
	t.ends = append(t.ends, len(t.text))
}

// addNumbered adds a name that ends in its own position, counted from 1.
func (t *Table) addNumbered(prefix string) {
	t.text = strconv.AppendInt(append(t.text, prefix...), int64(len(t.ends)), 10)
	t.ends = append(t.ends, len(t.text))
}

// All names the columns and the rows of m, side by side.
func All(m *ir.Model, style Style) (columns, rows *Table) {
	var other sync.WaitGroup
	other.Go(func() { columns = Columns(m.Columns, style) })
	rows = rowNames(m, style)
	other.Wait()
	return columns, rows
}

// Columns names the columns. Numbered names differ by their numbers, and a name
// that looks numbered is never kept, so all are distinct.
func Columns(columns []ir.Column, style Style) *Table {
	bytes := 0
	for j := range columns {
		bytes += min(len(columns[j].Name), int(style))
	}
	table, kept := newTable(len(columns), bytes), make(map[string]struct{}, len(columns))
	for j := range columns {
		name, before := columns[j].Name, len(kept)
		if len(name) <= int(style) && legal(name) && !style.looksNumbered(name) {
			kept[name] = struct{}{}
		}
		switch {
		case len(kept) > before:
			table.add(name)
		case style == Fixed:
			table.addNumbered("C")
		default:
			table.addNumbered(stem(name, "c", columnStem) + "__")
		}
	}
	return table
}

func (s Style) looksNumbered(name string) bool {
	prefix := name
	for prefix != "" && digit(prefix[len(prefix)-1]) {
		prefix = prefix[:len(prefix)-1]
	}
	return prefix != name && (strings.HasSuffix(prefix, "__") || s == Fixed && prefix == "C")
}
