package samples

import (
	"slices"
	"strconv"
	"unicode"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

func numbers(row []textfile.Word) int {
	n := 0
	for _, cell := range row {
		if textfile.IsNumber(cell.Text) || textfile.NotFinite(cell.Text) {
			n++
		}
	}
	return n
}

// findWideHeader moves past the header. It is the row above the first row of
// numbers, unless those are names of nodes.
func (t *sheet) findWideHeader() error {
	head := t.Head
	first := slices.IndexFunc(head, func(row []textfile.Word) bool {
		return numbers(row) > 0 && (2*numbers(row) > numbers(head[len(head)-1]) || numbers(row[:1]) == 1)
	})
	switch {
	case first < 0:
		first = min(len(head), 1)
	case (first == 0 || len(head[first-1]) != len(head[first])) && t.set.namesNodes(head[first]):
		first++
	}
	// Rows that start with a time are runs, however few values they have.
	for i := 1; i < min(first, len(head)-1); i++ {
		if field.IsDate(head[i][0].Text) && field.IsDate(head[i+1][0].Text) && len(head[i-1]) >= max(len(head[i]), 2) {
			first = i
		}
	}
	// A row in which little was measured, or a number was mistyped, is still a run.
	for ; first > 1; first-- {
		row, above := head[first-1], widest(head[:first-1])
		// No header is narrower than its rows.
		narrow := !t.Blanks() && len(row) < widest(head[first:]) && above >= widest(head[first:])
		if !narrow && (above < max(len(row), 2) || !isFaultyRun(row, head[first:])) {
			break
		}
	}
	if first > 0 {
		t.GuessHeader(first - 1)
	} else if t.Begin(t.CommentedHeader()); t.Header == nil {
		return t.File.Errorf(t.File.LineAt(0), diag.BadHeader, "the table has no header").
			WithFix("add a first row that names the node of each column, or the columns run, node and value")
	}
	return nil
}

func widest(rows [][]textfile.Word) (width int) {
	for _, row := range rows {
		width = max(width, len(row))
	}
	return width
}

// isFaultyRun reports whether a row starts with the name that one of the rest does, or
// has a gap and after its first cell only gaps and numbers, which may be mistyped.
func isFaultyRun(row []textfile.Word, rest [][]textfile.Word) bool {
	if numbers(row[:1]) == 0 && row[0].Text != "" && slices.ContainsFunc(rest,
		func(other []textfile.Word) bool { return other[0].Text == row[0].Text && numbers(other) > 0 }) {
		return true
	}
	gaps := 0
	for _, cell := range row[1:] {
		if table.IsUnmeasured(cell.Text) {
			gaps++
		} else if !textfile.IsNumber(cell.Text) && !unicode.IsDigit(rune(cell.Text[0])) {
			return false
		}
	}
	return gaps > 0 || len(row) == 1 && textfile.IsNumber(row[0].Text)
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
