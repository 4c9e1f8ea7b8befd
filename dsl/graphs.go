package dsl

import (
	"cmp"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// graphFiles reads the graph statements. Those with "for" or "on" come last, since they
// are meant to weigh the nodes of the others.
func (c *checker) graphFiles() {
	c.chosen = c.chosenFields()
	c.each("graph", func(l *line) {
		if !l.weighsOnly() {
			c.graphFile(l)
		}
	})
	c.each("graph", func(l *line) {
		if !l.weighsOnly() {
			return
		}
		if r := c.resourceOf(l); r != nil {
			c.weightsFile(l, r)
		}
	})
}

func (l *line) weighsOnly() bool { return given(l.For) || len(l.kinds()) > 0 }

func (c *checker) graphFile(l *line) {
	g, f, format := c.openGraph(l, c.resources[0], false)
	if g == nil {
		return
	}
	if c.has("acyclic") && !g.Directed {
		c.add(c.errorf(l.at(l.Graph.File), diag.NoDirections,
			"acyclic needs directed edges, and those of %s have no direction", f.Name).
			WithFix("use WfCommons, SDF3, a DOT digraph, directed GraphML, " +
				"a table with the columns source and target, or edge lines"))
	}
	c.addGraph(g, f, format)
	c.addProcessors(g, c.resources[0], l.at(l.Graph.File).Word)
}

// weightsFile reads a graph statement with "for" or "on", which gives no edges.
func (c *checker) weightsFile(l *line, r *resource) {
	// Whoever writes "for" after every file may well expect edges from the first.
	onlySource := cmp.Or(r.plain, r) == c.resources[0] && len(c.graph.Edges)+len(c.graph.Nets) == 0 && !c.has("edge")
	g, f, _ := c.openGraph(l, r, !onlySource)
	if g == nil {
		return
	}
	switch {
	case len(g.Edges)+len(g.Nets) == 0:
	case r.plain != nil:
		c.warn(c.errorf(l.at(l.kinds()[0]), diag.Ignored,
			`a graph statement with "on" gives only weights, so the model has no edges`).
			WithFix(`to take the file's edges too, add the same line without "on"`))
	default:
		c.warn(c.errorf(l.at(l.For), diag.Ignored,
			`a graph statement with "for" gives only weights, so the model has no edges`).
			WithFix(`to take the file's edges too, leave out "for": the line is then about the first resource`))
	}
	g.Edges, g.Nets = nil, nil
	fix, _ := c.graph.Join(g)
	c.admit(l.tokens[0].Word, "the weights", g.Names, c.fromFiles > 0, fix)
	c.addProcessors(g, r, l.at(l.Graph.File).Word)
	into := &r.files
	if c.fromFiles = len(c.graph.Names); r == c.resources[0] {
		into = c.graph
	}
	c.blind = !c.ok(into.Merge(g, f)) || c.blind
}

// openGraph reads the file of a graph statement. The graph is nil after a mistake.
func (c *checker) openGraph(l *line, r *resource, weightsOnly bool) (*graphfile.Graph, *textfile.File, string) {
	format, request, sound := c.fileOptions(l, 2)
	c.blind = c.blind || !sound
	t := l.at(l.Graph.File)
	path := c.resolve(t.value)
	request.Elsewhere = c.chosen[path]
	request.Resource, request.Resources = r.view.ResourceName, resourceNames(c.resources)
	f, opened := c.open(t, path)
	if !opened || !sound {
		return nil, f, format
	}
	options := graphfile.Options{
		Format: format, Request: request, Nets: given(l.Graph.Nets),
		WeightsOnly: weightsOnly, DefaultSpread: r.fallback.SpreadIs != field.None,
	}
	for kind, m := range c.machines {
		if r.plain == nil {
			options.Kinds = append(options.Kinds, m.Name)
		} else if kind == r.kind {
			options.On = m.Name
		}
	}
	g := c.readGraph(f, options)
	if g != nil {
		c.addSuiteSetups(l.tokens[0].Word, request, g.Setups)
	}
	c.collect(f)
	return g, f, format
}

func (c *checker) readGraph(f *textfile.File, options graphfile.Options) *graphfile.Graph {
	g, err := options.Read(f)
	if !c.ok(err) {
		c.blind = true
		return nil
	}
	c.noteDistinct(g)
	return g
}

// addGraph joins a file's graph to those before it. Nodes of the same name are
// the same node.
func (c *checker) addGraph(g *graphfile.Graph, f *textfile.File, format string) {
	before := len(c.graph.Edges)
	if len(c.graph.Names) == 0 {
		c.graph = g
	} else {
		if fix, joined := c.graph.Join(g); !joined {
			c.warn(diag.New(f.Name, diag.StrayNode,
				"this file shares no node with the graph files before it: it has %s, and they have %s",
				diag.Names(g.Names), diag.Names(c.graph.Names)).
				WithFix("%s", cmp.Or(fix, "nodes are joined by name: check that the files name them alike")))
		}
		c.blind = !c.ok(c.graph.Merge(g, f)) || c.blind
	}
	c.fromFiles = len(c.graph.Names)
	if g.Directed && slices.Contains(workflowFormats, cmp.Or(format, graphfile.Detect(f))) {
		c.workflow = append(c.workflow, arcs(c.graph.Edges[before:])...)
	}
}

// workflowFormats are those that workflow systems write. A table or a matrix has
// directions too, but as a rule they say who calls whom, or nothing at all, and
// the actors of SDF3 all run at once.
var workflowFormats = []string{"wfcommons", "dot", "gv", "graphml"}

func arcs(edges []ir.Edge) (arcs []ir.Arc) {
	for _, e := range edges {
		arcs = append(arcs, ir.Arc{From: e.U, To: e.V})
	}
	return arcs
}

// workflowArcs returns [Source.Workflow].
func (c *checker) workflowArcs() []ir.Arc {
	if len(c.workflow) == 0 || c.has("acyclic") {
		return nil
	}
	alone := make(ir.Partition, len(c.graph.Names))
	for u := range alone {
		alone[u] = u
	}
	if _, cycle := alone.Order(c.workflow); cycle != nil {
		return nil
	}
	return (&ir.Problem{Arcs: c.workflow}).Normalized().Arcs
}

// admit returns the nodes of these names, adding those that are new. If they were
// expected to be known, it warns of them, at the statement that gives what.
// The fix may be empty.
func (c *checker) admit(at textfile.Word, what string, names []string, expected bool, fix string) []int {
	known, nodes := len(c.graph.Names), make([]int, len(names))
	for k, name := range names {
		nodes[k] = c.graph.Node(name)
	}
	if strays := c.graph.Names[known:]; expected && len(strays) > 0 {
		c.warn(c.file.Errorf(at, diag.StrayNode, "%s add nodes that the graph lacks: %s", what, diag.Names(strays)).
			WithFix("%s", cmp.Or(fix, c.hint(strays[0], c.graph.Names[:known],
				"if that is meant, declare them with node lines"))))
	}
	return nodes
}
