package dsl

import (
	"math"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/partfile"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// current reads today's placement: from the file of the options, or else from the
// model's file or from its lines that list nodes.
func (c *checker) current() {
	if c.options.Current != "" {
		if f, err := textfile.Open(c.options.Current); c.ok(err) {
			c.currentFile(f)
		}
		return
	}
	var labels []string
	var first textfile.Word
	var firstLabel string
	c.each("current", func(l *line) {
		switch listed := len(l.Group) > 1; {
		case first.Text != "" && (!listed || labels == nil):
			c.add(c.again(l.tokens[0], l.keyword, first))
		case listed:
			if labels == nil {
				labels, firstLabel = make([]string, c.placed()), l.tokens[len(l.tokens)-1].value
			}
			c.currentLine(l, labels, firstLabel)
		default:
			t := l.at(l.Group[0])
			if f, ok := c.open(t, c.resolve(t.value)); ok {
				c.currentFile(f)
			}
		}
		first = l.tokens[0].Word
	})
	if labels == nil || len(c.errors) > 0 {
		return
	}
	p := &c.problem
	if p.Current, p.Labels = partfile.Number(labels, nil); len(p.Machines) == 0 {
		return
	}
	for u, name := range labels {
		if at, ok := c.machineNamed(name); ok {
			p.Current[u] = p.ClusterOn(ir.Place{Kind: at.Kind, Number: max(at.Number, 1)})
		}
	}
	p.Labels = nil
}

func (c *checker) currentFile(f *textfile.File) {
	if c.blind || c.broken["machine"] || c.placed() == 0 {
		return
	}
	named := &ir.Problem{Nodes: c.resources[0].view.Nodes[:c.placed()], Machines: c.problem.Machines}
	if file, err := partfile.Current(f, named); c.ok(err) {
		c.problem.Current, c.problem.Labels = file.Partition, file.Labels
		c.warnings = append(c.warnings, file.Warnings...)
	}
}

// currentLine reads "current NODE ... on CLUSTER" into the label of each node.
func (c *checker) currentLine(l *line, labels []string, firstLabel string) {
	t := l.tokens[len(l.tokens)-1]
	label, ok := c.name(t)
	if ok && len(c.machines) > 0 {
		if at, known := c.machineNamed(label); !known {
			c.unknownMachine(t, label)
		} else if !c.isOneMachine(at) {
			c.add(c.errorf(t, diag.UnknownMachine, "%q is a kind of machine, of which there may be several", label).
				WithFix("say which one, as in %q", label+".1"))
		}
	}
	if ok && len(c.machines) == 0 {
		c.ok(partfile.CheckAlike(c.file, textfile.Word{Text: label, Offset: t.Offset}, firstLabel))
	}
	nodes, _ := c.list(l, l.Group[:len(l.Group)-2])
	for _, u := range nodes {
		if labels[u] != "" && labels[u] != label {
			c.add(c.errorf(t, diag.Duplicate, "node %q is already on %q", c.graph.Names[u], labels[u]))
			return
		}
		labels[u] = label
	}
}

// moves reads the limit and the costs of moves.
func (c *checker) moves() {
	var limit textfile.Word
	var everyNode figure
	named := map[int]figure{}
	c.each("moves", func(l *line) {
		t := l.at(l.Moves.Value)
		switch {
		case l.Moves.Key.Value == "limit" && limit.Text != "":
			c.add(c.again(t, "the limit on moves", limit))
		case l.Moves.Key.Value == "limit":
			most, err := c.file.Whole(t.Word, "the limit on moves", 0, math.MaxInt32)
			c.ok(err)
			limit, c.problem.MoveLimit = t.Word, &most
		case len(l.Moves.Nodes) > 0:
			c.priceMoves(l, named)
		case everyNode.at.Text != "":
			c.add(c.again(t, "the cost of a move", everyNode.at).
				WithFix("%s, or list the nodes that one is for", keepOne))
		default:
			cost, _ := c.nonNegative(t, "the cost of a move")
			everyNode = figure{t.Word, cost}
		}
	})
	if everyNode.at.Text != "" || len(named) > 0 {
		c.problem.MoveCosts = slices.Repeat([]float64{everyNode.value}, c.placed())
		for u, cost := range named {
			c.problem.MoveCosts[u] = cost.value
		}
	}
	if c.options.Moves != 0 {
		most := min(max(c.options.Moves, 0), math.MaxInt32)
		c.problem.MoveLimit = &most
		c.constrainByFlag("moves", float64(most), constraint{keyword: "moves"})
	} else if limit.Text != "" {
		c.constrain(limit, constraint{keyword: "moves"})
	}
}

func (c *checker) priceMoves(l *line, named map[int]figure) {
	t := l.at(l.Moves.Value)
	cost, _ := c.nonNegative(t, "the cost of a move")
	nodes, _ := c.list(l, l.Moves.Nodes)
	for _, u := range nodes {
		if earlier, again := named[u]; again && earlier.value != cost {
			c.add(c.errorf(t, diag.Duplicate, "%s gives the move of %q another cost",
				c.lineOf(earlier.at), c.graph.Names[u]).
				WithFix("name each node on one line; a line that names no node holds for the rest"))
			return
		}
		named[u] = figure{t.Word, cost}
	}
}

// checkCurrent makes sure that moves have a placement to count from.
func (c *checker) checkCurrent() {
	if c.has("current") || c.broken["current"] || c.options.Current != "" {
		return
	}
	const message = "moves count from today's placement, and none is given"
	d := diag.New(c.file.Name, diag.MissingCurrent, message)
	switch fewest := c.problem.Minimize == ir.MinimizeMoves; {
	case c.has("moves"):
		d = c.file.Errorf(c.first["moves"], diag.MissingCurrent, message)
	case fewest && c.options.Minimize == "":
		d = c.file.Errorf(c.first["minimize"], diag.MissingCurrent, message)
	case !fewest && c.options.Moves == 0:
		return
	}
	c.add(d.WithFix("%s", c.howToGive("current today.csv")))
}
