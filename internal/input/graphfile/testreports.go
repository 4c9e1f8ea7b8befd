package graphfile

import (
	"cmp"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

// A testReport gathers one run of a test suite: a node for each test, which weighs
// its time in seconds, and no edges.
type testReport struct {
	*Graph
	file *textfile.File
	// repeated lists the tests that are there more than once, first at repeatedAt.
	repeated   []string
	repeatedAt textfile.Word
}

func newTestReport(f *textfile.File) *testReport {
	return &testReport{Graph: &Graph{weightUnit: field.Seconds}, file: f}
}

// add adds a time, which may be empty, to the named test.
func (r *testReport) add(name string, time textfile.Word) error {
	if name == "" {
		return r.file.Errorf(time, diag.BadName, "this test has no name")
	}
	known := len(r.Names)
	u := r.Node(name)
	if u < known {
		r.repeated, r.repeatedAt = append(r.repeated, name), cmp.Or(r.repeatedAt, textfile.Word{Offset: time.Offset})
	}
	if time.Text == "" {
		return r.CheckSize(r.file, 0)
	}
	x, err := r.file.Number(time, textfile.LikelyPoint)
	r.Weights[u] = Weight{Mean: r.Weights[u].Mean + x, HasMean: true}
	return cmp.Or(err, r.CheckSize(r.file, 0))
}

func (r *testReport) doubtRepeats() {
	if len(r.repeated) > 0 {
		r.file.Warn(r.file.Errorf(r.repeatedAt, diag.StrayNode, "some tests are listed more than once, and their times add up: %s", listNames(distinct(r.repeated))))
	}
}

// junitGroups are what JUnit's tests can be named by, and so gathered into.
var junitGroups = []string{"classname", "file", "name", "testsuite"}

// readJUnit reads JUnit XML. A test is named CLASSNAME::NAME, unless the user chose
// one attribute; then the tests that share its value are one node.
func readJUnit(f *textfile.File, o Options) (*Graph, error) {
	r, group := newTestReport(f), strings.ToLower(o.Names[field.Name])
	if o.Names[Mean] == "time" {
		o.Names[Mean] = ""
	}
	if err := o.Refuse(f, "JUnit XML", field.Source, field.Target, Mean, SD, Var, CV, Cost); err != nil {
		return nil, err
	}
	if group != "" && !slices.Contains(junitGroups, group) {
		return nil, diag.New(f.Name, diag.UnknownField, "JUnit XML has no %s to take the name from", diag.Quote(group)).WithFix("it has %s", listNames(junitGroups))
	}
	err := walkXML(f, []string{"testsuites", "testsuite"}, func(e *element) error {
		if !e.is("testcase") {
			return nil
		}
		name := e.attr(group)
		switch {
		case group == "testsuite":
			name = e.parent.attr("name")
		case group == "file":
			name = cmp.Or(name, e.parent.attr(group))
		case group == "" && e.attr("classname") != "" && e.attr("classname") != e.attr("name"):
			name = e.attr("classname") + "::" + e.attr("name")
		case group == "":
			name = e.attr("name")
		}
		if name == "" {
			return f.Errorf(e.at, diag.BadName, "this <testcase> has no %s", cmp.Or(group, "name"))
		}
		return r.add(name, e.word("time"))
	}, func(*element) error { return nil })
	if group == "" {
		noteUse(f, field.Nodes, "classname", field.Name.String())
	}
	noteUse(f, field.Nodes, cmp.Or(group, "name"), field.Name.String())
	noteUse(f, field.Nodes, "time", Mean.String())
	if group == "" || group == "name" {
		r.doubtRepeats()
	}
	return r.Graph, err
}

// readDurations reads pytest-split's .test_durations: an object that gives each test
// its time or, from early versions, a list of pairs.
func readDurations(f *textfile.File, o Options) (*Graph, error) {
	if err := refuseAll(f, o, "a list of test durations"); err != nil {
		return nil, err
	}
	r, w := newTestReport(f), newJSONWalker(f)
	member := func(name textfile.Word) error {
		time, err := w.value()
		return cmp.Or(err, r.add(name.Text, time))
	}
	var err error
	if strings.HasPrefix(w.here().Text, "[") {
		err = w.list(func() error {
			return w.list(func() error {
				name, err := w.value()
				return cmp.Or(err, member(name))
			})
		})
	} else {
		err = w.object(member)
	}
	r.doubtRepeats()
	noteUse(f, field.Nodes, "test", field.Name.String())
	noteUse(f, field.Nodes, "duration", Mean.String())
	return r.Graph, cmp.Or(err, w.end())
}
