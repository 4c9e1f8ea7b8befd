package graphfile

import (
	"cmp"
	"maps"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// dotValues holds the text of the attributes that have a role.
type dotValues [roleCount]string

// dotRoles gives the roles that each kind of attribute can have.
var dotRoles = map[ast.Kind][]Role{ast.NodeKind: nodeRoles, ast.EdgeKind: {Cost}}

// A dotReader reads Graphviz's language. Attributes set by node and edge
// statements apply to what is created after them, within the same braces.
type dotReader struct {
	*Graph
	file *textfile.File
	// attribute gives the name of the attribute with each role.
	attribute dotValues
	// seen gives the place in Edges of each pair, in a strict graph, where
	// repeated edges are one edge.
	seen map[[2]int]int
	// mentioned lists the nodes met inside subgraphs that are the end of an edge,
	// and collecting counts how many such subgraphs are open.
	mentioned  []int
	collecting int
	// made counts the edges that statements have stood for.
	made int
}

func readDOT(f *textfile.File, fields Fields) (*Graph, error) {
	graph, err := parseDOT(f)
	if err != nil {
		return nil, err
	}
	names := map[ast.Kind]map[string]bool{ast.NodeKind: {}, ast.EdgeKind: {}, ast.GraphKind: {}}
	attributeNames(graph.Stmts, names)
	ofNodes, ofEdges := slices.Sorted(maps.Keys(names[ast.NodeKind])), slices.Sorted(maps.Keys(names[ast.EdgeKind]))
	chosen, err := fields.choose(f, ofNodes, ofEdges)
	if err != nil {
		return nil, err
	}
	r := &dotReader{Graph: &Graph{Directed: graph.Directed}, file: f}
	for role, i := range chosen {
		if i >= 0 && Role(role) == Cost {
			r.attribute[role] = ofEdges[i]
		} else if i >= 0 {
			r.attribute[role] = ofNodes[i]
		}
	}
	if graph.Strict {
		r.seen = make(map[[2]int]int)
	}
	return r.Graph, r.statements(graph.Stmts, dotValues{})
}

// attributeNames gathers the names of the attributes of each kind.
func attributeNames(statements []ast.Stmt, names map[ast.Kind]map[string]bool) {
	add := func(kind ast.Kind, attrs []*ast.Attr) {
		for _, attr := range attrs {
			names[kind][unquote(attr.Key)] = true
		}
	}
	for _, statement := range statements {
		switch s := statement.(type) {
		case *ast.NodeStmt:
			add(ast.NodeKind, s.Attrs)
		case *ast.AttrStmt:
			add(s.Kind, s.Attrs)
		case *ast.Subgraph:
			attributeNames(s.Stmts, names)
		case *ast.EdgeStmt:
			add(ast.EdgeKind, s.Attrs)
			for end := (&ast.Edge{Vertex: s.From, To: s.To}); end != nil; end = end.To {
				if subgraph, ok := end.Vertex.(*ast.Subgraph); ok {
					attributeNames(subgraph.Stmts, names)
				}
			}
		}
	}
}

// with returns values overridden by those attributes that have one of the roles.
func (r *dotReader) with(values dotValues, attrs []*ast.Attr, roles ...Role) dotValues {
	for _, attr := range attrs {
		for _, role := range roles {
			if name := r.attribute[role]; name == "" || unquote(attr.Key) != name {
				continue
			}
			if role.IsSpread() {
				values[SD], values[Var], values[CV] = "", "", ""
			}
			values[role] = unquote(attr.Val)
		}
	}
	return values
}

func (r *dotReader) statements(statements []ast.Stmt, defaults dotValues) (err error) {
	for _, statement := range statements {
		switch s := statement.(type) {
		case *ast.AttrStmt:
			defaults = r.with(defaults, s.Attrs, dotRoles[s.Kind]...)
		case *ast.NodeStmt:
			_, err = r.node(s.Node, s.Attrs, defaults)
		case *ast.Subgraph:
			err = r.statements(s.Stmts, defaults)
		case *ast.EdgeStmt:
			err = r.edges(s, defaults)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *dotReader) node(node *ast.Node, attrs []*ast.Attr, defaults dotValues) (int, error) {
	known, name := len(r.Names), unquote(node.ID)
	if name == "" {
		return 0, diag.New(r.file.Name, diag.BadName, `a node is called "", and a name cannot be empty`)
	}
	u := r.Node(name)
	if r.collecting > 0 {
		r.mentioned = append(r.mentioned, u)
	}
	if u < known {
		defaults = dotValues{}
	}
	values := r.with(defaults, attrs, nodeRoles...)
	for _, role := range nodeRoles {
		if values[role] == "" {
			continue
		}
		if r.Weights[u].Set(role, r.file, textfile.Word{Text: values[role]}, textfile.LikelyPoint) != nil {
			return 0, r.Weights[u].Set(role, r.file, r.locate(role, values[role]), textfile.LikelyPoint)
		}
	}
	return u, nil
}

// locate finds an attribute's value in the text, since the parser keeps no places.
// That is slow, so it is done only for a value that is known to be wrong.
func (r *dotReader) locate(role Role, value string) textfile.Word {
	word := textfile.Word{Text: value}
	pattern, err := regexp.Compile(regexp.QuoteMeta(r.attribute[role]) + `["”]?\s*=\s*["“]?` + regexp.QuoteMeta(value))
	if err == nil {
		if match := pattern.FindStringIndex(r.file.Text); match != nil {
			word.Offset = match[1] - len(value)
		}
	}
	return word
}

// end returns the nodes at one end of an edge: one, or all those of a subgraph.
func (r *dotReader) end(vertex ast.Vertex, defaults dotValues) ([]int, error) {
	subgraph, ok := vertex.(*ast.Subgraph)
	if !ok {
		u, err := r.node(vertex.(*ast.Node), nil, defaults)
		return []int{u}, err
	}
	start := len(r.mentioned)
	r.collecting++
	err := r.statements(subgraph.Stmts, defaults)
	r.collecting--
	return slices.Compact(slices.Sorted(slices.Values(r.mentioned[start:]))), err
}

func (r *dotReader) edges(s *ast.EdgeStmt, defaults dotValues) error {
	own := r.with(dotValues{}, s.Attrs, Cost)[Cost]
	text := cmp.Or(own, defaults[Cost])
	x, err := cost(r.file, textfile.Word{Text: text}, textfile.LikelyPoint)
	if err != nil {
		_, err = cost(r.file, r.locate(Cost, text), textfile.LikelyPoint)
		return err
	}
	tails, err := r.end(s.From, defaults)
	for next := s.To; next != nil && err == nil; next = next.To {
		var heads []int
		if heads, err = r.end(next.Vertex, defaults); err == nil {
			err = r.connectAll(tails, heads, x, own != "")
		}
		tails = heads
	}
	return err
}

// connectAll joins each tail to each head. In a strict graph an edge that is
// there already changes only if the statement gives a cost of its own.
func (r *dotReader) connectAll(tails, heads []int, x float64, override bool) error {
	// Two long lists of nodes make many edges from little text.
	const perByte, free = 10, 1 << 20
	if r.made += len(tails) * len(heads); r.made > free+perByte*len(r.file.Text) {
		return diag.New(r.file.Name, diag.TooLarge, "edges between subgraphs multiply out to over %d edges for each byte of the file", perByte)
	}
	if err := r.CheckSize(r.file, len(tails)*len(heads)); err != nil {
		return err
	}
	for _, u := range tails {
		for _, v := range heads {
			pair := [2]int{u, v}
			if !r.Directed {
				pair = [2]int{min(u, v), max(u, v)}
			}
			i, again := r.seen[pair]
			switch {
			case again && override:
				r.Edges[i].Cost = x
			case !again && r.seen != nil:
				r.seen[pair] = len(r.Edges)
				fallthrough
			case !again:
				r.Connect(u, v, x)
			}
		}
	}
	return nil
}
