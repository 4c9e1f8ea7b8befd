package samples

import (
	"cmp"
	"fmt"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// A table of runs has one of three layouts:
//
//	long      a row for each measurement, with columns for the node and the value
//	wide      a row for each run, and a column for each node
//	sideways  a row for each node, and a column for each run
//
// The user's choice of columns decides, then the names in the header, then the
// nodes that the model already has, and last the cells.

// jobNames may head a column of nodes, or of runs.
var jobNames = []string{"job", "vm", "stage", "file", "suite", "class", "package", "program", "query"}

// A sheet is a table of runs that is being read into a set.
type sheet struct {
	*field.Sheet
	set *Set
}

func (s *Set) readTable(f *textfile.File) error {
	t := &sheet{Sheet: field.NewSheet(f, s.Request, field.Runs), set: s}
	if err := t.Err(); err != nil {
		return err
	}
	long, err := t.findHeader()
	if err = cmp.Or(t.Err(), err); err != nil {
		return err
	}
	if err := t.Obey(field.Run, field.Name, field.Value); err != nil {
		return err
	}
	if err := t.readRows(long); err != nil {
		return err
	}
	return t.Close()
}

// findHeader moves past the header, and reports whether it shows the long layout.
func (t *sheet) findHeader() (long bool, err error) {
	if t.FindChosenHeader(field.Run, field.Name, field.Value) || t.FindHeader(t.namesLongForm) {
		return t.namesLongForm(t.Header), nil
	}
	head := t.Head
	if len(head) > 0 && head[0][0].Text == "" && table.Header(head[0]).CountsColumns() {
		t.GuessHeader(0)
		return false, nil
	}
	// With no header, rows such as "1,decode,40" or "decode,40" still show their form.
	if len(head) > 0 && !slices.ContainsFunc(head, func(row []textfile.Word) bool {
		n := len(row)
		return n != len(head[0]) || n < 2 || n > 3 || textfile.IsNumber(row[n-2].Text) ||
			!textfile.IsNumber(row[n-1].Text) || n == 2 && t.isNode(row[1])
	}) && (len(head[0]) == 3 || !slices.Contains(labelKeys, table.Key(head[0][0].Text))) {
		t.Begin(nil)
		return true, nil
	}
	return false, t.findWideHeader()
}

func (t *sheet) isNode(name textfile.Word) bool { return t.set.known(textfile.Name(name.Text)) }

// namesLongForm reports whether h has columns called node and value, or the like.
func (t *sheet) namesLongForm(h table.Header) bool {
	if h.Column("measurement") >= 0 && h.Column("field") >= 0 && h.Column("value") >= 0 { // as InfluxDB 2 writes
		return true
	}
	node := h.Column(field.NodeNames...)
	if node < 0 || t.isNode(h[node]) {
		return false
	}
	return len(h) == 2+min(h.Column(runKeys...)+1, 1) || t.hasValue(field.Columns(h, nil))
}

// readRows settles the layout, and reads the table in it.
func (t *sheet) readRows(long bool) error {
	if t.Header == nil {
		return t.readBare()
	}
	told := t.Holder(field.Name) >= 0
	name := t.nameColumn()
	if told || long || name >= 0 && !t.Unique(name) && !slices.ContainsFunc(t.Header, t.isNode) {
		t.AssignByResource(field.Value)
	}
	measures := t.measures()
	switch {
	case t.Holder(field.Value) >= 0 || long && (len(measures) < 2 || !told || t.hasValue(t.Fields)) ||
		told && (len(measures) < 2 || t.hasValue(t.Fields)):
		return t.readLong(name, measures)
	case told && t.Unique(name) && !t.hasStatistics():
		return t.readSideways(name)
	case told:
		return t.unclear(name, measures, "no column is called value")
	case name < 0 || slices.ContainsFunc(t.Header, t.isNode):
		return t.readWide()
	case len(measures) == 1 && t.showsLongForm(name, measures[0]):
		return t.readLong(name, measures)
	case t.Holder(field.Run) >= 0 && (t.Unique(t.Holder(field.Run)) || t.Unique(name)):
		return t.readWide()
	case t.Unique(name) && t.columnsAreRuns(name, measures):
		return t.readSideways(name)
	case t.Fields[name].Called(field.NodeNames...) && t.Fields[name].Textual() || t.knownIn(name) ||
		name == 0 && t.Fields[0].Called(field.ThingNames...) ||
		name == 0 && t.Fields[0].Textual() && t.Unique(0) && t.Fields[0].Called(jobNames...):
		return t.unclear(name, measures, "no column is called value")
	case name > 0 && !t.Unique(0) && !t.Unique(name) && t.isLabel(0) && t.Fields[name].Varies():
		return t.unclear(name, measures, fmt.Sprintf("%s repeats, so a row is no run", t.List(0)))
	}
	return t.readWide()
}

// unclear refuses a table whose rows are about the nodes in one column.
func (t *sheet) unclear(name int, measures []int, reason string) error {
	value := field.Placeholder
	if len(measures) > 0 {
		value = t.Ref(measures[0])
	}
	fix := "if a row is one measurement, write: " +
		t.Statement(field.Names{field.Name: t.Ref(name), field.Value: value})
	switch {
	case t.hasStatistics():
		fix = "if a row has a node's mean and sd, read the file with a graph statement"
	case t.Unique(name):
		fix += "; if the columns are runs, write: " + t.Statement(field.Names{field.Name: t.Ref(name)})
	}
	return t.File.Errorf(t.Header[name], diag.BadHeader, "the rows seem to be nodes, but %s: the columns are %s",
		reason, t.List()).
		WithFix("%s; if each row is a run, write run %s instead", fix, t.List(name))
}

// value reads a measurement in the current row, or NaN for none.
func (t *sheet) value(column int) (float64, error) {
	if column >= len(t.Row) || table.IsUnmeasured(t.Row[column].Text) {
		return notMeasured, nil
	}
	x, err := t.Number(column)
	if err != nil {
		d := diag.First(err)
		err = d.WithFix("%s", cmp.Or(d.Fix, "leave the cell empty if nothing was measured"))
	}
	return x, err
}
