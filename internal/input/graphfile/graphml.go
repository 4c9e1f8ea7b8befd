package graphfile

import (
	"cmp"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
)

// A graphMLKey declares an attribute.
type graphMLKey struct {
	id, name, owner string
	fallback        textfile.Word
}

// A graphMLItem is a node or an edge that is being read.
type graphMLItem struct {
	number int
	values [roleCount]textfile.Word
}

// A graphMLReader reads GraphML. Nested graphs are flattened.
type graphMLReader struct {
	*Graph
	file   *textfile.File
	fields Fields
	keys   []graphMLKey
	// chosen holds the key with each role; it is settled where the graph starts.
	chosen *[roleCount]graphMLKey
	// roles gives the roles of a key, by "node" or "edge" and its id.
	roles map[[2]string][]Role
	open  []graphMLItem
	// declared tells the nodes that have an element, and met where each was first named.
	declared []bool
	met      []int
}

func readGraphML(f *textfile.File, fields Fields) (*Graph, error) {
	r := &graphMLReader{Graph: &Graph{Directed: true}, file: f, fields: fields}
	if err := walkXML(f, "graphml", r.start, r.end); err != nil {
		return nil, err
	}
	if u := slices.Index(r.declared, false); u >= 0 {
		others := slices.Delete(slices.Clone(r.Names), u, u+1)
		return nil, f.Errorf(textfile.Word{Offset: r.met[u]}, diag.UnknownNode, "unknown node %s", diag.Quote(r.Names[u])).
			WithFix("%s", spell.Hint(r.Names[u], others, "give it a <node> element"))
	}
	return r.Graph, nil
}

func (r *graphMLReader) start(e *element) error {
	switch {
	case e.is("graphml", "key") && r.chosen != nil:
		return r.file.Errorf(e.at, diag.Syntax, "a <key> must come before the <graph>")
	case e.is("graphml", "key"):
		r.keys = append(r.keys, graphMLKey{id: e.attr("id"), name: cmp.Or(e.attr("attr.name"), e.attr("id")), owner: e.attr("for")})
	case e.is("graph") && r.chosen == nil:
		return r.chooseKeys()
	case e.is("graphml", "graph"):
		return r.file.Errorf(e.at, diag.Duplicate, "the file holds more than one graph").WithFix("keep one")
	case e.is("graph", "hyperedge"):
		return r.file.Errorf(e.at, diag.Syntax, "hyperedges cannot be read").WithFix("replace it with edges between pairs of nodes")
	case e.is("graph", "node"):
		u, err := r.node(e, "id")
		if err != nil {
			return err
		}
		if r.declared[u] {
			return r.file.Errorf(e.at, diag.Duplicate, "node %s is already declared", diag.Quote(r.Names[u]))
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

func (r *graphMLReader) chooseKeys() error {
	var keys [2][]graphMLKey
	var names [2][]string
	for _, key := range r.keys {
		for i, owner := range []string{"node", "edge"} {
			if key.owner == owner || key.owner == "all" || key.owner == "" {
				keys[i], names[i] = append(keys[i], key), append(names[i], key.name)
			}
		}
	}
	chosen, err := r.fields.choose(r.file, names[0], names[1])
	if err != nil {
		return err
	}
	r.chosen, r.roles = new([roleCount]graphMLKey), make(map[[2]string][]Role)
	for role, i := range chosen {
		side, owner := 0, "node"
		if Role(role) == Cost {
			side, owner = 1, "edge"
		}
		if i < 0 {
			continue
		}
		r.chosen[role] = keys[side][i]
		// NetworkX declares a name twice when its values are of two types.
		for _, key := range keys[side] {
			if id := [2]string{owner, key.id}; key.name == r.chosen[role].name {
				r.roles[id] = append(r.roles[id], Role(role))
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
	case e.is("graph", "node", "data"), e.is("graph", "edge", "data"):
		for _, role := range r.roles[[2]string{e.parent.name, e.attr("key")}] {
			r.open[last].values[role] = e.text
		}
	case e.is("graph", "node"):
		item, everyRole := r.open[last], choice{Mean: int(Mean), SD: int(SD), Var: int(Var), CV: int(CV)}
		own, errOwn := everyRole.weight(r.file, textfile.LikelyPoint, func(role int) textfile.Word { return item.values[role] })
		usual, err := everyRole.weight(r.file, textfile.LikelyPoint, func(role int) textfile.Word { return r.chosen[role].fallback })
		r.Weights[item.number], r.open = own.Or(usual), r.open[:last]
		return cmp.Or(errOwn, err)
	case e.is("graph", "edge"):
		item := r.open[last]
		if item.values[Cost].Text == "" {
			item.values[Cost] = r.chosen[Cost].fallback
		}
		x, err := cost(r.file, item.values[Cost], textfile.LikelyPoint)
		r.Edges[item.number].Cost, r.open = x, r.open[:last]
		return err
	}
	return nil
}
