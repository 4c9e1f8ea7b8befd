package graphfile

import (
	"cmp"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
)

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
