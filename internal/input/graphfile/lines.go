package graphfile

import (
	"iter"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

func isComment(trimmed string) bool {
	return strings.HasPrefix(trimmed, "%") || strings.HasPrefix(trimmed, "#")
}

// filledLines yields the lines from offset on, trimmed, but for comments and blank ones.
func filledLines(f *textfile.File, offset int) iter.Seq[textfile.Word] {
	return func(yield func(textfile.Word) bool) {
		for line := range f.Lines(offset) {
			if line = line.Trimmed(); line.Text != "" && !isComment(line.Text) && !yield(line) {
				return
			}
		}
	}
}

// opening returns the part of a file in which a signature is looked for.
func opening(f *textfile.File) string { return f.Text[:min(len(f.Text), signatureBytes)] }

func isNumber(w textfile.Word) bool  { return textfile.IsNumber(w.Text) }
func notNumber(w textfile.Word) bool { return !isNumber(w) }

// firstNumericLine returns the words of the first line that holds only numbers,
// passing over comments and a title. It returns nil if there is none.
func firstNumericLine(f *textfile.File) []textfile.Word {
	titles := 0
	for line := range filledLines(f, 0) {
		if len(line.Text) > signatureBytes {
			break
		}
		words := uncommented(line).Fields(nil)
		if !slices.ContainsFunc(words, notNumber) {
			return words
		}
		// A line that starts with a number is a faulty header, not a title.
		if titles++; titles > table.MaxTitle || !notNumber(words[0]) {
			break
		}
	}
	return nil
}

// uncommented cuts a line at a %, where METIS and Chaco stop reading it.
func uncommented(line textfile.Word) textfile.Word {
	line.Text, _, _ = strings.Cut(line.Text, "%")
	return line
}

// after returns the offset of the line after w's.
func after(f *textfile.File, w textfile.Word) int { return f.LineAt(w.Offset).End().Offset + 1 }

func badHeader(f *textfile.File, header []textfile.Word, fix string) error {
	at := f.LineAt(0)
	if len(header) > 0 {
		at = f.LineAt(header[0].Offset)
	}
	return f.Errorf(at, diag.BadHeader, "the header is missing or malformed").WithFix("%s", fix)
}
