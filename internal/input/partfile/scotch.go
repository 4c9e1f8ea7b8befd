package partfile

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/textfile"
	"sgpc/internal/number"
)

// isMapping reports whether these are the first rows of a mapping file of Scotch: a
// count, and then a vertex and its part on each line.
func isMapping(head [][]textfile.Word) bool {
	return len(head) > 1 && len(head[0]) == 1 && len(head[1]) == 2 &&
		!slices.ContainsFunc(slices.Concat(head[:2]...),
			func(w textfile.Word) bool { return !textfile.IsNumber(w.Text) })
}

// readMapping takes the vertices for the names of nodes. If some are not, and there is
// one for each node, they number the nodes from 0 or 1, as Scotch does a graph without labels.
func (r *reader) readMapping() error {
	r.Next()
	count := r.Row[0]
	var rows [][2]textfile.Word
	named, base := true, 1
	for r.Next() {
		if err := r.CheckWidth(2); err != nil {
			return err
		}
		rows = append(rows, [2]textfile.Word{r.Cell(0), r.Cell(1)})
		if named = named && r.nodesNamed(r.Cell(0).Text) != nil; r.Cell(0).Text == "0" {
			base = 0
		}
	}
	if count.Text != strconv.Itoa(len(rows)) {
		return r.File.Errorf(count, diag.WrongCount,
			"a mapping of Scotch starts with the number of its rows, and this has %s", number.Count(len(rows), "row")).
			WithFix("correct the count, or replace it with the header node,cluster")
	}
	for _, row := range rows {
		var u int
		var err error
		switch nodes := r.nodesNamed(row[0].Text); {
		case !named && len(rows) == len(r.labels):
			u, err = r.File.Whole(row[0], "a vertex", base, base+len(rows)-1)
			u -= base
		case nodes != nil:
			u = nodes[0]
		case r.current:
			continue
		default:
			err = r.unknown(row[0])
		}
		if err == nil {
			err = r.placeOnTerminal(u, row[1])
		}
		if err != nil {
			return err
		}
	}
	if !named {
		r.doubtOrder()
	}
	return nil
}

// placeOnTerminal takes Scotch's parts, from 0, for the machines of a model with one kind.
func (r *reader) placeOnTerminal(u int, cell textfile.Word) error {
	terminal, err := r.File.Whole(cell, "a cluster", -1, math.MaxInt32-1)
	if len(r.problem.Machines) == 1 && terminal >= 0 {
		cell.Text = r.problem.MachineName(terminal)
	}
	return cmp.Or(err, r.place(u, cell))
}
