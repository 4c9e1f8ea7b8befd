package draw

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"sgpc/internal/number"
	"sgpc/internal/words"
	"sgpc/ir"
)

// longestDOTLabel keeps strings well within what Graphviz reads.
const longestDOTLabel = 400

// DOT writes the graph for Graphviz, with each cluster as a subgraph and the cut
// edges dashed. Arcs get arrowheads, zones a frame, and nodes that move a second outline.
func DOT(w io.Writer, scene Scene) error {
	s, err := newSubject(scene)
	if err != nil {
		return err
	}
	out, ids, labels := bufio.NewWriter(w), dotIDs(s.Nodes), shortenAll(words.AllNames(s.Problem), longestDOTLabel)
	declare := func(indent string, u int) {
		fmt.Fprint(out, indent, ids[u])
		if label := dotString(labels[u]); label != ids[u] {
			fmt.Fprintf(out, " [label=%s]", label)
		}
		if s.moved(u) {
			fmt.Fprint(out, " [peripheries=2]")
		}
		fmt.Fprintln(out, ";")
	}

	fmt.Fprintf(out, "graph sgpc {\n\tgraph [label=%s, labelloc=t, fontname=Helvetica];\n", dotString(s.headline()))
	fmt.Fprint(out, "\tnode [fontname=Helvetica];\n\tedge [fontname=Helvetica, fontsize=10];\n")
	for c, nodes := range s.clusters {
		colour, shape := styleOf(c)
		zone := s.ZoneOf(s.PlaceOf(s.report.Clusters[c].Number))
		if zone >= 0 { // Graphviz adds to a subgraph that is opened again.
			fmt.Fprintf(out, "\tsubgraph cluster_zone_%d {\n\tgraph [label=%s];\n",
				zone+1, dotString(s.Zones[zone].Name))
		}
		fmt.Fprintf(out, "\tsubgraph cluster_%d {\n\t\tgraph [label=%s, fontsize=10, style=rounded, color=%q];\n",
			c+1, dotString(s.describe(c)), colour.fill)
		fmt.Fprintf(out, "\t\tnode [shape=%s, style=filled, color=%q, fontcolor=%q];\n",
			shape.dot, colour.fill, colour.text)
		for _, u := range nodes {
			declare("\t\t", u)
		}
		fmt.Fprintln(out, "\t}")
		if zone >= 0 {
			fmt.Fprintln(out, "\t}")
		}
	}
	for u, c := range s.part {
		if c < 0 {
			declare("\t", u)
		}
	}
	labelled := s.costsDiffer()
	for _, e := range s.Edges {
		var attributes []string
		if labelled {
			attributes = append(attributes, "label="+dotString(number.Short(e.Cost)))
		}
		if s.cut(e) {
			attributes = append(attributes, "style=dashed")
		}
		switch forwards, backwards := s.directions(e); {
		case forwards && backwards:
			attributes = append(attributes, "dir=both")
		case forwards, backwards:
			if attributes = append(attributes, "dir=forward"); backwards {
				e.U, e.V = e.V, e.U
			}
		}
		fmt.Fprintf(out, "\t%s -- %s", ids[e.U], ids[e.V])
		if len(attributes) > 0 {
			fmt.Fprintf(out, " [%s]", strings.Join(attributes, ", "))
		}
		fmt.Fprintln(out, ";")
	}
	fmt.Fprintln(out, "}")
	return out.Flush()
}

// costsDiffer reports whether the edges' costs are worth showing.
func (s *subject) costsDiffer() bool {
	return slices.ContainsFunc(s.Edges, func(e ir.Edge) bool { return e.Cost != 1 })
}

// dotIDs uses a node's name where DOT can spell it, and its number otherwise.
// Graphviz keeps names that start with % for itself.
func dotIDs(nodes []ir.Node) []string {
	ids, taken := make([]string, len(nodes)), make(map[string]bool, len(nodes))
	for u, node := range nodes {
		ids[u] = dotString(node.Name)
		if ids[u] != `"`+node.Name+`"` || taken[node.Name] || strings.HasPrefix(node.Name, "%") {
			ids[u] = fmt.Sprintf(`"&%d"`, u+1)
		}
		taken[node.Name] = true
	}
	return ids
}

// Graphviz expands both backslash sequences and entities in a label.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotString(text string) string {
	return `"` + dotEscaper.Replace(shorten(text, longestDOTLabel)) + `"`
}
