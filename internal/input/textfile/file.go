package textfile

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"sgpc/internal/input/diag"
)

const maxWarnings = 100

// A File is decoded text, with the warnings that its readers have raised.
type File struct {
	Name     string
	Text     string
	Warnings diag.List
	// Uses says what became of each column and attribute.
	Uses []Use

	// counted is the offset of the last diagnostic, and breaks the number of
	// line ends before it, so that a run of diagnostics takes linear time.
	counted, breaks int
}

// A Use is what became of one column or attribute of a file.
type Use struct {
	File string `json:"file"`
	// Of is what the field describes: "nodes", "edges" or "runs".
	Of    string `json:"of"`
	Field string `json:"field"`
	// As is a keyword such as "mean", or a few words such as "not used".
	As string `json:"as"`
	// Resource is the one that the file's nodes or runs were read for, if it has a name.
	Resource string `json:"resource,omitempty"`
}

// A Word is a piece of a file, and the offset at which it starts.
type Word struct {
	Text   string
	Offset int
}

// End returns the empty word just after w.
func (w Word) End() Word { return Word{Offset: w.Offset + len(w.Text)} }

// From returns what follows the first i bytes of w.
func (w Word) From(i int) Word { return Word{w.Text[i:], w.Offset + i} }

// Trimmed returns w without the blanks around it.
func (w Word) Trimmed() Word {
	rest := strings.TrimLeftFunc(w.Text, unicode.IsSpace)
	return Word{strings.TrimRightFunc(rest, unicode.IsSpace), w.End().Offset - len(rest)}
}

// Fields appends the blank-separated words of w to dst.
func (w Word) Fields(dst []Word) []Word {
	start := -1
	for i, r := range w.Text {
		switch blank := (r <= ' ' || r >= utf8.RuneSelf) && unicode.IsSpace(r); {
		case blank && start >= 0:
			dst, start = append(dst, Word{w.Text[start:i], w.Offset + start}), -1
		case !blank && start < 0:
			start = i
		}
	}
	if start >= 0 {
		dst = append(dst, w.From(start))
	}
	return dst
}

// LineAt returns the text from offset to the end of its line.
func (f *File) LineAt(offset int) Word {
	text, _, _ := strings.Cut(f.Text[offset:], "\n")
	return Word{text, offset}
}

// Lines yields each line from offset on, without its line end.
func (f *File) Lines(offset int) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for next := offset; next < len(f.Text); {
			line := f.LineAt(next)
			if !yield(line) {
				return
			}
			next += len(line.Text) + 1
		}
	}
}

// CheckLines refuses a file that has a line of more than limit bytes.
func (f *File) CheckLines(limit int) error {
	for start := 0; len(f.Text)-start > limit; {
		last := strings.LastIndexByte(f.Text[start:start+limit+1], '\n')
		if last < 0 {
			return f.Errorf(Word{Offset: start}, diag.TooLarge, "the line is longer than the limit of %d MB", limit>>20)
		}
		start += last + 1
	}
	return nil
}

// LineNumber returns the line that w is on, from 1.
func (f *File) LineNumber(w Word) int {
	offset := min(w.Offset, len(f.Text))
	if offset >= f.counted {
		f.breaks += strings.Count(f.Text[f.counted:offset], "\n")
	} else {
		f.breaks -= strings.Count(f.Text[offset:f.counted], "\n")
	}
	f.counted = offset
	return f.breaks + 1
}

// Errorf returns an error that points at a word.
func (f *File) Errorf(at Word, code diag.Code, format string, args ...any) diag.Diagnostic {
	offset := min(at.Offset, len(f.Text))
	line := f.LineAt(strings.LastIndexByte(f.Text[:offset], '\n') + 1)
	from := offset - line.Offset
	return diag.Locate(diag.New(f.Name, code, format, args...), f.LineNumber(at), line.Text, from, from+len(at.Text))
}

// Warn records a warning, unless there are more than anyone would read.
func (f *File) Warn(d diag.Diagnostic) {
	if !f.Saturated() {
		f.Warnings = append(f.Warnings, diag.AsWarning(d))
	}
}

// Saturated reports whether further warnings would be dropped. Placing one takes
// time in proportion to its line, which matters in a loop over a long line.
func (f *File) Saturated() bool { return len(f.Warnings) >= maxWarnings }

// OpensQuote reports whether r is a double quote, straight or curly.
func OpensQuote(r rune) bool { return r == '"' || r == '“' || r == '”' || r == '„' }

// ClosesQuote reports whether r ends the text that open began. Only a straight
// quote ends a straight one, so that curly quotes can stand inside.
func ClosesQuote(open, r rune) bool { return r == '"' || open != '"' && OpensQuote(r) }
