package graphfile

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

var (
	// dotStart matches the head of a graph, up to its brace.
	dotStart = regexp.MustCompile(`(?im)^\s*(/\*.*\*/\s*)?(strict\s+)?(di)?graph(\s+[\pL\pN_.]+|\s*["“][^"”\n]*["”])?\s*(//.*\s*)?\{`)
	// exponent matches a number that DOT wants quoted, but many programs leave bare.
	exponent      = regexp.MustCompile(`^=\s*(-?[\d.]+[eE][-+]?\d+)`)
	dotErrorPlace = regexp.MustCompile(`(?s)^(\d+):(\d+): error: (.*)`)
)

// parseDOT hands the text to gonum's parser, in the subset of DOT that it reads.
func parseDOT(f *textfile.File) (*ast.Graph, error) {
	plain, err := plainDOT(f)
	if err != nil {
		return nil, err
	}
	file, err := dot.ParseBytes(plain)
	if err != nil {
		return nil, dotError(f, err)
	}
	if len(file.Graphs) > 1 {
		return nil, diag.New(f.Name, diag.Duplicate, "the file holds %d graphs", len(file.Graphs)).WithFix("keep one")
	}
	return file.Graphs[0], nil
}

func dotError(f *textfile.File, err error) error {
	match := dotErrorPlace.FindStringSubmatch(err.Error())
	if match == nil {
		return diag.New(f.Name, diag.Syntax, "%.300s", err.Error())
	}
	number, _ := strconv.Atoi(match[1]) // both are digits
	column, _ := strconv.Atoi(match[2])
	var line textfile.Word
	for line = range f.Lines(0) {
		if number--; number == 0 {
			break
		}
	}
	// The parser's columns count characters, and a tab as four.
	at := line.End()
	for i, r := range line.Text {
		if column <= 1 && number == 0 {
			at.Offset = line.Offset + i
			break
		}
		if column--; r == '\t' {
			column -= 3
		}
	}
	return f.Errorf(at, diag.Syntax, "this is not valid DOT: %.300s", match[3])
}

// plainDOT drops comments and any title, straightens quotes, joins "a" + "b",
// quotes exponents and bounds the nesting. Every line keeps its number.
func plainDOT(f *textfile.File) ([]byte, error) {
	text, i := f.Text, 0
	out := make([]byte, 0, len(text)+1)
	if head := dotStart.FindStringIndex(text[:min(len(text), signatureBytes)]); head != nil && !strings.ContainsAny(text[:head[0]], "{*") {
		i = head[0]
		out = appendBlank(out, text[:i])
	}
	for depth := 0; i < len(text); {
		rest := text[i:]
		r, size := utf8.DecodeRuneInString(rest)
		switch {
		case r == '#' || strings.HasPrefix(rest, "//"):
			size = len(f.LineAt(i).Text)
		case strings.HasPrefix(rest, "/*") && strings.Contains(rest[2:], "*/"):
			size = strings.Index(rest[2:], "*/") + 4
			out = appendBlank(out, rest[:size])
		case strings.HasPrefix(rest, "/*"):
			return nil, f.Errorf(textfile.Word{Text: "/*", Offset: i}, diag.Syntax, "this comment is never closed")
		case textfile.OpensQuote(r) || r == '<':
			if out, size = appendString(out, rest); size == 0 {
				return nil, f.Errorf(textfile.Word{Offset: i}, diag.Syntax, "this %c is never closed", r)
			}
		case r == '=' && hasExponent(rest[1:]) && exponent.MatchString(rest):
			match := exponent.FindStringSubmatch(rest)
			out, size = append(out, `="`+match[1]+`"`...), len(match[0])
		case r == '{' && depth == MaxDepth:
			return nil, f.Errorf(textfile.Word{Offset: i}, diag.TooLarge, "subgraphs are nested past the limit of %d", MaxDepth)
		case r == '{':
			out, depth = append(out, '{'), depth+1
		case r == '}':
			out, depth = append(out, '}'), depth-1
		default:
			out = append(out, rest[:size]...)
		}
		i += size
	}
	return out, nil
}

// hasExponent spares most values the regular expression.
func hasExponent(text string) bool {
	text = strings.TrimLeft(text, " \t-.0123456789")
	return strings.HasPrefix(text, "e") || strings.HasPrefix(text, "E")
}

func appendBlank(out []byte, text string) []byte {
	for _, r := range text {
		if r != '\n' {
			r = ' '
		}
		out = append(out, byte(r))
	}
	return out
}

// appendString copies the quoted or HTML string that text starts with, in straight
// quotes. It returns its length in text, or 0 if it has no end.
func appendString(out []byte, text string) ([]byte, int) {
	open, start := utf8.DecodeRuneInString(text)
	out, breaks := openString(out)
	depth, escaped := 1, false
	for i, r := range text[start:] {
		if open == '<' && r == '<' {
			depth++
		} else if open == '<' && r == '>' || open != '<' && !escaped && textfile.ClosesQuote(open, r) {
			depth--
		}
		if depth == 0 {
			return append(append(out, '"'), strings.Repeat("\n", breaks)...), start + i + utf8.RuneLen(r)
		}
		if escaped = r == '\\' && !escaped; open == '<' && (r == '"' || r == '\\') {
			out = append(out, '\\')
		}
		if r == utf8.RuneError { // which the parser refuses
			r = '?'
		}
		out = utf8.AppendRune(out, r)
	}
	return out, 0
}

// openString starts a string or, after a plus sign, reopens the one before. It
// returns the number of line ends that it took out.
func openString(out []byte) ([]byte, int) {
	const blanks = " \t\n"
	if before, plus := bytes.CutSuffix(bytes.TrimRight(out, blanks), []byte("+")); plus {
		if before, joined := bytes.CutSuffix(bytes.TrimRight(before, blanks), []byte(`"`)); joined {
			return before, bytes.Count(out[len(before):], []byte("\n"))
		}
	}
	return append(out, '"'), 0
}

// unquote returns the text of an identifier. In DOT only the quote is escaped.
func unquote(id string) string {
	if len(id) < 2 || id[0] != '"' {
		return id
	}
	return strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
}
