package field

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// classified is how many of a field's values are examined for their kind.
const classified = 200

var dateOrTime = regexp.MustCompile(`^(\d{4}[-/.]\d\d?[-/.]\d|\d\d?[-/.]\d\d?[-/.]\d{2}|\d\d?:\d\d)`)

// IsDate reports whether text starts like a date or a time of day.
func IsDate(text string) bool { return dateOrTime.MatchString(text) }

// A Field is a column or an attribute, with what its values have shown so far.
type Field struct {
	// Word is its name, and where that first stands.
	textfile.Word
	// Harmless is set where the format gives the field a meaning that is no weight.
	Harmless bool
	// DeclaredText is set where the file says beforehand that the values are text.
	DeclaredText bool

	title title
	// values counts those examined, and the others count kinds among them.
	values, numbers, withUnits, fractions, dates, epochs int
	// first is the first value, and other the first that differs from it.
	first, other textfile.Word
	isUnit       bool
}

// New returns a field of which no value has been seen.
func New(name textfile.Word) *Field {
	x := &Field{Word: name, title: parseTitle(name.Text)}
	x.isUnit = x.title.is(unitNames)
	return x
}

// Columns returns the columns of a table, which have seen its first rows. Without
// a header they are called by number, from 1.
func Columns(header table.Header, rows [][]textfile.Word) []*Field {
	columns := make([]*Field, len(header))
	for i, name := range header {
		columns[i] = New(name)
	}
	for _, row := range rows {
		if slices.Equal(table.Header(row).Names(), header.Names()) && slices.ContainsFunc(row, isText) {
			continue
		}
		for i, cell := range row {
			if i == len(columns) && header == nil {
				columns = append(columns, New(textfile.Word{Text: strconv.Itoa(i + 1), Offset: cell.Offset}))
			}
			if i < len(columns) {
				columns[i].Observe(cell)
			}
		}
	}
	return columns
}

func isText(w textfile.Word) bool { return !textfile.IsNumber(w.Text) }

// Observe takes note of one value.
func (x *Field) Observe(value textfile.Word) {
	text := value.Text
	switch {
	case x.values == classified && x.Varies(), table.IsUnmeasured(text):
		return
	case x.values == 0:
		x.first = value
	case !x.Varies() && text != x.first.Text && !x.sameUnit(text):
		x.other = value
	}
	if x.values == classified {
		return
	}
	x.values++
	switch {
	case textfile.IsNumber(text) || textfile.NotFinite(text):
		x.numbers++
		number, finite := textfile.Roughly(text)
		if finite && number != math.Trunc(number) {
			x.fractions++
		}
		if isEpoch(number) {
			x.epochs++
		}
	case hasUnit(text):
		x.withUnits++
	case IsDate(text):
		x.dates++
	}
}

func (x *Field) sameUnit(text string) bool {
	return x.isUnit && unitOf(text).Known() && unitOf(text) == unitOf(x.first.Text)
}

// isEpoch reports whether x could be a Unix time from 2001 to 2039, in seconds or
// in thousandths, millionths or billionths of them.
func isEpoch(x float64) bool {
	return slices.ContainsFunc([]float64{1, 1e3, 1e6, 1e9}, func(scale float64) bool {
		return x >= 1e9*scale && x < 2.2e9*scale
	})
}

// Numeric reports whether at least half the values are numbers, with or without a unit.
func (x *Field) Numeric() bool { return x.values > 0 && 2*(x.numbers+x.withUnits) >= x.values }

// Textual reports whether there are values, and none is a bare number.
func (x *Field) Textual() bool { return x.values > 0 && x.numbers == 0 }

// Fractional reports whether all values are numbers, and not all are whole.
func (x *Field) Fractional() bool { return x.fractions > 0 && x.numbers == x.values }

// Dates reports whether all values are dates or times of day.
func (x *Field) Dates() bool { return x.values > 0 && x.dates == x.values }

// Epochs reports whether all values could be Unix times.
func (x *Field) Epochs() bool { return x.values > 0 && x.epochs == x.values }

// Varies reports whether two values differ.
func (x *Field) Varies() bool { return x.other.Text != "" }

// First returns the first value.
func (x *Field) First() textfile.Word { return x.first }

// Key returns the name in the form of [table.Key].
func (x *Field) Key() string { return x.title.key }

// Called reports whether the field has one of these names, but for case,
// punctuation and a unit.
func (x *Field) Called(names ...string) bool {
	return slices.Contains(names, x.title.key) || slices.Contains(names, x.title.without())
}

// Mentions reports whether one of these words is the field's name or a part of it.
func (x *Field) Mentions(words ...string) bool { return x.Called(words...) || x.title.has(words) }

// Apart returns the rest of the name if it has this word: "id" for caller_id and caller.
func (x *Field) Apart(word string) (rest string, ok bool) {
	return x.title.without([]string{word}), slices.Contains(x.title.words, word)
}

// Unit returns the unit that the name gives, and whether it stands in brackets.
func (x *Field) Unit() (unit Unit, bracketed bool) { return x.title.unit, x.title.bracketed }

// Identifies reports whether the name is that of an id, a time stamp or the like.
func (x *Field) Identifies() bool {
	return x.title.is(identifiers) || x.Text == "" || x.Called("time") && x.Epochs()
}

// Measures reports whether the name is that of a quantity such as time, or of a unit.
func (x *Field) Measures() bool {
	return x.Mentions(measureNames...) || len(x.Text) > 1 && unitOf(x.Text).dimension == Seconds.dimension
}

// IsStatistic reports whether the name is that of a mean or a spread.
func (x *Field) IsStatistic() bool { return x.title.has(slices.Concat(roleWords[:]...)) }

// GivesUnits reports whether the name is that of a column of units.
func (x *Field) GivesUnits() bool { return x.isUnit }
