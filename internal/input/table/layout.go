package table

import (
	"maps"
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
	s.mark = s.detectMark()
	s.Rewind()
}

// sample returns the first rows as they are with this separator.
func (s *Scanner) sample(separator byte) [][]textfile.Word {
	return (&Scanner{File: s.File, separator: separator, next: s.start}).Ahead()
}

// Fork returns a second scanner at the same place.
func (s *Scanner) Fork() *Scanner {
	fork := *s
	fork.Row = nil
	return &fork
}

// Ahead returns the next rows, enough to stand for the rest, without moving past them.
func (s *Scanner) Ahead() [][]textfile.Word {
	var rows [][]textfile.Word
	for trial := s.Fork(); len(rows) < sampleRows && (trial.next-s.next < sampleBytes || len(rows) < 3) &&
		trial.Next(); {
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
		if split > most && (2*split >= len(rows) || len(rows[len(rows)-1]) > 1) &&
			(separator != ',' || !decimalCommas(words)) {
			best, most = separator, split
		}
	}
	return best
}

// notNumbers reports whether a row is anything but several numbers.
func notNumbers(row []textfile.Word) bool {
	return len(row) < 2 || slices.ContainsFunc(row, func(w textfile.Word) bool { return !w.IsNumber() })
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
	if s.separator != ';' && !strings.Contains(s.File.Text, ",") ||
		s.separator == ',' && !strings.Contains(s.File.Text, `"`) {
		s.grouping = map[int]textfile.Mark{} // No cell holds a comma.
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

// Mark returns the mark with which to read the current row's cell in a column.
// A number such as 12,400 is settled by another in its column, such as 1,250.5.
func (s *Scanner) Mark(column int) textfile.Mark {
	if s.grouping != nil && len(s.grouping) == 0 || !textfile.Ambiguous(s.Cell(column).Text) {
		return s.mark
	}
	if s.grouping == nil {
		s.grouping = s.detectGrouping()
	}
	if mark, ok := s.grouping[column]; ok {
		return mark
	}
	return s.mark
}

// detectGrouping finds the columns in which a number shows a thousands mark, and
// none has that mark for its decimal one.
func (s *Scanner) detectGrouping() map[int]textfile.Mark {
	grouping, decimal := make(map[int]textfile.Mark), make(map[[2]int]bool)
	for trial := (Scanner{File: s.File, separator: s.separator, next: s.start, indent: s.indent}); trial.Next(); {
		for column, cell := range trial.Row {
			if mark, ok := textfile.Grouping(cell.Text); ok {
				grouping[column] = mark
			}
			if mark, sure := textfile.MarkOf(cell.Text); sure {
				decimal[[2]int{column, int(mark)}] = true
			}
		}
	}
	maps.DeleteFunc(grouping, func(column int, _ textfile.Mark) bool {
		return decimal[[2]int{column, int(textfile.LikelyPoint)}] && decimal[[2]int{column, int(textfile.LikelyComma)}]
	})
	return grouping
}
