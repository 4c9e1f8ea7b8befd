package graphfile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"sgpc/internal/input/diag"
	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

// A report on tests, whoever wrote it, is a list of cases in suites. It becomes a
// graph without edges, whose nodes weigh their time in seconds.

// IsTestReport reports whether the named format is that of a report on tests.
func IsTestReport(format string) bool {
	return format == "junit" || format == "gotest" || format == "durations"
}

// A Test tells one case of a run from all the others, whichever node it belongs to.
type Test struct{ Project, Class, Name string }

// A Setup is a node that is paid once by each cluster that holds one of its users.
type Setup struct {
	Name  string
	Users []string
}

type testCase struct {
	Test
	suite *testSuite
	file  string
	// time is as written, and may be empty. Its place is that of the case.
	time    textfile.Word
	seconds float64
}

func (c testCase) at() textfile.Word { return textfile.Word{Offset: c.time.Offset} }

type testSuite struct {
	name, file string
	time       textfile.Word
	parent     *testSuite
	// inner is the time of the cases and suites in it, and nodes are those of its cases.
	inner float64
	nodes []string
}

type testReport struct {
	*Graph
	file    *textfile.File
	options Options
	// group is what names the nodes, or "" for CLASS::NAME.
	group string
	cases []testCase
	// suites has each suite after those in it.
	suites []*testSuite
}

// testGroups are what tests can be named by, and so gathered into.
var testGroups = []string{"classname", "file", "name", "pytest", "testsuite"}

// newTestReport starts on a report in a format that has these groups.
func newTestReport(f *textfile.File, o Options, format string, groups ...string) (*testReport, error) {
	r := &testReport{Graph: &Graph{weightUnit: field.Seconds}, file: f, options: o}
	r.group = strings.ToLower(o.Names[field.Name])
	if o.Names[Mean] == "time" {
		o.Names[Mean] = ""
	}
	if r.group != "" && !slices.Contains(groups, r.group) {
		return nil, diag.New(f.Name, diag.UnknownField, "%s has no %q to take the name from", format, r.group).
			WithFix("it has %s", diag.Names(groups))
	}
	return r, o.Refuse(f, format, field.Source, field.Target, Mean, SD, Var, CV, Cost)
}

// finish makes the nodes. Name and time are what the format calls those fields.
func (r *testReport) finish(name, time string) (*Graph, error) {
	mark := markOf(textfile.LikelyPoint, r.cases, func(c testCase) string { return c.time.Text })
	for i := range r.cases {
		var err error
		if r.cases[i].seconds, err = field.InSeconds(r.file, r.cases[i].time, mark); err != nil {
			return nil, err
		}
	}
	r.foldSubtests()
	r.Tests = slices.Grow(r.Tests, len(r.cases))
	if r.group == "" || r.group == "pytest" { // Each case is a node.
		r.Names, r.Weights = slices.Grow(r.Names, len(r.cases)), slices.Grow(r.Weights, len(r.cases))
	}
	for _, c := range r.cases {
		if err := r.add(c); err != nil {
			return nil, err
		}
	}
	r.doubtRepeats()
	field.NoteUse(r.file, field.Nodes, cmp.Or(r.group, name), field.Name.String())
	field.NoteUse(r.file, field.Nodes, time, Mean.String())
	return r.Graph, r.addSetups(mark)
}

// markOf returns the decimal mark of the first time that leaves no doubt about it.
func markOf[T any](fallback textfile.Mark, items []T, time func(T) string) textfile.Mark {
	for _, item := range items {
		if mark, sure := textfile.MarkOf(strings.TrimRight(time(item), " ms")); sure {
			return mark
		}
	}
	return fallback
}

func (r *testReport) add(c testCase) error {
	name := c.Name
	switch {
	case r.group == "testsuite":
		name = c.suite.name
	case r.group == "classname":
		name = c.Class
	case r.group == "file":
		name = c.file
	case r.group == "pytest" && c.Class != "":
		name = pytestID(c)
	case r.group == "" && c.Class != "" && c.Class != c.Name:
		name = c.Class + "::" + c.Name
	}
	if name == "" {
		return r.file.Errorf(c.at(), diag.BadName, "this test has no %s", cmp.Or(r.group, "name"))
	}
	u := r.Node(name)
	if isTime(c.time) {
		r.Weights[u] = Weight{Mean: r.Weights[u].Mean + c.seconds, HasMean: true}
	}
	r.Tests = append(r.Tests, c.Test)
	if c.suite != nil {
		c.suite.inner += c.seconds
		// Unless set-ups are asked for, all that counts is whether the suite is one node.
		if nodes := c.suite.nodes; nodes == nil || nodes[0] != r.Names[u] && (r.options.Setups || len(nodes) == 1) {
			c.suite.nodes = append(nodes, r.Names[u])
		}
	}
	return r.CheckSize(r.file, 0)
}

// doubtRepeats warns where one node has several tests, unless that was asked for.
func (r *testReport) doubtRepeats() {
	if len(r.cases) == len(r.Names) || r.group != "" && r.group != "name" && r.group != "pytest" {
		return
	}
	var repeated []string
	var at textfile.Word
	seen := make(map[Test]bool)
	for _, c := range r.cases {
		if r.group == "name" {
			c.Class = ""
		}
		if seen[c.Test] {
			repeated, at = append(repeated, c.Name), cmp.Or(at, c.at())
		}
		seen[c.Test] = true
	}
	if len(repeated) > 0 {
		r.file.Warn(r.file.Errorf(at, diag.StrayNode,
			"some tests are listed more than once, and their times add up: %s", diag.Names(distinct(repeated))).
			WithFix("if those are several runs, as with go test -count, write a report for each"))
	}
}

var goSubtest = regexp.MustCompile(`^(Test|Fuzz|Example|Benchmark)[\pL\pN_]*/`)

// foldSubtests leaves out Go's subtests, whose time is in their parent's. That of
// parallel ones is not, so a parent weighs at least what its subtests add up to.
func (r *testReport) foldSubtests() {
	// Go reports hundredths of a second, so each time may be this much too high.
	const rounding = 0.005
	var subtests []int
	for i, c := range r.cases {
		if strings.Contains(c.Name, "/") && goSubtest.MatchString(c.Name) {
			subtests = append(subtests, i)
		}
	}
	if subtests == nil {
		return
	}
	// A test that ran several times has its subtests under its last case.
	last, own := make(map[Test]int), make(map[Test]float64)
	for i, c := range r.cases {
		last[c.Test] = i
		own[c.Test] += c.seconds
	}
	sums, counts := make([]float64, len(r.cases)), make([]float64, len(r.cases))
	settle := func(i int) {
		if beyond := sums[i] - own[r.cases[i].Test]; beyond > rounding*(counts[i]+1) {
			r.cases[i].seconds += beyond
		}
	}
	slices.SortStableFunc(subtests, func(i, j int) int { return len(r.cases[j].Name) - len(r.cases[i].Name) })
	folded := make([]bool, len(r.cases))
	for _, i := range subtests {
		for parent := r.cases[i].Test; !folded[i] && strings.Contains(parent.Name, "/"); {
			parent.Name = parent.Name[:strings.LastIndexByte(parent.Name, '/')]
			if p, ok := last[parent]; ok {
				settle(i)
				sums[p] += r.cases[i].seconds
				counts[p]++
				folded[i] = true
			}
		}
	}
	var kept []testCase
	for i := range r.cases {
		if !folded[i] {
			settle(i)
			kept = append(kept, r.cases[i])
		}
	}
	r.cases = kept
}

// addSetups accounts for each suite's time beyond its cases. That goes to the node
// that is the suite, or else to a set-up if the statement asks for those.
func (r *testReport) addSetups(mark textfile.Mark) error {
	const negligible = 5e-4
	mark = markOf(mark, r.suites, func(s *testSuite) string { return s.time.Text })
	for _, s := range r.suites {
		if len(s.nodes) > 0 && s.parent != nil && !r.options.Setups {
			s.parent.time = textfile.Word{} // What lies beyond the suites in it belongs to no one node.
		}
		isNode := len(s.nodes) == 1 && r.isSuite(s)
		if len(s.nodes) == 0 || !isNode && !r.options.Setups {
			continue
		}
		seconds, err := field.InSeconds(r.file, s.time, mark)
		if err != nil {
			return err
		}
		if s.parent != nil && r.options.Setups {
			s.parent.inner += max(seconds, s.inner)
			s.parent.nodes = slices.Compact(append(s.parent.nodes, s.nodes...))
		}
		beyond := seconds - s.inner
		switch {
		case isNode && beyond >= negligible:
			w := &r.Weights[r.Node(s.nodes[0])]
			*w = Weight{Mean: w.Mean - s.inner + seconds, HasMean: true}
		case !isNode && isTime(s.time):
			name := "setup:" + cmp.Or(s.file, s.name)
			u := r.Node(name)
			r.Weights[u] = Weight{Mean: max(r.Weights[u].Mean, beyond), HasMean: true}
			r.Setups = append(r.Setups, Setup{r.Names[u], s.nodes})
		}
	}
	return nil
}

// isSuite reports whether the one node of a suite's cases stands for the suite.
func (r *testReport) isSuite(s *testSuite) bool {
	return r.group == "testsuite" || r.group == "classname" && s.nodes[0] == s.name || r.group == "file" && s.file != ""
}
