package samples

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// A timeline holds measurements that have yet to be put into runs.
type timeline struct {
	names []string
	index map[string]int
	// series holds the readings of each name.
	series [][]reading
	// times holds the time of each stamp in seconds or, where the stamps are mere
	// labels, its number.
	times []float64

	// newestFirst keeps the order of a file that runs backwards in time.
	newestFirst bool
	// unclear is the error for times that cannot be lined up. If it is nil, each
	// node's nth reading then belongs to the nth run.
	unclear error
	// expected is about how many readings there will be, or 0 if that is not known.
	expected int
}

type reading struct {
	stamp, row int32
	value      float64
}

// add adds a reading, and reports whether it is the first of its node.
func (l *timeline) add(name string, r reading) (k int, first bool) {
	name = textfile.Name(name)
	k, known := l.index[name]
	if !known {
		if k = len(l.names); k == 0 {
			l.index = make(map[string]int)
		}
		l.index[name], l.names, l.series = k, append(l.names, name), append(l.series, nil)
	}
	// Series that grew by doubling would leave as much garbage as they hold.
	switch series := l.series[k]; {
	case !known && k > 0: // If the nodes follow each other, they are likely to be as long.
		l.series[k] = make([]reading, 0, len(l.series[k-1]))
	case len(series) == 1 && k+len(l.names) == int(r.row) && len(l.names) > 1: // They take turns.
		l.series[k] = slices.Grow(series, l.expected/len(l.names))
	}
	l.series[k] = append(l.series[k], r)
	return k, !known
}

// sort numbers the stamps in order of time, and puts each series in that order.
func (l *timeline) sort() {
	sorted := slices.Compact(slices.Sorted(slices.Values(l.times)))
	ranks := make([]int32, len(l.times))
	for stamp, t := range l.times {
		rank, _ := slices.BinarySearch(sorted, t)
		ranks[stamp] = int32(rank)
	}
	for _, series := range l.series {
		for i := range series {
			series[i].stamp = ranks[series[i].stamp]
		}
		slices.SortStableFunc(series, func(a, b reading) int { return cmp.Compare(a.stamp, b.stamp) })
	}
	l.times = sorted
}

// repeat returns a node with two values for one stamp, and the second of them.
func (l *timeline) repeat() (name string, second reading, found bool) {
	for k, series := range l.series {
		for i, r := range series[1:] {
			if r.stamp == series[i].stamp && !math.IsNaN(series[i].value) && (!found || r.row < second.row) {
				name, second, found = l.names[k], r, true
			}
		}
	}
	return name, second, found
}

// addSeries takes in a file's timed readings. Files of different nodes wait for each
// other, to be lined up together.
func (s *Set) addSeries(l *timeline) error {
	waiting := s.waiting
	waits := func(name string) bool { _, ok := waiting.index[name]; return ok }
	if waiting == nil || slices.ContainsFunc(l.names, waits) {
		err := s.flush()
		s.waiting = l
		return err
	}
	for k, series := range l.series {
		for _, r := range series {
			r.stamp += int32(len(waiting.times))
			waiting.add(l.names[k], r)
		}
	}
	waiting.times = append(waiting.times, l.times...)
	return nil
}

// flushSeries lines up the readings that wait, and adds their runs.
func (s *Set) flushSeries() error {
	l := s.waiting
	if s.waiting = nil; l == nil {
		return nil
	}
	l.sort()
	runs, plain := l.lineUp(s.Request.Step)
	if !plain && l.unclear != nil {
		return l.unclear
	}
	if !plain {
		s.Timing = "paired in order of time"
		return s.place(l, nil)
	}
	s.Timing = cmp.Or(runs.describe(l.times), s.Timing)
	if crowded := runs.crowded(l); crowded > 0 {
		d := diag.New(s.file, diag.Ignored,
			"%d samples fall in a step in which their node has another, and the largest counts", crowded).
			WithFix("to keep them all, give a step that is the time between two samples of a node")
		s.Warnings = append(s.Warnings, diag.AsWarning(d))
	}
	if last := runs[len(runs)-1]; l.newestFirst {
		for stamp := range runs {
			runs[stamp] = last - runs[stamp]
		}
	}
	return s.place(l, runs)
}

// placeNext is [Set.place], after whatever waits for further files.
func (s *Set) placeNext(l *timeline, runs grouping) error { return cmp.Or(s.flush(), s.place(l, runs)) }

// place adds the runs of a timeline. Without a grouping, they go by position.
func (s *Set) place(l *timeline, runs grouping) error {
	first, count := len(s.Runs), 0
	for k, series := range l.series {
		s.column(l.names[k])
		count = max(count, len(series))
	}
	if len(runs) > 0 {
		count = slices.Max(runs) + 1
	}
	if err := CheckSize(s.file, first+count, len(s.Names)); err != nil {
		return err
	}
	for range count {
		s.addRun()
	}
	for k, series := range l.series {
		column := s.column(l.names[k])
		for run, r := range series {
			if runs != nil {
				run = runs[r.stamp]
			}
			if cell := s.cell(first+run, column); math.IsNaN(*cell) || r.value > *cell {
				*cell = r.value
			}
		}
	}
	return nil
}

var (
	dateLayouts = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "1/2/2006", "2/1/2006", "2.1.2006", "2-1-2006",
		"1/2/06", "2/1/06", "2.1.06",
		"2 Jan 2006", "2-Jan-2006", "Jan 2, 2006", "2 January 2006", "January 2, 2006", "",
	}
	clockLayouts = []string{
		"15:04:05Z07:00", "15:04:05", "15:04:05Z0700", "15:04:05Z07", "15:04:05 Z07:00", "15:04:05 Z0700",
		"15:04:05 MST", "15:04:05 Z0700 MST", "15:04", "15:04Z07:00", "3:04:05 PM", "3:04 PM", "",
	}
)

// parseTimes returns stamps in seconds, or nil unless they are all numbers or all
// dates. Where day and month could be either way round, the shorter span wins.
func parseTimes(stamps []string) []float64 {
	if times := parseAll(stamps, parseUnixTime); times != nil {
		return times
	}
	span := func(times []float64) float64 { return slices.Max(times) - slices.Min(times) }
	var best []float64
	for _, date := range dateLayouts {
		var layouts []string
		for _, clock := range clockLayouts {
			layouts = append(layouts, strings.TrimSpace(date+" "+clock), date+"T"+clock)
		}
		times := parseAll(stamps, func(stamp string) (float64, bool) {
			for i, layout := range layouts {
				if t, err := time.ParseInLocation(layout, stamp, time.UTC); err == nil {
					layouts[0], layouts[i] = layout, layouts[0]
					return float64(t.Unix()) + float64(t.Nanosecond())/1e9, true
				}
			}
			return 0, false
		})
		if times != nil && (best == nil || span(times) < span(best)) {
			best = times
		}
	}
	return best
}

func parseAll(stamps []string, parse func(string) (float64, bool)) (times []float64) {
	for _, stamp := range stamps {
		t, ok := parse(stamp)
		if !ok {
			return nil
		}
		times = append(times, t)
	}
	return times
}

// parseUnixTime reads seconds, or thousandths, millionths or billionths of them.
func parseUnixTime(stamp string) (float64, bool) {
	const latest = 1e11
	t, ok := textfile.Roughly(stamp)
	if !ok {
		return 0, false
	}
	for math.Abs(t) >= latest {
		t /= 1000
	}
	return t, true
}
