package samples

import (
	"cmp"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/textfile"
)

const layoutFix = "give it a column for each node and a row for each run, or the columns run, node and value"

func noMeasurements(f *textfile.File) error {
	return diag.New(f.Name, diag.NoNodes, "the file holds no measurements").WithFix(layoutFix)
}

// Read adds the runs in f: a table, one run of a workflow, or a report on tests.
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
	if len(s.Runs) == runs && s.partial == nil || len(s.Names) == 0 {
		return noMeasurements(f)
	}
	for i := range f.Uses {
		f.Uses[i].Resource = s.Request.Resource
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
	switch format := graphfile.Detect(f); format {
	case "wfcommons", "junit", "durations":
		return s.readRun(f, format)
	case "", "edgelist", "metis":
		if !strings.HasPrefix(strings.TrimSpace(f.Text), "<?xml") && textfile.Ext(f.Name) != ".xml" {
			s.partial = nil
			return s.readTable(f)
		}
		return diag.New(f.Name, diag.UnknownFormat, "this XML file is not a table of runs, nor a JUnit report").WithFix(layoutFix)
	default:
		return diag.New(f.Name, diag.UnknownFormat, "this is a graph in the format %s, not a table of runs", format).WithFix("read it with a graph statement")
	}
}

// readRun reads a file that holds one run of a workflow or of tests.
func (s *Set) readRun(f *textfile.File, format string) error {
	if err := s.Request.Refuse(f, "a file of one run", field.Run, field.Value); err != nil {
		return err
	}
	g, err := graphfile.Options{Format: format, Request: s.Request, WeightsOnly: true}.Read(f)
	if err != nil {
		return err
	}
	for i, use := range f.Uses {
		if f.Uses[i].Of = string(field.Runs); use.As == field.Mean.String() {
			f.Uses[i].As = field.Value.String()
		}
	}
	if format == "wfcommons" {
		err = s.checkWorkflow(f, g)
	}
	if err = cmp.Or(err, s.measureIn(f, g.Unit())); err != nil {
		return err
	}
	if !slices.ContainsFunc(g.Weights, func(w graphfile.Weight) bool { return w.HasMean }) {
		return noMeasurements(f)
	}
	// Reports with no test in common are parts of one run: its shards, or its classes.
	if s.partial == nil || format == "wfcommons" || slices.ContainsFunc(g.Names, func(name string) bool { return s.partial[name] }) {
		s.addRun()
		s.partial = make(map[string]bool)
	}
	for u, name := range g.Names {
		s.partial[name] = true
		if cell := s.cell(len(s.Runs)-1, s.column(name)); g.Weights[u].HasMean {
			*cell = g.Weights[u].Mean
		}
	}
	return nil
}

// checkWorkflow refuses a run with other tasks than the first one has.
func (s *Set) checkWorkflow(f *textfile.File, g *graphfile.Graph) error {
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
	return nil
}

// measureIn notes the unit of a file's values, and refuses one that earlier files contradict.
func (s *Set) measureIn(f *textfile.File, unit field.Unit) error {
	if unit.Clashes(s.unit) {
		return diag.New(f.Name, diag.Inconsistent, "these runs are in %s, but those of an earlier file are in %s", unit, s.unit).
			WithFix("convert the numbers to one unit, which is that of the capacity")
	}
	s.unit = cmp.Or(s.unit, unit)
	return nil
}
