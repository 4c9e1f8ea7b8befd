package graphfile

import (
	"slices"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// A sheet is a table of nodes or of edges. Which it is shows, in this order, by
// the columns that the user chose, by a header with known names, or by its cells.
type sheet struct {
	*table.Scanner
	options Options
	// head holds the first rows of the file, and body the first below the header.
	head, body [][]textfile.Word
	// header is nil for a bare list.
	header  table.Header
	columns []*field.Field
	// wide is set once a row has been wider than the first ones.
	wide bool
}

// readTable reads a list of edges, or a table of nodes.
func readTable(f *textfile.File, o Options) (*Graph, error) {
	if networkXEdge.MatchString(f.Text[:min(len(f.Text), signatureBytes)]) {
		return readNetworkX(f, o)
	}
	if err := checkSignatures(f); err != nil {
		return nil, err
	}
	t := &sheet{Scanner: table.NewScanner(f), options: o}
	if t.head = t.Head(); t.Err() != nil || len(t.head) == 0 {
		t.Next()
		return new(Graph), t.Err()
	}
	if o.Names[field.Source]+o.Names[field.Target]+o.Names[field.Name] != "" {
		return t.readAsTold()
	}
	var from, to int
	if t.findHeader(func(h table.Header) (ok bool) {
		from, to, ok = t.findEnds(h)
		return ok
	}) {
		return t.readEdges(from, to, -1)
	}
	if t.findHeader(t.describesNodes) {
		return t.readNodes()
	}
	if err := t.checkMatrix(); err != nil {
		return nil, err
	}
	if t.skipTitle(); t.header == nil {
		return t.readBare()
	}
	return t.readUnderOwnHeader()
}

// findHeader moves past the first row that is accepted as the header, if any is.
func (t *sheet) findHeader(accept func(table.Header) bool) bool {
	header := t.FindHeader(accept)
	if header != nil {
		t.DoubtTitle(header)
		t.begin(header)
	}
	return header != nil
}

// begin looks at the rows from here on, which stand under this header or under none.
func (t *sheet) begin(header table.Header) {
	t.header, t.body = header, t.Ahead()
	t.columns = field.Columns(header, t.body)
	// A bare list may have a cost further down.
	for header == nil && len(t.columns) < 3 {
		t.columns = append(t.columns, field.New(textfile.Word{Text: strconv.Itoa(len(t.columns) + 1)}))
	}
}

func (t *sheet) account(owner field.Owner) *field.Account {
	return field.OfColumns(t.File, t.options.Request, owner, t.columns)
}

// readAsTold reads a table of which the user named the nodes' column or an end's.
func (t *sheet) readAsTold() (*Graph, error) {
	names := t.options.Names
	told := slices.DeleteFunc([]string{names[field.Name], names[field.Source], names[field.Target]}, func(name string) bool { return name == "" })
	byNumber := !slices.Contains(told, "0") && strings.Trim(strings.Join(told, ""), "0123456789") == ""
	if byNumber || !t.findHeader(func(h table.Header) bool {
		return !slices.ContainsFunc(told, func(name string) bool { return field.Lookup(h.Names(), name) < 0 })
	}) {
		if t.skipTitle(); t.header == nil && !byNumber {
			t.Skip(1) // so that the error lists the first row's names
			t.begin(t.head[0])
		}
	}
	from, to := t.otherEnd(0), t.otherEnd(1)
	switch {
	case names[field.Name] != "":
		return t.readNodes()
	case len(told) == 2 && t.header == nil && !slices.Contains(told, "3") && len(t.columns) == 3:
		return t.readEdges(-1, -1, 2)
	case len(told) == 2, names[field.Source] != "" && to >= 0, names[field.Target] != "" && from >= 0:
		return t.readEdges(from, to, -1)
	}
	return t.readNodes()
}

// checkWidth refuses a row that does not fit under the header.
func (t *sheet) checkWidth() error {
	if t.header != nil {
		return t.CheckWidth(len(t.header))
	}
	if len(t.Row) > len(t.columns) && !t.wide {
		t.wide = true
		t.File.Warn(t.File.Errorf(t.Row[len(t.columns)], diag.Ignored, "this row is wider than the first ones, and the rest of it is not used"))
	}
	return nil
}

// cells returns the texts of a column in the first rows.
func (t *sheet) cells(column int) []string {
	var texts []string
	for _, row := range t.body {
		if column < len(row) && row[column].Text != "" {
			texts = append(texts, row[column].Text)
		}
	}
	return texts
}

// unique reports whether the first rows all differ in a column.
func (t *sheet) unique(column int) bool { return len(distinct(t.cells(column))) == len(t.body) }

// overlap reports whether two columns have a value in common in the first rows.
func (t *sheet) overlap(i, j int) bool {
	others := t.cells(j)
	return slices.ContainsFunc(t.cells(i), func(text string) bool { return slices.Contains(others, text) })
}
