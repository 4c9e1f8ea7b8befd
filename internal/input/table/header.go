package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// MaxTitle is how many rows may stand above a header.
const MaxTitle = 10

// RunKeys name a column that can only number the runs of a measurement.
var RunKeys = []string{"run", "runid", "trial"}

// A Header is the row that names the columns.
type Header []textfile.Word

// Key returns the form in which the names of columns and attributes are
// compared: "Mean_Time (ms)" is "meantime".
func Key(name string) string {
	name = norm.NFKC.String(name)
	if unit := strings.IndexAny(name, "(["); unit > 0 {
		name = name[:unit]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Column returns the column of the first of the keys that h has, or -1.
func (h Header) Column(keys ...string) int {
	for _, key := range keys {
		if i := slices.IndexFunc(h, func(w textfile.Word) bool { return Key(w.Text) == key }); i >= 0 {
			return i
		}
	}
	return -1
}

// Names returns the text of each cell.
func (h Header) Names() []string {
	names := make([]string, len(h))
	for i, w := range h {
		names[i] = w.Text
	}
	return names
}

// CountsColumns reports whether h is the header that pandas gives to columns without
// names: 0, 1, 2, ..., perhaps after empty cells above the index.
func (h Header) CountsColumns() bool {
	names := h[firstFilled(h):].Names()
	for i, name := range names {
		if name != strconv.Itoa(i) {
			return false
		}
	}
	return len(h) > 1 && len(names) > 0
}

// CheckDistinct refuses a header that repeats the name of one of these columns.
func (h Header) CheckDistinct(f *textfile.File, columns ...int) error {
	for _, column := range columns {
		for i, w := range h {
			if column >= 0 && i != column && w.Text != "" && strings.EqualFold(w.Text, h[column].Text) {
				return f.Errorf(w, diag.Duplicate, "two columns are called %q", w.Text)
			}
		}
	}
	return nil
}

// FindHeader moves past the first row that is accepted, and past any title above
// it. The comment just above the first row counts too, as SNAP and NumPy put the
// header there. If none is accepted, it rewinds and returns nil.
func (s *Scanner) FindHeader(accept func(Header) bool) Header {
	s.Rewind()
	for i := 0; i <= MaxTitle && s.Next(); i++ {
		if accept(s.Row) {
			return slices.Clone(s.Row)
		}
	}
	if h := s.CommentedHeader(); h != nil && accept(h) {
		return h
	}
	return nil
}

// CommentedHeader rewinds, and returns the cells of the last comment before the
// first row, if they are as many as the row's.
func (s *Scanner) CommentedHeader() Header {
	var comment textfile.Word
	for line := range s.File.Lines(s.start) {
		if line = line.Trimmed(); s.isComment(line.Text) {
			comment = line
		} else if line.Text != "" {
			break
		}
	}
	s.Rewind()
	defer s.Rewind()
	trial := Scanner{File: s.File, separator: s.separator, next: comment.End().Offset + 1}
	trial.split(comment.From(len(comment.Text) - len(strings.TrimLeft(comment.Text, "#%"))).Trimmed())
	if comment.Text == "" || trial.err != nil || !s.Next() || len(s.Row) != len(trial.Row) {
		return nil
	}
	return trial.Row
}

// Repeats reports whether the current row is the header again, as where two
// files were joined.
func (s *Scanner) Repeats(h Header) bool {
	return slices.EqualFunc(s.Row, h, func(a, b textfile.Word) bool { return a.Text == b.Text })
}

// Head returns the first rows, enough to see past a title.
func (s *Scanner) Head() [][]textfile.Word {
	rows := s.sample(s.separator)
	for i, row := range rows {
		rows[i] = row[min(s.indent, firstFilled(row)):]
	}
	return rows
}

// Skip rewinds and moves past n rows.
func (s *Scanner) Skip(n int) {
	s.Rewind()
	for range n {
		s.Next()
	}
}
