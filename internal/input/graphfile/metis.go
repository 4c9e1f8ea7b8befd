package graphfile

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
	"sgpc/ir"
)

// A metisReader reads the format of METIS and Chaco: a header "n m [fmt [ncon]]",
// then a line for each node with its weights and neighbours. Every edge is
// listed from both ends.
type metisReader struct {
	*Graph
	file   *textfile.File
	header []textfile.Word

	nodes, edges int
	// A node's line has skip numbers to pass over, then its weights, then step
	// numbers for each neighbour.
	skip, weights, step int
	// position gives the weight that has each role, from 1.
	position [field.Roles]int
	lines    []textfile.Word
	// continued holds, for Chaco, the further lines of a node.
	continued map[int][]textfile.Word
	words     []textfile.Word
	// complete is true once every line has been read.
	complete bool
}

// spareEdges leaves room for the edges of the last nodes, until they are paired.
const spareEdges = 1024

var errUnpaired = errors.New("the ends of an edge disagree")

// readMETIS returns a graph even with an error if only the pairing of edges is at fault.
func readMETIS(f *textfile.File, o Options) (*Graph, error) {
	r := &metisReader{file: f}
	if err := f.CheckLines(textfile.MaxLine); err != nil {
		return nil, err
	}
	if err := r.readHeader(); err != nil {
		return nil, err
	}
	if err := r.assignRoles(o); err != nil {
		return nil, err
	}
	if err := r.findLines(); err != nil {
		return nil, err
	}
	r.Graph = numbered(r.nodes)
	r.Edges = make([]ir.Edge, 0, min(r.edges+spareEdges, len(f.Text)/4))
	err := r.pairUp()
	if errors.Is(err, errUnpaired) {
		err = r.firstDisagreement()
	}
	if err != nil && !r.complete {
		return nil, err
	}
	return r.Graph, err
}

func (r *metisReader) readHeader() (err error) {
	f := r.file
	if r.header = firstNumericLine(f); len(r.header) < 2 || len(r.header) > 4 {
		return badHeader(f, r.header, "a METIS file starts with the line: NODES EDGES [FMT [WEIGHTS]]")
	}
	if r.nodes, err = declared(f, r.header[0], "nodes", MaxNodes); err != nil {
		return err
	}
	if r.edges, err = declared(f, r.header[1], "edges", MaxEdges); err != nil {
		return err
	}
	code := 0
	if len(r.header) > 2 {
		code, err = strconv.Atoi(r.header[2].Text)
		if err != nil || code > 111 || strings.Trim(r.header[2].Text, "01") != "" {
			return f.Errorf(r.header[2], diag.BadHeader, "%q is not a METIS fmt code", r.header[2].Text).
				WithFix("it has up to three digits, each 0 or 1: node sizes, node weights, edge weights")
		}
	}
	r.skip, r.weights, r.step = code/100, code/10%10, 1+code%10
	if len(r.header) < 4 {
		return nil
	}
	count, err := f.Whole(r.header[3], "the number of weights", 0, 1000)
	if err == nil && r.weights == 0 && count > 0 {
		return f.Errorf(r.header[3], diag.BadHeader,
			"the header counts weights, but its fmt code says that nodes have none")
	}
	r.weights = max(r.weights, count)
	return err
}

func (r *metisReader) assignRoles(o Options) error {
	for role, name := range o.Names {
		if name == "" {
			continue
		}
		k, err := strconv.Atoi(name)
		if err != nil || k < 1 || k > r.weights || !slices.Contains(nodeRoles, Role(role)) {
			return r.file.Errorf(r.header[0], diag.UnknownField, "the file has no %s %q: each node has %s",
				Role(role), name, number.Count(r.weights, "weight")).
				WithFix("in a METIS file the weights go by number, as in: mean 1 sd 2")
		}
		r.position[role] = k
	}
	if r.weights > 0 && !slices.Contains(r.position[:], 1) && r.position[Mean] == 0 {
		r.position[Mean] = 1
	}
	if r.weights > 1 && o.Names == (Fields{}) {
		r.file.Warn(r.file.Errorf(r.header[3], diag.Ignored,
			"each node has %d weights; the first is its mean and the rest are ignored", r.weights).
			WithFix("to choose, number them in a graph statement: %s",
				o.Statement("graph", r.file, Fields{Mean: "1", SD: "2"})))
	}
	for k := range r.weights {
		use := field.Unused
		if role := slices.Index(r.position[:], k+1); role >= 0 {
			use = Role(role).String()
		}
		field.NoteUse(r.file, field.Nodes, "weight "+strconv.Itoa(k+1), use)
	}
	return nil
}

// findLines finds the line of each node. A blank line is a node with no
// neighbours, unless every node has a line without counting those.
func (r *metisReader) findLines() error {
	f, body := r.file, after(r.file, r.header[0])
	filled := 0
	for range filledLines(f, body) {
		filled++
	}
	if filled > r.nodes && r.skip == 1 && r.findNumberedLines(body) {
		return nil
	}
	r.lines = make([]textfile.Word, 0, min(filled, r.nodes))
	blanksCount := filled < r.nodes && r.skip+r.weights == 0
	for line := range f.Lines(body) {
		switch line = line.Trimmed(); {
		case isComment(line.Text), line.Text == "" && (!blanksCount || len(r.lines) == r.nodes):
		case len(r.lines) == r.nodes:
			return f.Errorf(line, diag.WrongCount, "the header declares %s, but this would be node %d",
				number.Count(r.nodes, "node"), r.nodes+1).
				WithFix("correct the header; a blank line counts as a node with no neighbours")
		default:
			r.lines = append(r.lines, line)
		}
	}
	if len(r.lines) < r.nodes {
		return f.Errorf(r.header[0], diag.WrongCount, "the header declares %s, but the file ends before node %d",
			number.Count(r.nodes, "node"), len(r.lines)+1).
			WithFix("correct the header, or end the file with a blank line for each node that has no neighbours")
	}
	return nil
}

// findNumberedLines reads the first number of each line as Chaco does: it is that of
// the node, which may then take several lines. To METIS it is a size. Either way it
// is skipped, so the two differ only where there are more lines than nodes.
func (r *metisReader) findNumberedLines(body int) bool {
	var lines []textfile.Word
	continued := make(map[int][]textfile.Word)
	for line := range filledLines(r.file, body) {
		switch first := uncommented(line).Fields(nil)[0].Text; {
		case first == strconv.Itoa(len(lines)+1):
			lines = append(lines, line)
		case first == strconv.Itoa(len(lines)) && len(lines) > 0:
			continued[len(lines)-1] = append(continued[len(lines)-1], line)
		default:
			return false
		}
	}
	if len(lines) == r.nodes {
		r.lines, r.continued = lines, continued
	}
	return len(lines) == r.nodes
}
