package samples

import (
	"cmp"
	"hash/maphash"
	"math"
	"regexp"
	"slices"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/graphfile"
	"sgpc/internal/input/textfile"
)

// A report is a file of one run, or of a part of one.
type report struct {
	// run is what its path says of the run that it is from, if anything.
	run     string
	sharded bool
	// tests are by their hashes, which take a fraction of the memory of their names.
	tests   []uint64
	columns []int
	values  []float64
}

var (
	testSeed    = maphash.MakeSeed()
	shardInPath = regexp.MustCompile(`(?i)shard[-_ ]?\d+([-_ ]?of[-_ ]?\d+)?`)
	runFolder   = regexp.MustCompile(`(?i)^(.*[/\\])?run[-_ ]?\d+[/\\]`)
)

// readReport reads a file that holds one run of a workflow, or a report on tests.
func (s *Set) readReport(f *textfile.File, format string) error {
	if err := s.Request.Refuse(f, "a file of one run", field.Run, field.Value); err != nil {
		return err
	}
	g, err := graphfile.Options{Format: format, Request: s.Request, WeightsOnly: true}.Read(f)
	if err != nil || len(g.Names) == 0 { // A shard may have had no test to run.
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
	if err = cmp.Or(err, s.measureIn(f, g.Unit()), s.flushSeries()); err != nil {
		return err
	}
	if !slices.ContainsFunc(g.Weights, func(w graphfile.Weight) bool { return w.HasMean }) {
		return noMeasurements(f.Name)
	}
	r := &report{sharded: g.Tests != nil && shardInPath.MatchString(f.Name)}
	if r.sharded {
		r.run = shardInPath.ReplaceAllString(f.Name, "")
	} else if g.Tests != nil {
		r.run = runFolder.FindString(f.Name)
	}
	for u, name := range g.Names {
		if k := s.column(name); g.Weights[u].HasMean {
			r.columns, r.values = append(r.columns, k), append(r.values, g.Weights[u].Mean)
		}
	}
	for _, test := range g.Tests {
		r.tests = append(r.tests, maphash.Comparable(testSeed, test))
	}
	s.reports, s.Setups = append(s.reports, r), append(s.Setups, g.Setups...)
	if s.reported += len(r.values); s.reported > MaxValues {
		return CheckSize(f.Name, s.reported/len(s.Names)+1, len(s.Names))
	}
	return nil
}

// flushReports makes runs of the reports read so far. Reports are of one run if their
// paths say so, or if they follow each other and have no test in common.
func (s *Set) flushReports() error {
	if s.reports == nil {
		return nil
	}
	isSetup := make(map[int]bool)
	for _, setup := range s.Setups {
		isSetup[s.column(setup.Name)] = true
	}
	// ran holds the tests of the last run.
	ran, first := make(map[uint64]bool), len(s.Runs)
	repeats := func(r *report) bool {
		return r.tests == nil || slices.ContainsFunc(r.tests, func(test uint64) bool { return ran[test] })
	}
	for _, shards := range byRun(s.reports) {
		if len(s.Runs) == first || slices.ContainsFunc(shards, repeats) {
			s.addRun()
			clear(ran)
		}
		if err := CheckSize(s.file, len(s.Runs), len(s.Names)); err != nil {
			return err
		}
		for _, r := range shards {
			for _, test := range r.tests {
				ran[test] = true
			}
			for i, k := range r.columns {
				switch cell := s.cell(len(s.Runs)-1, k); {
				case math.IsNaN(*cell):
					*cell = r.values[i]
				case isSetup[k]: // Each shard paid it, and a cluster pays it once.
					*cell = max(*cell, r.values[i])
				default:
					*cell += r.values[i]
				}
			}
		}
	}
	s.reports = nil
	return nil
}

// byRun gathers the reports whose paths name the same run. A run that all the paths
// have in common may be just the folder in which they lie.
func byRun(reports []*report) (runs [][]*report) {
	telling := slices.ContainsFunc(reports, func(r *report) bool { return r.run != reports[0].run || r.sharded })
	places := make(map[string]int)
	for _, r := range reports {
		if _, known := places[r.run]; !known || !telling || r.run == "" {
			places[r.run], runs = len(runs), append(runs, nil)
		}
		runs[places[r.run]] = append(runs[places[r.run]], r)
	}
	return runs
}

// checkWorkflow refuses a run with other tasks than the first one has.
func (s *Set) checkWorkflow(f *textfile.File, g *graphfile.Graph) error {
	if s.tasks == nil {
		s.tasks = g
	}
	for _, pair := range [][2]*graphfile.Graph{{g, s.tasks}, {s.tasks, g}} {
		for _, name := range pair[0].Names {
			if _, ok := pair[1].Find(name); !ok {
				return diag.New(f.Name, diag.Inconsistent,
					"this is a run of another workflow than the first: only one of them has the task %q", name)
			}
		}
	}
	return nil
}
