package graphfile

import (
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// A sheet is a table of nodes or of edges. Which it is shows, in this order, by
// the columns that the user chose, by a header with known names, or by its cells.
type sheet struct {
	*field.Sheet
	options Options
	// wide is set once a row has been wider than the first ones.
	wide bool
}

// readTable reads a list of edges, or a table of nodes.
func readTable(f *textfile.File, o Options) (*Graph, error) {
	if networkXEdge.MatchString(opening(f)) {
		return readNetworkX(f, o)
	}
	if err := checkSignatures(f); err != nil {
		return nil, err
	}
	t := &sheet{Sheet: field.NewSheet(f, o.Request, field.Edges), options: o}
	if t.Err() != nil || len(t.Head) == 0 {
		t.Next()
		return new(Graph), t.Err()
	}
	if o.Names[field.Source]+o.Names[field.Target]+o.Names[field.Name] != "" {
		return t.readAsTold()
	}
	var from, to int
	if t.FindHeader(func(h table.Header) (ok bool) {
		from, to, ok = t.findEnds(h)
		return ok
	}) {
		return t.readEdges(from, to, -1)
	}
	if t.FindHeader(t.describesNodes) {
		return t.readNodes()
	}
	if err := t.checkMatrix(); err != nil {
		return nil, err
	}
	if t.skipTitle(); t.Header == nil {
		return t.readBare()
	}
	return t.readUnderOwnHeader()
}

// readAsTold reads a table of which the user named the nodes' column or an end's.
func (t *sheet) readAsTold() (*Graph, error) {
	names := t.options.Names
	told, byNumber := t.Chosen(field.Name, field.Source, field.Target)
	if !t.FindChosenHeader(field.Name, field.Source, field.Target) {
		if t.skipTitle(); t.Header == nil && !byNumber {
			t.Skip(1) // so that the error lists the first row's names
			t.Begin(t.Head[0])
		}
	}
	from, to := t.otherEnd(0), t.otherEnd(1)
	switch {
	case names[field.Name] != "":
		return t.readNodes()
	case len(told) == 2 && t.Header == nil && !slices.Contains(told, "3") && len(t.Fields) == 3:
		return t.readEdges(-1, -1, 2)
	case len(told) == 2, names[field.Source] != "" && to >= 0, names[field.Target] != "" && from >= 0:
		return t.readEdges(from, to, -1)
	}
	return t.readNodes()
}

// checkWidth refuses a row that does not fit under the header.
func (t *sheet) checkWidth() error {
	if t.Header != nil {
		return t.CheckWidth(len(t.Header))
	}
	if len(t.Row) > len(t.Fields) && !t.wide {
		t.wide = true
		t.File.Warn(t.File.Errorf(t.Row[len(t.Fields)], diag.Ignored,
			"this row is wider than the first ones, and the rest of it is not used"))
	}
	return nil
}
