package input_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
)

// measured gives the outcome of the model in each folder of testdata/measured.
var measured = map[string]outcome{
	"influx-host-column":     {"web=2/1 db=12/1"},
	"row-per-node":           {"j0=11/1 j1=12/1 … j19=30/1"},
	"prometheus-json":        {"a=0.55/0.005 b=0.55/0.045"},
	"samples-glob-in-folder": {"a::x=20/100"},

	"junit-suite-setup-time":    {"orders=62 prices=10"},
	"junit-go-subtests":         {"shop=100"},
	"junit-shards-grouped":      {"tests.test_cart=30"},
	"junit-playwright-projects": {"shop.spec.js::pays=40"},
	"junit-empty-shard":         {"a::x=20/100"},
	"junit-escape-codes":        {"a::x=2"},
	"junit-log-looks-like-dot":  {"a::x=2"},
	"junit-name-file":           {"e2e/cart.cy.js=8"},
	"junit-comma-times":         {"a::x=0.16 a::y=1.078"},
	"junit-seconds-suffix":      {"a::x=7.5"},
}

func TestMeasuredFolders(t *testing.T) {
	for name, want := range measured {
		t.Run(name, func(t *testing.T) { want.check(t, filepath.Join("testdata/measured", name, "m.sgp")) })
	}
}

// runner reads a report that a real runner wrote on a toy suite.
func runner(t *testing.T, statement string) *dsl.Source {
	source, err := dsl.Read("testdata/runners/m.sgp", strings.NewReader(statement), loose)
	require.NoError(t, err)
	return source
}

func total(source *dsl.Source) (sum float64) {
	for _, node := range source.Problem.Nodes {
		sum += node.Mean
	}
	for _, setup := range source.Problem.Setups {
		sum += setup.Mean
	}
	return sum
}

// The reports are from pytest 9.2, Go 1.26, gotestsum 1.13 and Jest 30.5. Each total
// is that of the times which the runner gave its sessions, packages or files.
func TestTotalsOfRealRunners(t *testing.T) {
	for statement, want := range map[string]float64{
		`graph pytest.xml name testsuite`:    0.570,
		`graph gotestsum.xml name testsuite`: 1.308 + 0.204,
		`graph gotestsum.xml name classname`: 1.308 + 0.204,
		`graph gotest.json name package`:     1.308 + 0.204,
		`graph jest.xml name testsuite`:      1.17 + 0.241,
		`graph jest.xml name file`:           1.17 + 0.241,

		`graph pytest.xml name pytest setups testsuite`: 0.570,
		`graph gotestsum.xml setups testsuite`:          1.308 + 0.204,
		`graph gotest.json setups testsuite`:            1.308 + 0.204,
		`graph jest.xml setups testsuite`:               1.17 + 0.241,
	} {
		source := runner(t, statement)
		assert.InDelta(t, want, total(source), 1e-9, statement)
		assert.Empty(t, source.Warnings, statement)
	}
	const tests = "shop/cart::TestCart=0.5 shop/cart::TestParallel=0.6 shop/cart::TestSkipped=0 shop/price::TestRound=0.2"
	for _, file := range []string{"gotestsum.xml", "gotest.json"} {
		assert.ElementsMatch(t, strings.Fields(tests), strings.Fields(describe(runner(t, "graph "+file))), file)
	}
}

func TestPytestIDs(t *testing.T) {
	collected, err := os.ReadFile("testdata/runners/pytest-ids.txt")
	require.NoError(t, err)
	for _, file := range []string{"pytest.xml", "pytest-xunit1.xml"} {
		source := runner(t, "graph "+file+" name pytest")
		var names strings.Builder
		for _, node := range source.Problem.Nodes {
			fmt.Fprintln(&names, node.Name)
		}
		assert.Equal(t, string(collected), names.String())
		assert.Empty(t, source.Warnings)
	}
}

func suite(attributes string, cases ...string) string {
	return "<testsuite " + attributes + "><testcase " + strings.Join(cases, "/><testcase ") + "/></testsuite>"
}

func TestTestReports(t *testing.T) {
	const byID, bySuite = graph + " name pytest", graph + " name testsuite"
	checkAll(t, []example{
		{byID, suite("", `classname="a.tests.Base.In" name="t[x.Y]" time="2"`), outcome{"a/tests.py::Base::In::t[x.Y]=2"}},
		{byID, suite("", `classname="a.b.Case.c" file="a.b\Case.py" name="t" time="2"`), outcome{"a.b/Case.py::c::t=2"}},
		{byID, suite("", `classname="test_a.TestB" file="base.py" name="t" time="2"`), outcome{"test_a.py::TestB::t=2"}},
		{
			byID, `<testsuite><testcase classname="" name="test_b"><error/></testcase><testcase classname="test_a" name="t" time="2"/></testsuite>`,
			outcome{"test_a.py::t=2", `could not collect "test_b"`},
		},
		{byID, `{"t.py::a": 2}`, outcome{"t.py::a=2"}},

		{graph, suite("", `name="a" time="250ms"`, `name="b" time="1m30s"`, `name="c" time="1,5 s"`), outcome{"a=0.25 b=90 c=1.5"}},
		{graph, suite("", `name="a" time="1,078"`), outcome{refused, "decimal mark or separate thousands"}},
		{graph, suite("", `name="a" time="5 MB"`), outcome{refused, "not a number"}},
		{graph, "<testsuite><testcase name=\"a\" time=\"2\">\x1b[1mok&#x1B;[0m&#0;</testcase></testsuite>", outcome{"a=2"}},
		{graph, suite("", `name="GET /a" time="2"`, `name="GET /a/b" time="3"`), outcome{"GET /a=2 GET /a/b=3"}},
		{graph, suite("", `name="TestA/x" time="2"`, `name="TestA/y" time="3"`), outcome{"TestA/x=2 TestA/y=3"}},
		{graph, suite("", `name="TestA/x" time="0.01"`, `name="TestA/y" time="0.01"`, `name="TestA" time="0.01"`), outcome{"TestA=0.01"}},

		{bySuite, suite(`name="s" time="3"`, `name="a" time="2"`, `name="b" time="2"`), outcome{"s=4"}},
		{bySuite, `<testsuite name="all" time="99">` + suite(`name="s" time="5"`, `name="a" time="2"`) + "</testsuite>", outcome{"s=5"}},
		{graph + " name classname", suite(`name="pytest" time="9"`, `classname="c" name="a" time="2"`), outcome{"c=2"}},
		{graph, suite(`time="soon"`, `name="a" time="2"`), outcome{"a=2"}},

		{graph, "go: downloading x\n" + `{"Action":"pass","Package":"p","Test":"TestA","Elapsed":2}`, outcome{"p::TestA=2"}},
		{graph, `{"Action":"start","Package":"p"}` + "\n" + `{"Action":"pass","Pack`, outcome{refused, "no event of go test"}},

		{graph, `{"a": "1.5", "b": 2}`, outcome{"a=1.5 b=2"}},
		{graph, `{"a": null, "b": 2}`, outcome{"a b=2", `none is given for "a"`}},
		{graph, `{"schemaVersion": "1.5", "tasks": [{"id": 1}]}`, outcome{refused, "not a WfCommons workflow"}},
		{graph + "\nnode a mean 2", `<testsuites/>`, outcome{"a=2"}},
		{samples, `<testsuites/>`, outcome{refused, "none of the reports has a test"}},
	})
	outcome{refused, "the file is empty.*stopped"}.check(t, save(t, "m.sgp", "samples r.xml", "r.xml", ""))
}

func TestShardsOfOneRun(t *testing.T) {
	report := func(name string, time int) string { return suite("", fmt.Sprintf(`name=%q time="%d"`, name, time)) }
	project := func(root, host string, time int) string {
		return "<testsuites " + root + ">" + suite(`name="a.spec.ts" hostname="`+host+`"`, fmt.Sprintf(`name="a" time="%d"`, time)) + "</testsuites>"
	}
	for name, c := range map[string]struct {
		pattern, want string
		files         []string
	}{
		"shard before run": {"*.xml", twoNodes, []string{
			"shard1-mon.xml", report("a", 2), "shard1-tue.xml", report("a", 4), "shard2-mon.xml", report("b", 10), "shard2-tue.xml", report("b", 14),
		}},
		"modules in folders": {"**/TEST-*.xml", "a=15/18", []string{
			"run1/api/TEST-a.xml", report("a", 2), "run1/web/x/TEST-a.xml", report("a", 10),
			"run2/api/TEST-a.xml", report("a", 4), "run2/web/x/TEST-a.xml", report("a", 14), ".old/TEST-a.xml", report("a", 99),
		}},
		"runs in one folder": {"run7/**", "a=3/2", []string{"run7/1.xml", report("a", 2), "run7/2.xml", report("a", 4)}},
		"projects": {"?.xml", "a=15/18", []string{
			"1.xml", project("", "chromium", 2), "2.xml", project("", "firefox", 10),
			"3.xml", project("", "chromium", 4), "4.xml", project("", "firefox", 14),
		}},
		"hosts": {"?.xml", "a=3/2", []string{"1.xml", project(`name="vitest tests"`, "x", 2), "2.xml", project(`name="vitest tests"`, "y", 4)}},
	} {
		t.Run(name, func(t *testing.T) {
			model := fmt.Sprintf("samples %q independent", c.pattern)
			outcome{c.want}.check(t, save(t, append([]string{"m.sgp", model}, c.files...)...))
		})
	}
}

func TestSuitesAsSetups(t *testing.T) {
	report := func(time int) string {
		return suite(fmt.Sprintf(`name="s" time="%d"`, time), `name="a" time="2"`, `name="b" time="3"`)
	}
	path := save(t, "m.sgp", `samples "?.xml" setups testsuite`, "1.xml", report(10), "2.xml", report(14), "later.xml", report(25))
	source, err := dsl.Load(path, loose)
	require.NoError(t, err)
	p := source.Problem
	require.Len(t, p.Setups, 1)
	assert.Equal(t, []any{"setup:s", 7.0, []int{0, 1}}, []any{p.Setups[0].Name, p.Setups[0].Mean, p.Setups[0].Users})
	assert.InDelta(t, 8, p.Variance(2), 1e-9)

	runs, warnings, err := source.HeldOut(0, filepath.Join(filepath.Dir(path), "later.xml"))
	require.NoError(t, err)
	assert.Empty(t, warnings)
	assert.Equal(t, [][]float64{{2, 3, 20}}, runs)

	checkAll(t, []example{
		{graph + " setups class", report(10), outcome{refused, `write "setups testsuite"`}},
		{graph + " name testsuite setups testsuite", report(10), outcome{"s=10", "no set-ups to take"}},
		{samples + " setups testsuite", "a\n2\n4\n", outcome{"a=3/2", "no set-ups to take"}},
	})
}
