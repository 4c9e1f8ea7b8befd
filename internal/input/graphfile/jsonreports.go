package graphfile

import (
	"cmp"
	"encoding/json"
	"regexp"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/table"
	"sgpc/internal/input/textfile"
)

// goTestEvent matches the start of a line that "go test -json" writes.
var goTestEvent = regexp.MustCompile(`(?m)^\{\s*("\w+":\s*"[^"]*",\s*)*"Action":\s*"[a-z-]+"`)

func isTime(w textfile.Word) bool { return !table.IsUnmeasured(w.Text) }

// readGoTest reads the events of "go test -json". A package is a suite, and the
// class of its tests. Other lines, such as the compiler's, are passed over.
func readGoTest(f *textfile.File, o Options) (*Graph, error) {
	r, err := newTestReport(f, o, "the output of go test", "classname", "name", "package", "testsuite")
	if err != nil {
		return nil, err
	}
	if r.group == "package" {
		r.group = "testsuite"
	}
	open := make(map[string]*testSuite)
	for line := range f.Lines(0) {
		line = line.Trimmed()
		if !strings.HasPrefix(line.Text, "{") ||
			strings.HasSuffix(line.Text, "}") && !strings.Contains(line.Text, `"Elapsed"`) {
			continue
		}
		var event struct {
			Package, Test string
			Elapsed       json.Number
		}
		at := textfile.Word{Offset: line.Offset}
		if err := json.Unmarshal([]byte(line.Text), &event); err != nil {
			return nil, f.Errorf(at, diag.Syntax, "this is no event of go test: %v", err)
		}
		suite := open[event.Package]
		if suite == nil {
			suite = &testSuite{name: event.Package}
			open[event.Package], r.suites = suite, append(r.suites, suite)
		}
		time := textfile.Word{Text: event.Elapsed.String(), Offset: line.Offset}
		if event.Test == "" {
			suite.time = time
			delete(open, event.Package)
			continue
		}
		test := Test{Class: event.Package, Name: event.Test}
		r.cases = append(r.cases, testCase{Test: test, suite: suite, time: time})
	}
	return r.finish("Test", "Elapsed")
}

// readDurations reads pytest-split's .test_durations: an object that gives each test
// its time or, from early versions, a list of pairs. Its names are pytest's ids.
func readDurations(f *textfile.File, o Options) (*Graph, error) {
	r, err := newTestReport(f, o, "a list of test durations", "pytest")
	if err != nil {
		return nil, err
	}
	w := newJSONWalker(f)
	member := func(name textfile.Word) error {
		time, err := w.value()
		r.cases = append(r.cases, testCase{Test: Test{Name: name.Text}, time: time})
		return err
	}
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
	if err = cmp.Or(err, w.end()); err != nil {
		return nil, err
	}
	return r.finish("test", "duration")
}
