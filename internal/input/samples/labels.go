package samples

import (
	"math"
	"slices"
	"strings"

	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

var (
	// labelKeys name a column that labels the runs, wherever it is.
	labelKeys = slices.Concat(table.RunKeys, []string{"timestamp", "date", "datetime", "unnamed0"})
	// runKeys name the column of runs in the long layout. The best comes first.
	runKeys = slices.Concat(table.RunKeys,
		strings.Fields("sample iteration iter step epoch no nr repetition rep frame timestamp date id index"))
	// runNames may label runs too, but may as well be nodes or values.
	runNames = strings.Fields("time ts t datetime build buildid buildnumber commit sha revision seed " +
		"round tick day level0 unixtime")
	// summaryKeys label a row that a spreadsheet computed from the others.
	summaryKeys = strings.Fields("total grandtotal sum mean average avg sd std stdev stddev min max median count")
)

func isSummary(label string) bool {
	return slices.Contains(summaryKeys, table.Key(label)) ||
		slices.Contains([]string{"25%", "50%", "75%"}, label) // of pandas' describe
}

// isCounter reports whether a column's name is that of something that counts or times runs.
func (t *sheet) isCounter(column int) bool {
	x := t.Fields[column]
	return x.Called(runKeys...) || x.Called(runNames...) || x.Mentions("timestamp") ||
		x.Mentions("time", "ts") && x.Epochs()
}

// isLabel reports whether a column labels the runs beyond doubt: by a name that no
// node would have, or by one that a node might together with values that none would.
func (t *sheet) isLabel(column int) bool {
	// By chance this many values are in order once in 360 times.
	const manyRows, fewRows = 6, 3
	x := t.Fields[column]
	if slices.Contains(labelKeys, x.Key()) || x.Dates() {
		return true
	}
	if !t.isCounter(column) {
		return false
	}
	values := t.numbers(column)
	return x.Textual() && !x.Numeric() || x.Epochs() || len(values) >= manyRows && ordered(values) ||
		len(values) >= fewRows && evenlySpaced(values) ||
		x.Called("seed") && !x.Fractional() && t.Unique(column) && len(values) >= manyRows
}

// numbers returns the values in a column's first rows, or nil unless all are numbers.
func (t *sheet) numbers(column int) []float64 {
	var values []float64
	for _, text := range t.Cells(column) {
		x, ok := textfile.Roughly(text)
		if !ok {
			return nil
		}
		values = append(values, x)
	}
	return values
}

// ordered reports whether values only go up or only go down, and do so at least every other row.
func ordered(values []float64) bool {
	reversed := slices.Clone(values)
	slices.Reverse(reversed)
	return (slices.IsSorted(values) || slices.IsSorted(reversed)) && 2*len(slices.Compact(reversed)) >= len(values)
}

func evenlySpaced(values []float64) bool {
	const tolerance = 1e-9
	step := values[1] - values[0]
	for i, x := range values[1:] {
		if math.Abs(x-values[i]-step) >= tolerance*math.Abs(step) {
			return false
		}
	}
	return true
}

// rises reports whether a column holds whole numbers that go up.
func (t *sheet) rises(column int) bool {
	values := t.numbers(column)
	return len(values) == len(t.Cells(column)) && !t.Fields[column].Fractional() && slices.IsSorted(values) &&
		t.Unique(column)
}

// seemsToCount reports whether a column's values are more like those of a label than
// of a node, where its name does not settle it.
func (t *sheet) seemsToCount(column int) bool {
	// So many rows must count from 0 or 1, or go in other equal steps.
	const enough, plenty = 4, 10
	x, values := t.Fields[column], t.numbers(column)
	if t.isCounter(column) {
		return len(values) > 1 && !x.Fractional() &&
			(ordered(values) && (len(values) > 2 || values[1] == values[0]+1) || x.Called("seed", "id"))
	}
	if len(values) < enough || x.Fractional() && !x.Epochs() {
		return false
	}
	if x.Epochs() {
		return ordered(values) && (column == 0 || evenlySpaced(values))
	}
	counts := values[0] <= 1 && values[1] == values[0]+1
	return evenlySpaced(values) && (column == 0 && counts || len(values) >= plenty && (column == 0 || counts))
}
