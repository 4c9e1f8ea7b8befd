package graphfile

import (
	"cmp"
	"regexp"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

var (
	// networkXEdge matches a line that write_edgelist writes: a b {'weight': 5}
	// With another delimiter names may have blanks, and it must be the first line.
	networkXEdge = regexp.MustCompile(
		`(?m)(^[^\s#]\S*[ \t,]\S+[ \t,]|\A(#.*\n|\n)*([^\n\t,;|{]+[\t,;|]){2} ?)\{('.*)?\} *$`)
	// pythonEntry matches an entry of a dict. NumPy prints its numbers as np.float64(5.0).
	pythonEntry = regexp.MustCompile(`^\s*'([^']*)':\s*(?:'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)"|` +
		`np\.\w+\(([^()]*)\)|(\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}|[^,]*))\s*(?:,|$)`)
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

// networkXEnds splits the names before an edge's attributes, at the delimiter that follows them.
func networkXEnds(text string) []string {
	if trimmed := strings.TrimRight(text, " "); trimmed != "" &&
		strings.ContainsAny(trimmed[len(trimmed)-1:], "\t,;|") {
		a, b, _ := strings.Cut(trimmed[:len(trimmed)-1], trimmed[len(trimmed)-1:])
		a, b = strings.TrimSpace(a), strings.TrimSpace(b)
		if a != "" && b != "" && !strings.Contains(b, trimmed[len(trimmed)-1:]) {
			return []string{a, b}
		}
	}
	return strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == '\t' || r == ',' })
}

// readNetworkX reads what NetworkX's write_edgelist writes by default.
func readNetworkX(f *textfile.File, o Options) (*Graph, error) {
	p := &propertyGraph{Graph: &Graph{Directed: true}, file: f}
	if err := f.CheckLines(textfile.MaxLine); err != nil {
		return nil, err
	}
	for line := range f.Lines(0) {
		if line = line.Trimmed(); line.Text == "" || line.Text[0] == '#' && !strings.HasSuffix(line.Text, "}") ||
			strings.HasPrefix(line.Text, "# ") {
			continue
		}
		before, _, _ := strings.Cut(line.Text, "{")
		ends := networkXEnds(before)
		if len(ends) != 2 || len(before) == len(line.Text) || !strings.HasSuffix(line.Text, "}") {
			return nil, f.Errorf(line, diag.Syntax,
				"a line of NetworkX's edge list has two names and then attributes in braces").
				WithFix("if names have blanks in them, write the graph with delimiter=\",\", or with write_graphml")
		}
		rest := line.From(len(before) + 1)
		for rest.Text = rest.Text[:len(rest.Text)-1]; rest.Text != ""; {
			match := pythonEntry.FindStringSubmatchIndex(rest.Text)
			if match == nil {
				return nil, f.Errorf(rest, diag.Syntax, "these attributes cannot be read").
					WithFix("write the graph with write_weighted_edgelist or write_graphml")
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
