package field

import (
	"slices"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// A Sheet is a table whose layout is being worked out, be it of nodes, edges or runs.
//
// Its header is the row with the columns that the user chose, else one with names
// that the reader knows, else the last row that has another form than the rest. The
// first rows below the header are then the evidence of what each column holds.
type Sheet struct {
	*table.Scanner
	// Account is that of the columns. It is open once the header is settled.
	*Account
	// Header is nil if there is none.
	Header table.Header
	// Head holds the first rows of the file, and Body the first below the header.
	Head, Body [][]textfile.Word

	// start is before the first row below the header.
	start *table.Scanner
}

// NewSheet starts on a table whose rows are taken to be about owner.
func NewSheet(f *textfile.File, request Request, owner Owner) *Sheet {
	rows := table.NewScanner(f)
	return &Sheet{Scanner: rows, Account: OfColumns(f, request, owner, nil), Head: rows.Head()}
}

// RowsAre says what the rows have turned out to be about.
func (s *Sheet) RowsAre(owner Owner) { s.owner = owner }

// Chosen returns the names that the user gave for these roles, and whether they are
// all numbers of columns.
func (s *Sheet) Chosen(roles ...Role) (names []string, byNumber bool) {
	for _, role := range roles {
		if name := s.request.Names[role]; name != "" {
			names = append(names, name)
		}
	}
	return names, !slices.Contains(names, "0") && strings.Trim(strings.Join(names, ""), "0123456789") == ""
}

// FindChosenHeader settles on the first row that has the names given for these roles.
func (s *Sheet) FindChosenHeader(roles ...Role) bool {
	names, byNumber := s.Chosen(roles...)
	return !byNumber && s.FindHeader(func(h table.Header) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return Lookup(h.Names(), name) < 0 })
	})
}

// FindHeader settles on the first row that is accepted, and reports whether there is one.
func (s *Sheet) FindHeader(accept func(table.Header) bool) bool {
	header := s.Scanner.FindHeader(accept)
	if header == nil {
		return false
	}
	s.Begin(header)
	s.doubtTitle()
	return true
}

// GuessHeader settles on row i of the head, which only its form shows to be the header.
func (s *Sheet) GuessHeader(i int) {
	s.Skip(i + 1)
	s.Begin(s.Head[i])
	if i > 0 && len(s.Header) > 1 && len(s.Head[i-1]) == len(s.Header) && !s.Blanks() {
		s.File.Warn(s.File.Errorf(s.Head[i-1][0], diag.Ignored,
			"this row is taken for a title, and the next for the header").
			WithFix("keep one row of names, and start any other with # and a blank"))
	}
}

// Begin looks at the rows from here on, which stand under this header or under none.
func (s *Sheet) Begin(header table.Header) {
	s.Header, s.Body, s.start = header, s.Ahead(), s.Fork()
	columns := Columns(header, s.Body)
	// A bare list of edges may have a cost further down.
	for header == nil && s.owner == Edges && len(columns) < 3 {
		columns = append(columns, New(textfile.Word{Text: strconv.Itoa(len(columns) + 1)}))
	}
	s.Account = OfColumns(s.File, s.request, s.owner, columns)
}

// doubtTitle warns of a row above the header that has the form of those below it.
func (s *Sheet) doubtTitle() {
	if len(s.Header) < 2 || len(s.Body) == 0 {
		return
	}
	alike := func(a, b textfile.Word) bool { return a.IsNumber() == b.IsNumber() }
	for _, row := range s.Head {
		if row[0].Offset >= s.Header[0].Offset {
			return
		}
		if slices.ContainsFunc(row, textfile.Word.IsNumber) && slices.EqualFunc(row, s.Body[0], alike) {
			s.File.Warn(s.File.Errorf(row[0], diag.Ignored, "this row is above the header, so it is taken for a title").
				WithFix("move it below the header, or start it with #"))
			return
		}
	}
}

// Restart moves back to just below the header.
func (s *Sheet) Restart() { s.Scanner = s.start.Fork() }

// Next moves to the next row that is not the header again, as where two files were
// joined. A row may well equal a header of numbers.
func (s *Sheet) Next() bool {
	for s.Scanner.Next() {
		if !s.Repeats(s.Header) || !slices.ContainsFunc(s.Header, isText) {
			return true
		}
	}
	return false
}

// Cells returns the values of a column in the first rows.
func (s *Sheet) Cells(column int) []string {
	var texts []string
	for _, row := range s.Body {
		if column >= len(row) || table.IsUnmeasured(row[column].Text) {
			continue
		}
		if text := row[column].Text; column >= len(s.Header) || text != s.Header[column].Text {
			texts = append(texts, text)
		}
	}
	return texts
}

func distinct(texts []string) int { return len(slices.Compact(slices.Sorted(slices.Values(texts)))) }

// Unique reports whether the first rows all differ in a column.
func (s *Sheet) Unique(column int) bool {
	cells := s.Cells(column)
	return distinct(cells) == len(cells)
}

// Recurs reports whether a column's values come twice or more on average in the first rows.
func (s *Sheet) Recurs(column int) bool {
	cells := s.Cells(column)
	return 2*distinct(cells) <= len(cells)
}

// Overlap reports whether two columns have a value in common in the first rows.
func (s *Sheet) Overlap(i, j int) bool {
	others := s.Cells(j)
	return slices.ContainsFunc(s.Cells(i), func(text string) bool { return slices.Contains(others, text) })
}
