package samples

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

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

// runTitle matches a name such as run1, "Trial 2" or 2025-01-31.
var runTitle = regexp.MustCompile(`(?i)^((run|trial|rep|repeat|repetition|iter|iteration|sample|attempt|build|round|day|week|commit)[ _#.-]*\d+|\d{4}-\d\d-\d\d.*)$`)

// A sheet is a table of runs that is being read into a set.
type sheet struct {
	*table.Scanner
	*field.Account
	set *Set
	// header is nil if there is none, and body holds the first rows below it.
	header table.Header
	body   [][]textfile.Word
}

func (s *Set) readTable(f *textfile.File) error {
	t := &sheet{Scanner: table.NewScanner(f), set: s}
	if err := t.Err(); err != nil {
		return err
	}
	long, err := t.findHeader()
	if err != nil {
		return err
	}
	t.body = t.Ahead()
	t.Account = field.OfColumns(f, s.Request, field.Runs, field.Columns(t.header, t.body))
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
	names := t.set.Request.Names
	told := slices.DeleteFunc(slices.Clone(names[:]), func(name string) bool { return name == "" })
	if strings.Trim(strings.Join(told, ""), "0123456789") != "" {
		t.header = t.FindHeader(func(h table.Header) bool {
			return !slices.ContainsFunc(told, func(name string) bool { return field.Lookup(h.Names(), name) < 0 })
		})
	}
	if t.header == nil {
		t.header = t.FindHeader(t.namesLongForm)
	}
	if t.header != nil {
		t.DoubtTitle(t.header)
		return t.namesLongForm(t.header), nil
	}
	head := t.Head()
	if len(head) > 0 && head[0][0].Text == "" && table.Header(head[0]).CountsColumns() {
		t.header = head[0]
		t.Skip(1)
		return false, nil
	}
	// With no header, rows such as "1,decode,40" or "decode,40" still show their form.
	if len(head) > 0 && !slices.ContainsFunc(head, func(row []textfile.Word) bool {
		n := len(row)
		return n != len(head[0]) || n < 2 || n > 3 || textfile.IsNumber(row[n-2].Text) || !textfile.IsNumber(row[n-1].Text) || n == 2 && t.isNode(row[1])
	}) && (len(head[0]) == 3 || !slices.Contains(labelKeys, table.Key(head[0][0].Text))) {
		return true, nil
	}
	return false, t.findWideHeader()
}

func (t *sheet) isNode(name textfile.Word) bool { return t.set.known(textfile.Name(name.Text)) }

// namesLongForm reports whether h has columns called node and value, or the like.
func (t *sheet) namesLongForm(h table.Header) bool {
	node := h.Column(field.NodeNames...)
	if node < 0 || t.isNode(h[node]) {
		return false
	}
	a := field.OfColumns(t.File, field.Request{}, field.Runs, field.Columns(h, nil))
	return len(h) == 2+min(h.Column(runKeys...)+1, 1) || a.Assign(field.Value) == nil && a.Holder(field.Value) >= 0
}

// readRows settles the layout, and reads the table in it.
func (t *sheet) readRows(long bool) error {
	if t.header == nil {
		return t.readBare()
	}
	told := t.Holder(field.Name) >= 0
	name, measures := t.nameColumn(), t.measures()
	switch {
	case t.Holder(field.Value) >= 0 || long && (len(measures) < 2 || !told || t.hasValue()) || told && (len(measures) < 2 || t.hasValue()):
		return t.readLong(name, measures)
	case told && t.unique(name) && !t.hasStatistics():
		return t.readSideways(name)
	case told:
		return t.unclear(name, measures, "no column is called value")
	case name < 0 || slices.ContainsFunc(t.header, t.isNode):
		return t.readWide()
	case len(measures) == 1 && t.showsLongForm(name, measures[0]):
		return t.readLong(name, measures)
	case t.Holder(field.Run) >= 0 && (t.unique(t.Holder(field.Run)) || t.unique(name)):
		return t.readWide()
	case t.unique(name) && t.columnsAreRuns(name, measures):
		return t.readSideways(name)
	case t.Fields[name].Called(field.NodeNames...) && t.Fields[name].Textual() || t.knownIn(name) || name == 0 && t.Fields[0].Called(field.ThingNames...):
		return t.unclear(name, measures, "no column is called value")
	case name > 0 && !t.unique(0) && !t.unique(name) && t.isLabel(0) && t.Fields[name].Varies():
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
	fix := "if a row is one measurement, write: " + t.Statement(field.Names{field.Name: t.Ref(name), field.Value: value})
	switch {
	case t.hasStatistics():
		fix = "if a row has a node's mean and sd, read the file with a graph statement"
	case t.unique(name):
		fix += "; if the columns are runs, swap the rows and the columns or leave out the value"
	}
	return t.File.Errorf(t.header[name], diag.BadHeader, "the rows seem to be nodes, but %s: the columns are %s", reason, t.List()).
		WithFix("%s; if each row is a run, write run %s instead", fix, t.List(name))
}

// nameColumn returns the column most likely to name the nodes, or -1.
func (t *sheet) nameColumn() int {
	if told := t.Holder(field.Name); told >= 0 {
		return told
	}
	best, bestRank := -1, noEvidence
	for i := range t.Fields {
		if rank := t.nameRank(i); rank > bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}

// What there is to show that a column names nodes, from the least to the most.
const (
	noEvidence = iota
	constantWords
	varyingWords
	repeatingWords
	// Each of the names that can only be of nodes ranks above this, and a column
	// that has nodes of the model above those.
	telltaleName
)

// nameRank is higher the more there is to show that a column names nodes.
func (t *sheet) nameRank(i int) int {
	x := t.Fields[i]
	if !t.Free(i) || t.isNode(x.Word) {
		return noEvidence
	}
	words := x.Textual() && !x.Numeric() && !x.Dates() && !x.GivesUnits()
	ids := !x.Fractional() && x.Identifies() && !x.Epochs() && x.Text != "" && !t.isCounter(i) && x.Varies() && !t.unique(i)
	named := slices.Index(field.NodeNames, x.Key())
	switch {
	case words && t.knownIn(i):
		return telltaleName + 1 + len(field.NodeNames) + min(named+1, 1)
	case named >= 0 && !x.Fractional() || named >= 0 && len(t.Fields) <= 3:
		return telltaleName + len(field.NodeNames) - named
	case !words && !ids || slices.Contains(labelKeys, x.Key()) || x.Called(runKeys...) && !x.Called("id") || x.Called(runNames...):
		return noEvidence
	case x.Mentions(slices.Concat(field.ThingNames, field.NodeNames)...) && x.Varies():
		return telltaleName
	case words && x.Varies() && !t.unique(i):
		return repeatingWords
	case x.Varies():
		return varyingWords
	}
	return constantWords
}

// measures returns the columns of numbers that do not count or time the runs.
func (t *sheet) measures() []int {
	name := t.nameColumn()
	all := slices.DeleteFunc(t.Select(func(x *field.Field) bool { return !x.Textual() || x.Numeric() }), func(i int) bool {
		return i == name || t.Fields[i].Text == "" || slices.Contains(labelKeys, t.Fields[i].Key())
	})
	rest := slices.DeleteFunc(slices.Clone(all), func(i int) bool {
		return t.isCounter(i) && (!t.Fields[i].Fractional() || t.isLabel(i)) || t.Fields[i].Identifies()
	})
	if len(rest) == 0 {
		rest = slices.DeleteFunc(slices.Clone(all), func(i int) bool { return !t.Fields[i].Mentions(field.MeasureNames...) })
	}
	if len(rest) == 0 {
		return all
	}
	return rest
}

// showsLongForm reports whether there is evidence that a table with one column of
// numbers has the values of many nodes, not of one.
func (t *sheet) showsLongForm(name, value int) bool {
	x, measure := t.Fields[name], t.Fields[value].Mentions(field.MeasureNames...)
	if !x.Textual() {
		return measure
	}
	if t.nameRank(name) >= telltaleName {
		return true
	}
	// A column such as build may be a second node, unless it plainly labels the runs.
	for i, other := range t.Fields {
		if i != value && t.Free(i) && other.Numeric() && other.Text != "" && !t.isLabel(i) && (t.unique(name) || t.unique(i)) {
			return false
		}
	}
	return measure || x.Varies() && !t.unique(name)
}

func (t *sheet) hasValue() bool {
	trial := field.OfColumns(t.File, field.Request{}, field.Runs, t.Fields)
	return trial.Assign(field.Value) == nil && trial.Holder(field.Value) >= 0
}

// hasStatistics reports whether a column is called mean or the like.
func (t *sheet) hasStatistics() bool {
	return slices.ContainsFunc(t.Fields, (*field.Field).IsStatistic)
}

// columnsAreRuns reports whether the columns of numbers are called like runs.
// Plain numbers are, unless it is the rows that are called like runs.
func (t *sheet) columnsAreRuns(name int, measures []int) bool {
	titled, counted := true, true
	for i, column := range measures {
		title := t.header[column].Text
		titled = titled && runTitle.MatchString(title)
		counted = counted && (title == strconv.Itoa(i) || title == strconv.Itoa(i+1))
	}
	switch x := t.Fields[name]; {
	case len(measures) < 2 || !x.Textual() || runTitle.MatchString(x.First().Text):
		return false
	case titled || counted && (t.knownIn(name) || t.nameRank(name) >= telltaleName):
		return true
	case counted && x.Text == "":
		t.File.Warn(t.File.Errorf(t.header[name], diag.Ignored, "each row is taken for a node, and the numbered columns for runs").
			WithFix("if each row is a run, call this column run"))
		return true
	}
	return false
}

// cells returns the texts of a column in the first rows.
func (t *sheet) cells(column int) []string {
	var texts []string
	for _, row := range t.body {
		if column < len(row) && !table.IsUnmeasured(row[column].Text) && (column >= len(t.header) || row[column].Text != t.header[column].Text) {
			texts = append(texts, row[column].Text)
		}
	}
	return texts
}

// unique reports whether the first rows all differ in a column.
func (t *sheet) unique(column int) bool {
	cells := t.cells(column)
	slices.Sort(cells)
	return len(cells) == len(slices.Compact(cells))
}

// knownIn reports whether a column of words has a node of the model in its first rows.
func (t *sheet) knownIn(column int) bool {
	return t.Fields[column].Textual() && slices.ContainsFunc(t.cells(column), func(name string) bool { return t.set.known(textfile.Name(name)) })
}

// value reads a measurement in the current row, or NaN for none.
func (t *sheet) value(column int) (float64, error) {
	if column >= len(t.Row) || table.IsUnmeasured(t.Row[column].Text) {
		return notMeasured, nil
	}
	x, err := t.Number(column)
	if err != nil {
		d := diag.From("", err)[0]
		err = d.WithFix("%s", cmp.Or(d.Fix, "leave the cell empty if nothing was measured"))
	}
	return x, err
}
