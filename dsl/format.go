package dsl

import (
	"bufio"
	"bytes"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// Format tidies the text of a model: UTF-8, keywords in lower case, one space
// between words, straight quotes, and no runs of blank lines. It keeps comments,
// the order of lines and the spelling of numbers, and opens no other file.
// It needs only the syntax to be right.
func Format(name string, text []byte) ([]byte, error) {
	f, err := textfile.Decode(name, bytes.NewReader(text))
	if err == nil && !isModel(f) {
		err = diag.New(name, diag.UnknownFormat, "this is a graph file, and only a model can be formatted").
			WithFix("to write it as a model, use fmt --expand with --capacity")
	}
	if err == nil {
		err = checkLines(f)
	}
	if err != nil {
		return nil, diag.From(name, err)
	}

	var formatted bytes.Buffer
	var mistakes report
	p, out := newParser(f), paragraphs{Writer: bufio.NewWriter(&formatted)}
	resources := p.namesResources()
	for text := range f.Lines(0) {
		switch l, err := p.parse(text); {
		case !mistakes.ok(err) && mistakes.full():
			return nil, mistakes.err(name)
		case err != nil:
		case len(l.tokens) == 0 && l.comment == "":
			out.gap = true
		default:
			out.line(l.tidy(resources)...)
		}
	}
	if err := mistakes.err(name); err != nil {
		return nil, err
	}
	_ = out.Flush() // a bytes.Buffer never fails
	return formatted.Bytes(), nil
}

// namesResources reports whether the file has a resources statement.
func (p *parser) namesResources() bool {
	for text := range p.file.Lines(0) {
		if text := text.Trimmed(); text.Text != "" && text.Text[0]|0x20 == 'r' {
			if l, _ := p.parse(text); l.keyword == "resources" {
				return true
			}
		}
	}
	return false
}

// tidy returns the words of a line in their standard spelling.
func (l *line) tidy(resources bool) []string {
	words := make([]string, len(l.tokens))
	for i, t := range l.tokens {
		words[i] = t.Text
		if t.quoted && (t.Text[0] != '"' || !strings.HasSuffix(t.Text, `"`)) {
			words[i] = quote(t.value)
		}
	}
	if l.statement != nil && l.Require != nil {
		words = l.Require.tidy(words)
	} else if l.statement != nil {
		for _, place := range l.keywordPlaces(resources) {
			words[place] = strings.ToLower(words[place])
		}
		if l.Share != nil && l.Share.Percent && !strings.HasSuffix(words[1], "%") {
			words = slices.Replace(words, 1, 3, words[1]+"%")
		}
	}
	if l.comment != "" {
		words = append(words, l.comment)
	}
	return words
}

// keywordPlaces tells the keywords of a line from names that spell one.
// Resources says whether the model has any.
func (l *line) keywordPlaces(resources bool) []int {
	captured := []lexer.Token{l.Distribution, l.Minimize, l.Independent}
	// follows holds the values that come right after their keyword.
	follows := l.kinds()
	switch {
	case l.Share != nil:
		captured, follows = append(captured, l.Share.Overall), append(follows, l.Share.Runs)
	case l.Moves != nil:
		captured = append(captured, l.Moves.Key)
	case l.Graph != nil:
		captured = append(captured, l.Graph.Nets)
	case l.keyword == "current" && len(l.Group) > 1:
		captured = append(captured, l.Group[len(l.Group)-2])
	}
	for _, s := range l.Weight {
		captured = append(captured, s.Key)
	}
	for _, option := range l.options() {
		captured = append(captured, option.Key)
	}
	if l.Machine != nil {
		for _, option := range l.Machine.Options {
			if captured = append(captured, option.Key, option.Any); option.Value.Value == "any" {
				captured = append(captured, option.Value)
			}
			if option.Mesh != nil {
				captured = append(captured, option.Mesh.Key, option.Mesh.Torus)
			}
		}
	}
	if resources || !l.mayListFor() {
		follows = append(follows, l.For)
	}
	places := []int{0}
	for _, t := range captured {
		if given(t) {
			places = append(places, t.Pos.Column-1)
		}
	}
	for _, t := range follows {
		if given(t) {
			places = append(places, t.Pos.Column-2)
		}
	}
	return places
}
