package graphfile

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
)

// A nodeLinkReader reads JSON with a list of nodes and one of edges, as NetworkX's
// node_link_data, D3, graphology and Cytoscape write it.
type nodeLinkReader struct {
	propertyGraph
	*jsonWalker
	// ids holds each node's id. That of a node without one is empty, and has its place.
	ids []textfile.Word
	// ends holds each edge's source and target, since the nodes may come later.
	ends [][2]textfile.Word
	// endKeys are those that the user chose for the source and the target.
	endKeys [2]string
	// members are those of the node or edge at hand.
	members []member
}

type member struct{ key, value textfile.Word }

func readNodeLink(f *textfile.File, o Options) (*Graph, error) {
	r := &nodeLinkReader{propertyGraph: propertyGraph{Graph: new(Graph), file: f}, jsonWalker: newJSONWalker(f)}
	r.endKeys = [2]string{o.Names[field.Source], o.Names[field.Target]}
	if err := cmp.Or(r.object(r.readTop), r.end()); err != nil {
		return nil, err
	}
	if len(r.ids) == 0 {
		return nil, diag.New(f.Name, diag.UnknownFormat,
			`this JSON file is not a node-link graph: it has no "nodes" at its top level`).WithFix(exportFix)
	}
	r.findIDs(&o)
	if err := cmp.Or(r.followLists(&o), r.nameNodes()); err != nil {
		return nil, err
	}
	for _, ends := range r.ends {
		var nodes [2]int
		for i, end := range ends {
			var ok bool
			if nodes[i], ok = r.Find(textfile.Name(end.Text)); !ok {
				return nil, f.Errorf(end, diag.UnknownNode, "unknown node %q", end.Text).
					WithFix("%s", spell.Hint(end.Text, r.Names, `give the id of one of the "nodes"`))
			}
		}
		r.Connect(nodes[0], nodes[1], 1)
	}
	return r.finish(o)
}

func (r *nodeLinkReader) readTop(key textfile.Word) error {
	f := r.file
	switch {
	case key.Text == "nodes":
		return r.list(r.readNode)
	case key.Text == "links" || key.Text == "edges":
		return r.list(r.readEdge)
	case key.Text == "elements" && len(r.ids) == 0 && strings.HasPrefix(r.here().Text, "{"):
		return r.object(r.readTop)
	case key.Text == "adjacency":
		return f.Errorf(key, diag.UnknownFormat, "this JSON is an adjacency list, which is not read").
			WithFix("in NetworkX, use node_link_data")
	}
	value, err := r.value()
	switch {
	case key.Text == "directed":
		r.Directed = value.Text == "true"
	case key.Text == "options" && strings.Contains(value.Text, `"type":"directed"`):
		r.Directed = true
	case strings.HasPrefix(value.Text, "[{"):
		f.Warn(f.Errorf(key, diag.Ignored, "%q is not used", key.Text).
			WithFix(`if it lists the edges, call it "edges"`))
	}
	return err
}

// readMembers reads a node or an edge. What it has under "attributes" or "data" counts
// as its own, unless it has that key already.
func (r *nodeLinkReader) readMembers() error {
	var nested []member
	gather := func(list *[]member, key textfile.Word) error {
		value, err := r.value()
		*list = append(*list, member{key, value})
		return err
	}
	r.members = r.members[:0]
	err := r.object(func(key textfile.Word) error {
		if (key.Text == "attributes" || key.Text == "data") && strings.HasPrefix(r.here().Text, "{") {
			return r.object(func(key textfile.Word) error { return gather(&nested, key) })
		}
		return gather(&r.members, key)
	})
	own := r.members
	for _, m := range nested {
		if !slices.ContainsFunc(own, func(other member) bool { return other.key.Text == m.key.Text }) {
			r.members = append(r.members, m)
		}
	}
	return err
}

func (r *nodeLinkReader) readNode() error {
	f, id := r.file, textfile.Word{Offset: r.here().Offset}
	if err := r.readMembers(); err != nil {
		return err
	}
	for _, m := range r.members {
		if m.key.Text != "id" {
			r.describeNode(len(r.ids), m.key, m.value)
		} else if id = m.value; id.Text == "" {
			return f.Errorf(id, diag.BadName, "a node's id cannot be empty")
		}
	}
	r.ids = append(r.ids, id)
	return checkSize(f, len(r.ids), 0)
}

func (r *nodeLinkReader) readEdge() error {
	f, at := r.file, textfile.Word{Offset: r.here().Offset}
	var ends [2]textfile.Word
	err := r.readMembers()
	for _, m := range r.members {
		switch key := m.key.Text; {
		case key == r.endKeys[0] && key != "", ends[0].Text == "" && (key == "source" || key == "from"):
			ends[0] = m.value
		case key == r.endKeys[1] && key != "", ends[1].Text == "" && (key == "target" || key == "to"):
			ends[1] = m.value
		default:
			r.describeEdge(len(r.ends), m.key, m.value)
		}
	}
	if r.ends = append(r.ends, ends); err == nil && (ends[0].Text == "" || ends[1].Text == "") {
		return f.Errorf(at, diag.BadName, `this edge lacks a "source" or a "target"`).
			WithFix("if its ends have other keys, add them to the graph statement: source KEY target KEY")
	}
	return cmp.Or(err, checkSize(f, 0, len(r.ends)))
}

// followLists adds an edge for each node that another lists under the chosen source or
// target. In a file with no edges, it warns of a list that seems to hold them.
func (r *nodeLinkReader) followLists(o *Options) error {
	f, listed := r.file, len(r.ends)
	var unused *field.Field
	for _, p := range r.ofNodes {
		end := slices.Index(r.endKeys[:], p.field.Text)
		if end < 0 || p.field.Text == "" {
			if listed == 0 && unused == nil && p.value.Text != "" && p.value.Text != "[]" && listsLinks(p.field) {
				unused = p.field
			}
			continue
		}
		r.Directed = r.Directed || listed == 0
		for _, name := range r.listedIn(p.value) {
			ends := [2]textfile.Word{r.idOf(p.of), r.idOf(p.of)}
			ends[end] = textfile.Word{Text: name, Offset: p.value.Offset}
			r.ends = append(r.ends, ends)
		}
	}
	for _, key := range r.endKeys {
		if r.nodes.named[key] != nil {
			o.Ignore = append(slices.Clip(o.Ignore), key)
		} else if key != "" && listed == 0 {
			return diag.New(f.Name, diag.UnknownField, "no node has a list called %q", key)
		}
	}
	if unused != nil && !o.WeightsOnly && field.Lookup(o.Ignore, unused.Text) < 0 {
		more, direction := linking(unused, unused.Text)
		f.Warn(f.Errorf(unused.Word, diag.Ignored, "%q is not used, although it seems to list nodes", unused.Text).
			WithFix("for an edge %s each of them, write: %s", direction, o.Statement("graph", f, more)))
	}
	o.Names[field.Source], o.Names[field.Target] = "", ""
	return checkSize(f, 0, len(r.ends))
}

// listedIn returns the items of a list, or else the value itself.
func (r *nodeLinkReader) listedIn(value textfile.Word) (names []string) {
	var items []any
	decoder := json.NewDecoder(strings.NewReader(r.file.Text[value.Offset:]))
	decoder.UseNumber()
	if r.quoted(value) || decoder.Decode(&items) != nil {
		items = []any{value.Text}
	}
	for _, item := range items {
		names = append(names, fmt.Sprint(item))
	}
	return names
}

func (r *nodeLinkReader) quoted(value textfile.Word) bool {
	return r.file.Text[value.Offset-1] == '"'
}

// idOf returns a node's id or, failing that, its place from 0.
func (r *nodeLinkReader) idOf(u int) textfile.Word {
	return textfile.Word{Text: cmp.Or(r.ids[u].Text, strconv.Itoa(u)), Offset: r.ids[u].Offset}
}

func (r *nodeLinkReader) nameNodes() error {
	// An attribute that only repeats the id needs no warning.
	differs := make(map[*field.Field]bool)
	for _, p := range r.ofNodes {
		differs[p.field] = differs[p.field] || p.value.Text != r.ids[p.of].Text
	}
	for x, different := range differs {
		x.Harmless = x.Harmless || !different
	}
	for u := range r.ids {
		if id := r.idOf(u); r.Node(id.Text) < u {
			return r.file.Errorf(id, diag.Duplicate, "node %q is already declared", id.Text)
		}
	}
	return nil
}

// findIDs takes a key, a name or the chosen attribute for the ids of nodes that have none,
// if the edges refer to it. The number 2 refers to no name "2", but to the third node.
func (r *nodeLinkReader) findIDs(o *Options) {
	if slices.ContainsFunc(r.ids, func(id textfile.Word) bool { return id.Text != "" }) {
		return
	}
	for _, key := range []string{"key", "name", o.Names[field.Name]} {
		ids, quoted := make([]textfile.Word, len(r.ids)), make(map[string]bool)
		for _, p := range r.ofNodes {
			if p.field.Text == key && p.value.Text != "" {
				ids[p.of], quoted[p.value.Text] = p.value, r.quoted(p.value)
			}
		}
		misses := func(end textfile.Word) bool {
			isString, known := quoted[end.Text]
			return !known || isString != r.quoted(end)
		}
		strays := func(ends [2]textfile.Word) bool { return misses(ends[0]) || misses(ends[1]) }
		if len(quoted) < len(ids) || len(r.ends) == 0 && key != "key" && r.endKeys == [2]string{} ||
			slices.ContainsFunc(r.ends, strays) {
			continue
		}
		r.ids, o.Names[field.Name] = ids, cmp.Or(o.Names[field.Name], key)
		return
	}
}
