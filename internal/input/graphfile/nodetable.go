package graphfile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

var nodeKeys = []string{"node", "id", "nodeid", "name", "task", "vertex", "actor", "label"}

// findNodeHeader moves past the header of a table of nodes, if s is one. Failing
// usual names for the weights, it shows by rows of one name and then numbers.
func findNodeHeader(s *table.Scanner, fields Fields) table.Header {
	head := s.Head()
	return s.FindHeader(func(h table.Header) bool {
		last := head[len(head)-1]
		return fields.describesNodes(h) ||
			h.Column(nodeKeys...) == 0 && len(h) > 1 && len(last) > 1 && notNumber(last[0]) && !slices.ContainsFunc(last[1:], notNumber)
	})
}

// describesNodes reports whether h heads a table of nodes. A column called weight
// is not enough, since a list of edges may have one.
func (fields Fields) describesNodes(h table.Header) bool {
	chosen, err := fields.choose(new(textfile.File), h.Names(), nil)
	if err != nil {
		return len(h) > 1 && h.Column(nodeKeys...) >= 0 && fields[Cost] == ""
	}
	weighed := slices.ContainsFunc(nodeRoles, func(role Role) bool { return chosen[role] >= 0 })
	return len(h) > 1 && weighed && (h.Column(nodeKeys...) >= 0 || h.Column("mean") > 0 || fields[Mean] != "") &&
		!slices.ContainsFunc(h, isNumber)
}

// readNodeTable reads a table with a row for each node. The names are in the
// first column, unless another is called node or the like.
func readNodeTable(s *table.Scanner, header table.Header, fields Fields) (*Graph, error) {
	f, g := s.File, new(Graph)
	column := max(header.Column(nodeKeys...), 0)
	chosen, err := fields.choose(f, header.Names(), nil)
	if err = cmp.Or(err, header.CheckDistinct(f, append(chosen[:], column)...)); err != nil {
		return nil, err
	}
	if chosen[Mean] < 0 && len(header) > 2 || !fields.describesNodes(header) {
		f.Warn(f.Errorf(header[0], diag.Ignored, "no column is called mean").WithFix("to choose one, write: graph \"FILE\" mean COLUMN"))
	}
	var rows []textfile.Word
	for s.Next() {
		if s.Repeats(header) {
			continue
		}
		name, errName := s.Name(column)
		weight, err := chosen.weight(f, s.Mark, s.Cell)
		if err = cmp.Or(s.CheckWidth(len(header)), errName, err, g.CheckSize(f, 0)); err != nil {
			return nil, err
		}
		u := g.Node(name)
		if u < len(rows) {
			return nil, f.Errorf(s.Cell(column), diag.Duplicate, "node %s already has a row, on line %d", diag.Quote(name), f.LineNumber(rows[u]))
		}
		g.Weights[u], rows = weight, append(rows, s.Row[0])
	}
	if last := len(rows) - 1; last > 1 && isTotal(g) {
		f.Warn(f.Errorf(rows[last], diag.Ignored, "this row is taken for the total of the others, not a node"))
		g = &Graph{Names: g.Names[:last], Weights: g.Weights[:last]}
	}
	return g, s.Err()
}

// isTotal reports whether the last node is called total and weighs as much as the rest.
func isTotal(g *Graph) bool {
	last, sum := len(g.Names)-1, 0.0
	for _, w := range g.Weights[:last] {
		sum += w.Mean
	}
	return strings.HasSuffix(table.Key(g.Names[last]), "total") && math.Abs(g.Weights[last].Mean-sum) < 1e-3*math.Abs(sum)
}
