package graphfile

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// A table whose header has no known names, or that has no header, is read on the
// evidence of its cells or not at all.

func (t *sheet) doubt(at textfile.Word, message, fix string) {
	t.File.Warn(t.File.Errorf(at, diag.Ignored, "%s", message).WithFix("%s", fix))
}

// readUnderOwnHeader reads a table whose columns have names of the user's own.
func (t *sheet) readUnderOwnHeader() (*Graph, error) {
	a := t.Account
	first, second := t.Fields[0], t.Fields[1]
	cost := -1
	if len(t.Fields) == 3 && !t.Fields[2].Textual() {
		cost = 2
	}
	from, to, paired := t.pairedEnds()
	switch {
	case paired && from+to == 1 && cost < 0:
		return t.readEdges(from, to, cost)
	case paired && from+to == 1:
	case paired:
		return nil, t.unknownEnds(a, from, to)
	case t.listsNodes():
		return t.readNodes()
	case first.Called(table.RunKeys...) || first.Fractional() || second.Fractional():
		return nil, t.File.Errorf(t.Header[0], diag.BadHeader,
			"this looks like a table of measured runs, not of edges: its columns are %s", a.List()).
			WithFix("for runs, write a .sgp model with capacity, risk, edge lines and the line: samples %q; "+
				"for edges, write: %s", filepath.Base(t.File.Name), a.Statement(anyEnds))
	case !t.startsWithEnds():
		from, to = t.guessEnds()
		return nil, t.unknownEnds(a, from, to)
	case second.Called(sourceLists...) && len(t.Fields) == 2:
		from, to = 1, 0
	default:
		from, to = 0, 1
	}
	// Names that recur in both columns bear the reading out; a guessed cost is another matter.
	if certain := paired || t.Overlap(0, 1); !t.Header.CountsColumns() && (!certain || t.options.Names[Cost] == "") {
		sure := Fields{field.Source: a.Ref(from), field.Target: a.Ref(to)}
		if cost >= 0 && t.options.Names[Cost] == "" {
			sure[Cost] = a.Ref(cost)
		}
		message := "no columns are called source and target, so this row is taken for a header, and " +
			a.List(0, 1) + " for the ends of edges"
		t.doubt(t.Header[0], message,
			"if that is right, write: "+a.Statement(sure)+
				"; if each row is a node, write name "+a.List(0)+" and mean COLUMN instead")
	}
	return t.readEdges(from, to, cost)
}

// listsNodes reports whether the first column names each row, and the second is no other end.
func (t *sheet) listsNodes() bool {
	first, second := t.Fields[0], t.Fields[1]
	if !t.Unique(0) || first.Dates() || first.Fractional() || first.Called(table.RunKeys...) ||
		first.Text == "" && !first.Textual() {
		return false
	}
	if listsLinks(second) {
		return len(t.Cells(1)) < len(t.Body)
	}
	if second.Numeric() {
		return first.Textual() && !second.Identifies() || second.Measures() && !first.Measures() && !first.Epochs()
	}
	return first.Called(field.NodeNames...) && !t.Overlap(0, 1) && !second.Mentions(field.NodeNames...)
}

// startsWithEnds reports whether nothing speaks against the first two columns as the ends.
func (t *sheet) startsWithEnds() bool {
	first, second := t.Fields[0], t.Fields[1]
	for end := range 2 {
		if column := t.otherEnd(end); column >= 0 && column != end {
			return false
		}
		if x := t.Fields[end]; x.Text == "" || x.Dates() || x.Epochs() && !t.Overlap(0, 1) ||
			x.Called("timestamp", "time", "ts", "date", "index", "unnamed0", "edgeid") {
			return false
		}
	}
	// A first column called id may number the edges.
	numbers := first.Called("id") && t.Unique(0) && (len(t.Fields) > 3 || len(t.Fields) == 3 && t.Fields[2].Textual())
	if t.Overlap(0, 1) && !numbers {
		return true
	}
	from, to := t.guessEnds()
	later := from > 0 && to > 0 && t.Overlap(from, to)
	return !later && !numbers && !second.Measures()
}

// guessEnds returns the two columns most like ends, or -1 twice.
func (t *sheet) guessEnds() (from, to int) {
	// The ends are not looked for far to the right, which bounds the pairs.
	const furthest = 16
	var named []int
	for i, x := range t.Fields[:min(len(t.Fields), furthest)] {
		if x.Text != "" && !x.Dates() && !x.Fractional() && !x.Called("id", "index", "timestamp", "time") &&
			!x.Measures() {
			named = append(named, i)
		}
	}
	for _, textual := range []bool{true, false} {
		for k, from := range named {
			for _, to := range named[k+1:] {
				if t.Fields[from].Textual() == textual && t.Overlap(from, to) && (textual || to == from+1) {
					return from, to
				}
			}
		}
	}
	return -1, -1
}

func (t *sheet) unknownEnds(a *field.Account, from, to int) error {
	statement := "name them: " + a.Statement(anyEnds)
	if from >= 0 {
		statement = fmt.Sprintf("if %s are the ends, write: %s", a.List(from, to), endsStatement(a, from, to))
	}
	return t.File.Errorf(t.Header[0], diag.BadHeader, "no source and target columns were found among %s", a.List()).
		WithFix("call the columns source, target and cost, or %s; "+
			"if each row is a node, write name COLUMN and mean COLUMN instead", statement)
}

// readBare reads a table with no header, whose columns are source, target and cost.
func (t *sheet) readBare() (*Graph, error) {
	first, second := t.Fields[0], t.Fields[1]
	asNodes := t.Statement(Fields{field.Name: "1", Mean: "2"})
	fix := fmt.Sprintf("if each row is a node and its weight, write: %s; "+
		"if it is an edge, write source 1 target 2 instead", asNodes)
	switch {
	case t.options.Names[Mean] != "":
		return t.readNodes()
	case first.Textual() && second.Fractional() && t.Unique(0):
		return nil, t.File.Errorf(second.First(), diag.BadHeader,
			"the table has no header, and is no list of edges: one column has names and the next has decimals").
			WithFix("%s", fix)
	case first.Textual() && second.Numeric() && t.Unique(0):
		t.doubt(second.First(),
			"the rows are taken for edges, although one end is always a name and the other a number", fix)
	case (first.Fractional() || second.Fractional()) && !t.Overlap(0, 1):
		t.doubt(second.First(), "the rows are taken for edges, although their ends are decimals", fix)
	}
	return t.readEdges(0, 1, 2)
}

// doubtFirstRow warns when the first edge of a bare list could be a header: of two
// unusual names, of the numbers of nodes and edges, or of the numbers of columns.
func (r *edgeList) doubtFirstRow(g *Graph) {
	row, e, rest := r.Body[0], g.Edges[0], g.Edges[1:]
	alone := !slices.ContainsFunc(rest, func(other ir.Edge) bool { return min(other.U, other.V) <= e.V })
	again := slices.ContainsFunc(rest, func(other ir.Edge) bool { return other.U == e.U && other.V == e.V })
	count := strconv.Itoa(len(rest))
	nodes, err := strconv.Atoi(g.Names[e.U])
	var reason string
	fix := "if it is, start it with #"
	switch {
	case err == nil && nodes >= len(g.Names)-1 && g.Names[e.V] == count:
		reason = "it could be the numbers of nodes and edges"
	case g.Names[e.U] == count && len(row) == 2 && r.costed:
		reason, fix = "it could be the header of a hypergraph for hMETIS",
			`if it is a hypergraph in the format of hMETIS, call it .hgr or add "format hmetis"`
	case table.Header(row).CountsColumns() && !r.Blanks() && (len(row) > 2 || alone || again):
		reason, fix = "it could be the header that pandas gives to columns without names",
			"if it is, call the columns source, target and cost"
	case alone && (notNumber(row[0]) && notNumber(row[1]) ||
		isNumber(row[0]) && !slices.ContainsFunc(r.Body[1:], startsWithNumber)):
		reason, fix = "no other has its nodes", "if it is a header, call the columns source and target"
	default:
		return
	}
	r.File.Warn(r.File.Errorf(row[0], diag.StrayNode, "this row is taken for an edge, although %s", reason).
		WithFix("%s", fix))
}

func isWord(w textfile.Word) bool { return notNumber(w) && !table.IsUnmeasured(w.Text) }

// checkMatrix refuses a table whose first rows are those of an adjacency matrix:
// labelled as the columns are, or bare with zeros down the diagonal.
func (t *sheet) checkMatrix() error {
	// Three columns could be a list of edges, so they must be symmetric too.
	const narrowest = 3
	const fix = "give it a row for each edge and the columns source, target and cost, or save it as Matrix Market"
	head := t.Head
	if len(head) < narrowest || len(head[0]) < len(head) ||
		slices.ContainsFunc(head, func(row []textfile.Word) bool { return len(row) != len(head[0]) }) {
		return nil
	}
	labelled, bare, symmetric := true, true, true
	for i, row := range head {
		x, err := t.File.Number(row[i], textfile.LikelyPoint)
		labelled = labelled && row[0].Text == head[0][i].Text && (i == 0 || !slices.ContainsFunc(row[1:], isWord))
		bare = bare && err == nil && x == 0
		symmetric = symmetric &&
			!slices.ContainsFunc([]int{0, 1, 2}, func(j int) bool { return row[j].Text != head[j][i].Text })
	}
	switch narrow := len(head) == narrowest; {
	case !narrow && (labelled || bare), narrow && labelled && head[0][0].Text == "",
		narrow && bare && symmetric && len(head[0]) == narrowest:
		return t.File.Errorf(head[0][0], diag.UnknownFormat, "this table is an adjacency matrix, which is not read").
			WithFix(fix)
	case bare:
		t.doubt(head[0][0], "the rows are taken for edges, although they could be an adjacency matrix",
			"if they are one, "+fix)
	}
	return nil
}
