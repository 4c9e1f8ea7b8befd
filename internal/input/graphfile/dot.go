package graphfile

import (
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

// dotLayout lists the attributes whose numbers tell Graphviz how to draw.
var dotLayout = strings.Fields(`width height fontsize penwidth len minlen pos lp xlp head_lp tail_lp rects
	peripheries sides skew distortion orientation margin arrowsize labelfontsize labeldistance labelangle
	fillcolor fontcolor gradientangle layer samehead sametail headport tailport constraint fixedsize regular
	pin sortv area showboxes samplepoints decorate`)

func readDOT(f *textfile.File, o Options) (*Graph, error) {
	survey := new(dotSurvey)
	head, err := parseDOT(f, survey)
	if err != nil {
		return nil, err
	}
	if head.runOn.Text != "" {
		f.Warn(f.Errorf(head.runOn, diag.StrayNode, "this number and what follows it are two names, as in Graphviz").
			WithFix("if they are one, put it in double quotes"))
	}
	for _, x := range slices.Concat(survey.nodes.fields, survey.edges.fields) {
		x.Harmless = slices.Contains(dotLayout, x.Text)
	}
	a, err := assignAttributes(f, o, survey.nodes.fields, survey.edges.fields)
	if err != nil {
		return nil, err
	}
	r := &dotReader{Graph: new(Graph), attributes: a, head: head, scope: new(dotScope), seen: make(map[dotEdge]int),
		labels: make(map[int]textfile.Word)}
	for role := range field.Roles {
		r.attribute[role] = a.name(role)
	}
	if _, err := parseDOT(f, r); err != nil {
		return nil, err
	}
	r.Directed = head.directed && !head.undirectedEdge
	return r.Graph, a.finish(r.Graph, r.labels)
}

// A dotSurvey finds the attributes of nodes and edges.
type dotSurvey struct {
	nodes, edges attributeSet
	// latest is the id of the node last met.
	latest string
}

func (s *dotSurvey) node(id textfile.Word) (int, error) {
	s.latest = id.Text
	return 0, nil
}

func (*dotSurvey) open(string) *dotScope { return nil }
func (*dotSurvey) leave()                {}

func (s *dotSurvey) defaults(ofEdges bool, attributes []dotAttribute) {
	set := &s.nodes
	if ofEdges {
		set = &s.edges
	}
	for _, a := range attributes {
		// A label that repeats a node's id says nothing.
		if x := set.get(a.name); ofEdges || a.name.Text != "label" || a.value.Text != s.latest && a.value.Text != `\N` {
			x.Observe(a.value)
		}
	}
}

func (s *dotSurvey) statement(operands []dotOperand, attributes []dotAttribute) error {
	s.defaults(len(operands) > 1, attributes)
	return nil
}

// A dotScope is the graph or a subgraph. A named subgraph can be opened again, and
// then has the nodes and the defaults that it had.
type dotScope struct {
	parent   *dotScope
	children []*dotScope
	named    map[string]*dotScope
	// nodes lists those mentioned in it directly, unless it is the graph itself.
	nodes []int
	// own holds the defaults that it sets, and current those in force while it is open.
	own, current *values
}

// A dotEdge identifies an edge that a later statement can come back to: any in a
// strict graph, and otherwise one with a key.
type dotEdge struct {
	tail, head int
	key        string
}

// A dotReader builds the graph as Graphviz does. A default applies to what is
// created after it, within the same subgraph.
type dotReader struct {
	*Graph
	*attributes
	head *dotParser
	// attribute gives the name of the attribute with each role.
	attribute field.Names
	scope     *dotScope
	seen      map[dotEdge]int
	labels    map[int]textfile.Word
	// work counts the edges that statements have stood for, and the nodes gathered for them.
	work int
}

// isSet tells a value that is given as "", which unsets an attribute, from none.
func isSet(value textfile.Word) bool { return value.Offset > 0 }

// pick returns the values of those attributes that have a role.
func (r *dotReader) pick(ofEdges bool, attributes []dotAttribute) (v values) {
	for _, a := range attributes {
		for role, name := range r.attribute {
			if name != "" && name == a.name.Text && ofEdges == (Role(role) == Cost) {
				v.set(Role(role), a.value)
			}
		}
	}
	return v
}

// set gives a role its value. A spread replaces one of any kind.
func (v *values) set(role Role, value textfile.Word) {
	if role.IsSpread() && value.Text != "" {
		v[SD].Text, v[Var].Text, v[CV].Text = "", "", ""
	}
	v[role] = value
}

// overlaid returns v, which may be nil, with the values that top sets.
func (v *values) overlaid(top *values) *values {
	if top == nil {
		return v
	}
	result := new(values)
	if v != nil {
		*result = *v
	}
	for role, value := range top {
		if isSet(value) {
			result.set(Role(role), value)
		}
	}
	return result
}

func (r *dotReader) defaults(ofEdges bool, attributes []dotAttribute) {
	if picked := r.pick(ofEdges, attributes); picked != (values{}) {
		r.scope.own, r.scope.current = r.scope.own.overlaid(&picked), r.scope.current.overlaid(&picked)
	}
}

func (r *dotReader) open(name string) *dotScope {
	parent := r.scope
	if r.scope = parent.named[name]; r.scope == nil {
		r.scope = &dotScope{parent: parent}
		if parent.parent != nil {
			parent.children = append(parent.children, r.scope)
		}
	}
	if name != "" {
		if parent.named == nil {
			parent.named = make(map[string]*dotScope)
		}
		parent.named[name] = r.scope
	}
	r.scope.current = parent.current.overlaid(r.scope.own)
	return r.scope
}

func (r *dotReader) leave() { r.scope.current, r.scope = nil, r.scope.parent }

func (r *dotReader) node(id textfile.Word) (int, error) {
	if id.Text == "" {
		return 0, r.file.Errorf(id, diag.BadName, `a node is called "", and a name cannot be empty`)
	}
	known := len(r.Names)
	u := r.Node(id.Text)
	if r.scope.parent != nil {
		r.scope.nodes = append(r.scope.nodes, u)
	}
	if u < known {
		return u, nil
	}
	if r.scope.current != nil {
		if err := r.describe(u, r.scope.current); err != nil {
			return 0, err
		}
	}
	return u, r.CheckSize(r.file, 0)
}

// describe changes what these values set of a node.
func (r *dotReader) describe(u int, v *values) error {
	old := r.Weights[u]
	if isSet(v[Mean]) {
		old.Mean, old.HasMean = 0, false
	}
	if isSet(v[old.SpreadIs]) {
		old.Spread, old.SpreadIs = 0, None
	}
	if label := v[field.Name]; isSet(label) {
		label.Text = strings.ReplaceAll(label.Text, `\N`, r.Names[u])
		r.labels[u] = label
	}
	w, err := r.weight(v)
	r.Weights[u] = w.Or(old)
	return err
}
