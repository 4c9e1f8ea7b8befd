package graphfile

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// bipartite is KONECT's mark of a graph whose two sides are numbered separately.
var bipartite = regexp.MustCompile(`^%\s*bip\b`)

// undirected is how SNAP and KONECT say that a list has no directions.
var undirected = regexp.MustCompile(`^(%\s*(sym|bip)\b|#\s*Undirected\b)`)

// An edgeList reads a table with a row for each edge.
type edgeList struct {
	*table.Scanner
	// head holds the first rows.
	head [][]textfile.Word
	// header is nil for a bare list.
	header         table.Header
	from, to, cost int
	// warned is set once a missing cost has been pointed out.
	warned bool
}

// readTable reads a list of edges, or a table of nodes.
func readTable(f *textfile.File, fields Fields) (*Graph, error) {
	if err := CheckForeign(f); err != nil {
		return nil, err
	}
	s := table.NewScanner(f)
	r := &edgeList{Scanner: s, head: s.Head(), to: 1}
	if r.header = s.FindHeader(r.findEnds); r.header == nil {
		if header := findNodeHeader(s, fields); header != nil {
			return readNodeTable(s, header, fields)
		}
		r.skipTitle(fields)
		if err := cmp.Or(checkMatrix(f, r.head), r.checkOwnHeader()); err != nil {
			return nil, err
		}
	}
	if err := cmp.Or(s.Err(), r.chooseCost(fields)); err != nil {
		return nil, err
	}
	return r.readRows()
}

func (r *edgeList) chooseCost(fields Fields) error {
	names := r.header.Names()
	if len(r.head) == 0 {
		return nil
	}
	last := r.head[len(r.head)-1]
	if r.header == nil {
		// The columns of a bare list go by number.
		for i := range max(len(last), 3) {
			names = append(names, strconv.Itoa(i+1))
		}
	}
	chosen, err := fields.choose(r.File, nil, names)
	if r.cost = chosen[Cost]; err != nil || r.cost >= 0 {
		return cmp.Or(err, r.header.CheckDistinct(r.File, r.distinctColumns()...))
	}
	if r.header == nil || len(r.header) == 3 && !r.findEnds(r.header) {
		if r.cost = 2; len(last) > 3 && r.File.Text[0] != '%' { // KONECT's fourth column is a time
			r.File.Warn(r.File.Errorf(last[3], diag.Ignored, "the third column is taken for the cost, and the rest are ignored"))
		}
		return nil
	}
	for i, cell := range last[:min(len(last), len(names))] {
		if i != r.from && i != r.to && names[i] != "" && !notNumber(cell) {
			r.File.Warn(r.File.Errorf(r.header[i], diag.Ignored, "no column is called cost or weight, so every edge costs 1").
				WithFix("to use this one, write: graph \"FILE\" cost %s", diag.Quote(names[i])))
			break
		}
	}
	return nil
}

func (r *edgeList) distinctColumns() []int {
	if r.header == nil {
		return nil
	}
	return []int{r.from, r.to, r.cost}
}

func (r *edgeList) readRows() (*Graph, error) {
	// An edge takes a line, and at least four bytes.
	g := &Graph{Edges: make([]ir.Edge, 0, min(strings.Count(r.File.Text, "\n")+1, len(r.File.Text)/4, MaxEdges))}
	g.Directed = !undirected.MatchString(r.File.LineAt(0).Text) && r.header.Column("node1", "nodea", "id1") != r.from
	kind := r.header.Column("type")
	left, right := "", ""
	if bipartite.MatchString(r.File.LineAt(0).Text) {
		left, right = "left:", "right:"
	}
	var first textfile.Word
	for r.Next() {
		if r.Repeats(r.header) {
			continue
		}
		from, errFrom := r.Name(r.from)
		to, errTo := r.Name(r.to)
		x, err := r.readCost()
		if err = cmp.Or(errFrom, errTo, err, g.CheckSize(r.File, 1)); err != nil {
			return nil, err
		}
		if len(g.Edges) == 0 {
			first = r.Row[0]
		}
		if kind >= 0 && strings.EqualFold(r.Cell(kind).Text, "undirected") { // as Gephi writes
			g.Directed = false
		}
		g.Connect(g.Node(left+from), g.Node(right+to), x)
	}
	if r.header == nil && len(g.Edges) > 1 {
		r.doubtFirstRow(g, first)
	}
	return g, r.Err()
}

func (r *edgeList) readCost() (float64, error) {
	if r.header != nil {
		if err := r.CheckWidth(len(r.header)); err != nil {
			return 0, err
		}
	}
	if r.cost >= 0 && r.cost < len(r.Row) && r.Row[r.cost].Text != "" {
		return r.Number(r.cost)
	}
	if r.cost >= 0 && r.header != nil && !r.warned {
		r.warned = true
		r.File.Warn(r.File.Errorf(r.Cell(r.cost), diag.MissingValues, "this edge has no cost, so it costs 1, as does any other without"))
	}
	return 1, nil
}
