package samples

import (
	"regexp"
	"slices"
	"strconv"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

// runTitle matches a name such as run1, "Trial 2", Monday or 2025-01-31.
var runTitle = regexp.MustCompile(`(?i)^((run|trial|rep|repeat|repetition|iter|iteration|sample|attempt|build|round|` +
	`day|week|commit)[ _#.-]*\d+|\d{4}-\d\d-\d\d.*|(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?)$`)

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
	ids := !x.Fractional() && !x.Epochs() && x.Text != "" && !t.isCounter(i) && x.Varies() &&
		(x.Identifies() && !t.Unique(i) || (x.Called(field.ThingNames...) || x.Called("job")) && t.Recurs(i))
	named := slices.Index(field.NodeNames, x.Key())
	switch {
	case words && t.knownIn(i):
		return telltaleName + 1 + len(field.NodeNames) + min(named+1, 1)
	case named >= 0 && !x.Fractional() || named >= 0 && len(t.Fields) <= 3:
		return telltaleName + len(field.NodeNames) - named
	case !words && !ids || slices.Contains(labelKeys, x.Key()) || x.Called(runKeys...) && !x.Called("id") ||
		x.Called(runNames...) || x.Called(outcomes...):
		return noEvidence
	case x.Mentions(slices.Concat(field.ThingNames, field.NodeNames)...) && x.Varies():
		return telltaleName
	case words && x.Varies() && !t.Unique(i):
		return repeatingWords
	case x.Varies():
		return varyingWords
	}
	return constantWords
}

// measures returns the columns of numbers that do not count or time the runs.
func (t *sheet) measures() []int {
	name := t.nameColumn()
	all := slices.DeleteFunc(t.Select(func(x *field.Field) bool { return !x.Textual() || x.Numeric() }),
		func(i int) bool {
			return i == name || t.Fields[i].Text == "" || slices.Contains(labelKeys, t.Fields[i].Key())
		})
	rest := slices.DeleteFunc(slices.Clone(all), func(i int) bool {
		return t.isCounter(i) && (!t.Fields[i].Fractional() || t.isLabel(i)) || t.Fields[i].Identifies()
	})
	if len(rest) == 0 {
		rest = slices.DeleteFunc(slices.Clone(all), func(i int) bool { return !t.Fields[i].Measures() })
	}
	if len(rest) == 0 {
		return all
	}
	return rest
}

// showsLongForm reports whether there is evidence that a table with one column of
// numbers has the values of many nodes, not of one.
func (t *sheet) showsLongForm(name, value int) bool {
	x, measure := t.Fields[name], t.Fields[value].Measures()
	if !x.Textual() {
		return measure && !t.Fields[value].Called("load") // which is a task as often as not
	}
	if t.nameRank(name) >= telltaleName {
		return true
	}
	// A column such as build may be a second node, unless it plainly labels the runs.
	for i, other := range t.Fields {
		if i != value && t.Free(i) && other.Numeric() && other.Text != "" && !t.isLabel(i) &&
			(t.Unique(name) || t.Unique(i)) {
			return false
		}
	}
	return measure || x.Varies() && !t.Unique(name)
}

func (t *sheet) hasValue(columns []*field.Field) bool {
	trial := field.OfColumns(t.File, field.Request{}, field.Runs, columns)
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
		title := t.Header[column].Text
		titled = titled && runTitle.MatchString(title)
		counted = counted && (title == strconv.Itoa(i) || title == strconv.Itoa(i+1))
	}
	switch x := t.Fields[name]; {
	case len(measures) < 2 || !x.Textual() || runTitle.MatchString(x.First().Text):
		return false
	case titled || counted && (t.knownIn(name) || t.nameRank(name) >= telltaleName):
		return true
	case counted && x.Text == "":
		t.File.Warn(t.File.Errorf(t.Header[name], diag.Ignored,
			"each row is taken for a node, and the numbered columns for runs").
			WithFix("if each row is a run, call this column run"))
		return true
	}
	return false
}

// knownIn reports whether a column of words has a node of the model in its first rows.
func (t *sheet) knownIn(column int) bool {
	return t.Fields[column].Textual() && slices.ContainsFunc(t.Cells(column), func(name string) bool {
		return t.set.known(textfile.Name(name))
	})
}
