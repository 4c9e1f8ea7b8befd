package graphfile

import (
	"cmp"
	"fmt"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// nodeKeys head the column of names. The best comes first.
var nodeKeys = []string{"node", "id", "nodeid", "name", "task", "vertex", "actor", "label", "vertexid", "taskid"}

// partitioned are words for what people partition, which vouch for a column of names.
var partitioned = slices.Concat(field.ThingNames,
	[]string{"node", "task", "vertex", "actor", "job", "step", "stage", "file", "vm"})

// describesNodes reports whether h heads a table of nodes. A column called weight
// is not enough, since a list of edges may have one.
func (t *sheet) describesNodes(h table.Header) bool {
	if len(h) < 2 {
		return h.Column(nodeKeys...) == 0 &&
			!slices.ContainsFunc(t.Head, func(row []textfile.Word) bool { return len(row) > 1 })
	}
	last, names, key := t.Head[len(t.Head)-1], t.options.Names, h.Column(nodeKeys...)
	if key == 0 && len(last) > 1 && notNumber(last[0]) && !slices.ContainsFunc(last[1:], notNumber) {
		return true
	}
	a := field.OfAttributes(new(textfile.File), t.options.Request, field.Nodes, field.Columns(h, nil))
	if a.Obey(nodeRoles...) != nil {
		return key >= 0 && names[Cost] == ""
	}
	if slices.ContainsFunc(h, isNumber) {
		return false
	}
	_ = a.AssignWeights() // Any mistake comes up again when the table is read.
	weighed := slices.ContainsFunc(nodeRoles, func(role Role) bool { return a.Holder(role) >= 0 })
	// A column such as service will do if it is the only one of words.
	if words := slices.DeleteFunc(slices.Clone(last), isNumber); key < 0 && len(words) == 1 && a.Holder(Mean) >= 0 &&
		!a.Fields[a.Holder(Mean)].Called("weight") {
		key = h.Column(field.ThingNames...)
	}
	// Gephi's tables have an id and a label.
	id, label := h.Column("id", "nodeid", "vertexid"), h.Column("label", "name")
	labelled := id >= 0 && label >= 0 && (id == 0 || id+label == 1)
	linked := key == 0 && h.Column(slices.Concat(sourceLists, targetLists)...) > 1
	return weighed && (key >= 0 || h.Column("mean") > 0 || names[Mean] != "") || labelled || linked
}

// A nodeTable reads a table with a row for each node.
type nodeTable struct {
	*sheet
	graph *Graph
	// start is a scanner before the first row, and rows holds each node's name.
	start *table.Scanner
	rows  []textfile.Word
}

// readNodes reads the rows as nodes. The names are in the first column, unless
// another is called node or the like.
func (t *sheet) readNodes() (*Graph, error) {
	t.RowsAre(field.Nodes)
	r := &nodeTable{sheet: t, graph: &Graph{Directed: true}, start: t.Fork()}
	if err := cmp.Or(t.Err(), t.options.Refuse(t.File, "a table of nodes", Cost),
		r.Obey(field.Name, field.Source, field.Target)); err != nil {
		return nil, err
	}
	r.Offer(field.Name, r.nameColumn())
	if err := cmp.Or(r.AssignWeights(), r.CheckDistinct()); err != nil {
		return nil, err
	}
	if err := r.readRows(); err != nil {
		return nil, err
	}
	r.dropSummaries()
	if err := r.link(); err != nil {
		return nil, err
	}
	r.doubtLinks()
	r.doubtNames()
	r.doubtGaps()
	r.doubtComments(r.graph)
	r.graph.noteNodes(t.File, t.options, r.Account)
	return r.graph, r.Close()
}

func (r *nodeTable) nameColumn() int {
	if column := r.Find(nodeKeys...); column >= 0 {
		return column
	}
	// pandas numbers the rows in a first column with no name.
	words := r.Select(func(x *field.Field) bool { return x.Textual() && !x.Numeric() })
	if x := r.Fields[0]; x.Numeric() && words != nil &&
		(x.Called("", "unnamed0", "index") && r.Unique(words[0]) || x.Fractional() || x.IsStatistic()) {
		return words[0]
	}
	return 0
}

func (r *nodeTable) readRows() error {
	f, g, column := r.File, r.graph, r.Holder(field.Name)
	for r.Next() {
		name, errName := r.Name(column)
		weight, err := r.readWeight()
		if err = cmp.Or(r.checkWidth(), errName, err, g.CheckSize(f, 0)); err != nil {
			return err
		}
		u := g.Node(name)
		if u < len(r.rows) {
			return f.Errorf(r.Cell(column), diag.Duplicate, "node %q already has a row, on line %d",
				name, f.LineNumber(r.rows[u])).
				WithFix("if each row is one measurement, read the file with samples; " +
					"if it is an edge, choose its ends with source COLUMN target COLUMN")
		}
		r.Watch(r.Row)
		g.Weights[u], r.rows = weight, append(r.rows, r.Cell(column))
	}
	return r.Err()
}

func (r *nodeTable) readWeight() (w Weight, err error) {
	for _, role := range nodeRoles {
		if column := r.Holder(role); column >= 0 {
			err = cmp.Or(err, w.set(r.Account, role, r.File, r.Cell(column), r.Mark(column)))
		}
	}
	return w, err
}

// doubtNames warns if nothing but its place made a column the nodes' names, and another
// could name them too, or be the other end of an edge. Beside a column such as task or
// service, other words only describe the node.
func (r *nodeTable) doubtNames() {
	column := r.Holder(field.Name)
	if x := r.Fields[column]; r.options.Names[field.Name] != "" || r.options.WeightsOnly || x.Text == "" ||
		x.Called(nodeKeys...) || x.Mentions(partitioned...) {
		return
	}
	rivals := r.Select(func(x *field.Field) bool {
		names := x.Textual() && !x.Numeric() && !x.Dates() && !x.Identifies() && !x.GivesUnits()
		return x.Varies() && (names || x.Mentions("id")) && !r.UsedElsewhere(x)
	})
	if len(rivals) == 0 || r.Holder(field.Source) >= 0 || r.Holder(field.Target) >= 0 {
		return
	}
	r.Doubt(rivals[:1], ": each row is taken for a node, named by "+r.List(column),
		fmt.Sprintf("if that is right, write: %s; if each row is an edge, write: %s",
			r.Statement(Fields{field.Name: r.Ref(column)}), endsStatement(r.Account, column, rivals[0])))
}

// doubtGaps warns of nodes that have no spread in a table that has a column for it.
func (r *nodeTable) doubtGaps() {
	if r.options.DefaultSpread || max(r.Holder(SD), r.Holder(Var), r.Holder(CV)) < 0 {
		return
	}
	var gaps []int
	for u, w := range r.graph.Weights {
		if w.SpreadIs == None && w.HasMean {
			gaps = append(gaps, u)
		}
	}
	if len(gaps) > 0 {
		names := diag.NamesOf(gaps, func(u int) string { return r.graph.Names[u] })
		r.File.Warn(r.File.Errorf(r.rows[gaps[0]], diag.MissingValues,
			"the table gives no spread for %s; a weight with none is certain", names).
			WithFix("write 0 if that is meant, or add a line such as: default cv 0.1"))
	}
}
