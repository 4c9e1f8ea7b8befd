package graphfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

// maxNamings bounds how often a file is read again to see whether it would join.
const maxNamings = 3

// A naming is a field that could name a file's nodes, and does not.
type naming struct {
	file    *textfile.File
	options Options
	field   string
}

// Merge adds the nodes and edges of other, which was read from f, and takes its nets. A node may
// get its mean from one file and its spread from another, but not two of either.
func (g *Graph) Merge(other *Graph, f *textfile.File) error {
	for _, units := range [][2]field.Unit{{g.weightUnit, other.weightUnit}, {g.costUnit, other.costUnit}} {
		if units[0].Clashes(units[1]) {
			return diag.New(f.Name, diag.Inconsistent, "this file gives in %s what another graph file gives in %s",
				units[1], units[0]).
				WithFix("convert the numbers to one unit")
		}
	}
	g.weightUnit, g.costUnit = cmp.Or(g.weightUnit, other.weightUnit), cmp.Or(g.costUnit, other.costUnit)
	g.MissingMeans = g.MissingMeans || other.MissingMeans
	nodes := make([]int, len(other.Names))
	for u, name := range other.Names {
		nodes[u] = g.Node(name)
		old, added := g.Weights[nodes[u]], other.Weights[u]
		if old.Or(added) != added.Or(old) {
			return diag.New(f.Name, diag.Duplicate, "node %q already has another weight from another graph file", name).
				WithFix("keep the weights in one of the files")
		}
		g.Weights[nodes[u]] = old.Or(added)
	}
	g.Directed = (g.Directed || len(g.Edges) == 0) && other.Directed
	for _, e := range other.Edges {
		g.Connect(nodes[e.U], nodes[e.V], e.Cost)
	}
	other.renumberNets(nodes)
	g.Nets, other.Nets = append(g.Nets, other.Nets...), nil
	g.namings = nil
	return g.CheckSize(f, 0)
}

// Join reports whether other has a node in common with g, and otherwise may suggest
// a field by which it would. Where one is a table of nodes with a second column that
// has all the ends of the other's edges, as igraph's has, that column names its nodes.
func (g *Graph) Join(other *Graph) (fix string, joined bool) {
	if len(g.Names) == 0 || len(other.Names) == 0 || g.shared(other.Names) > 0 {
		return "", true
	}
	for _, pair := range [][2]*Graph{{g, other}, {other, g}} {
		for _, n := range pair[0].namings {
			renamed, uses := n.read()
			if renamed == nil {
				continue
			}
			switch shared := renamed.shared(pair[1].Names); {
			case shared == len(pair[1].Names) && len(renamed.Edges) == 0 && len(pair[1].Edges) > 0 &&
				len(renamed.Names) == len(pair[0].Names):
				pair[0].Names, pair[0].index = renamed.Names, index{}
				copy(n.file.Uses, uses) // in place, as the caller may hold them already
				return "", true
			case shared > 0:
				fix = n.fix()
			}
		}
	}
	return fix, false
}

// NamingFix suggests a field under which g's file would have some of these nodes,
// if it has none of them now. It returns "" if there is no such field.
func (g *Graph) NamingFix(names []string) string {
	if len(g.namings) == 0 || g.shared(names) > 0 {
		return ""
	}
	for _, n := range g.namings {
		if renamed, _ := n.read(); renamed != nil && renamed.shared(names) > 0 {
			return n.fix()
		}
	}
	return ""
}

// read returns nil if the field cannot name the nodes.
func (n naming) read() (*Graph, []textfile.Use) {
	trial := &textfile.File{Name: n.file.Name, Text: n.file.Text}
	n.options.Names[field.Name] = n.field
	g, err := n.options.Read(trial)
	if err != nil {
		return nil, nil
	}
	return g, trial.Uses
}

func (n naming) fix() string {
	return "to join them by " + diag.Quote(n.field) + ", write: " +
		n.options.Statement("graph", n.file, Fields{field.Name: n.field})
}

// shared counts the names that are nodes of g.
func (g *Graph) shared(names []string) int {
	count := 0
	for _, name := range names {
		if _, ok := g.Find(name); ok {
			count++
		}
	}
	return count
}

// Lookalikes returns the pairs of nodes whose names differ only in case, or are
// equal as numbers, as 2, 02 and 2.0 are.
func (g *Graph) Lookalikes() [][2]int {
	var pairs [][2]int
	first := make(map[string]int)
	for u, name := range g.Names {
		plain := plainName(name)
		if plain == name {
			continue
		}
		v, ok := g.Find(plain)
		if !ok {
			v, ok = first[plain]
		}
		if ok {
			pairs = append(pairs, [2]int{min(u, v), max(u, v)})
		} else {
			first[plain] = u
		}
	}
	slices.SortFunc(pairs, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	return pairs
}

// plainName returns a name in lower case, or a whole number in its shortest form.
func plainName(name string) string {
	// Above this, different whole numbers can be the same float64.
	const exact = 1 << 53
	if c := name[0]; c == '+' || c == '0' || c >= '1' && c <= '9' && strings.ContainsAny(name, ".eE") {
		if x, err := strconv.ParseFloat(name, 64); err == nil && x < exact && x == math.Trunc(x) &&
			textfile.IsNumber(name) {
			return strconv.FormatFloat(x, 'f', 0, 64)
		}
	}
	return strings.ToLower(norm.NFKC.String(name))
}
