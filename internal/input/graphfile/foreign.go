package graphfile

import (
	"regexp"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
)

// foreign lists formats that are not read, and would pass for a faulty table or
// even a sound one.
var foreign = []struct {
	name, fix string
	signature *regexp.Regexp
}{
	{"DIMACS", "keep only the e or a lines, without that letter", regexp.MustCompile(`(?m)^p [a-z]+ +\d+ +\d+ *\n(c.*\n)*[ean] +\d+ +\d`)},
	{"GML", exportFix, regexp.MustCompile(`(?m)^graph\s*\[ *$`)},
	{"Pajek", exportFix, regexp.MustCompile(`(?im)^\*vertices +\d+`)},
	{"NetworkX's list with attributes", "write it with write_weighted_edgelist or write_graphml", regexp.MustCompile(`(?m)^\S+ \S+ \{('.*)?\}$`)},
}

const exportFix = "export the graph as GraphML, or as CSV with the columns source, target and cost"

// CheckForeign refuses a file that is in a well-known format which is not read.
func CheckForeign(f *textfile.File) error {
	for _, format := range foreign {
		if at := format.signature.FindStringIndex(f.Text[:min(len(f.Text), signatureBytes)]); at != nil {
			return f.Errorf(f.LineAt(at[0]), diag.UnknownFormat, "this format is %s, which is not read", format.name).WithFix("%s", format.fix)
		}
	}
	return nil
}

// checkMatrix refuses a table whose first rows are those of an adjacency matrix:
// labelled as the columns are, or bare with zeros down the diagonal.
func checkMatrix(f *textfile.File, head [][]textfile.Word) error {
	const narrowest = 4 // Anything less could be a list of edges.
	if len(head) < narrowest || len(head[0]) < len(head) {
		return nil
	}
	labelled, bare := true, true
	for i, row := range head {
		if len(row) != len(head[0]) {
			return nil
		}
		x, err := f.Number(row[i], textfile.LikelyPoint)
		labelled, bare = labelled && row[0].Text == head[0][i].Text, bare && err == nil && x == 0
	}
	if !labelled && !bare {
		return nil
	}
	return f.Errorf(head[0][0], diag.UnknownFormat, "this table is an adjacency matrix, which is not read").
		WithFix("give it a row for each edge and the columns source, target and cost, or save it as Matrix Market")
}
