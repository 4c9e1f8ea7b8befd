package dsl

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// The longest lines of a model, in bytes. A list that may hold every node has more room.
const (
	maxLine = 1 << 20
	maxList = 8 << 20
)

var longList = regexp.MustCompile(`^\s*(?i:net|setup|spread|require|current|moves)\s`)

func checkLines(f *textfile.File) error {
	if f.CheckLines(maxLine) == nil {
		return nil
	}
	for line := range f.Lines(0) {
		if len(line.Text) > maxLine && !longList.MatchString(line.Text) {
			return f.Errorf(textfile.Word{Offset: line.Offset}, diag.TooLarge,
				"the line is longer than the limit of %d MB", maxLine>>20)
		}
	}
	return f.CheckLines(maxList)
}

// A token is a run of characters between blanks, or text in quotes. Whether it
// is a name or a number depends on its place in the statement.
type token struct {
	// Word is the token as it was written.
	textfile.Word
	// value is the text without quotes and escapes.
	value  string
	quoted bool
}

// lex appends the tokens of a line to dst, and returns its comment too.
func lex(f *textfile.File, line textfile.Word, dst []token) (tokens []token, comment string, err error) {
	for rest := line.Trimmed(); rest.Text != ""; {
		r, size := utf8.DecodeRuneInString(rest.Text)
		switch {
		case r == '#':
			return dst, rest.Text, nil
		case unicode.IsSpace(r):
		case textfile.OpensQuote(r):
			t, closed := lexQuoted(rest)
			if !closed {
				return dst, "", f.Errorf(rest, diag.Syntax, "this quote is never closed").
					WithFix(`end the text with " on the same line; ` +
						`inside it, write \" for a quote and \\ for a backslash`)
			}
			dst, size = append(dst, t), len(t.Text)
		default:
			size = wordLength(rest.Text)
			dst = append(dst, token{Word: textfile.Word{Text: rest.Text[:size], Offset: rest.Offset},
				value: rest.Text[:size]})
		}
		rest = rest.From(size)
	}
	return dst, "", nil
}

func wordLength(text string) int {
	for i, r := range text {
		if (r <= '#' || r >= utf8.RuneSelf) && (r == '#' || unicode.IsSpace(r) || textfile.OpensQuote(r)) {
			return i
		}
	}
	return len(text)
}

// escape matches the three escapes. Any other backslash stands for itself, so
// that Windows paths can be pasted.
var escape = regexp.MustCompile(`^\\(?:(["\\])|u\{([[:xdigit:]]{1,6})\})`)

func lexQuoted(rest textfile.Word) (t token, closed bool) {
	open, i := utf8.DecodeRuneInString(rest.Text)
	var value strings.Builder
	for i < len(rest.Text) {
		r, size := utf8.DecodeRuneInString(rest.Text[i:])
		if textfile.ClosesQuote(open, r) {
			rest.Text = rest.Text[:i+size]
			return token{Word: rest, value: value.String(), quoted: true}, true
		}
		if r == '\\' {
			r, size = unescape(rest.Text[i:])
		}
		value.WriteRune(r)
		i += size
	}
	return token{}, false
}

func unescape(text string) (r rune, size int) {
	match := escape.FindStringSubmatch(text)
	switch {
	case match == nil:
		return '\\', 1
	case match[1] != "":
		return rune(match[1][0]), 2
	}
	code, _ := strconv.ParseInt(match[2], 16, 32) // at most six hexadecimal digits
	return rune(code), len(match[0])
}

// quote is the inverse of lexQuoted.
func quote(text string) string {
	var b strings.Builder
	b.WriteByte('"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case !unicode.IsPrint(r):
			fmt.Fprintf(&b, `\u{%X}`, r)
		default:
			b.WriteRune(r)
		}
	}
	b.WriteByte('"')
	return b.String()
}

// spelling returns a name as a model must spell it.
func spelling(name string) string {
	if strings.ContainsFunc(name, needsQuotes) {
		return quote(name)
	}
	return name
}

// needsQuotes reports whether a name that holds r must be quoted. Marks and
// joiners are part of the letters of many scripts.
func needsQuotes(r rune) bool {
	return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.-/:\u200c\u200d", r) &&
		!unicode.IsMark(r)
}
