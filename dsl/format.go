package dsl

import (
	"bufio"
	"bytes"
	"strings"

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
		err = f.CheckLines(maxLine)
	}
	if err != nil {
		return nil, diag.From(name, err)
	}

	var formatted bytes.Buffer
	var mistakes report
	p, out, started := newParser(f), paragraphs{Writer: bufio.NewWriter(&formatted)}, false
	for text := range f.Lines(0) {
		switch l, err := p.parse(text); {
		case !mistakes.ok(err) && mistakes.full():
			return nil, mistakes.err(name)
		case err != nil:
		case len(l.tokens) == 0 && l.comment == "":
			out.gap = started
		default:
			out.line(l.tidy()...)
			started = true
		}
	}
	if err := mistakes.err(name); err != nil {
		return nil, err
	}
	_ = out.Flush() // a bytes.Buffer never fails
	return formatted.Bytes(), nil
}

// tidy returns the words of a line in their standard spelling.
func (l *line) tidy() []string {
	words := make([]string, len(l.tokens))
	for i, t := range l.tokens {
		words[i] = t.Text
		if t.quoted && (t.Text[0] != '"' || !strings.HasSuffix(t.Text, `"`)) {
			words[i] = quote(t.value)
		}
	}
	if l.statement != nil {
		for _, place := range l.keywordPlaces() {
			words[place] = strings.ToLower(words[place])
		}
		if l.Risk != nil && l.Risk.Percent && !strings.HasSuffix(words[1], "%") {
			words = []string{words[0], words[1] + "%"}
		}
	}
	if l.comment != "" {
		words = append(words, l.comment)
	}
	return words
}

// keywordPlaces tells the keywords of a line from names that spell one.
func (l *line) keywordPlaces() []int {
	places := []int{0}
	if given(l.Distribution) || l.Independent {
		places = append(places, len(l.tokens)-1)
	}
	for _, s := range l.Weight {
		places = append(places, s.Key.Pos.Column-1)
	}
	if l.Graph != nil {
		for _, option := range l.Graph.Options {
			places = append(places, option.Key.Pos.Column-1)
		}
	}
	return places
}
