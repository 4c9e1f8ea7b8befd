package samples

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
)

// circumstances name a column of words that says how a run went, not what was measured.
var circumstances = strings.Fields("status outcome result state host hostname machine worker runner message comment note notes")

// readBare reads rows of a name and a value, perhaps after a run, with no header.
func (t *sheet) readBare() error {
	last := len(t.Fields) - 1
	for role, column := range map[field.Role]int{field.Run: last - 2, field.Name: last - 1, field.Value: last} {
		if t.Holder(role) < 0 && column >= 0 && t.Free(column) {
			t.Give(role, column)
		}
	}
	return t.readLong(t.Holder(field.Name), nil)
}

// readLong reads a table with a row for each measurement. Without a column of
// runs, a node's nth row belongs to the nth run.
func (t *sheet) readLong(name int, measures []int) error {
	if t.Holder(field.Name) < 0 {
		t.Give(field.Name, name)
	}
	// A column called time may be when a measurement was taken.
	stamps := slices.DeleteFunc(t.Select(func(x *field.Field) bool { return x.Called("time") }), func(i int) bool { return !t.isLabel(i) || slices.Contains(measures, i) })
	for _, i := range stamps {
		t.Settle(i, "label")
	}
	if t.Holder(field.Value) < 0 {
		_ = t.Assign(field.Value) // Only a name of the user's can be at fault.
	}
	if t.Holder(field.Value) < 0 && len(measures) == 1 {
		t.Give(field.Value, measures[0])
	}
	if t.Holder(field.Name) < 0 || t.Holder(field.Value) < 0 {
		return t.File.Errorf(t.Fields[0].Word, diag.BadHeader, "it is not clear which of the columns %s hold the nodes and their values", t.List()).
			WithFix("name them: %s", t.Statement(field.Names{field.Name: field.Placeholder, field.Value: field.Placeholder}))
	}
	for _, i := range stamps {
		t.Settle(i, "")
	}
	if t.Holder(field.Run) < 0 {
		t.Give(field.Run, t.runColumn())
	}
	if err := cmp.Or(t.CheckDistinct(), t.set.measureIn(t.File, t.Unit(field.Value)), t.readMeasurements()); err != nil {
		return err
	}
	t.accountForRest()
	return nil
}

// runColumn returns the column of runs, or -1. One whose name leaves a doubt must
// gather the rows into runs that have each node at most once.
func (t *sheet) runColumn() int {
	if column := t.Find(runKeys...); column >= 0 {
		return column
	}
	column := t.Find(runNames...)
	if column < 0 {
		return -1
	}
	labels, pairs := make(map[string]bool), make(map[[2]string]bool)
	for rows := t.Fork(); rows.Next(); {
		pair := [2]string{rows.Cell(column).Text, rows.Cell(t.Holder(field.Name)).Text}
		if pairs[pair] || pair[0] == "" {
			return -1
		}
		labels[pair[0]], pairs[pair] = true, true
	}
	if 3*len(labels) > 2*len(pairs) {
		return -1
	}
	return column
}

func (t *sheet) readMeasurements() error {
	f, s := t.File, t.set
	runs, nodes, values := t.Holder(field.Run), t.Holder(field.Name), t.Holder(field.Value)
	first, numbers, counts := len(s.Runs), make(map[string]int), make(map[int]int)
	for t.Next() {
		name, errName := t.Name(nodes)
		x, err := t.value(values)
		if err = cmp.Or(t.CheckWidth(len(t.Fields)), errName, err, CheckSize(f, len(s.Runs), len(s.Names))); err != nil {
			return err
		}
		t.Watch(t.Row)
		k := s.column(name)
		if counts[k] == 0 {
			t.doubtTotal(t.Row[nodes], "row")
		}
		run := first + counts[k]
		if counts[k]++; runs >= 0 {
			label := t.Cell(runs).Text
			if label == "" {
				return f.Errorf(t.Cell(runs), diag.BadName, "this row names no run")
			}
			if _, seen := numbers[label]; !seen {
				numbers[label] = len(s.Runs)
			}
			run = numbers[label]
		}
		if run == len(s.Runs) {
			s.addRun()
		}
		cell := s.cell(run, k)
		if !math.IsNaN(*cell) {
			return t.twice(name)
		}
		*cell = x
	}
	return t.Err()
}

func (t *sheet) twice(name string) error {
	d := t.File.Errorf(t.Cell(t.Holder(field.Name)), diag.Duplicate, "run %s already has a value for %s", diag.Quote(t.Cell(t.Holder(field.Run)).Text), diag.Quote(name))
	if others := t.Select(func(x *field.Field) bool { return x.Textual() && x.Varies() }); others != nil {
		return d.WithFix("if %s names the nodes, write: %s; if it tells kinds of measurement apart, keep one kind", t.List(others[0]), t.Statement(field.Names{field.Name: t.Ref(others[0])}))
	}
	return d
}

// accountForRest settles the labels among the unused columns, and warns of those that
// could name the nodes or tell kinds of measurement apart.
func (t *sheet) accountForRest() {
	for i, x := range t.Fields {
		switch {
		case !t.Free(i) || x.GivesUnits():
		case t.isLabel(i) || t.isCounter(i) && !x.Fractional():
			t.Settle(i, "label")
		case !x.Textual() || x.Numeric() || !x.Varies() || x.Called(circumstances...) || t.File.Saturated():
		case t.set.Request.Names[field.Name] == "" && (t.nameRank(i) >= telltaleName || t.Holder(field.Run) < 0):
			t.Doubt([]int{i}, fmt.Sprintf(", although it could also name the nodes, which are taken from %s", t.List(t.Holder(field.Name))),
				fmt.Sprintf("if it does, write: %s; if not, write name %s", t.Statement(field.Names{field.Name: t.Ref(i)}), t.List(t.Holder(field.Name))))
		case t.Holder(field.Run) < 0 && t.splitsNodes(i):
			t.Doubt([]int{i}, ", so rows that differ in it are taken for runs of one node",
				fmt.Sprintf("if it labels the runs, write: %s; if it tells kinds of measurement apart, keep one kind", t.Statement(field.Names{field.Run: t.Ref(i)})))
		}
	}
}

// splitsNodes reports whether one node has two values of a column in the first rows.
func (t *sheet) splitsNodes(column int) bool {
	first, nodes := make(map[string]string), t.Holder(field.Name)
	for _, row := range t.Body {
		if max(column, nodes) >= len(row) {
			continue
		}
		if text, seen := first[row[nodes].Text]; seen && text != row[column].Text {
			return true
		}
		first[row[nodes].Text] = row[column].Text
	}
	return false
}
