package dsl

import (
	"errors"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"sgpc/internal/input/textfile"
)

var (
	grammar = participle.MustBuild[statement](participle.Lexer(shapeLexer{}), participle.UseLookahead(0))
	// keywords are the literals of the grammar, and statements those that start a line.
	keywords   = literals(grammar.String())
	statements = slices.Sorted(maps.Keys(usage))
)

func literals(ebnf string) []string {
	var found []string
	for _, match := range regexp.MustCompile(`"([^"]+)"`).FindAllStringSubmatch(ebnf, -1) {
		found = append(found, match[1])
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// The shape of a line has one byte for each token: the index of its keyword, or
// one of these. It is all that the grammar sees. A million lines have only a
// handful of shapes, so each shape is parsed once.
const (
	wordShape   = 0xfe
	quotedShape = 0xff
	// maxShapes bounds the shapes that a parser remembers.
	maxShapes = 4096
)

func shapeOf(t token) byte {
	if t.quoted {
		return quotedShape
	}
	for _, i := range byInitial[t.Text[0]|0x20] {
		if len(keywords[i]) == len(t.Text) && strings.EqualFold(keywords[i], t.Text) {
			return i
		}
	}
	return wordShape
}

// byInitial has the shapes of the keywords that start with each byte.
var byInitial = func() (shapes [256][]byte) {
	for i, keyword := range keywords {
		shapes[keyword[0]] = append(shapes[keyword[0]], byte(i))
	}
	return shapes
}()

// A shapeLexer hands a shape to participle. A token's column is its place in
// the line, from 1.
type shapeLexer struct {
	shape []byte
	next  int
}

func (shapeLexer) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{"EOF": lexer.EOF, "Word": wordShape, "Quoted": quotedShape}
}

func (shapeLexer) Lex(_ string, r io.Reader) (lexer.Lexer, error) {
	shape, err := io.ReadAll(r)
	return &shapeLexer{shape: shape}, err
}

func (l *shapeLexer) Next() (lexer.Token, error) {
	l.next++
	t := lexer.Token{Type: wordShape, Pos: lexer.Position{Column: l.next}}
	switch {
	case l.next > len(l.shape):
		t.Type = lexer.EOF
	case l.shape[l.next-1] == quotedShape:
		t.Type = quotedShape
	case l.shape[l.next-1] != wordShape:
		t.Value = keywords[l.shape[l.next-1]]
	}
	return t, nil
}

// A line is one line of a model. Its tokens last until the next is parsed.
type line struct {
	// statement is nil when the line holds none, or a faulty one.
	*statement
	// keyword is the one that starts the line or, if misspelt, was meant to.
	keyword string
	tokens  []token
	comment string
}

// at returns the token that the grammar captured.
func (l *line) at(captured lexer.Token) token { return l.tokens[captured.Pos.Column-1] }

// given reports whether an optional token was there.
func given(captured lexer.Token) bool { return captured.Pos.Column > 0 }

// A parser parses the lines of one file, each by itself, so that one mistake
// does not hide the next.
type parser struct {
	file   *textfile.File
	line   line
	shape  []byte
	parsed map[string]*statement
}

func newParser(f *textfile.File) *parser {
	return &parser{file: f, parsed: make(map[string]*statement)}
}

// parse returns as much of the line as it understood, even with an error.
func (p *parser) parse(text textfile.Word) (*line, error) {
	tokens, comment, err := lex(p.file, text, p.line.tokens[:0])
	if len(tokens) > 0 && strings.EqualFold(tokens[0].Text, "require") {
		tokens = splitRow(tokens)
	}
	p.line = line{tokens: tokens, comment: comment}
	if len(tokens) == 0 {
		return &p.line, err
	}
	p.shape = p.shape[:0]
	for _, t := range tokens {
		p.shape = append(p.shape, shapeOf(t))
	}
	if int(p.shape[0]) < len(keywords) {
		p.line.keyword = keywords[p.shape[0]]
	}
	if p.line.keyword == "minimise" {
		p.line.keyword = "minimize"
	}
	if usage[p.line.keyword] == "" {
		return &p.line, p.unknownStatement()
	}
	if err == nil {
		p.line.statement, err = p.parseShape()
	}
	// One name is too few for a list, but one pattern may be enough.
	if err == nil && len(p.line.Group) == 1 && p.line.keyword != "current" &&
		(!isPattern(tokens[1]) || !slices.Contains([]string{"together", "apart", "spread"}, p.line.keyword)) {
		p.line.statement, err = nil, p.explain(len(tokens))
	}
	return &p.line, err
}

// misfit returns the place in the line of something that the grammar allows, but not in
// this statement, or else 0. It is the length of the line if something is missing.
func (p *parser) misfit(s *statement) int {
	keyword, end := p.line.keyword, len(p.shape)
	switch kinds := s.kinds(); {
	case given(s.For) && !slices.Contains(perResource, keyword):
		return s.For.Pos.Column - 2
	case len(kinds) > 0 && !slices.Contains(perKind, keyword):
		return kinds[0].Pos.Column - 2
	case s.Share != nil && given(s.Share.Overall) && keyword != "risk":
		return s.Share.Overall.Pos.Column - 1
	case s.Share != nil && given(s.Share.Runs) && keyword != "confidence":
		return s.Share.Runs.Pos.Column - 2
	case s.Moves != nil && s.Moves.Key.Value == "limit" && len(s.Moves.Nodes) > 0:
		return s.Moves.Nodes[0].Pos.Column - 1
	case keyword == "current" && end > 2 && s.Group[end-3].Value != "on":
		return 2
	case s.Require != nil:
		return s.Require.misfit(end)
	}
	return 0
}

func (p *parser) parseShape() (*statement, error) {
	if s, ok := p.parsed[string(p.shape)]; ok {
		return s, nil
	}
	s, err := grammar.ParseBytes("", p.shape)
	if failure, ok := errors.AsType[participle.Error](err); ok {
		return nil, p.explain(max(failure.Position().Column-1, 1))
	}
	if err != nil {
		return nil, p.explain(len(p.shape))
	}
	if place := p.misfit(s); place > 0 {
		return nil, p.explain(place)
	}
	if len(p.parsed) < maxShapes {
		p.parsed[string(p.shape)] = s
	}
	return s, nil
}
