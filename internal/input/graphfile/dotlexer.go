package graphfile

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

var (
	// dotStart matches the head of a graph, up to its brace.
	dotStart = regexp.MustCompile(
		`(?im)^\s*(/\*.*\*/\s*)?(strict\s+)?(di)?graph(\s+[\pL\pN_.]+|\s*["“][^"”\n]*["”])?\s*(//.*\s*)?\{`)
	// In a quoted string only the quote and the line end are escaped.
	dotEscapes = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")
)

// A dotKind is the kind of a token: one of these, or a mark such as '{'.
type dotKind byte

const (
	dotEnd dotKind = iota
	dotID
	dotArrow
	dotKeyword
)

var dotKeywords = []string{"node", "edge", "graph", "digraph", "subgraph", "strict"}

// A dotLexer splits DOT into tokens. Beyond Graphviz it takes a title above the
// graph, curly quotes, and bare exponents in values, which many programs write.
type dotLexer struct {
	file *textfile.File
	// kind and word are the current token. An ID is without its quotes, and a
	// keyword in lower case.
	kind dotKind
	word textfile.Word
	next int
	// err is the first mistake. After it every token is the end.
	err error
	// runOn is the first number that runs into a name, as in 2nd.
	runOn textfile.Word
}

func newDOTLexer(f *textfile.File) dotLexer {
	l := dotLexer{file: f}
	if head := dotStart.FindStringIndex(opening(f)); head != nil && !strings.ContainsAny(f.Text[:head[0]], "{*") {
		l.next = head[0]
	}
	l.advance()
	return l
}

func (l *dotLexer) fail(err error) {
	if l.err == nil && err != nil {
		l.err, l.kind = err, dotEnd
	}
}

func (l *dotLexer) advance() {
	isValue := l.kind == '='
	l.skipBlanks()
	rest := l.file.Text[l.next:]
	l.word = textfile.Word{Offset: l.next}
	if l.err != nil || rest == "" {
		l.kind = dotEnd
		return
	}
	size := 1
	switch r, _ := utf8.DecodeRuneInString(rest); {
	case textfile.OpensQuote(r) || r == '<':
		l.kind = dotID
		l.joinStrings()
		return
	case strings.HasPrefix(rest, "--") || strings.HasPrefix(rest, "->"):
		l.kind, size = dotArrow, 2
	case isDOTLetter(rest[0]):
		for size < len(rest) && (isDOTLetter(rest[size]) || isDigit(rest[size])) {
			size++
		}
		l.kind = dotID
	case numeralSize(rest, isValue) > 0:
		l.kind, size = dotID, numeralSize(rest, isValue)
		if size < len(rest) && (isDOTLetter(rest[size]) || rest[size] == '.') && l.runOn.Text == "" {
			l.runOn = textfile.Word{Text: rest[:size], Offset: l.next}
		}
	default:
		l.kind = dotKind(max(rest[0], ' '))
	}
	l.word.Text, l.next = rest[:size], l.next+size
	for _, keyword := range dotKeywords {
		if size == len(keyword) && strings.EqualFold(l.word.Text, keyword) {
			l.kind, l.word.Text = dotKeyword, keyword
		}
	}
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

func isDOTLetter(c byte) bool {
	return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' || c >= utf8.RuneSelf
}

// numeralSize returns the length of the number that text starts with, or 0.
func numeralSize(text string, exponent bool) int {
	i, digits := 0, 0
	skip := func(marks string) bool {
		ok := i < len(text) && strings.IndexByte(marks, text[i]) >= 0
		if ok {
			i++
		}
		return ok
	}
	skipDigits := func() {
		for ; i < len(text) && isDigit(text[i]); i++ {
			digits++
		}
	}
	skip("-")
	if skipDigits(); skip(".") {
		skipDigits()
	}
	if digits == 0 {
		return 0
	}
	size := i
	if digits = 0; exponent && skip("eE") {
		skip("+-")
		if skipDigits(); digits > 0 {
			return i
		}
	}
	return size
}

func (l *dotLexer) skipBlanks() {
	for text := l.file.Text; l.next < len(text); {
		switch rest := text[l.next:]; {
		case rest[0] == ' ' || rest[0] >= '\t' && rest[0] <= '\r':
			l.next++
		case rest[0] == '#' || strings.HasPrefix(rest, "//"):
			l.next = l.file.LineAt(l.next).End().Offset
		case strings.HasPrefix(rest, "/*"):
			end := strings.Index(rest[2:], "*/")
			if end < 0 {
				l.fail(l.file.Errorf(textfile.Word{Text: "/*", Offset: l.next}, diag.Syntax,
					"this comment is never closed"))
				return
			}
			l.next += end + len("/**/")
		default:
			return
		}
	}
}

// joinStrings reads a string, and any that plus signs join to it.
func (l *dotLexer) joinStrings() {
	l.word = l.quoted()
	var pieces []string
	for l.skipBlanks(); l.err == nil && strings.HasPrefix(l.file.Text[l.next:], "+"); l.skipBlanks() {
		l.next++
		l.skipBlanks()
		pieces = append(pieces, l.quoted().Text)
	}
	if pieces != nil {
		l.word.Text += strings.Join(pieces, "")
	}
}

// quoted reads a string in quotes, or HTML in angle brackets.
func (l *dotLexer) quoted() textfile.Word {
	open, size := utf8.DecodeRuneInString(l.file.Text[l.next:])
	if open != '<' && !textfile.OpensQuote(open) {
		l.fail(l.file.Errorf(textfile.Word{Offset: l.next}, diag.Syntax,
			"this is not valid DOT: a + must be followed by a string in quotes"))
		return textfile.Word{}
	}
	start, depth, escaped := l.next+size, 1, false
	for i, r := range l.file.Text[start:] {
		if open == '<' && r == '<' {
			depth++
		} else if open == '<' && r == '>' || open != '<' && !escaped && textfile.ClosesQuote(open, r) {
			depth--
		}
		if escaped = r == '\\' && !escaped; depth > 0 {
			continue
		}
		text := l.file.Text[start : start+i]
		if l.next = start + i + utf8.RuneLen(r); open != '<' && strings.Contains(text, `\`) {
			text = dotEscapes.Replace(text)
		}
		return textfile.Word{Text: text, Offset: start}
	}
	l.fail(l.file.Errorf(textfile.Word{Offset: l.next}, diag.Syntax, "this %c is never closed", open))
	return textfile.Word{}
}
