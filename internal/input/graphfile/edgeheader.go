package graphfile

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

var (
	// endKeys are the usual names of the two ends of an edge.
	endKeys = [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"source", "destination"},
		{"source", "dest"}, {"src", "tgt"}, {"sourceid", "targetid"}, {"fromnodeid", "tonodeid"}, {"fromnode", "tonode"},
	}
	// doubtfulEndKeys could as well be the names of two nodes.
	doubtfulEndKeys = [][2]string{
		{"node1", "node2"}, {"nodea", "nodeb"}, {"id1", "id2"}, {"source", "sink"}, {"tail", "head"},
		{"parent", "child"}, {"caller", "callee"}, {"producer", "consumer"}, {"sender", "receiver"},
	}
)

// findEnds reports whether h is a header, and notes the columns of the ends.
func (r *edgeList) findEnds(h table.Header) bool {
	for i, keys := range slices.Concat(endKeys, doubtfulEndKeys) {
		from, to := h.Column(keys[0]), h.Column(keys[1])
		if from < 0 || to < 0 {
			continue
		}
		if i < len(endKeys) || !slices.ContainsFunc(h, isNumber) && (r.hasNumbers() || !r.likeNodes(h, from, to)) {
			r.from, r.to = from, to
			return true
		}
	}
	return false
}

func (r *edgeList) hasNumbers() bool {
	return len(r.head) > 0 && slices.ContainsFunc(r.head[len(r.head)-1], isNumber)
}

// likeNodes reports whether another row has a name like those in these columns of
// h: the same, or the same but for a number at the end.
func (r *edgeList) likeNodes(h table.Header, columns ...int) bool {
	stem := func(w textfile.Word) string { return strings.TrimRight(w.Text, "0123456789") }
	return slices.ContainsFunc(r.head, func(row []textfile.Word) bool {
		return !slices.Equal(table.Header(row).Names(), h.Names()) && slices.ContainsFunc(row, func(w textfile.Word) bool {
			return slices.ContainsFunc(columns, func(column int) bool { return stem(h[column]) == stem(w) })
		})
	})
}

// skipTitle moves past first rows that cannot be edges like the rest. If the last
// is as wide as the rest, it is a header with names of the user's own.
func (r *edgeList) skipTitle(fields Fields) {
	head := r.head
	titles := 0
	for titles < min(len(head)-1, table.MaxTitle) && isTitle(head[titles], head[titles+1:]) {
		titles++
	}
	if titles > 0 && len(head[titles-1]) == len(head[titles]) && len(head[titles]) > 1 {
		r.header = head[titles-1]
	}
	if titles > 0 && (r.header == nil || fields[Cost] == "") {
		r.File.Warn(r.File.Errorf(head[titles-1][0], diag.Ignored, "this row is taken for a title or a header, not an edge").
			WithFix("to be sure, start a title with #, and call the columns source, target and cost"))
	}
	r.Skip(titles)
}

// checkOwnHeader refuses a header with names of the user's own where the first two
// columns are plainly not the ends of edges.
func (r *edgeList) checkOwnHeader() error {
	if r.header == nil {
		return nil
	}
	const rename = "call the columns of an edge's ends source and target"
	ends := r.head[len(r.head)-1][:min(2, len(r.head[len(r.head)-1]))]
	fraction := func(w textfile.Word) bool {
		return isNumber(w) && strings.ContainsAny(strings.TrimSuffix(w.Text, ".0"), ".,")
	}
	if r.header.Column(table.RunKeys...) == 0 || slices.ContainsFunc(ends, fraction) {
		return r.File.Errorf(r.header[0], diag.BadHeader, "this looks like a table of measured runs, not of edges").
			WithFix("for runs, write a .sgp model with capacity, risk, edge lines and the line: samples %s; for edges, %s",
				diag.Quote(filepath.Base(r.File.Name)), rename)
	}
	for _, keys := range endKeys {
		if column := r.header.Column(keys[:]...); column >= 0 && (column > 1 || table.Key(r.header[column].Text) != keys[column]) {
			return r.File.Errorf(r.header[column], diag.BadHeader, "it is not clear which column is the other end of an edge").WithFix(rename)
		}
	}
	return nil
}

// isTitle reports whether a row has another form than the last of the rest, and
// names no node of theirs.
func isTitle(row []textfile.Word, rest [][]textfile.Word) bool {
	ends := row[:min(2, len(row))]
	for _, other := range rest {
		for _, end := range other[:min(2, len(other))] {
			if slices.ContainsFunc(ends, func(w textfile.Word) bool { return w.Text == end.Text }) {
				return false
			}
		}
	}
	if !notNumber(row[0]) || len(row) == 3 && (!notNumber(row[2]) || textfile.NotFinite(row[2].Text)) {
		return false
	}
	last := rest[len(rest)-1]
	return len(row) == 1 || !notNumber(last[0]) || len(row) > 2 && notNumber(row[2]) && (len(last) < 3 || !notNumber(last[2]))
}

// doubtFirstRow warns when the first edge of a bare list could be a header: of two
// unusual names, or of the numbers of nodes and edges.
func (r *edgeList) doubtFirstRow(g *Graph, first textfile.Word) {
	e, rest := g.Edges[0], g.Edges[1:]
	nodes, err := strconv.Atoi(g.Names[e.U])
	switch {
	case err == nil && nodes >= len(g.Names)-1 && g.Names[e.V] == strconv.Itoa(len(rest)):
		r.File.Warn(r.File.Errorf(first, diag.StrayNode, "this row is taken for an edge, although it could be the numbers of nodes and edges").
			WithFix("if it is, start it with #"))
	case notNumber(first) && !slices.ContainsFunc(rest, func(other ir.Edge) bool { return min(other.U, other.V) <= e.V }):
		r.File.Warn(r.File.Errorf(first, diag.StrayNode, "this row is taken for an edge, although no other has its nodes").
			WithFix("if it is a header, call the columns source and target"))
	}
}
