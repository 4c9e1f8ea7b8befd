package samples

import (
	"cmp"
	"runtime"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/textfile"
)

const layoutFix = "give it a column for each node and a row for each run, or the columns run, node and value"

func noMeasurements(file string) error {
	return diag.New(file, diag.NoNodes, "the file holds no measurements").WithFix(layoutFix)
}

// Read adds the runs in f: a table, an answer of Prometheus, one run of a workflow,
// or a report on tests. They may wait for those of further files until [Set.Finish].
func (s *Set) Read(f *textfile.File) error {
	s.file = cmp.Or(s.file, f.Name)
	if err := s.read(f); err != nil {
		return err
	}
	for i := range f.Uses {
		f.Uses[i].Resource = s.Request.Resource
	}
	return CheckSize(f.Name, len(s.Runs), len(s.Names))
}

func (s *Set) read(f *textfile.File) error {
	if strings.TrimSpace(f.Text) == "" {
		return diag.New(f.Name, diag.NoNodes, "the file is empty").
			WithFix("a job that was stopped leaves such a file: remove it, or measure again")
	}
	switch format := graphfile.Detect(f); {
	case format == "prometheus":
		return s.readPrometheus(f)
	case format == "wfcommons" || graphfile.IsTestReport(format):
		if s.Request.Step > 0 {
			return diag.New(f.Name, diag.UnknownField, "a file of one run has no times to line up").
				WithFix("take step out of the statement")
		}
		return s.readReport(f, format)
	case format != "" && format != "edgelist" && format != "metis":
		return diag.New(f.Name, diag.UnknownFormat, "this is a graph in the format %s, not a table of runs", format).
			WithFix("read it with a graph statement")
	case strings.HasPrefix(strings.TrimSpace(f.Text), "<?xml") || textfile.Ext(f.Name) == ".xml":
		return diag.New(f.Name, diag.UnknownFormat, "this XML file is not a table of runs, nor a JUnit report").
			WithFix("have the test runner write JUnit XML, which starts with <testsuites> or <testsuite>")
	}
	return s.readTable(f)
}

// flush makes runs of whatever waits for further files.
func (s *Set) flush() error { return cmp.Or(s.flushReports(), s.flushSeries()) }

// Finish completes the runs, once all the files are read.
func (s *Set) Finish() error {
	if err := s.flush(); err != nil {
		return err
	}
	if len(s.Runs) == 0 || len(s.Names) == 0 {
		return diag.New(s.file, diag.NoNodes, "none of the reports has a test")
	}
	for run := range s.Runs {
		s.cell(run, len(s.Names)-1)
	}
	// The text and the readings are several times the size of the runs. The collector last
	// saw them in use, and would let the heap grow to twice that before it looked again.
	const manyValues = 200_000
	if len(s.Runs)*len(s.Names) >= manyValues {
		runtime.GC()
	}
	return CheckSize(s.file, len(s.Runs), len(s.Names))
}

// measureIn notes the unit of a file's values, and refuses one that earlier files contradict.
func (s *Set) measureIn(f *textfile.File, unit field.Unit) error {
	if unit.Clashes(s.unit) {
		return diag.New(f.Name, diag.Inconsistent, "these runs are in %s, but those of an earlier file are in %s",
			unit, s.unit).
			WithFix("convert the numbers to one unit, which is that of the capacity")
	}
	s.unit = cmp.Or(s.unit, unit)
	return nil
}
