package graphfile

import (
	"regexp"
	"strconv"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

const (
	exportFix    = "export the graph as GraphML, or as CSV with the columns source, target and cost"
	adjacencyFix = "give it a line for each edge; in NetworkX, use write_edgelist or write_graphml"
)

// foreign lists formats that are not read, and would pass for a faulty table or
// even a sound one. Each shows by its extension or by its signature.
var foreign = []struct {
	name, fix, extension string
	signature            *regexp.Regexp
}{
	{"DIMACS", "keep only the e or a lines, without that letter",
		"", regexp.MustCompile(`(?m)^p [a-z]+ +\d+ +\d+ *\n(c.*\n)*[ean] +\d+ +\d`)},
	{"GML", exportFix, "", regexp.MustCompile(`(?m)^graph\s*\[ *$`)},
	{"Pajek", exportFix, "", regexp.MustCompile(`(?im)^\*vertices +\d+`)},
	{"LEDA", exportFix, "", regexp.MustCompile(`(?m)^LEDA\.GRAPH`)},
	{"Scotch", "convert it with Scotch's own tool: gcv -is -oc FILE.grf FILE.chaco",
		"", regexp.MustCompile(`^\s*0 *\n\s*\d+[ \t]+\d+ *\n\s*[01][ \t]+[01]{3} *\n`)},
	{"STG", "write a table with the columns task, mean and predecessors, and read it with: source predecessors",
		".stg", nil},
	{"TGF", "keep only the lines after the #, which are the edges, or export the graph as GraphML",
		".tgf", regexp.MustCompile(`^1( [^\d\n].*)?\n2( [^\d\n].*)?\n(\d+( .*)?\n)*# *\n\d+ \d`)},
	{"an adjacency list", adjacencyFix, ".adjlist", regexp.MustCompile(`^#.*\n# GMT \w{3} \w{3} `)},
}

// CheckForeign refuses a file that is in a well-known format which is not read.
func CheckForeign(f *textfile.File) error {
	for _, format := range foreign {
		if format.extension != "" && format.extension == textfile.Ext(f.Name) {
			return refuseForeign(f, 0, format.name, format.fix)
		}
	}
	return checkSignatures(f)
}

func checkSignatures(f *textfile.File) error {
	for _, format := range foreign {
		if format.signature == nil {
			continue
		}
		if at := format.signature.FindStringIndex(opening(f)); at != nil {
			return refuseForeign(f, at[0], format.name, format.fix)
		}
	}
	return nil
}

func refuseForeign(f *textfile.File, offset int, name, fix string) error {
	return f.Errorf(f.LineAt(offset), diag.UnknownFormat, "this format is %s, which is not read", name).
		WithFix("%s", fix)
}

// checkAdjacency refuses ragged lines of numbers if each starts with its own number.
func checkAdjacency(f *textfile.File) error {
	header := firstNumericLine(f)
	lines, counting := 0, true
	first, _ := strconv.Atoi(header[0].Text)
	for line := range filledLines(f, header[0].Offset) {
		start := textfile.Word{Text: line.Text[:min(len(line.Text), 20)]}.Fields(nil)[0]
		counting, lines = counting && start.Text == strconv.Itoa(first+lines), lines+1
	}
	if counting && first <= 1 {
		return refuseForeign(f, header[0].Offset, "an adjacency list", adjacencyFix)
	}
	return nil
}
