package dsl

import (
	"strings"

	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/textfile"
)

// isModel tells a model from a graph file: by its extension, then by its content.
func isModel(f *textfile.File) bool {
	if textfile.Ext(f.Name) == ".sgp" {
		return true
	}
	if graphfile.Detect(f) != "" || graphfile.CheckForeign(f) != nil {
		return false
	}
	// What is left is a model or a bare list of edges. Most lines of a model
	// start with a keyword, or with something like one.
	const enough, longEnough = 50, 4096
	p, filled, exact, near := newParser(f), 0, 0, 0
	for text := range f.Lines(0) {
		if filled == enough {
			break
		}
		text.Text = text.Text[:min(len(text.Text), longEnough)]
		l, _ := p.parse(text)
		filled += min(len(l.tokens), 1)
		if l.statement != nil {
			exact++
		} else if l.keyword != "" && !strings.ContainsAny(l.tokens[0].Text, "0123456789") { // node1 is a name
			near++
		}
	}
	return filled == 0 || 4*exact+2*near > filled
}
