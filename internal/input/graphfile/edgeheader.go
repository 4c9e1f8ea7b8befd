package graphfile

import (
	"slices"
	"strings"

	"sgpc/internal/input/field"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

var (
	// endKeys are the usual names of the two ends of an edge.
	endKeys = [][2]string{
		{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"source", "destination"},
		{"source", "dest"}, {"src", "tgt"}, {"fromnodeid", "tonodeid"}, {"fromnode", "tonode"},
		{"sourceid", "targetid"},
	}
	// doubtfulEndKeys could as well be the names of two nodes.
	doubtfulEndKeys = [][2]string{
		{"node1", "node2"}, {"nodea", "nodeb"}, {"id1", "id2"}, {"source", "sink"}, {"tail", "head"},
		{"parent", "child"}, {"caller", "callee"}, {"producer", "consumer"}, {"sender", "receiver"},
	}
	allEndKeys = slices.Concat(endKeys, doubtfulEndKeys)
	// endSuffixes leave no doubt that a column such as caller_id holds an end.
	endSuffixes = []string{"", "id", "name", "node"}
	// anyEnds, in a suggested statement, leaves the user to name both ends.
	anyEnds = Fields{field.Source: field.Placeholder, field.Target: field.Placeholder}
)

// findEnds returns the columns of the ends, if h is a header that names them.
func (t *sheet) findEnds(h table.Header) (from, to int, ok bool) {
	keys := make([]string, len(h))
	for i, name := range h {
		keys[i] = table.Key(name.Text)
	}
	for _, suffix := range endSuffixes {
		for i, pair := range allEndKeys {
			from, to := slices.Index(keys, pair[0]+suffix), slices.Index(keys, pair[1]+suffix)
			if from >= 0 && to >= 0 && (i < len(endKeys) && suffix == "" ||
				!slices.ContainsFunc(h, isNumber) &&
					(slices.ContainsFunc(t.Head[len(t.Head)-1], isNumber) || !t.likeNodes(h, from, to))) {
				return from, to, true
			}
		}
	}
	return 0, 0, false
}

// otherEnd returns the column with a usual name for the source (0) or the target (1), or -1.
func (t *sheet) otherEnd(end int) int {
	for _, pair := range endKeys {
		if column := t.Header.Column(pair[end]); column >= 0 {
			return column
		}
	}
	return -1
}

// pairedEnds returns two columns with names such as source_host and target_host.
func (t *sheet) pairedEnds() (from, to int, ok bool) {
	for _, pair := range allEndKeys {
		sources := make(map[string]int)
		for i, x := range slices.Backward(t.Fields) {
			if rest, ok := x.Apart(pair[0]); ok {
				sources[rest] = i
			}
		}
		for to, x := range t.Fields {
			rest, isTarget := x.Apart(pair[1])
			if from, ok := sources[rest]; ok && isTarget {
				return from, to, true
			}
		}
	}
	return 0, 0, false
}

// likeNodes reports whether another row has a name like those in these columns of
// h: the same, or the same but for a number at the end.
func (t *sheet) likeNodes(h table.Header, columns ...int) bool {
	stem := func(w textfile.Word) string { return strings.TrimRight(w.Text, "0123456789") }
	return slices.ContainsFunc(t.Head, func(row []textfile.Word) bool {
		return !slices.Equal(table.Header(row).Names(), h.Names()) &&
			slices.ContainsFunc(row, func(w textfile.Word) bool {
				return slices.ContainsFunc(columns, func(column int) bool { return stem(h[column]) == stem(w) })
			})
	})
}

// skipTitle moves past first rows that cannot be like the rest. If the last is as
// wide as the rest, it is a header with names of the user's own.
func (t *sheet) skipTitle() {
	head := t.Head
	titles := 0
	for titles < min(len(head)-1, table.MaxTitle) && isTitle(head[titles], head[titles+1:]) {
		titles++
	}
	if titles == 0 && t.startsWithTitles() {
		titles = 1
	}
	if titles > 0 && t.fits(head[titles-1], head[titles:]) {
		t.GuessHeader(titles - 1)
		return
	}
	if titles > 0 {
		t.doubt(head[titles-1][0], "this row is taken for a title or a header, not an edge",
			"to be sure, start a title with #, and call the columns source, target and cost")
	}
	t.Skip(titles)
	t.Begin(nil)
}

// fits reports whether a row is as wide as the next or, since a row between
// separators may end in empty cells, as the widest of the rest.
func (t *sheet) fits(row []textfile.Word, rest [][]textfile.Word) bool {
	widest := slices.MaxFunc(rest, func(a, b []textfile.Word) int { return len(a) - len(b) })
	return len(row) > 1 && (len(row) == len(rest[0]) || !t.Blanks() && len(row) == len(widest))
}

// startsWithTitles reports whether the first row of a table of words is a header such
// as "task,depends_on": a word for nodes comes first, and no other row has its names.
func (t *sheet) startsWithTitles() bool {
	h := table.Header(t.Head[0])
	return len(t.Head) > 1 && len(h) > 1 && !slices.ContainsFunc(h, isNumber) &&
		h.Column(slices.Concat(field.NodeNames, field.ThingNames)...) == 0 &&
		(!t.Blanks() || h.Column(sourceLists...) == 1) && !t.likeNodes(h, 0, 1)
}

// isTitle reports whether a row has another form than the last of the rest, and
// names no node of theirs.
func isTitle(row []textfile.Word, rest [][]textfile.Word) bool {
	last := rest[len(rest)-1]
	if table.Header(row).CountsColumns() && len(row) == len(last) &&
		(row[0].Text == "" || !slices.ContainsFunc(rest, startsWithNumber)) {
		return true
	}
	ends := row[:min(2, len(row))]
	for _, other := range rest {
		for _, end := range other[:min(2, len(other))] {
			if slices.ContainsFunc(ends, func(w textfile.Word) bool { return w.Text == end.Text && w.Text != "" }) {
				return false
			}
		}
	}
	if isNumber(row[0]) || len(row) == 3 && (isNumber(row[2]) || textfile.NotFinite(row[2].Text)) {
		return false
	}
	if len(row) == 1 || isNumber(last[0]) || len(row) > 2 && notNumber(row[2]) && (len(last) < 3 || isNumber(last[2])) {
		return true
	}
	// Words above a column of numbers.
	return len(row) == len(last) && !slices.ContainsFunc(row, isNumber) &&
		!slices.ContainsFunc(rest, func(other []textfile.Word) bool {
			return !slices.ContainsFunc(other[1:], isNumber)
		})
}

func startsWithNumber(row []textfile.Word) bool {
	return slices.ContainsFunc(row[:min(2, len(row))], isNumber)
}

// endsStatement returns the statement that takes the ends from these columns.
func endsStatement(a *field.Account, from, to int) string {
	return a.Statement(Fields{field.Source: a.Ref(from), field.Target: a.Ref(to)})
}
