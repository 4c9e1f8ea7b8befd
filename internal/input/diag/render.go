package diag

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// margin is how many bytes of a long line are kept on each side of a mistake.
const margin = 100

// Locate returns d pointing at the bytes from:to of text, its line's content.
func Locate(d Diagnostic, line int, text string, from, to int) Diagnostic {
	from = runeStart(text, from) // A parser that goes by bytes may stop inside a character.
	d.Line, d.Column = line, utf8.RuneCountInString(text[:from])+1
	to = runeStart(text, min(to, from+margin))
	before, after := text[:from], text[to:]
	if len(before) > margin {
		before = "…" + before[runeStart(before, len(before)-margin):]
	}
	if len(after) > margin {
		after = after[:runeStart(after, margin)] + "…"
	}
	d.Excerpt = before + text[from:to] + after
	d.from, d.to = len(before), len(before)+to-from
	return d
}

// Quote puts a user's text in quotes for a message, shortened if it is long.
func Quote(text string) string {
	if len(text) > margin {
		text = text[:runeStart(text, margin)] + "…"
	}
	return strconv.Quote(text)
}

// sprintf is [fmt.Sprintf], except that %q shortens a long string.
func sprintf(format string, args ...any) string {
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			args[i] = quotable(text)
		}
	}
	return fmt.Sprintf(format, args...)
}

type quotable string

func (q quotable) Format(w fmt.State, verb rune) {
	if verb == 'q' {
		fmt.Fprint(w, Quote(string(q)))
	} else {
		fmt.Fprintf(w, fmt.FormatString(w, verb), string(q))
	}
}

// Names quotes the first few names, and counts the rest.
func Names(names []string) string { return NamesOf(names, func(name string) string { return name }) }

// NamesOf is [Names] for things that have a name.
func NamesOf[T any](items []T, name func(T) string) string {
	const most = 6
	var quoted []string
	for _, item := range items[:min(len(items), most)] {
		quoted = append(quoted, Quote(name(item)))
	}
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(quoted, ", "), len(items)-most)
	}
	return strings.Join(quoted, ", ")
}

// Error renders the place, the message, the line with a caret under the
// mistake, and the fix. It holds no terminal escapes, whatever the file held.
func (d Diagnostic) Error() string {
	var b strings.Builder
	b.WriteString(printable(d.File))
	if d.Line > 0 {
		fmt.Fprintf(&b, ":%d:%d", d.Line, d.Column)
	}
	fmt.Fprintf(&b, ": %s: %s [%s]", d.Severity, printable(d.Message), d.Code)
	if d.Excerpt != "" && d.to <= len(d.Excerpt) {
		fmt.Fprintf(&b, "\n    %s\n    %s^%s", printable(d.Excerpt),
			strings.Repeat(" ", cells(d.Excerpt[:d.from])), strings.Repeat("~",
				max(cells(d.Excerpt[d.from:d.to])-1, 0)))
	}
	if d.Fix != "" {
		b.WriteString("\n    " + printable(d.Fix))
	}
	return b.String()
}

// Error renders each diagnostic in turn.
func (list List) Error() string {
	rendered := make([]string, len(list))
	for i, d := range list {
		rendered[i] = d.Error()
	}
	return strings.Join(rendered, "\n")
}

func runeStart(text string, i int) int {
	i = min(i, len(text))
	for i > 0 && i < len(text) && !utf8.RuneStart(text[i]) {
		i--
	}
	return i
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case !unicode.IsGraphic(r):
			return utf8.RuneError
		}
		return r
	}, text)
}

// cells returns the width of text on a terminal.
func cells(text string) int {
	n := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
