package dsl

import (
	"slices"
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
	allStatements, allEdges := true, true
	for text := range f.Lines(0) {
		if filled == enough {
			break
		}
		text.Text = text.Text[:min(len(text.Text), longEnough)]
		l, _ := p.parse(text)
		if len(l.tokens) == 0 {
			continue
		}
		filled++
		allStatements, allEdges = allStatements && l.statement != nil, allEdges && couldBeEdge(l.tokens)
		switch {
		case strings.EqualFold(l.tokens[0].Text, "runs"):
			near++
		case !slices.Contains(telltales, l.keyword):
		case l.statement != nil:
			exact++
		case !strings.ContainsAny(l.tokens[0].Text, "0123456789"): // node1 is a name
			near++
		}
	}
	return filled == 0 || 4*exact+2*near > filled || allStatements && !allEdges
}

// telltales are the statements that speak for a model among other lines. The
// rest start with words, such as machine and pin, that lists of edges may have
// for names, and those lists must go on being read as such.
var telltales = []string{
	"capacity", "risk", "clusters", "distribution", "node", "default", "edge", "cov", "corr",
	"together", "apart", "graph", "samples",
}

// couldBeEdge reports whether a line is two names and then only numbers.
func couldBeEdge(tokens []token) bool {
	return len(tokens) >= 2 && !slices.ContainsFunc(tokens[2:],
		func(t token) bool { return !textfile.IsNumber(t.Text) })
}
