package graphfile

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

var (
	// controlCode matches a character that XML forbids and logs have, raw or by its
	// number, with the rest of a colour code.
	controlCode = regexp.MustCompile(`(?i)([\x01-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]|` +
		`&#x0*([0-8bcef]|1[0-9a-f]|fff[ef]);|&#0*([0-8]|1[124-9]|2\d|3[01]);)(\[[\d;]*m)?`)
	scriptFile = regexp.MustCompile(`\.[cm]?[jt]sx?$`)
)

// readJUnit reads JUnit XML.
func readJUnit(f *textfile.File, o Options) (*Graph, error) {
	r, err := newTestReport(f, o, "JUnit XML", testGroups...)
	if err != nil {
		return nil, err
	}
	if err = r.walkJUnit(f); err != nil && controlCode.MatchString(f.Text) {
		// Blanks keep every offset as it is.
		text := controlCode.ReplaceAllStringFunc(f.Text, func(code string) string {
			return strings.Repeat(" ", len(code))
		})
		err = r.walkJUnit(&textfile.File{Name: f.Name, Text: text})
	}
	if err != nil {
		return nil, err
	}
	if r.group == "" {
		field.NoteUse(f, field.Nodes, "classname", field.Name.String())
	}
	return r.finish("name", "time")
}

// A junitWalk gathers the cases and suites of a report.
type junitWalk struct {
	*testReport
	suite *testSuite
	// source is the file of the open suite, or of the root suite before it, as in Mocha.
	source string
	// first holds, for each open suite, the number of cases before it.
	first []int
}

func (r *testReport) walkJUnit(f *textfile.File) error {
	const mostReserved = 1 << 20
	r.cases, r.suites = make([]testCase, 0, min(strings.Count(f.Text, "<testcase"), mostReserved)), nil
	w := &junitWalk{testReport: r, suite: new(testSuite)}
	return walkXML(f, []string{"testsuites", "testsuite"}, w.start, w.end)
}

func (w *junitWalk) start(e *element) error {
	switch last := len(w.cases) - 1; {
	case e.is("testsuite"):
		w.source = cmp.Or(e.attr("file"), w.source)
		w.suite = &testSuite{name: e.attr("name"), time: e.word("time"), parent: w.suite}
		w.first = append(w.first, len(w.cases))
	case e.is("testcase"):
		w.cases = append(w.cases, testCase{
			Test:  Test{project(e), e.attr("classname"), e.attr("name")},
			suite: w.suite, file: cmp.Or(e.attr("file"), w.source), time: e.word("time"),
		})
	case e.is("testcase", "error") && w.group == "pytest" && e.parent.attr("classname") == "":
		w.file.Warn(w.file.Errorf(e.at, diag.Ignored, "pytest could not collect %q, so its tests are left out",
			e.parent.attr("name")))
	case e.is("testcase", "error") && last > 0 && w.cases[last].Test == w.cases[last-1].Test:
		// pytest lists a test again if it failed and then its tear-down did.
		w.cases[last].Project = "tear-down"
	}
	return nil
}

func (w *junitWalk) end(e *element) error {
	switch {
	case e.is("testsuite"):
		cases := w.cases[min(w.first[len(w.first)-1], len(w.cases)):]
		// pytest's one suite is the whole session, whichever files that ran.
		if len(cases) > 0 && w.suite.name != "pytest" && cases[0].file == cases[len(cases)-1].file {
			w.suite.file = cases[0].file
		}
		if len(cases) > 0 && e.attr("file") != "" && e.attr("name") != "Root Suite" {
			w.source = ""
		}
		w.suites = append(w.suites, w.suite)
		w.suite, w.first = w.suite.parent, w.first[:len(w.first)-1]
	case e.is("testcase") && w.group == "pytest" && e.attr("classname") == "" && len(w.cases) > 0:
		w.cases = w.cases[:len(w.cases)-1] // a module that was skipped or broken, and no test
	}
	return nil
}

// project returns the Playwright project of a case. Playwright calls a suite after
// its file, leaves the root without a name, and has the project in place of the host.
func project(testcase *element) string {
	suite := testcase.parent
	if !testcase.is("testsuites", "testsuite", "testcase") || suite.attr("hostname") == "" {
		return ""
	}
	if suite.parent.attr("name") != "" || !scriptFile.MatchString(suite.attr("name")) {
		return ""
	}
	return suite.attr("hostname")
}

// pytestID undoes what pytest did to an id such as tests/test_cart.py::TestCart::test_add[1.5],
// whose classname is tests.test_cart.TestCart. Unless the report gives the file, the
// classes are told from the module as Python's custom has it.
func pytestID(c testCase) string {
	path := strings.ReplaceAll(c.file, `\`, "/")
	// The file of an inherited test is that of its base class.
	classes, ok := strings.CutPrefix(c.Class+".", strings.ReplaceAll(strings.TrimSuffix(path, ".py"), "/", ".")+".")
	if !ok {
		parts := strings.Split(c.Class, ".")
		n := len(parts)
		for n > 1 && isClass(parts[n-1]) {
			n--
		}
		module := strings.Join(parts[:n], ".")
		classes = (c.Class + ".")[len(module)+1:]
		path = versionInPath.ReplaceAllString(strings.Join(parts[:n], "/"), "$1.$2") + ".py"
	}
	return path + "::" + strings.ReplaceAll(classes, ".", "::") + c.Name
}

// versionInPath matches what was a folder such as v1.2.
var versionInPath = regexp.MustCompile(`(\d)/(\d+\b)`)

func isClass(name string) bool {
	return strings.IndexFunc(name, unicode.IsUpper) == 0 ||
		!strings.HasPrefix(name, "test_") && strings.Contains(name, "Test")
}
