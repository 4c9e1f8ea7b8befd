package graphfile

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
)

var (
	// networkXEdge matches a line that write_edgelist writes: a b {'weight': 5}
	networkXEdge = regexp.MustCompile(`(?m)^[^\s#]\S*[ \t,]\S+[ \t,]\{('.*)?\} *$`)
	// pythonEntry matches an entry of a dict. NumPy prints its numbers as np.float64(5.0).
	pythonEntry = regexp.MustCompile(`^\s*'([^']*)':\s*(?:'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)"|np\.\w+\(([^()]*)\)|(\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}|[^,]*))\s*(?:,|$)`)
)

// A property is the value that a node or an edge has for an attribute.
type property struct {
	of    int
	field *field.Field
	value textfile.Word
}

// A propertyGraph gathers a graph whose attributes are not declared beforehand.
type propertyGraph struct {
	*Graph
	file             *textfile.File
	nodes, edges     attributeSet
	ofNodes, ofEdges []property
}

func (p *propertyGraph) describeNode(u int, name, value textfile.Word) {
	x := p.nodes.get(name)
	x.Observe(value)
	p.ofNodes = append(p.ofNodes, property{u, x, value})
}

func (p *propertyGraph) describeEdge(i int, name, value textfile.Word) {
	x := p.edges.get(name)
	x.Observe(value)
	p.ofEdges = append(p.ofEdges, property{i, x, value})
}

// finish gives the attributes their roles, and reads them.
func (p *propertyGraph) finish(o Options) (*Graph, error) {
	a, err := assignAttributes(p.file, o, p.nodes.fields, p.edges.fields)
	labels := make(map[int]textfile.Word)
	for _, role := range append([]Role{field.Name}, nodeRoles...) {
		for _, property := range p.ofNodes {
			switch {
			case err != nil || property.field.Text != a.name(role) || a.name(role) == "":
			case role == field.Name:
				labels[property.of] = property.value
			default:
				err = p.Weights[property.of].set(a.nodes, role, p.file, property.value, textfile.LikelyPoint)
			}
		}
	}
	for _, property := range p.ofEdges {
		if err == nil && property.field.Text == a.name(Cost) && a.name(Cost) != "" {
			p.Edges[property.of].Cost, err = cost(p.file, property.value)
		}
	}
	if err != nil {
		return nil, err
	}
	return p.Graph, a.finish(p.Graph, labels)
}

// readNetworkX reads what NetworkX's write_edgelist writes by default.
func readNetworkX(f *textfile.File, o Options) (*Graph, error) {
	p := &propertyGraph{Graph: &Graph{Directed: true}, file: f}
	if err := f.CheckLines(textfile.MaxLine); err != nil {
		return nil, err
	}
	for line := range f.Lines(0) {
		if line = line.Trimmed(); line.Text == "" || line.Text[0] == '#' && !strings.HasSuffix(line.Text, "}") || strings.HasPrefix(line.Text, "# ") {
			continue
		}
		before, _, _ := strings.Cut(line.Text, "{")
		ends := strings.FieldsFunc(before, func(r rune) bool { return r == ' ' || r == '\t' || r == ',' })
		if len(ends) != 2 || len(before) == len(line.Text) || !strings.HasSuffix(line.Text, "}") {
			return nil, f.Errorf(line, diag.Syntax, "a line of NetworkX's edge list has two names and then attributes in braces").
				WithFix("if names have blanks in them, write the graph with write_graphml")
		}
		rest := line.From(len(before) + 1)
		for rest.Text = rest.Text[:len(rest.Text)-1]; rest.Text != ""; {
			match := pythonEntry.FindStringSubmatchIndex(rest.Text)
			if match == nil {
				return nil, f.Errorf(rest, diag.Syntax, "these attributes cannot be read").WithFix("write the graph with write_weighted_edgelist or write_graphml")
			}
			group := func(k int) textfile.Word {
				if match[2*k] < 0 {
					return textfile.Word{}
				}
				return textfile.Word{Text: rest.Text[match[2*k]:match[2*k+1]], Offset: rest.Offset + match[2*k]}
			}
			p.describeEdge(len(p.Edges), group(1), cmp.Or(group(2), group(3), group(4), group(5)))
			rest = rest.From(match[1])
		}
		p.Connect(p.Node(ends[0]), p.Node(ends[1]), 1)
		if err := p.CheckSize(f, 0); err != nil {
			return nil, err
		}
	}
	return p.finish(o)
}

// A nodeLinkReader reads the JSON of NetworkX's node_link_data, which D3 uses too.
type nodeLinkReader struct {
	propertyGraph
	*jsonWalker
	// ends holds each edge's source and target, since the nodes may come later.
	ends [][2]textfile.Word
}

func readNodeLink(f *textfile.File, o Options) (*Graph, error) {
	r := &nodeLinkReader{propertyGraph: propertyGraph{Graph: new(Graph), file: f}, jsonWalker: newJSONWalker(f)}
	err := r.object(func(key textfile.Word) error {
		switch key.Text {
		case "nodes":
			return r.list(r.readNode)
		case "links", "edges":
			return r.list(r.readEdge)
		case "adjacency":
			return f.Errorf(key, diag.UnknownFormat, "this JSON is an adjacency list, which is not read").WithFix("in NetworkX, use node_link_data")
		}
		value, err := r.value()
		if key.Text == "directed" {
			r.Directed = value.Text == "true"
		} else if strings.HasPrefix(value.Text, "[{") {
			f.Warn(f.Errorf(key, diag.Ignored, "%s is not used", diag.Quote(key.Text)).WithFix(`if it lists the edges, call it "edges"`))
		}
		return err
	})
	if err = cmp.Or(err, r.end()); err != nil {
		return nil, err
	}
	if len(r.Names) == 0 {
		return nil, diag.New(f.Name, diag.UnknownFormat, `this JSON file is not a node-link graph: it has no "nodes" at its top level`).WithFix(exportFix)
	}
	for _, ends := range r.ends {
		var nodes [2]int
		for i, end := range ends {
			var ok bool
			if nodes[i], ok = r.Find(textfile.Name(end.Text)); !ok {
				return nil, f.Errorf(end, diag.UnknownNode, "unknown node %s", diag.Quote(end.Text)).
					WithFix("%s", spell.Hint(end.Text, r.Names, `give the id of one of the "nodes"`))
			}
		}
		r.Connect(nodes[0], nodes[1], 1)
	}
	return r.finish(o)
}

// readNode names a node by its id or, failing that, by its place from 0.
func (r *nodeLinkReader) readNode() error {
	u, f := len(r.Names), r.propertyGraph.file
	id := textfile.Word{Text: strconv.Itoa(u), Offset: r.here().Offset}
	err := r.object(func(key textfile.Word) error {
		value, err := r.value()
		if key.Text == "id" {
			id = value
		} else {
			r.describeNode(u, key, value)
		}
		return err
	})
	switch {
	case err != nil:
		return err
	case id.Text == "":
		return f.Errorf(id, diag.BadName, "a node's id cannot be empty")
	case r.Node(id.Text) < u:
		return f.Errorf(id, diag.Duplicate, "node %s is already declared", diag.Quote(id.Text))
	}
	return r.CheckSize(f, 0)
}

func (r *nodeLinkReader) readEdge() error {
	f, at := r.propertyGraph.file, textfile.Word{Offset: r.here().Offset}
	var ends [2]textfile.Word
	err := r.object(func(key textfile.Word) error {
		value, err := r.value()
		switch key.Text {
		case "source", "from":
			ends[0] = value
		case "target", "to":
			ends[1] = value
		default:
			r.describeEdge(len(r.ends), key, value)
		}
		return err
	})
	if r.ends = append(r.ends, ends); err == nil && (ends[0].Text == "" || ends[1].Text == "") {
		return f.Errorf(at, diag.BadName, `this edge lacks a "source" or a "target"`)
	}
	return cmp.Or(err, r.CheckSize(f, len(r.ends)))
}
