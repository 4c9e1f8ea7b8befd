package samples

import (
	"cmp"
	"math"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

var (
	runKeys   = slices.Concat(table.RunKeys, []string{"sample", "iteration", "iter", "step", "epoch", "no", "nr", "repetition", "rep", "frame", "timestamp", "date", "id", "index"})
	nodeKeys  = []string{"node", "task", "actor", "vertex", "nodeid", "taskid", "name"}
	valueKeys = []string{"value", "weight", "runtime", "duration", "time", "load", "seconds"}
)

// A longForm gives the columns of a table with a row for each measurement.
// Without a column of runs, a node's nth row belongs to the nth run.
type longForm struct {
	header           table.Header
	run, node, value int
}

func (s *Set) findLongForm(rows *table.Scanner) (form longForm, ok bool) {
	form.header = rows.FindHeader(func(h table.Header) bool {
		form.run, form.node, form.value = h.Column(runKeys...), h.Column(nodeKeys...), valueColumn(h)
		if form.value < 0 && len(h) == 2+min(form.run+1, 1) {
			for form.value = 0; form.value == form.run || form.value == form.node; {
				form.value++
			}
		}
		return form.node >= 0 && form.value >= 0 && !s.known(h[form.node].Text)
	})
	if form.header != nil {
		return form, true
	}
	// With no header, rows such as "1,decode,40" still show their form.
	head := rows.Head()
	return longForm{run: 0, node: 1, value: 2}, len(head) > 0 && !slices.ContainsFunc(head, func(row []textfile.Word) bool {
		return len(row) != 3 || textfile.IsNumber(row[1].Text) || !textfile.IsNumber(row[2].Text)
	})
}

// valueColumn finds the column of measurements, whose name may end in a unit of
// time, as "duration_ms" does.
func valueColumn(h table.Header) int {
	for _, unit := range []string{"", "s", "sec", "ms", "us", "μs", "ns", "cycles"} {
		for _, key := range valueKeys {
			if column := h.Column(key + unit); column >= 0 {
				return column
			}
		}
	}
	return -1
}

func (s *Set) readLong(rows *table.Scanner, form longForm) error {
	f, width := rows.File, 3
	if form.header != nil {
		width = len(form.header)
		if err := form.header.CheckDistinct(f, form.run, form.node, form.value); err != nil {
			return err
		}
	}
	first, runs, counts := len(s.Runs), make(map[string]int), make(map[int]int)
	for rows.Next() {
		if rows.Repeats(form.header) {
			continue
		}
		name, errName := rows.Name(form.node)
		x, err := value(rows, form.value)
		if err = cmp.Or(rows.CheckWidth(width), errName, err, CheckSize(f, len(s.Runs), len(s.Names))); err != nil {
			return err
		}
		k := s.column(name)
		run := first + counts[k]
		if counts[k]++; form.run >= 0 {
			label := rows.Cell(form.run).Text
			if label == "" {
				return f.Errorf(rows.Cell(form.run), diag.BadName, "this row names no run")
			}
			if _, seen := runs[label]; !seen {
				runs[label] = len(s.Runs)
			}
			run = runs[label]
		}
		if run == len(s.Runs) {
			s.addRun()
		}
		cell := s.cell(run, k)
		if !math.IsNaN(*cell) {
			return f.Errorf(rows.Cell(form.node), diag.Duplicate, "run %s already has a value for %s", diag.Quote(rows.Cell(form.run).Text), diag.Quote(name))
		}
		*cell = x
	}
	return rows.Err()
}
