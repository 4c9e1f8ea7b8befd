package graphfile

import (
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// The limits on a graph.
const (
	MaxNodes = 5_000_000
	MaxEdges = 20_000_000
	// MaxDepth bounds the nesting of subgraphs and of XML elements.
	MaxDepth = 200
)

// A Graph is what a file says of nodes and edges.
type Graph struct {
	Names []string
	// Weights has an entry for each name.
	Weights []Weight
	// Edges may hold repeats and self-loops.
	Edges []ir.Edge
	Nets  []ir.Net
	// Processors are the processor types that are among [Options.Kinds].
	Processors []Processor
	// Directed says that every edge runs from U to V, which holds too if there is none.
	Directed bool
	// MissingMeans says that the file has n/a, null or the like for the mean of some node.
	MissingMeans bool
	// Tests lists the cases of a report on tests, and Setups those of its nodes that are set-ups.
	Tests  []Test
	Setups []Setup

	// memory holds the nodes' sizes, in a format that gives those besides times.
	memory []Weight
	// The units are those that the file states, if it does.
	weightUnit, costUnit field.Unit
	namings              []naming
	// index catches up with Names when it is needed.
	index index
}

// A Processor is a kind of machine, and what each node weighs on it. A node with no
// mean there cannot run on it.
type Processor struct {
	Type    string
	Weights []Weight
}

// Renumber gives each node u the number numbers[u].
func (g *Graph) Renumber(numbers []int) {
	names, weights := make([]string, len(numbers)), make([]Weight, len(numbers))
	for u, v := range numbers {
		names[v], weights[v] = g.Names[u], g.Weights[u]
	}
	g.Names, g.Weights, g.index = names, weights, index{}
	for i, e := range g.Edges {
		g.Edges[i].U, g.Edges[i].V = numbers[e.U], numbers[e.V]
	}
	g.renumberNets(numbers)
}

func (g *Graph) renumberNets(numbers []int) {
	for _, net := range g.Nets {
		for i, u := range net.Nodes {
			net.Nodes[i] = numbers[u]
		}
	}
}

// Find returns the number of the node with this name, which must be in the
// form of [textfile.Name].
func (g *Graph) Find(name string) (int, bool) {
	for g.index.size < len(g.Names) {
		g.index.add(g.Names[g.index.size])
	}
	return g.index.find(name)
}

// Node returns the number of the named node, adding it if it is new.
func (g *Graph) Node(name string) int {
	u, ok := g.Find(name)
	if ok {
		return u
	}
	if normal := textfile.Name(name); normal != name {
		return g.Node(normal)
	}
	// The copy lets the file's text go, and keeps the names close together in memory.
	g.Names, g.Weights = append(g.Names, strings.Clone(name)), append(g.Weights, Weight{})
	return len(g.Names) - 1
}

// Unit returns the unit of the weights, if the file states one.
func (g *Graph) Unit() field.Unit { return g.weightUnit }

// Connect adds an edge.
func (g *Graph) Connect(u, v int, cost float64) {
	g.Edges = append(g.Edges, ir.Edge{U: u, V: v, Cost: cost})
}

// CheckSize refuses a graph that is past the limits, or would be with that many
// more edges.
func (g *Graph) CheckSize(f *textfile.File, moreEdges int) error {
	return checkSize(f, len(g.Names), len(g.Edges)+moreEdges)
}

func checkSize(f *textfile.File, nodes, edges int) error {
	if nodes > MaxNodes || edges > MaxEdges {
		return diag.New(f.Name, diag.TooLarge, "the graph is past the limit of %d nodes or %d edges",
			MaxNodes, MaxEdges)
	}
	return nil
}

// numbered returns a graph with no edges whose nodes are named 1 to n.
func numbered(n int) *Graph {
	g := &Graph{Names: make([]string, n), Weights: make([]Weight, n)}
	for u := range n {
		g.Names[u] = strconv.Itoa(u + 1)
	}
	return g
}

// declared reads the count of nodes or edges that a header announces.
func declared(f *textfile.File, w textfile.Word, what string, limit int) (int, error) {
	if x, err := f.Number(w, textfile.LikelyPoint); err == nil && x > float64(limit) {
		return 0, f.Errorf(w, diag.TooLarge, "the file declares %.15g %s; the limit is %d", x, what, limit)
	}
	return f.Whole(w, "the number of "+what, 0, limit)
}
