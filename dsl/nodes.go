package dsl

import (
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/textfile"
)

// A declaration is what a node line says.
type declaration struct {
	name   textfile.Word
	weight graphfile.Weight
}

func (c *checker) defaults(l *line, r *resource) {
	var sound bool
	r.fallback, sound = c.weight(l)
	c.blind = c.blind || !sound
}

func (c *checker) node(l *line, r *resource) {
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
	if earlier, again := r.declared[u]; again {
		c.add(c.errorf(t, diag.Duplicate, "node %s is already declared%s on line %d", diag.Quote(name), c.suffix(r), c.file.LineNumber(earlier.name)))
		return
	}
	r.declared[u] = declaration{t.Word, weight}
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
