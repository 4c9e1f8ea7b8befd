package samples

import (
	"cmp"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// readWide reads a table with a column for each node and a row for each run.
func (t *sheet) readWide() error {
	f, s := t.File, t.set
	clock := t.Holder(field.Run)
	if clock < 0 {
		clock = t.clock()
	}
	columns, err := t.wideColumns()
	if err != nil {
		return err
	}
	nodes := slices.DeleteFunc(slices.Clone(columns), func(k int) bool { return k < 0 })
	if clock >= 0 && columns[clock] >= 0 {
		clock = -1
	}
	var rows [][]float64
	var stamps []string
	// Words that repeat in the first column may be nodes, unless the model knows better.
	var labels map[string]bool
	if x := t.Fields[0]; columns[0] < 0 && x.Textual() && t.Holder(field.Run) < 0 && !t.isLabel(0) &&
		t.Used(0) != field.Ignored && !slices.ContainsFunc(t.Header, t.isNode) {
		labels = make(map[string]bool)
	}
	for t.Next() {
		if columns[0] < 0 && isSummary(t.Row[0].Text) {
			f.Warn(f.Errorf(t.Row[0], diag.Ignored, "this row is taken for a summary, not a run"))
			continue
		}
		if labels != nil && t.Row[0].Text != "" {
			if labels[t.Row[0].Text] && len(labels) > 1 {
				return t.unclear(0, t.nodeColumns(columns), "the first column repeats and no column is called value")
			}
			labels[t.Row[0].Text] = true
		}
		if err := cmp.Or(t.CheckWidth(len(t.Header)),
			CheckSize(f.Name, len(s.Runs)+len(rows)+1, len(s.Names))); err != nil {
			return err
		}
		t.Watch(t.Row)
		run := slices.Repeat([]float64{notMeasured}, len(s.Names))
		rows, stamps = append(rows, run), append(stamps, t.Cell(clock).Text)
		for column, k := range columns {
			if k < 0 {
				continue
			}
			if run[k], err = t.value(column); err != nil {
				return err
			}
		}
	}
	if t.Err() != nil || len(rows) == 0 || len(nodes) == 0 {
		return cmp.Or(t.Err(), noMeasurements(f.Name))
	}
	l, err := t.retime(rows, nodes, clock, stamps)
	if err != nil {
		return err
	}
	if l != nil {
		return s.addSeries(l)
	}
	err = s.flush()
	s.Runs = append(s.Runs, rows...)
	return err
}

func (t *sheet) nodeColumns(columns []int) []int {
	var found []int
	for i, k := range columns {
		if k >= 0 {
			found = append(found, i)
		}
	}
	return found
}

// readSideways reads a table with a row for each node and a column for each run.
func (t *sheet) readSideways(name int) error {
	f, s := t.File, t.set
	t.Offer(field.Name, name)
	if _, err := t.setTimes(new(timeline), -1, nil); err != nil {
		return err
	}
	if err := s.flush(); err != nil {
		return err
	}
	columns, first := t.measures(), len(s.Runs)
	for _, column := range columns {
		t.Settle(column, "run")
		s.addRun()
	}
	seen := make(map[int]bool)
	for t.Next() {
		node, err := t.Name(name)
		if err = cmp.Or(t.CheckWidth(len(t.Header)), err, CheckSize(f.Name, len(s.Runs), len(s.Names))); err != nil {
			return err
		}
		k := s.column(node)
		if seen[k] {
			return f.Errorf(t.Row[name], diag.Duplicate, "node %q already has a row", node)
		}
		seen[k] = true
		t.doubtTotal(t.Row[name], "row")
		t.Watch(t.Row)
		for run, column := range columns {
			if *s.cell(first+run, k), err = t.value(column); err != nil {
				return err
			}
		}
	}
	if len(seen) == 0 || len(columns) == 0 {
		return cmp.Or(t.Err(), noMeasurements(f.Name))
	}
	return t.Err()
}

// doubtTotal warns of a node that is called total, unless the model has it.
func (t *sheet) doubtTotal(name textfile.Word, what string) {
	if key := table.Key(name.Text); (key == "total" || key == "sum" && what == "column" || key == "grandtotal") &&
		!t.isNode(name) {
		t.File.Warn(t.File.Errorf(name, diag.StrayNode,
			"this %s is taken for a node, although it seems to add up the others", what).
			WithFix("if it does, remove it"))
	}
}

// wideColumns gives the node of each column, or -1 for a column that has none.
func (t *sheet) wideColumns() ([]int, error) {
	f := t.File
	columns := slices.Repeat([]int{-1}, len(t.Header))
	taken := make(map[int]bool)
	var wordy []int
	alone := len(t.measures()) == 1
	for i, x := range t.Fields {
		switch words := x.Textual() && !x.Numeric(); {
		case !t.Free(i):
			continue
		case t.isNode(x.Word):
		case t.isLabel(i), i == 0 && (words || x.Key() == "" || slices.Contains(runKeys, x.Key()) && t.rises(0)):
			t.Settle(i, "label")
			continue
		case words && x.GivesUnits():
			continue
		case words || x.Text == "":
			wordy = append(wordy, i)
			continue
		case f.Saturated():
		case t.seemsToCount(i):
			f.Warn(f.Errorf(x.Word, diag.StrayNode,
				"this column is taken for a node, although it seems to count or time the runs").
				WithFix("if it does, call it run, or write: %s; if it is a node, give it a node line",
					t.Statement(field.Names{field.Run: t.Ref(i)})))
		case x.Called("value", "duration", "runtime") && alone:
			f.Warn(f.Errorf(x.Word, diag.StrayNode, "this column is taken for a node, since no other names the nodes").
				WithFix("call it as the node is called"))
		default:
			t.doubtTotal(x.Word, "column")
		}
		if columns[i] = t.set.column(x.Text); taken[columns[i]] {
			return nil, f.Errorf(x.Word, diag.Duplicate, "two columns are called %q", x.Text)
		}
		taken[columns[i]] = true
		t.Settle(i, "node")
	}
	if len(wordy) > 0 {
		long := t.Statement(field.Names{field.Name: t.Ref(wordy[0]), field.Value: field.Placeholder})
		t.Doubt(wordy, ": a column with no name or no numbers is no node",
			"if it names the nodes, write: "+long+"; otherwise write ignore "+t.List(wordy[0]))
	}
	t.doubtRepeatedRuns(columns)
	return columns, t.checkUnits(t.nodeColumns(columns))
}

// doubtRepeatedRuns warns if neighbouring rows have the same run, as in a long table.
func (t *sheet) doubtRepeatedRuns(columns []int) {
	x, labels := t.Fields[0], t.Cells(0)
	if columns[0] < 0 && x.Varies() && (x.Called(table.RunKeys...) || x.Called("timestamp")) &&
		t.Holder(field.Run) < 0 && !slices.ContainsFunc(t.Header, t.isNode) &&
		2*len(slices.Compact(slices.Clone(labels))) <= len(labels)+1 && len(labels) > 3 {
		t.File.Warn(t.File.Errorf(x.Word, diag.StrayNode,
			"each row is taken for a run and each other column for a node, although this column repeats").
			WithFix("if a row is one measurement, write: %s; if it is a run, write run %s instead",
				t.Statement(anyLong), t.List(0)))
	}
}

// checkUnits refuses nodes in different units. An ending such as _s counts as a
// unit only if every node has one, and not all are single letters.
func (t *sheet) checkUnits(columns []int) error {
	all, spelt := true, false
	for _, i := range columns {
		unit, _ := t.Fields[i].Unit()
		all, spelt = all && unit.Known(), spelt || len(unit.String()) > 1
	}
	for _, i := range columns {
		x := t.Fields[i]
		if unit, bracketed := x.Unit(); bracketed || all && spelt {
			if unit.Clashes(t.set.unit) {
				return t.File.Errorf(x.Word, diag.Inconsistent, "this column is in %s, but others are in %s",
					unit, t.set.unit).
					WithFix("convert the numbers to one unit, which is that of the capacity")
			}
			t.set.unit = cmp.Or(t.set.unit, unit)
		}
	}
	return nil
}
