package dsl

import (
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// declareMembers makes nodes of the names in a net, as a default does in an edge.
func (c *checker) declareMembers(l *line) {
	for _, captured := range l.Net.Nodes {
		if t := l.at(captured); t.value != "" && (t.quoted || spelling(t.value) == t.value) {
			c.graph.Node(t.value)
		}
	}
}

func (c *checker) net(l *line) {
	t := l.at(l.Net.Cost)
	cost, err := c.file.Number(t.Word, textfile.LikelyPoint)
	if err != nil && !textfile.IsNumber(t.Text) {
		err = diag.First(err).WithFix("the cost comes first: %s", usage["net"])
	}
	switch nodes, sound := c.list(l, l.Net.Nodes); {
	case !c.ok(err) || !sound:
	case cost < 0:
		c.add(c.errorf(t, diag.OutOfRange, "the cost of a net must be at least 0"))
	case len(nodes) < 2:
		c.add(c.errorf(l.at(l.Net.Nodes[0]), diag.WrongCount, "a net needs two or more nodes, and this has one").
			WithFix("list the nodes that receive it, or remove the line: %s", usage["net"]))
	default:
		c.graph.Nets = append(c.graph.Nets, ir.Net{Cost: cost, Nodes: nodes})
	}
}

// A setup is a node that is copied into the clusters of its users.
type setup struct {
	// at is where it is first said to be one.
	at textfile.Word
	// users are those that files name.
	users []string
}

// addSetup makes a set-up of a node that the graph has.
func (c *checker) addSetup(at textfile.Word, name string, users []string) {
	if c.setups[name] == nil {
		c.setups[name] = &setup{at: at}
	}
	c.setups[name].users = append(c.setups[name].users, users...)
}

func (c *checker) declareSetup(l *line) {
	t := l.at(l.Group[0])
	if u, ok := c.find(t, c.has("default")); ok {
		c.addSetup(t.Word, c.graph.Names[u], nil)
	}
}

// placed returns the number of nodes that are no set-ups.
func (c *checker) placed() int { return len(c.graph.Names) - len(c.setups) }

// moveSetupsLast numbers the nodes as an [ir.Problem] does, once all are known.
func (c *checker) moveSetupsLast() {
	if len(c.setups) == 0 {
		return
	}
	numbers := make([]int, len(c.graph.Names))
	nextNode, nextSetup := 0, c.placed()
	for u, name := range c.graph.Names {
		if c.setups[name] == nil {
			numbers[u] = nextNode
			nextNode++
		} else {
			numbers[u] = nextSetup
			nextSetup++
		}
	}
	c.filed = make([]bool, len(numbers))
	for _, u := range numbers[:c.fromFiles] {
		c.filed[u] = true
	}
	c.graph.Renumber(numbers)
	for i, a := range c.workflow {
		c.workflow[i] = ir.Arc{From: numbers[a.From], To: numbers[a.To]}
	}
	for _, r := range c.weighed() {
		r.declared = renumbered(r.declared, numbers)
		r.costs = renumbered(r.costs, numbers)
		for k, u := range r.sampled {
			r.sampled[k] = numbers[u]
		}
	}
}

func renumbered[T any](byNode map[int]T, numbers []int) map[int]T {
	moved := make(map[int]T, len(byNode))
	for u, value := range byNode {
		moved[numbers[u]] = value
	}
	return moved
}

// inFiles reports whether a graph file gave the node u.
func (c *checker) inFiles(u int) bool {
	if c.filed == nil {
		return u < c.fromFiles
	}
	return c.filed[u]
}

// settleSetups gives the set-ups their users. Their weights come later.
func (c *checker) settleSetups() {
	if len(c.setups) == 0 {
		return
	}
	c.refuseSetupEdges()
	placed, setups := c.placed(), make([]ir.Setup, len(c.setups))
	for s, name := range c.graph.Names[placed:] {
		for _, user := range c.setups[name].users {
			if u, ok := c.findPlaced(token{Word: c.setups[name].at, value: user, quoted: true}); ok {
				setups[s].Users = append(setups[s].Users, u)
			}
		}
	}
	c.each("setup", func(l *line) {
		users, _ := c.list(l, l.Group[1:])
		if u, ok := c.graph.Find(textfile.Name(l.at(l.Group[0]).value)); ok && u >= placed {
			setups[u-placed].Users = append(setups[u-placed].Users, users...)
		}
	})
	for s := range setups {
		slices.Sort(setups[s].Users)
		setups[s].Users = slices.Compact(setups[s].Users)
	}
	c.problem.Setups = setups
}

// refuseSetupEdges reports each set-up that an edge, or a file's net, holds.
func (c *checker) refuseSetupEdges() {
	reported := map[int]bool{}
	refuse := func(u, other int) {
		if name := c.graph.Names[u]; u >= c.placed() && !reported[u] {
			reported[u] = true
			c.add(c.file.Errorf(c.setups[name].at, diag.Conflict,
				"the set-up %q cannot have edges, and it is joined to %q", name, c.graph.Names[other]).
				WithFix("a set-up is copied into each cluster that uses it, so nothing is cut: " +
					"list that node as a user"))
		}
	}
	for _, e := range c.graph.Edges {
		refuse(e.U, e.V)
		refuse(e.V, e.U)
	}
	for _, net := range c.graph.Nets {
		for i, u := range net.Nodes {
			refuse(u, net.Nodes[(i+1)%len(net.Nodes)])
		}
	}
}

// findPlaced is [checker.find] for a node that has a place of its own.
func (c *checker) findPlaced(t token) (int, bool) {
	u, ok := c.find(t, false)
	if !ok || u < c.placed() {
		return u, ok
	}
	name := c.graph.Names[u]
	d := c.errorf(t, diag.Conflict, "%q is a set-up, by %s, and so has no cluster of its own",
		name, c.lineOf(c.setups[name].at))
	if l := &c.line; l.keyword == "setup" && textfile.Name(l.tokens[1].value) == name {
		d = c.errorf(t, diag.Conflict, "the set-up %q cannot be its own user", name)
	}
	c.add(d.WithFix("name the nodes that use it"))
	return 0, false
}
