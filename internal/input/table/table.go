// Package table reads rows of cells as spreadsheets, scripts and people write
// them: CSV with any usual separator, or words between blanks.
//
// It does not use encoding/csv, which knows neither curly quotes nor runs of
// blanks, and copies every cell.
package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
)

// blanks is the separator of a table whose cells stand between runs of blanks.
const blanks = ' '

// MaxColumns bounds the cells of a row.
const MaxColumns = 500_000

// A Scanner steps through the rows of a file, leaving out comments and rows
// with nothing in them.
type Scanner struct {
	File *textfile.File
	// Row holds the cells of the current row, without quotes or outer blanks, and
	// without empty cells at its end. The next call of Next overwrites it.
	Row []textfile.Word

	// mark is the decimal mark that the table's numbers show.
	mark textfile.Mark
	// grouping holds the columns that show a thousands mark. It is nil until needed.
	grouping  map[int]textfile.Mark
	separator byte
	// start is the offset of the first row, and next that of the row after this.
	start, next int
	// indent counts the empty columns to the left of the whole table.
	indent int
	err    error
}

// NewScanner works out how f is laid out, and returns a scanner before its first row.
func NewScanner(f *textfile.File) *Scanner {
	s := &Scanner{File: f}
	if s.err = f.CheckLines(textfile.MaxLine); s.err == nil {
		s.detectLayout()
	}
	return s
}

// Next moves to the next row. It returns false at the end, or on an error.
func (s *Scanner) Next() bool {
	for s.err == nil && s.next < len(s.File.Text) {
		line := s.File.LineAt(s.next)
		s.next = line.End().Offset + 1
		if s.isComment(line.Trimmed().Text) {
			continue
		}
		s.split(line)
		for len(s.Row) > 0 && s.Row[len(s.Row)-1].Text == "" {
			s.Row = s.Row[:len(s.Row)-1]
		}
		if len(s.Row) > 0 {
			s.Row = slices.Delete(s.Row, 0, min(s.indent, firstFilled(s.Row)))
			return s.err == nil
		}
	}
	return false
}

// Err returns the error that stopped Next, if any.
func (s *Scanner) Err() error { return s.err }

// Rewind moves back to before the first row.
func (s *Scanner) Rewind() { s.next = s.start }

// Cell returns the cell in a column of the current row, or an empty word.
func (s *Scanner) Cell(column int) textfile.Word {
	if column < 0 || column >= len(s.Row) {
		return s.File.LineAt(s.Row[len(s.Row)-1].Offset).End()
	}
	return s.Row[column]
}

// Number reads the cell in a column as a number.
func (s *Scanner) Number(column int) (float64, error) {
	return s.File.Number(s.Cell(column), s.Mark(column))
}

// Name reads the cell in a column as a node's name.
func (s *Scanner) Name(column int) (string, error) {
	cell := s.Cell(column)
	if cell.Text == "" {
		return "", s.File.Errorf(cell, diag.BadName, "a node's name is missing in column %d", column+1).
			WithFix("fill it in, or start the row with # if it holds totals or units")
	}
	return cell.Text, nil
}

// IsMissing reports whether a cell says that it has no value, in a way that no
// name would.
func IsMissing(text string) bool {
	switch text {
	case "", "NA", "N/A", "n/a", "#N/A", "-":
		return true
	}
	return false
}

// IsUnmeasured reports whether a cell that is meant for a number says that it has none.
func IsUnmeasured(text string) bool {
	switch text {
	case "nan", "NaN", "NAN", "-nan", "null", "NULL", "Null", "None", "<NA>", `\N`:
		return true
	}
	return IsMissing(text)
}

// Blanks reports whether the cells stand between blanks, not between separators.
func (s *Scanner) Blanks() bool { return s.separator == blanks }

// CheckWidth refuses a row with more cells than its header, which is how an
// unquoted separator shows. Between blanks no cell can be empty, so there a
// shorter row is refused too.
func (s *Scanner) CheckWidth(width int) error {
	if len(s.Row) <= width && (s.separator != blanks || len(s.Row) == width) {
		return nil
	}
	return s.File.Errorf(s.Cell(width), diag.WrongCount, "the row has %s, but the table has %s",
		number.Count(len(s.Row), "cell"), number.Count(width, "column")).
		WithFix("give every column a cell, and put quotes around one that holds %q", s.separator)
}

// isComment tells "# a remark" from a row whose first name starts with #. The
// fence around a table pasted from Markdown counts as a comment, as does the rule
// below its header.
func (s *Scanner) isComment(line string) bool {
	if strings.HasPrefix(line, "```") && strings.IndexByte(line, s.separator) < 0 {
		return true
	}
	if s.separator == '|' && strings.Trim(line, "|-:+ ") == "" && strings.Contains(line, "---") {
		return true
	}
	if line == "" || line[0] != '#' && line[0] != '%' {
		return false
	}
	return s.separator == blanks || strings.IndexByte(line, s.separator) < 0 || strings.ContainsAny(line[1:2], " \t#%")
}

func (s *Scanner) split(rest textfile.Word) {
	s.Row = s.Row[:0]
	for more := true; more && s.err == nil; {
		var cell textfile.Word
		rest = rest.From(len(rest.Text) - len(strings.TrimLeftFunc(rest.Text, s.isPadding)))
		if r, _ := utf8.DecodeRuneInString(rest.Text); textfile.OpensQuote(r) {
			cell, rest = s.quoted(rest.Offset)
		} else {
			end := s.cellEnd(rest.Text)
			cell, rest = textfile.Word{Text: rest.Text[:end], Offset: rest.Offset}.Trimmed(), rest.From(end)
		}
		if s.Row = append(s.Row, cell); len(s.Row) > MaxColumns {
			s.err = s.File.Errorf(cell, diag.TooLarge, "the row has more than the limit of %d cells", MaxColumns)
		}
		if more = rest.Text != ""; more && s.separator != blanks {
			rest = rest.From(1)
		}
	}
}

func (s *Scanner) isPadding(r rune) bool {
	return (r <= ' ' || r >= utf8.RuneSelf) && unicode.IsSpace(r) && (r != '\t' || s.separator != '\t')
}

func (s *Scanner) cellEnd(text string) int {
	var end int
	if s.separator == blanks {
		end = strings.IndexFunc(text, s.isPadding)
	} else {
		end = strings.IndexByte(text, s.separator)
	}
	if end < 0 {
		return len(text)
	}
	return end
}

// quoted reads a cell in quotes, which may span lines, and returns the rest of
// its last line from the separator on. Two quotes in a row stand for one.
func (s *Scanner) quoted(offset int) (cell, rest textfile.Word) {
	text := s.File.Text
	open, size := utf8.DecodeRuneInString(text[offset:])
	from := offset + size
	for i := from; i < len(text) && i-from < textfile.MaxLine; i += size {
		var r rune
		r, size = utf8.DecodeRuneInString(text[i:])
		if strings.HasPrefix(text[i:], `""`) {
			size = 2
			continue
		}
		if !textfile.ClosesQuote(open, r) {
			continue
		}
		if i >= s.next {
			s.next = s.File.LineAt(i).End().Offset + 1
		}
		rest = textfile.Word{Text: text[i+size : s.next-1], Offset: i + size}
		if s.separator != blanks {
			rest = rest.From(len(rest.Text) - len(strings.TrimLeftFunc(rest.Text, s.isPadding)))
		}
		if s.cellEnd(rest.Text) > 0 {
			break
		}
		return textfile.Word{Text: strings.ReplaceAll(text[from:i], `""`, `"`), Offset: from}, rest
	}
	s.err = s.File.Errorf(textfile.Word{Offset: offset}, diag.Syntax,
		"this quote is not closed at the end of its cell").
		WithFix(`put the whole cell in quotes, and write "" for a quote inside it`)
	return cell, textfile.Word{}
}

func firstFilled(row []textfile.Word) int {
	i := 0
	for i < len(row) && row[i].Text == "" {
		i++
	}
	return i
}
