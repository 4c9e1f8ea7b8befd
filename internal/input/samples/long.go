package samples

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

// anyLong, in a suggested statement, leaves the user to name the columns of the long layout.
var anyLong = field.Names{field.Name: field.Placeholder, field.Value: field.Placeholder}

// readBare reads rows of a name and a value, perhaps after a run, with no header.
func (t *sheet) readBare() error {
	last := len(t.Fields) - 1
	for role, column := range map[field.Role]int{field.Run: last - 2, field.Name: last - 1, field.Value: last} {
		if column >= 0 && t.Free(column) {
			t.Offer(role, column)
		}
	}
	return t.readLong(t.Holder(field.Name), nil)
}

// readLong reads a table with a row for each measurement. Without a column of
// runs, a node's nth row belongs to the nth run.
func (t *sheet) readLong(name int, measures []int) error {
	t.Offer(field.Name, name)
	// A column called time may be when a measurement was taken.
	stamps := slices.DeleteFunc(t.Select(func(x *field.Field) bool { return x.Called("time") }), func(i int) bool {
		return !t.isLabel(i) || slices.Contains(measures, i)
	})
	for _, i := range stamps {
		t.Settle(i, "label")
	}
	if t.Holder(field.Value) < 0 {
		_ = t.Assign(field.Value) // Only a name of the user's can be at fault.
	}
	if len(measures) == 1 {
		t.Offer(field.Value, measures[0])
	}
	if t.Holder(field.Name) < 0 || t.Holder(field.Value) < 0 {
		return t.File.Errorf(t.Fields[0].Word, diag.BadHeader,
			"it is not clear which of the columns %s hold the nodes and their values", t.List()).
			WithFix("name them: %s", t.Statement(anyLong))
	}
	for _, i := range stamps {
		t.Settle(i, "")
	}
	if t.Holder(field.Run) < 0 {
		t.Give(field.Run, t.runColumn())
	}
	if err := cmp.Or(t.CheckDistinct(), t.set.measureIn(t.File, t.Unit(field.Value))); err != nil {
		return err
	}
	mixed, err := t.readMeasurements()
	if err != nil {
		return err
	}
	return t.accountForRest(mixed)
}

// runColumn returns the column of runs, or -1. One whose name leaves a doubt must tell
// the time, or gather the rows into runs that have each node at most once.
func (t *sheet) runColumn() int {
	clock := t.clock()
	if column := t.Find(runKeys...); column >= 0 &&
		(clock < 0 || !t.Fields[column].Called("id", "index") || !t.Unique(column)) {
		return column
	}
	for _, name := range runNames {
		if column := t.Find(name); column >= 0 &&
			(column != clock || !t.Fields[clock].Dates() && !t.Fields[clock].Epochs()) && t.gathers(column) {
			return column
		}
	}
	return clock
}

func (t *sheet) gathers(column int) bool {
	labels, pairs := make(map[string]bool), make(map[[2]string]bool)
	for rows := t.Fork(); rows.Next(); {
		pair := [2]string{rows.Cell(column).Text, rows.Cell(t.Holder(field.Name)).Text}
		if pairs[pair] || pair[0] == "" {
			return false
		}
		labels[pair[0]], pairs[pair] = true, true
	}
	return 3*len(labels) <= 2*len(pairs)
}

// readMeasurements reads the rows into runs. It returns the free columns in which
// some node has two values.
func (t *sheet) readMeasurements() (mixed []int, err error) {
	l, stamps, mixed, err := t.gather()
	if err != nil {
		return nil, err
	}
	runs := t.Holder(field.Run)
	timed, err := t.setTimes(l, runs, stamps)
	if err != nil || runs < 0 {
		return mixed, cmp.Or(err, t.set.placeNext(l, nil))
	}
	l.sort()
	if column := t.seriesColumn(l, mixed, timed); column >= 0 {
		if len(l.names) > 1 || t.set.Request.Names[field.Name] != "" || !t.Fields[column].Textual() {
			return nil, t.severalSeries(column)
		}
		// The one name is that of what was measured, as InfluxDB has it.
		t.Settle(t.Holder(field.Name), "label")
		t.Give(field.Name, column)
		return t.readMeasurements()
	}
	name, second, repeated := l.repeat()
	uneven := slices.ContainsFunc(l.series, func(series []reading) bool { return len(series) != len(l.series[0]) })
	switch {
	case repeated && (uneven || t.Fields[runs].Called(runKeys...) || t.set.Request.Names[field.Run] != ""):
		return nil, t.twice(name, second)
	case repeated: // The times are too coarse, and the order of the rows tells the runs.
		return mixed, t.set.placeNext(l, nil)
	case timed:
		return mixed, t.set.addSeries(l)
	case t.isClock(runs) && unshared(l) && !onlyDays(t.Fields[runs], stamps):
		if uneven && !t.set.Request.Independent {
			return nil, t.unreadTimes(runs)
		}
		t.File.Warn(t.unreadTimes(runs))
		return mixed, t.set.placeNext(l, nil)
	}
	return mixed, t.set.placeNext(l, byStamp(len(l.times)))
}

// unshared reports whether there are far more stamps than any node has readings.
func unshared(l *timeline) bool {
	return !slices.ContainsFunc(l.series, func(series []reading) bool { return 3*len(series) > 2*len(l.times) })
}

// gather reads each row as a reading, whose stamp is the number of its run's label.
func (t *sheet) gather() (l *timeline, stamps []string, mixed []int, err error) {
	runs, nodes, values := t.Holder(field.Run), t.Holder(field.Name), t.Holder(field.Value)
	l, numbers := &timeline{expected: min(strings.Count(t.File.Text, "\n"), MaxValues)}, make(map[string]int32)
	steady := t.Select(func(x *field.Field) bool { return !x.Fractional() })
	var firstRows [][]textfile.Word
	t.Restart()
	for row := int32(0); t.Next(); row++ {
		name, errName := t.Name(nodes)
		x, err := t.value(values)
		if err = cmp.Or(t.CheckWidth(len(t.Fields)), errName, err); err != nil {
			return nil, nil, nil, err
		}
		t.Watch(t.Row)
		label := t.Cell(max(runs, 0))
		if runs < 0 {
			label.Text = ""
		} else if label.Text == "" {
			return nil, nil, nil, t.File.Errorf(label, diag.BadName, "this row names no run").
				WithFix("fill it in, or write ignore %s", t.List(runs))
		}
		stamp, seen := numbers[label.Text]
		if !seen {
			stamp = int32(len(stamps))
			numbers[label.Text], stamps = stamp, append(stamps, label.Text)
		}
		k, first := l.add(name, reading{stamp, row, x})
		if first {
			t.doubtTotal(t.Row[nodes], "row")
			firstRows = append(firstRows, slices.Clone(t.Row))
		}
		steady = slices.DeleteFunc(steady, func(i int) bool {
			differs := i < min(len(t.Row), len(firstRows[k])) && t.Row[i].Text != firstRows[k][i].Text ||
				(i < len(t.Row)) != (i < len(firstRows[k]))
			if differs {
				mixed = append(mixed, i)
			}
			return differs
		})
	}
	if t.Err() == nil && len(l.names) == 0 {
		return nil, nil, nil, noMeasurements(t.File.Name)
	}
	slices.Sort(mixed)
	return l, stamps, mixed, t.Err()
}

// accountForRest settles the labels among the unused columns, and warns of those that
// could name the nodes or tell kinds of measurement apart.
func (t *sheet) accountForRest(mixed []int) error {
	// Where a test runs is of no account, but the cpu of two hosts is two series.
	ofMetrics := field.New(t.Fields[t.Holder(field.Name)].First()).Called(metrics...)
	names := t.List(t.Holder(field.Name))
	for i, x := range t.Fields {
		switch {
		case !t.Free(i) || x.GivesUnits():
		case t.isLabel(i) || t.isCounter(i) && !x.Fractional():
			t.Settle(i, "label")
		case !x.Textual() || x.Numeric() || !x.Varies() || x.Called(outcomes...):
		case t.Holder(field.Run) < 0 && slices.Contains(mixed, i) &&
			(x.Called(field.ThingNames...) || x.Called(places...) && ofMetrics):
			return t.severalSeries(i)
		case x.Called(places...) || t.File.Saturated():
		case t.set.Request.Names[field.Name] == "" && (t.nameRank(i) >= telltaleName || t.Holder(field.Run) < 0):
			t.Doubt([]int{i}, ", although it could also name the nodes, which are taken from "+names,
				fmt.Sprintf("if it does, write: %s; if not, write name %s",
					t.Statement(field.Names{field.Name: t.Ref(i)}), names))
		case t.Holder(field.Run) < 0 && slices.Contains(mixed, i):
			t.Doubt([]int{i}, ", so rows that differ in it are taken for runs of one node",
				fmt.Sprintf("if it labels the runs, write: %s; if it tells kinds of measurement apart, keep one kind",
					t.Statement(field.Names{field.Run: t.Ref(i)})))
		}
	}
	return nil
}
