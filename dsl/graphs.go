package dsl

import (
	"cmp"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/spell"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// graphFiles reads the graph statements. Those with "for" come last, since they
// are meant to weigh the nodes of the others.
func (c *checker) graphFiles() {
	c.each("graph", func(l *line) {
		if !given(l.For) {
			c.graphFile(l)
		}
	})
	c.each("graph", func(l *line) {
		if !given(l.For) {
			return
		}
		if r := c.resourceOf(l); r != nil {
			c.weightsFile(l, r)
		}
	})
}

func (c *checker) graphFile(l *line) {
	g, f, format := c.openGraph(l, graphfile.Options{Resource: c.resources[0].view.ResourceName})
	if g == nil {
		return
	}
	if c.has("acyclic") && !g.Directed {
		c.add(c.errorf(l.at(l.Graph.File), diag.NoDirections, "acyclic needs directed edges, and those of %s have no direction", f.Name).
			WithFix("use WfCommons, SDF3, a DOT digraph, directed GraphML, a table with the columns source and target, or edge lines"))
	}
	c.addGraph(g, f, format)
}

// weightsFile reads a graph statement with "for", which gives no edges.
func (c *checker) weightsFile(l *line, r *resource) {
	// Whoever writes "for" after every file may well expect edges from the first.
	onlySource := r == c.resources[0] && len(c.graph.Edges) == 0 && !c.has("edge")
	g, f, _ := c.openGraph(l, graphfile.Options{Resource: r.view.ResourceName, WeightsOnly: !onlySource})
	if g == nil {
		return
	}
	if len(g.Edges) > 0 {
		c.warn(c.errorf(l.at(l.For), diag.Ignored, `a graph statement with "for" gives only weights, so the model has no edges`).
			WithFix(`to take the file's edges too, leave out "for": the line is then about the first resource`))
	}
	g.Edges = nil
	c.admit(l.tokens[0].Word, "the weights", g.Names, c.fromFiles > 0)
	if c.fromFiles = len(c.graph.Names); r == c.resources[0] {
		c.blind = !c.ok(c.graph.Merge(g, f)) || c.blind
		return
	}
	c.blind = !c.ok(r.files.Merge(g, f)) || c.blind
}

// openGraph reads the file of a graph statement. The graph is nil after a mistake.
func (c *checker) openGraph(l *line, options graphfile.Options) (g *graphfile.Graph, f *textfile.File, format string) {
	var sound bool
	options.Format, options.Fields, sound = c.graphOptions(l)
	c.blind = c.blind || !sound
	t := l.at(l.Graph.File)
	f, opened := c.open(t, c.resolve(t.value))
	if opened && sound {
		g = c.readGraph(f, options)
		c.warnings = append(c.warnings, f.Warnings...)
	}
	return g, f, options.Format
}

func (c *checker) readGraph(f *textfile.File, options graphfile.Options) *graphfile.Graph {
	g, err := options.Read(f)
	if !c.ok(err) {
		c.blind = true
		return nil
	}
	return g
}

func (c *checker) graphOptions(l *line) (format string, fields graphfile.Fields, ok bool) {
	before := len(c.errors)
	seen := make(map[string]bool)
	for _, option := range l.Graph.Options {
		what, value := option.Key.Value, l.at(option.Value)
		role := graphfile.RoleOf(what)
		if role.IsSpread() {
			what = "spread"
		}
		switch known := graphfile.Formats(); {
		case seen[what]:
			c.add(c.errorf(l.at(option.Key), diag.Duplicate, "the %s is given twice", what))
		case role != graphfile.None:
			fields[role] = textfile.Name(value.value)
		case slices.Contains(known, strings.ToLower(value.value)):
			format = strings.ToLower(value.value)
		default:
			c.add(c.errorf(value, diag.UnknownFormat, "unknown format %s", diag.Quote(value.value)).
				WithFix("%s", spell.Hint(value.value, known, "the formats are "+strings.Join(known, ", "))))
		}
		seen[what] = true
	}
	return format, fields, len(c.errors) == before
}

// addGraph joins a file's graph to those before it. Nodes of the same name are
// the same node.
func (c *checker) addGraph(g *graphfile.Graph, f *textfile.File, format string) {
	before := len(c.graph.Edges)
	if len(c.graph.Names) == 0 {
		c.graph = g
	} else {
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
func (c *checker) admit(at textfile.Word, what string, names []string, expected bool) []int {
	known, nodes := len(c.graph.Names), make([]int, len(names))
	for k, name := range names {
		nodes[k] = c.graph.Node(name)
	}
	if strays := c.graph.Names[known:]; expected && len(strays) > 0 {
		c.warn(c.file.Errorf(at, diag.StrayNode, "%s add nodes that the graph lacks: %s", what, listNames(strays)).
			WithFix("%s", c.hint(strays[0], c.graph.Names[:known], "if that is meant, declare them with node lines")))
	}
	return nodes
}

func listNames(names []string) string {
	return diag.Names(len(names), func(i int) string { return names[i] })
}
