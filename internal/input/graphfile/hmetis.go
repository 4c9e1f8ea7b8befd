package graphfile

import (
	"cmp"
	"path/filepath"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
	"sgpc/ir"
)

// readHMETIS reads a hypergraph: a header "NETS NODES [FMT]", a line for each net with
// its cost if FMT is 1 or 11 and then its nodes, and if FMT is 10 or 11 a line with each
// node's weight. A net of one node is never cut, and is left out.
func readHMETIS(f *textfile.File, o Options) (*Graph, error) {
	if err := cmp.Or(f.CheckLines(textfile.MaxLine), refuseAll(f, o, "hMETIS")); err != nil {
		return nil, err
	}
	header := firstNumericLine(f)
	if len(header) < 2 || len(header) > 3 {
		return nil, badHeader(f, header, "an hMETIS file starts with the line: NETS NODES [FMT]")
	}
	nets, errNets := declared(f, header[0], "nets", MaxEdges)
	nodes, errNodes := declared(f, header[1], "nodes", MaxNodes)
	costs, weights, errCode := hypergraphCode(f, header)
	if err := cmp.Or(errNets, errNodes, errCode); err != nil {
		return nil, err
	}
	lines, declares := nets, number.Count(nets, "net")
	if weights {
		lines, declares = nets+nodes, declares+" and "+number.Count(nodes, "weight")
		field.NoteUse(f, field.Nodes, "weight", Mean.String())
	}
	if costs {
		field.NoteUse(f, field.Edges, "weight", Cost.String())
	}
	g, row := numbered(nodes), 0
	var words []textfile.Word
	for line := range filledLines(f, after(f, header[0])) {
		var err error
		switch words = uncommented(line).Fields(words[:0]); {
		case row == lines:
			err = f.Errorf(line, diag.WrongCount, "the header declares %s, but this is one line more", declares).
				WithFix("correct the header; it ends in 10 or 11 if the nodes have weights")
		case row < nets:
			err = g.readNet(f, words, costs)
		case len(words) > 1:
			err = f.Errorf(words[1], diag.WrongCount,
				"this is the line of the weight of node %d, and it has more than one number", row-nets+1).
				WithFix("check that the header counts the nets first, and then the nodes")
		default:
			err = g.Weights[row-nets].Set(Mean, f, words[0], textfile.LikelyPoint)
		}
		if row++; err != nil {
			return nil, err
		}
	}
	if row < lines {
		return nil, f.Errorf(header[0], diag.WrongCount, "the header declares %s, but %s follow",
			declares, number.Count(row, "line")).
			WithFix("check that the header counts the nets first, and then the nodes")
	}
	return g, nil
}

// passesForHMETIS reports whether a file with this first line is sound hMETIS. Rows of
// two numbers throughout are left to be edges, which such nets are.
func passesForHMETIS(f textfile.File, o Options, header []textfile.Word) bool {
	if _, err := f.Whole(header[1], "", 1, len(f.Text)); err != nil {
		return false // Most of these nodes would be in no net.
	}
	g, err := readHMETIS(&f, o)
	wide := func(net ir.Net) bool { return len(header) > 2 || len(net.Nodes) > 2 }
	return err == nil && slices.ContainsFunc(g.Nets, wide)
}

// checkHypergraph asks for the format of an unmarked file that could be hMETIS.
func checkHypergraph(f *textfile.File, o Options) error {
	header := firstNumericLine(f)
	if len(header) < 2 || !passesForHMETIS(*f, o, header) {
		return nil
	}
	other, statement := "edgelist", "graph "+diag.Quote(filepath.Base(f.Name))+" format "
	if ragged(f) {
		other = "metis"
	}
	return f.Errorf(f.LineAt(header[0].Offset), diag.UnknownFormat,
		"this could be an hMETIS file of %s nets on %s nodes, or in the format %s",
		header[0].Text, header[1].Text, other).
		WithFix("for nets, call it .hgr or write: %shmetis; otherwise write: %[1]s%[2]s", statement, other)
}

func hypergraphCode(f *textfile.File, header []textfile.Word) (costs, weights bool, err error) {
	if len(header) < 3 {
		return false, false, nil
	}
	code, err := f.Whole(header[2], "the fmt code", 0, 11)
	if err != nil || code%10 > 1 {
		return false, false, f.Errorf(header[2], diag.BadHeader, "%q is not an hMETIS fmt code", header[2].Text).
			WithFix("it is 1 if the nets have weights, 10 if the nodes do, and 11 if both do")
	}
	return code%10 == 1, code >= 10, nil
}

func (g *Graph) readNet(f *textfile.File, words []textfile.Word, hasCost bool) (err error) {
	net := ir.Net{Cost: 1}
	if hasCost {
		if net.Cost, err = f.Number(words[0], textfile.LikelyPoint); err != nil {
			return err
		}
		if net.Cost < 0 || len(words) == 1 {
			return f.Errorf(words[0], diag.OutOfRange, "a net's line needs a weight of at least 0, and then its nodes")
		}
		words = words[1:]
	}
	net.Nodes = make([]int, len(words))
	for i, word := range words {
		if net.Nodes[i], err = f.Whole(word, "a node", 1, len(g.Names)); err != nil {
			return diag.First(err).
				WithFix("nodes are numbered from 1, and the header counts the nets first, and then the nodes")
		}
		net.Nodes[i]--
	}
	g.addNet(net)
	return nil
}

// addNet adds a net without its repeated nodes, unless that leaves only its source.
func (g *Graph) addNet(net ir.Net) {
	source, others := net.Nodes[0], net.Nodes[1:]
	slices.Sort(others)
	others = slices.DeleteFunc(slices.Compact(others), func(u int) bool { return u == source })
	if net.Nodes = net.Nodes[:1+len(others)]; len(others) > 0 {
		g.Nets = append(g.Nets, net)
	}
}
