package graphfile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

var (
	// bipartite is KONECT's mark of a graph whose two sides are numbered separately.
	bipartite = regexp.MustCompile(`^%\s*bip\b`)
	// undirected is how SNAP and KONECT say that a list has no directions.
	undirected = regexp.MustCompile(`^(%\s*(sym|bip)\b|#\s*Undirected\b)`)
)

// An edgeList reads a table with a row for each edge.
type edgeList struct {
	*sheet
	from, to, cost int
	// costless is the first row without a cost, and costed is set once one has a cost.
	costless textfile.Word
	costed   bool
}

// readEdges reads the rows as edges between these columns, unless the user chose
// others. The cost is column cost, unless that is -1 or a name shows another.
func (t *sheet) readEdges(from, to, cost int) (*Graph, error) {
	r := &edgeList{sheet: t}
	if err := cmp.Or(t.Err(), r.Obey(field.Source, field.Target),
		t.options.Refuse(t.File, "a table of edges", field.Name, Mean, SD, Var, CV)); err != nil {
		return nil, err
	}
	r.Offer(field.Source, from)
	r.Offer(field.Target, to)
	if err := r.Assign(Cost); err != nil {
		return nil, err
	}
	if r.Holder(Cost) < 0 && cost >= 0 && r.Free(cost) {
		r.Give(Cost, cost)
		r.doubtThirdColumn()
	}
	r.from, r.to, r.cost = r.Holder(field.Source), r.Holder(field.Target), r.Holder(Cost)
	if r.from == r.to {
		return nil, t.File.Errorf(r.Fields[r.to].Word, diag.Duplicate, "this column is both the source and the target")
	}
	if err := r.CheckDistinct(); err != nil {
		return nil, err
	}
	g, err := r.readRows()
	if err != nil || t.options.WeightsOnly {
		return g, err
	}
	if r.costless.Offset > 0 && (r.costed || t.Header != nil) {
		t.File.Warn(t.File.Errorf(r.costless, diag.MissingValues,
			"this edge has no cost, so it costs 1, as does any other without"))
	}
	if t.Header == nil && !r.costed && r.cost >= 0 {
		r.Settle(r.cost, "absent, so every edge costs 1")
	}
	g.costUnit = r.Unit(Cost)
	return g, r.Close()
}

// doubtThirdColumn warns where a column is the cost by its place alone, and may not be.
func (r *edgeList) doubtThirdColumn() {
	const third = 2
	sure := r.Statement(Fields{Cost: r.Ref(third)})
	switch rest := r.Select(func(*field.Field) bool { return true }); {
	case strings.HasPrefix(r.File.Text, "%"): // KONECT's fourth column is a time
		for _, i := range rest {
			r.Fields[i].Harmless = true
		}
	case len(rest) > 0:
		r.Doubt(rest, ": the first three columns are taken for the source, the target and the cost",
			"if that is right, write: "+sure)
	case r.Fields[third].Epochs():
		r.File.Warn(r.File.Errorf(r.Fields[third].Word, diag.Ignored,
			"the third column is taken for the cost, although it could be a time stamp").
			WithFix("if it is the cost, write: %s; if not, write ignore %q instead", sure, r.Ref(third)))
	}
}

func (r *edgeList) readRows() (*Graph, error) {
	// An edge takes a line, and at least four bytes.
	g := &Graph{Edges: make([]ir.Edge, 0, min(strings.Count(r.File.Text, "\n")+1, len(r.File.Text)/4, MaxEdges))}
	g.Directed = !undirected.MatchString(r.File.LineAt(0).Text) && !r.Fields[r.from].Called("node1", "nodea", "id1")
	kind := r.Header.Column("type")
	left, right := "", ""
	if bipartite.MatchString(r.File.LineAt(0).Text) {
		left, right = "left:", "right:"
	}
	for r.Next() {
		from, errFrom := r.Name(r.from)
		to, errTo := r.Name(r.to)
		x, err := r.readCost()
		if err = cmp.Or(errFrom, errTo, r.checkWidth(), err, g.CheckSize(r.File, 1)); err != nil {
			return nil, err
		}
		if kind >= 0 && kind < len(r.Row) && strings.EqualFold(r.Row[kind].Text, "undirected") { // as Gephi writes
			g.Directed = false
		}
		r.Watch(r.Row)
		g.Connect(g.Node(left+from), g.Node(right+to), x)
	}
	if r.Header == nil && len(g.Edges) > 1 && r.options.Names[field.Source] == "" {
		r.doubtFirstRow(g)
	}
	r.doubtComments(g)
	return g, r.Err()
}

func (r *edgeList) readCost() (float64, error) {
	if r.cost < 0 {
		return 1, nil
	}
	if r.cost >= len(r.Row) || r.Header != nil && table.IsUnmeasured(r.Row[r.cost].Text) || r.Row[r.cost].Text == "" {
		if r.costless.Offset == 0 {
			r.costless = r.Row[len(r.Row)-1].End()
		}
		return 1, nil
	}
	r.costed = true
	x, err := r.Number(r.cost)
	if err != nil && r.Header == nil && !textfile.IsNumber(r.Row[r.cost].Text) &&
		!textfile.NotFinite(r.Row[r.cost].Text) {
		d := diag.First(err)
		err = d.WithFix("%s", cmp.Or(d.Fix,
			"no columns called source and target were found, so each row is taken for SOURCE TARGET COST; "+
				"to choose others, write: "+r.Statement(anyEnds)+
				"; if this is an adjacency list, give it a line for each edge"))
	}
	return x, err
}

// doubtComments warns where # or % may start both comments and names.
func (t *sheet) doubtComments(g *Graph) {
	u := slices.IndexFunc(g.Names, isComment)
	if u < 0 {
		return
	}
	for line := range t.File.Lines(0) {
		line = line.Trimmed()
		if !isComment(line.Text) || len(line.Text) < 2 || line.Text[0] != g.Names[u][0] ||
			strings.ContainsAny(line.Text[1:2], " \t#%") {
			continue
		}
		if t.Blanks() {
			t.File.Warn(t.File.Errorf(line, diag.Ignored,
				"this line is taken for a comment, although the name %q starts with %c too", g.Names[u], line.Text[0]).
				WithFix("put such a name in double quotes; start a comment with %c and a blank", line.Text[0]))
			return
		}
		name := line.Text[:max(strings.IndexAny(line.Text, ",;\t|"), 1)]
		if g.shared([]string{name, name[1:]}) == 2 {
			t.File.Warn(t.File.Errorf(line, diag.StrayNode,
				"this line is taken for a row about the node %q, not for a comment", name).
				WithFix("start a comment with %c and a blank", line.Text[0]))
			return
		}
	}
}
