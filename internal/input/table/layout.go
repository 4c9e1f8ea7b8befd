package table

import (
	"math"
	"slices"
	"strings"

	"sgpc/internal/input/textfile"
)

// The first rows stand for the whole table: up to sampleRows, or fewer once
// they pass sampleBytes.
const (
	sampleRows  = 60
	sampleBytes = 1 << 20
)

func (s *Scanner) detectLayout() {
	// Excel lets a first line "sep=;" name the separator.
	if first := s.File.LineAt(0).Text; len(first) == len("sep=;") && strings.HasPrefix(strings.ToLower(first), "sep=") {
		s.separator, s.start = first[4], len(first)+1
	} else {
		s.separator = s.detectSeparator()
	}
	indent := math.MaxInt
	for _, row := range s.sample(s.separator) {
		indent = min(indent, firstFilled(row))
	}
	s.indent = indent
	s.Mark = s.detectMark()
	s.Rewind()
}

// sample returns the first rows as they are with this separator.
func (s *Scanner) sample(separator byte) [][]textfile.Word {
	trial := Scanner{File: s.File, separator: separator, next: s.start}
	var rows [][]textfile.Word
	for len(rows) < sampleRows && (trial.next < sampleBytes || len(rows) < 3) && trial.Next() {
		rows = append(rows, slices.Clone(trial.Row))
	}
	return rows
}

// detectSeparator picks the separator that splits the most rows. The comma
// loses a tie, since it also turns up in numbers and titles.
func (s *Scanner) detectSeparator() byte {
	words := s.sample(blanks)
	if len(words) > 0 && !slices.ContainsFunc(words, notNumbers) {
		return blanks
	}
	best, most := byte(blanks), 0
	for _, separator := range []byte("\t;,|") {
		rows := s.sample(separator)
		split := 0
		for _, row := range rows {
			split += min(len(row)-1, 1)
		}
		if split > most && (2*split >= len(rows) || len(rows[len(rows)-1]) > 1) && (separator != ',' || !decimalCommas(words)) {
			best, most = separator, split
		}
	}
	return best
}

// notNumbers reports whether a row is anything but several numbers.
func notNumbers(row []textfile.Word) bool {
	return len(row) < 2 || slices.ContainsFunc(row, func(w textfile.Word) bool { return !textfile.IsNumber(w.Text) })
}

// decimalCommas reports whether the commas in rows of words are all inside
// numbers, as in "a b 0,5".
func decimalCommas(rows [][]textfile.Word) bool {
	found := false
	for _, row := range rows {
		for _, w := range row {
			if !strings.Contains(w.Text, ",") {
				continue
			}
			if len(row) < 3 || !textfile.IsNumber(w.Text) {
				return false
			}
			found = true
		}
	}
	return found
}

// detectMark looks for a number that shows its decimal mark beyond doubt.
// Failing that, semicolons suggest a decimal comma.
func (s *Scanner) detectMark() textfile.Mark {
	if s.separator != ';' && !strings.Contains(s.File.Text, ",") || s.separator == ',' && !strings.Contains(s.File.Text, `"`) {
		return textfile.LikelyPoint
	}
	for trial := (Scanner{File: s.File, separator: s.separator, next: s.start}); trial.Next(); {
		for _, cell := range trial.Row {
			if mark, sure := textfile.MarkOf(cell.Text); sure {
				return mark
			}
		}
	}
	if s.separator == ';' {
		return textfile.LikelyComma
	}
	return textfile.LikelyPoint
}
