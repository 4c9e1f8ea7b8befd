package graphfile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// These head a column that lists, for each node, those before it or those after it.
var (
	sourceLists = strings.Fields(`dependson depends dependencies dependency deps predecessors predecessor preds
		parents parent requires needs after upstream`)
	targetLists = strings.Fields(
		"successors successor children child downstream next neighbours neighbors neighbour neighbor")
)

// linking returns the words that would make edges of a field that lists nodes, and which way.
func linking(x *field.Field, ref string) (more Fields, direction string) {
	if x.Called(targetLists...) {
		return Fields{field.Target: ref}, "to"
	}
	return Fields{field.Source: ref}, "from"
}

// listsLinks reports whether a field has the name of such a list.
func listsLinks(x *field.Field) bool { return x.Called(sourceLists...) || x.Called(targetLists...) }

// listed returns the names in a cell such as "a, b" or "['a', 'b']".
func (r *nodeTable) listed(text string) []string {
	if _, ok := r.graph.Find(textfile.Name(text)); ok {
		return []string{text}
	}
	if table.IsUnmeasured(text) {
		return nil
	}
	var names []string
	for name := range strings.FieldsFuncSeq(text, func(c rune) bool { return strings.ContainsRune(",;|", c) }) {
		name = strings.Trim(name, ` []{}'"`)
		if _, ok := r.graph.Find(textfile.Name(name)); ok {
			names = append(names, name)
		} else {
			names = append(names, strings.FieldsFunc(name, unicode.IsSpace)...)
		}
	}
	return names
}

// link adds an edge for each name that a node lists in its source or target column.
func (r *nodeTable) link() error {
	for _, role := range []Role{field.Source, field.Target} {
		column := r.Holder(role)
		for rows := r.start.Fork(); column >= 0 && rows.Next(); {
			u, isNode := r.graph.Find(textfile.Name(rows.Cell(r.Holder(field.Name)).Text))
			if !isNode || rows.Repeats(r.Header) {
				continue
			}
			for _, name := range r.listed(rows.Cell(column).Text) {
				v, ok := r.graph.Find(textfile.Name(name))
				switch {
				case !ok:
					return r.File.Errorf(rows.Cell(column), diag.UnknownNode, "unknown node %q", name).
						WithFix("%s", spell.Hint(name, r.graph.Names, "give it a row"))
				case role == field.Source:
					r.graph.Connect(v, u, 1)
				default:
					r.graph.Connect(u, v, 1)
				}
			}
			if err := r.graph.CheckSize(r.File, 0); err != nil {
				return err
			}
		}
	}
	return nil
}

// doubtLinks warns of unused columns that seem to hold edges.
func (r *nodeTable) doubtLinks() {
	if r.options.WeightsOnly {
		return
	}
	for i, x := range r.Fields {
		if !r.Free(i) || r.File.Saturated() || x.First().Text == "" || r.UsedElsewhere(x) {
			continue
		}
		if !listsLinks(x) && (!x.Textual() || !r.namesOthers(i)) {
			continue
		}
		more, direction := linking(x, r.Ref(i))
		r.Doubt([]int{i}, ", although it seems to list nodes",
			fmt.Sprintf("for an edge %s each of them, write: %s", direction, r.Statement(more)))
	}
	if from, to := r.guessEnds(); from >= 0 && r.Free(from) && r.Free(to) && r.Fields[from].Textual() &&
		!r.Fields[from].Called(nodeKeys...) && r.differ(from, to) {
		r.Doubt([]int{from, to}, ": each row is taken for a node, although they could be the ends of an edge",
			"if they are, write: "+endsStatement(r.Account, from, to))
	}
}

// namesOthers reports whether most names in a column's first rows are those of other rows.
func (r *nodeTable) namesOthers(column int) bool {
	others, all := 0, 0
	for _, row := range r.Body {
		if max(column, r.Holder(field.Name)) >= len(row) {
			continue
		}
		for _, name := range r.listed(row[column].Text) {
			all++
			if _, ok := r.graph.Find(name); ok && name != row[r.Holder(field.Name)].Text {
				others++
			}
		}
	}
	return 2*others > all
}

// differ reports whether two columns are unlike in each of the first rows.
func (r *nodeTable) differ(i, j int) bool {
	return !slices.ContainsFunc(r.Body,
		func(row []textfile.Word) bool { return max(i, j) >= len(row) || row[i].Text == row[j].Text })
}
