package dsl

import (
	"math"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// A declaration is what a node line says.
type declaration struct {
	name   textfile.Word
	weight graphfile.Weight
}

func (c *checker) defaults(l *line) {
	var sound bool
	c.fallback, sound = c.weight(l)
	c.blind = c.blind || !sound
}

func (c *checker) node(l *line) {
	t := l.at(l.Node)
	weight, sound := c.weight(l)
	name, ok := c.name(t)
	if !ok {
		return
	}
	if !sound {
		c.unsure[name] = true
	}
	u := c.graph.Node(name)
	if earlier, again := c.declared[u]; again {
		c.add(c.errorf(t, diag.Duplicate, "node %s is already declared on line %d", diag.Quote(name), c.file.LineNumber(earlier.name)))
		return
	}
	c.declared[u] = declaration{t.Word, weight}
}

// weight reads the mean and the spread of a node or default line.
func (c *checker) weight(l *line) (w graphfile.Weight, sound bool) {
	before := len(c.errors)
	for _, s := range l.Weight {
		switch role := graphfile.RoleOf(s.Key.Value); {
		case role == graphfile.Mean && w.HasMean:
			c.add(c.errorf(l.at(s.Key), diag.Duplicate, "the mean is given twice"))
		case role.IsSpread() && w.SpreadIs != graphfile.None:
			c.add(c.errorf(l.at(s.Key), diag.Duplicate, "the spread is given twice").WithFix("keep one of sd, var and cv"))
		default:
			c.ok(w.Set(role, c.file, l.at(s.Value).Word, textfile.LikelyPoint))
		}
	}
	return w, len(c.errors) == before
}

// find returns the node that t names. With create, an unknown name is a new node.
func (c *checker) find(t token, create bool) (int, bool) {
	name, ok := c.name(t)
	if !ok {
		return 0, false
	}
	if create {
		return c.graph.Node(name), true
	}
	u, ok := c.graph.Find(name)
	if !ok && !c.blind && !c.faulty[name] {
		fix := "declare it with a node line"
		if !c.has("default") {
			fix += `, or add "default mean 1" to make every name in an edge a node`
		}
		c.add(c.errorf(t, diag.UnknownNode, "unknown node %s", diag.Quote(name)).WithFix("%s", c.hint(name, c.graph.Names, fix)))
	}
	return u, ok
}

func (c *checker) edge(l *line) {
	// "edge 1 -- 2" would otherwise be an edge of cost 2 to a node called "--".
	if b := l.at(l.Edge.B); given(l.Edge.Cost) && isConnective(b) && !strings.Contains(b.Text, "=") {
		if _, known := c.graph.Find(b.Text); !known {
			c.add(c.strayConnective(b, l.keyword))
			return
		}
	}
	create := c.has("default")
	u, okU := c.find(l.at(l.Edge.A), create)
	v, okV := c.find(l.at(l.Edge.B), create)
	cost := 1.0
	if given(l.Edge.Cost) {
		cost, _ = c.number(l.at(l.Edge.Cost))
	}
	if okU && okV {
		c.graph.Connect(u, v, cost)
	}
}

// group reads a together or an apart line.
func (c *checker) group(l *line) {
	var nodes []int
	seen := make(map[int]bool, len(l.Group))
	for _, captured := range l.Group {
		t := l.at(captured)
		switch u, ok := c.find(t, false); {
		case ok && !seen[u]:
			nodes, seen[u] = append(nodes, u), true
		case ok && l.keyword == "apart":
			c.add(c.errorf(t, diag.Duplicate, "node %s is listed twice, and cannot be apart from itself", diag.Quote(t.value)))
		}
	}
	switch {
	case len(nodes) < 2:
	case l.keyword == "apart":
		c.problem.Apart = append(c.problem.Apart, nodes)
	default:
		c.problem.Together = append(c.problem.Together, nodes)
	}
}

// weigh settles each node's mean and spread. Each comes from the first that
// gives it of the node's line, the samples, the graph files and the default.
func (c *checker) weigh() {
	weights := c.graph.Weights
	for k, u := range c.sampled {
		weights[u] = c.measured.Weight(k).Or(weights[u])
	}
	var assumed []int32
	c.problem.Nodes = make([]ir.Node, len(weights))
	for u, name := range c.graph.Names {
		d, declared := c.declared[u]
		w := d.weight.Or(weights[u]).Or(c.fallback)
		switch {
		case w.HasMean:
		case declared && u >= c.fromFiles && !c.blind:
			c.add(c.file.Errorf(d.name, diag.MissingMean, "node %s has no mean", diag.Quote(name)).
				WithFix(`add "mean M" here, or a line "default mean M"`))
		default:
			w.Mean, assumed = 1, append(assumed, int32(u))
		}
		variance := w.Variance()
		if math.IsInf(variance, 0) || math.IsNaN(variance) {
			c.add(c.about(u, diag.BadNumber, "the variance of node %s is too large a number").WithFix("use larger units"))
			variance, c.unsure[name] = 0, true
		}
		c.problem.Nodes[u] = ir.Node{Name: name, Mean: w.Mean, Variance: variance}
	}
	// Unit weights are the rule in a bare graph, but a likely slip beside measured ones.
	if len(assumed) > 0 && len(assumed)+len(c.declared) < len(weights) {
		names := diag.Names(len(assumed), func(i int) string { return c.graph.Names[assumed[i]] })
		c.warn(diag.New(c.file.Name, diag.AssumedWeight, "other nodes have weights, but none is given for %s, so 1 is assumed", names).
			WithFix(`add node lines, or a line "default mean M"`))
	}
}

// about returns an error on node u, at its line if it has one. The format takes
// the node's name.
func (c *checker) about(u int, code diag.Code, format string) Diagnostic {
	name := diag.Quote(c.graph.Names[u])
	if d, declared := c.declared[u]; declared {
		return c.file.Errorf(d.name, code, format, name)
	}
	return diag.New(c.file.Name, code, format, name)
}

// checkTotals refuses numbers that are finite one by one but overflow when added.
func (c *checker) checkTotals(p *ir.Problem) {
	var means, spreads, costs float64
	for u, node := range p.Nodes {
		means += math.Abs(node.Mean)
		spreads += math.Sqrt(p.Variance(u))
	}
	for _, e := range p.Edges {
		costs += math.Abs(e.Cost)
	}
	for _, total := range []float64{means, spreads * spreads, costs} {
		if math.IsInf(total, 0) || math.IsNaN(total) {
			c.add(diag.New(c.file.Name, diag.BadNumber, "the weights or the costs add up to too large a number").WithFix("use larger units"))
			return
		}
	}
}
