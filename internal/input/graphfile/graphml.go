package graphfile

import (
	"cmp"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
)

// A graphMLKey declares an attribute.
type graphMLKey struct {
	id, owner      string
	name, fallback textfile.Word
	isText         bool
}

// A graphMLItem is a node or an edge that is being read.
type graphMLItem struct {
	number int
	values values
}

// A graphMLAttribute is what a key means for nodes or for edges.
type graphMLAttribute struct {
	*field.Field
	roles []Role
}

// A graphMLReader reads GraphML. Nested graphs are flattened.
type graphMLReader struct {
	*Graph
	file    *textfile.File
	options Options
	keys    []graphMLKey
	// assigned is nil until the graph starts, where the keys get their roles.
	assigned *attributes
	// attributes is by "node" or "edge" and the key's id.
	attributes map[[2]string]graphMLAttribute
	fallbacks  values
	labels     map[int]textfile.Word
	open       []graphMLItem
	// drawn is the label that yEd draws on the node that is being read.
	drawn textfile.Word
	// declared tells the nodes that have an element, and met where each was first named.
	declared []bool
	met      []int
}

func readGraphML(f *textfile.File, o Options) (*Graph, error) {
	r := &graphMLReader{Graph: &Graph{Directed: true}, file: f, options: o,
		attributes: map[[2]string]graphMLAttribute{}, labels: map[int]textfile.Word{}}
	if err := walkXML(f, []string{"graphml"}, r.start, r.end); err != nil {
		return nil, err
	}
	if u := slices.Index(r.declared, false); u >= 0 {
		others := slices.Delete(slices.Clone(r.Names), u, u+1)
		return nil, f.Errorf(textfile.Word{Offset: r.met[u]}, diag.UnknownNode, "unknown node %q", r.Names[u]).
			WithFix("%s", spell.Hint(r.Names[u], others, "give it a <node> element"))
	}
	if r.assigned == nil {
		return r.Graph, nil
	}
	return r.Graph, r.assigned.finish(r.Graph, r.labels)
}

func (r *graphMLReader) start(e *element) error {
	switch {
	case e.is("graphml", "key") && r.assigned != nil:
		return r.file.Errorf(e.at, diag.Syntax, "a <key> must come before the <graph>")
	case e.is("graphml", "key"):
		name := textfile.Word{Text: cmp.Or(e.attr("attr.name"), e.attr("id")), Offset: e.at.Offset}
		if e.attr("yfiles.type") == "nodegraphics" {
			name.Text = "label"
		}
		r.keys = append(r.keys, graphMLKey{id: e.attr("id"), name: name, owner: e.attr("for"),
			isText: e.attr("attr.type") == "string" || e.attr("attr.type") == "boolean"})
	case e.is("graph") && r.assigned == nil:
		return r.chooseKeys()
	case e.is("graphml", "graph"):
		return r.file.Errorf(e.at, diag.Duplicate, "the file holds more than one graph").WithFix("keep one")
	case e.is("graph", "hyperedge"):
		return r.file.Errorf(e.at, diag.Syntax, "hyperedges cannot be read").
			WithFix("replace it with edges between pairs of nodes")
	case e.is("graph", "node"):
		u, err := r.node(e, "id")
		if err != nil {
			return err
		}
		if r.declared[u] {
			return r.file.Errorf(e.at, diag.Duplicate, "node %q is already declared", r.Names[u])
		}
		r.declared[u] = true
		r.begin(u)
	case e.is("graph", "edge"):
		u, errSource := r.node(e, "source")
		v, errTarget := r.node(e, "target")
		r.begin(len(r.Edges))
		r.Connect(u, v, 1)
		r.Directed = r.Directed && isDirected(e)
		return cmp.Or(errSource, errTarget)
	}
	return nil
}

// isDirected reports whether an edge says that it has a direction, or else its graph does.
func isDirected(edge *element) bool {
	if own := edge.attr("directed"); own != "" {
		return own == "true" || own == "1"
	}
	return edge.parent.attr("edgedefault") == "directed"
}

func (r *graphMLReader) chooseKeys() (err error) {
	sets := map[string]*attributeSet{"node": {}, "edge": {}}
	for _, key := range r.keys {
		for owner, set := range sets {
			// NetworkX declares a name twice when its values are of two types.
			if key.owner == owner || key.owner == "all" || key.owner == "" {
				x := set.get(key.name)
				x.DeclaredText = key.isText
				x.Observe(key.fallback)
				r.attributes[[2]string{owner, key.id}] = graphMLAttribute{Field: x}
			}
		}
	}
	if r.assigned, err = assignAttributes(r.file, r.options, sets["node"].fields, sets["edge"].fields); err != nil {
		return err
	}
	for role := range field.Roles {
		owner := "node"
		if role == Cost {
			owner = "edge"
		}
		for _, key := range r.keys {
			id := [2]string{owner, key.id}
			if a, ok := r.attributes[id]; ok && a.Text != "" && a.Text == r.assigned.name(role) {
				r.attributes[id] = graphMLAttribute{a.Field, append(a.roles, role)}
				r.fallbacks[role] = cmp.Or(r.fallbacks[role], key.fallback)
			}
		}
	}
	return nil
}

func (r *graphMLReader) node(e *element, attribute string) (int, error) {
	name := e.attr(attribute)
	if name == "" {
		return 0, r.file.Errorf(e.at, diag.BadName, "this <%s> has no %s", e.name, attribute)
	}
	u := r.Node(name)
	if u == len(r.declared) {
		r.declared, r.met = append(r.declared, false), append(r.met, e.at.Offset)
	}
	return u, r.CheckSize(r.file, 0)
}

func (r *graphMLReader) begin(number int) { r.open = append(r.open, graphMLItem{number: number}) }

func (r *graphMLReader) end(e *element) error {
	last := len(r.open) - 1
	switch {
	case e.is("graphml", "key", "default"):
		r.keys[len(r.keys)-1].fallback = e.text
	case e.is("NodeLabel") && r.drawn.Text == "":
		r.drawn = e.text
	case e.is("graph", "node", "data"), e.is("graph", "edge", "data"):
		r.data(e)
	case e.is("graph", "node"):
		item := r.open[last]
		own, errOwn := r.assigned.weight(&item.values)
		usual, err := r.assigned.weight(&r.fallbacks)
		r.Weights[item.number], r.open = own.Or(usual), r.open[:last]
		if label := item.values[field.Name]; label.Text != "" {
			r.labels[item.number] = label
		}
		return cmp.Or(errOwn, err)
	case e.is("graph", "edge"):
		item := &r.open[last]
		if item.values[Cost].Text == "" {
			item.values[Cost] = r.fallbacks[Cost]
		}
		x, err := cost(r.file, item.values[Cost])
		r.Edges[item.number].Cost, r.open = x, r.open[:last]
		return err
	}
	return nil
}

// data takes the value of one attribute.
func (r *graphMLReader) data(e *element) {
	value, id := e.text, [2]string{e.parent.name, e.attr("key")}
	if r.drawn.Text != "" {
		value, r.drawn = r.drawn, textfile.Word{}
	}
	a, declared := r.attributes[id]
	if !declared {
		a = graphMLAttribute{Field: field.New(e.word("key"))}
		r.attributes[id] = a
	}
	if !declared && !r.file.Saturated() {
		r.file.Warn(r.file.Errorf(e.at, diag.Ignored, "%q is not used: no <key> declares it for %ss", id[1], id[0]).
			WithFix(`above the <graph>, add: <key id=%q for="%s"/>`, id[1], id[0]))
	}
	// A label that repeats a node's id says nothing.
	if a.Text != "label" || value.Text != e.parent.attr("id") {
		a.Observe(value)
	}
	for _, role := range a.roles {
		r.open[len(r.open)-1].values[role] = value
	}
}
