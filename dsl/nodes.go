package dsl

import (
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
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
	c.nodeCost(l, r, 0)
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
	c.nodeCost(l, r, u)
	// On a kind, one line may give the cost and another the weight.
	switch earlier, again := r.declared[u]; {
	case !again || r.plain != nil && earlier.weight == graphfile.Weight{}:
		r.declared[u] = declaration{t.Word, weight}
	case r.plain == nil || weight != graphfile.Weight{}:
		c.add(c.errorf(t, diag.Duplicate, "node %q is already declared%s on %s",
			name, c.suffix(r), c.lineOf(earlier.name)))
	}
}

// weight reads the mean and the spread of a node or default line.
func (c *checker) weight(l *line) (w graphfile.Weight, sound bool) {
	before := len(c.errors)
	for _, s := range l.Weight {
		switch role := field.RoleOf(s.Key.Value); {
		case given(s.Kind) || role == graphfile.Cost:
		case role == graphfile.Mean && w.HasMean:
			c.add(c.errorf(l.at(s.Key), diag.Duplicate, "the mean is given twice"))
		case role.IsSpread() && w.SpreadIs != graphfile.None:
			c.add(c.errorf(l.at(s.Key), diag.Duplicate, "the spread is given twice").
				WithFix("keep one of sd, var and cv"))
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
		c.add(c.errorf(t, diag.UnknownNode, "unknown node %q", name).
			WithFix("%s", c.hint(name, c.graph.Names, fix)))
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

// group reads a together, an apart or a spread line.
func (c *checker) group(l *line) {
	groups := map[string]*[][]int{"together": &c.problem.Together, "apart": &c.problem.Apart,
		"spread": &c.problem.Spreads}[l.keyword]
	if nodes, _ := c.list(l, l.Group); len(nodes) > 1 {
		c.constrain(l.tokens[0].Word, constraint{l.keyword, len(*groups), 0})
		*groups = append(*groups, nodes)
	}
}
