package samples

import (
	"cmp"
	"slices"
	"strconv"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

var (
	// labelKeys name a column that labels the runs, wherever it is.
	labelKeys = slices.Concat(table.RunKeys, []string{"timestamp", "date", "datetime", "unnamed0"})
	// summaryKeys label a row that a spreadsheet computed from the others.
	summaryKeys = []string{"total", "sum", "mean", "average", "avg", "sd", "std", "stdev", "min", "max", "median"}
)

// readWide reads a table with a column for each node and a row for each run.
func (s *Set) readWide(rows *table.Scanner) error {
	f := rows.File
	header, body, err := s.findWideHeader(rows)
	if err != nil {
		return err
	}
	columns, err := s.wideColumns(f, header, body)
	if err != nil {
		return err
	}
	for rows.Next() {
		if s.headsAgain(rows, header) {
			continue
		}
		if columns[0] < 0 && slices.Contains(summaryKeys, table.Key(rows.Row[0].Text)) {
			f.Warn(f.Errorf(rows.Row[0], diag.Ignored, "this row is taken for a summary, not a run"))
			continue
		}
		if err := cmp.Or(rows.CheckWidth(len(header)), CheckSize(f, len(s.Runs)+1, len(s.Names))); err != nil {
			return err
		}
		run := s.addRun()
		for column, k := range columns {
			if k < 0 {
				continue
			}
			if *s.cell(run, k), err = value(rows, column); err != nil {
				return err
			}
		}
	}
	return rows.Err()
}

// headsAgain tells a repeated header from a run that equals a header of numbers.
func (s *Set) headsAgain(rows *table.Scanner, header table.Header) bool {
	return rows.Repeats(header) && numbers(header) < len(header)
}

func numbers(row []textfile.Word) int {
	n := 0
	for _, cell := range row {
		if textfile.IsNumber(cell.Text) || textfile.NotFinite(cell.Text) {
			n++
		}
	}
	return n
}

// findWideHeader moves past the header, and returns it with the first rows below.
// It is the row above the first row of numbers, unless those are names of nodes.
func (s *Set) findWideHeader(rows *table.Scanner) (table.Header, [][]textfile.Word, error) {
	head := rows.Head()
	first := slices.IndexFunc(head, func(row []textfile.Word) bool {
		return numbers(row) > 0 && (2*numbers(row) > numbers(head[len(head)-1]) || numbers(row[:1]) == 1)
	})
	switch {
	case first < 0:
		first = min(len(head), 1)
	case (first == 0 || len(head[first-1]) != len(head[first])) && s.namesNodes(head[first]):
		first++
	}
	if first > 0 {
		rows.Skip(first)
		return head[first-1], head[first:], nil
	}
	if header := rows.CommentedHeader(); header != nil {
		return header, head, nil
	}
	return nil, nil, rows.File.Errorf(rows.File.LineAt(0), diag.BadHeader, "the table has no header").
		WithFix("add a first row that names the node of each column, or the columns run, node and value")
}

// namesNodes reports whether the numbers in a row are distinct nodes of the model,
// or simply count up from 0 or 1.
func (s *Set) namesNodes(row []textfile.Word) bool {
	known, counting, next := true, true, 0
	seen := make(map[string]bool)
	for _, cell := range row {
		if !textfile.IsNumber(cell.Text) {
			continue
		}
		if len(seen) == 0 && cell.Text == "1" {
			next = 1
		}
		known = known && s.known(cell.Text) && !seen[cell.Text]
		counting = counting && cell.Text == strconv.Itoa(next)
		seen[cell.Text], next = true, next+1
	}
	return known || counting && len(seen) > 1
}

// wideColumns gives the node of each column, or -1 for a column of labels.
func (s *Set) wideColumns(f *textfile.File, header table.Header, body [][]textfile.Word) ([]int, error) {
	columns := slices.Repeat([]int{-1}, len(header))
	taken := make(map[int]bool)
	var ignored table.Header
	for i, cell := range header {
		key := table.Key(cell.Text)
		switch text, rising := describe(body, i); {
		case s.known(textfile.Name(cell.Text)):
		case text && slices.Contains(nodeKeys, key):
			return nil, f.Errorf(cell, diag.BadHeader, "the rows seem to be nodes, but no column is called value").
				WithFix("if a row is one measurement, call its column value; if it has a node's mean and sd, read the file " +
					"with a graph statement; if the columns are runs, swap the rows and the columns")
		case slices.Contains(labelKeys, key), i == 0 && (text || key == "" || rising && slices.Contains(runKeys, key)):
			continue
		case text || cell.Text == "":
			ignored = append(ignored, cell)
			continue
		case i == 0 && counts(body):
			f.Warn(f.Errorf(cell, diag.StrayNode, "this column is taken for a node, although it seems to count the runs").WithFix("if it does, call it run"))
		case key == "total" || key == "sum":
			f.Warn(f.Errorf(cell, diag.StrayNode, "this column is taken for a node, although it seems to add up the others").WithFix("if it does, remove it"))
		}
		if columns[i] = s.column(cell.Text); taken[columns[i]] {
			return nil, f.Errorf(cell, diag.Duplicate, "two columns are called %s", diag.Quote(cell.Text))
		}
		taken[columns[i]] = true
	}
	if len(ignored) > 0 {
		f.Warn(f.Errorf(ignored[0], diag.Ignored, "columns with no name or no numbers are ignored: %s", list(ignored.Names())))
	}
	return columns, nil
}

// counts reports whether the first column goes 1, 2, 3, ... or 0, 1, 2, ... for
// longer than measurements would by chance.
func counts(body [][]textfile.Word) bool {
	const enough = 4
	if len(body) < enough {
		return false
	}
	start, err := strconv.Atoi(body[0][0].Text)
	for r, row := range body {
		if row[0].Text != strconv.Itoa(start+r) {
			return false
		}
	}
	return err == nil && start <= 1
}

// describe reports whether a column holds words and no numbers, and whether it
// holds whole numbers that go up.
func describe(body [][]textfile.Word, column int) (text, rising bool) {
	words, numeric, last := 0, 0, -1
	rising = true
	for _, row := range body {
		if column >= len(row) || table.IsMissing(row[column].Text) {
			continue
		}
		if numbers(row[column:column+1]) == 0 {
			words++
			continue
		}
		n, err := strconv.Atoi(row[column].Text)
		numeric, rising, last = numeric+1, rising && err == nil && n > last, n
	}
	return words > 0 && numeric == 0, rising
}
