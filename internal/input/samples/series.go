package samples

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

// What a table's columns say of when each row was measured, and of which series.

var (
	// clockNames head a column of times.
	clockNames = strings.Fields("timestamp time ts t datetime date unixtime")
	// outcomes head a column that says how a run went, and places one that says where.
	outcomes = strings.Fields("status outcome result state message comment note notes")
	places   = strings.Fields("host hostname machine worker runner")
	// metrics stand in a column of names where that tells what was measured.
	metrics = strings.Fields("cpu mem memory disk net usage")
)

// isClock reports whether a column tells the time.
func (t *sheet) isClock(column int) bool {
	x := t.Fields[column]
	told := column == t.Holder(field.Run)
	return x.Dates() || x.Epochs() && (x.Mentions(clockNames...) || told && !x.Identifies() && !t.isCounter(column)) ||
		x.Called(clockNames...) && (told || t.isLabel(column)) || told && t.set.Request.Step > 0
}

// clock returns the first free column that tells the time, or -1.
func (t *sheet) clock() int {
	for i, x := range t.Fields {
		if t.Free(i) && x.Varies() && t.isClock(i) {
			return i
		}
	}
	return -1
}

// onlyDays reports whether the stamps in a column are dates without a time of day, or other words.
func onlyDays(x *field.Field, stamps []string) bool {
	return x.Textual() && !slices.ContainsFunc(stamps, func(stamp string) bool { return strings.Contains(stamp, ":") })
}

// setTimes gives a timeline the times of its stamps, and reports whether they have any.
// Plain dates are labels, unless the statement gives a step.
func (t *sheet) setTimes(l *timeline, column int, stamps []string) (timed bool, err error) {
	step := t.set.Request.Step > 0
	if column >= 0 && t.isClock(column) && (step || !onlyDays(t.Fields[column], stamps)) {
		l.times = parseTimes(stamps)
	}
	if l.times == nil && step {
		return false, t.File.Errorf(t.Fields[max(column, 0)].Word, diag.UnknownField,
			"a step needs a column of times, and none was found among %s", t.List()).
			WithFix("give the times in seconds or as in 2026-01-31 14:05:00, and name their column with run")
	}
	if l.times == nil {
		for stamp := range stamps {
			l.times = append(l.times, float64(stamp))
		}
		return false, nil
	}
	l.newestFirst = len(l.times) > 1 && l.times[0] == slices.Max(l.times) &&
		l.times[len(l.times)-1] == slices.Min(l.times)
	// Other times may be those at which unrelated jobs started.
	if x := t.Fields[column]; x.Called("timestamp") || t.set.Request.Names[field.Run] != "" ||
		x.Mentions(clockNames...) && (x.Dates() || x.Epochs()) {
		l.unclear = t.set.noStep(t.File, x.Word, t.List(column))
	}
	return true, nil
}

// noStep returns the error for times that cannot be lined up, or nil where it does not
// matter which samples meet.
func (s *Set) noStep(f *textfile.File, at textfile.Word, column string) error {
	if s.Request.Independent {
		return nil
	}
	with := s.Request
	with.After = strings.TrimSpace("step 60s " + with.After)
	fix := "give the time between two samples of a node, as in: " + with.Statement("samples", f, field.Names{})
	if column != "" {
		fix += "; to take the rows in their order, write ignore " + column
	}
	return f.Errorf(at, diag.Inconsistent, "the nodes were measured at different times, and no step lines those up").
		WithFix("%s", fix)
}

// unreadTimes says that a column's times would have to be lined up, and cannot be read.
func (t *sheet) unreadTimes(column int) diag.Diagnostic {
	const message = "the nodes do not share these times, and not all can be read to line them up"
	return t.File.Errorf(t.Fields[column].Word, diag.BadNumber, message).
		WithFix("give each in seconds or as in 2026-01-31 14:05:00; to take the rows in their order, write ignore %s",
			t.List(column))
}

// interleaves reports whether some node's readings are those of several series, given
// a key for each row. Then the gaps that are too short are between rows of different keys.
func (l *timeline) interleaves(keys []int, timed bool) bool {
	const fewestGaps, early = 4, 0.6
	within := l.gaps(keys)
	shortest, chance := 0.0, 0
	if usual := median(within); timed && len(within) >= fewestGaps && beat(within, usual) > 0 {
		shortest, chance = early*usual, 1
	}
	short := func(gaps []float64) int {
		return len(slices.DeleteFunc(gaps, func(gap float64) bool { return gap > shortest }))
	}
	return short(l.gaps(nil))-short(within) > chance
}

// seriesColumn returns a column that tells several series of one node apart, or -1.
// Mixed lists the columns in which some node has two values.
func (t *sheet) seriesColumn(l *timeline, mixed []int, timed bool) int {
	const mostTags = 8
	var tags []int
	for _, textual := range []bool{true, false} {
		for _, i := range mixed {
			x := t.Fields[i]
			tag := textual && !x.Called(outcomes...) || !textual && !x.Fractional() && t.Recurs(i)
			if tag && x.Textual() == textual && !x.Dates() && !t.isCounter(i) && len(tags) < mostTags {
				tags = append(tags, i)
			}
		}
	}
	for _, i := range tags {
		if l.interleaves(t.keys(i), timed) {
			return i
		}
	}
	if len(tags) > 1 && l.interleaves(t.keys(tags...), timed) {
		return tags[0]
	}
	return -1
}

// keys numbers the rows by their cells in some columns.
func (t *sheet) keys(columns ...int) (keys []int) {
	numbers := make(map[string]int)
	var key []byte
	for t.Restart(); t.Next(); keys = append(keys, numbers[string(key)]) {
		key = key[:0]
		for _, column := range columns {
			key = append(append(key, t.Cell(column).Text...), 0)
		}
		if _, seen := numbers[string(key)]; !seen {
			numbers[string(key)] = len(numbers)
		}
	}
	return keys
}

// severalSeries refuses to take the rows of a node for its runs, since a column tells them apart.
func (t *sheet) severalSeries(column int) error {
	return t.File.Errorf(t.Fields[column].Word, diag.Duplicate, "this column tells apart several series of one %s",
		t.List(t.Holder(field.Name))).
		WithFix("if it names the nodes, write: %s; if it tells parts of a node apart, add them up; "+
			"if kinds of measurement, keep one kind", t.Statement(field.Names{field.Name: t.Ref(column)}))
}

// twice refuses a second value for one node in one run.
func (t *sheet) twice(name string, second reading) error {
	t.Restart()
	for range second.row + 1 {
		t.Next()
	}
	runs := t.Holder(field.Run)
	fix := "remove one of the two rows"
	if t.set.Request.Names[field.Run] == "" {
		fix += fmt.Sprintf("; if each is a run of its own, write ignore %s", t.List(runs))
	}
	return t.File.Errorf(t.Cell(t.Holder(field.Name)), diag.Duplicate, "run %q already has a value for %q",
		t.Cell(runs).Text, name).
		WithFix("%s", fix)
}

// retime returns the rows of a wide table as a timeline, if they have times and are no
// runs as they stand: some have few of the nodes, or a step is given.
func (t *sheet) retime(rows [][]float64, nodes []int, clock int, stamps []string) (*timeline, error) {
	values, fewest := 0, len(nodes)
	for _, row := range rows {
		count := 0
		for _, k := range nodes {
			if !math.IsNaN(row[k]) {
				count++
			}
		}
		values, fewest = values+count, min(fewest, count)
	}
	step := t.set.Request.Step > 0
	if values == 0 || !step && (clock < 0 || len(nodes) > 1 && 2*fewest > len(nodes)) {
		return nil, nil
	}
	l := new(timeline)
	for _, k := range nodes {
		for i, row := range rows {
			if !math.IsNaN(row[k]) || len(nodes) == 1 {
				l.add(t.set.Names[k], reading{int32(i), int32(i), row[k]})
			}
		}
	}
	sparse := 3*values <= 2*len(nodes)*len(rows)
	if timed, err := t.setTimes(l, clock, stamps); !timed {
		if err == nil && sparse && len(nodes) > 1 && t.isClock(clock) && !onlyDays(t.Fields[clock], stamps) {
			t.File.Warn(t.unreadTimes(clock))
		}
		return nil, err
	}
	l.sort()
	if _, _, repeated := l.repeat(); repeated && !step {
		return nil, nil // The times are too coarse to tell the runs apart.
	}
	// A table that is mostly full stays as it is, unless some rows are plainly parts of one run.
	if !step && len(nodes) > 1 && !sparse {
		if runs, plain := l.lineUp(0); !plain || slices.Max(runs)+1 == len(rows) {
			return nil, nil
		}
	}
	return l, nil
}
