package samples

import (
	"math"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// Read adds the runs in f: a table in wide or long form, or one WfCommons run.
func (s *Set) Read(f *textfile.File) error {
	runs, nodes := len(s.Runs), len(s.Names)
	if s.file == "" {
		s.file = f.Name
	}
	if err := s.read(f); err != nil {
		return err
	}
	if err := CheckSize(f, len(s.Runs), len(s.Names)); err != nil {
		return err
	}
	if len(s.Runs) == runs || len(s.Names) == 0 {
		return diag.New(f.Name, diag.NoNodes, "the file holds no measurements").
			WithFix("give it a column for each node and a row for each run, or the columns run, node and value")
	}
	if len(s.Names) > nodes {
		runs = 0
	}
	for r := runs; r < len(s.Runs); r++ {
		s.cell(r, len(s.Names)-1)
	}
	return nil
}

func (s *Set) read(f *textfile.File) error {
	if graphfile.Detect(f) == "wfcommons" {
		return s.readWorkflow(f)
	}
	rows := table.NewScanner(f)
	if err := rows.Err(); err != nil {
		return err
	}
	if form, ok := s.findLongForm(rows); ok {
		return s.readLong(rows, form)
	}
	return s.readWide(rows)
}

func (s *Set) readWorkflow(f *textfile.File) error {
	g, err := graphfile.Read(f, "wfcommons", graphfile.Fields{})
	if err != nil {
		return err
	}
	if s.tasks == nil {
		s.tasks = g
	}
	for _, pair := range [][2]*graphfile.Graph{{g, s.tasks}, {s.tasks, g}} {
		for _, name := range pair[0].Names {
			if _, ok := pair[1].Find(name); !ok {
				return diag.New(f.Name, diag.Inconsistent, "this is a run of another workflow than the first: only one of them has the task %s", diag.Quote(name))
			}
		}
	}
	if !slices.ContainsFunc(g.Weights, func(w graphfile.Weight) bool { return w.HasMean }) {
		return nil
	}
	run := s.addRun()
	for u, name := range g.Names {
		if cell := s.cell(run, s.column(name)); g.Weights[u].HasMean {
			*cell = g.Weights[u].Mean
		}
	}
	return nil
}

// value reads a measurement, or NaN for none.
func value(rows *table.Scanner, column int) (float64, error) {
	if column >= len(rows.Row) || table.IsMissing(rows.Row[column].Text) {
		return math.NaN(), nil
	}
	x, err := rows.Number(column)
	if err != nil && textfile.NotFinite(rows.Row[column].Text) {
		err = diag.From("", err)[0].WithFix("leave the cell empty if nothing was measured")
	}
	return x, err
}
