package input_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
)

func TestTheUserCanSayWhatEachFieldIs(t *testing.T) {
	const yEd = `<graphml><key id="d6" for="node" yfiles.type="nodegraphics"/><graph>
		<node id="n0"><data key="d6"><y:ShapeNode><y:NodeLabel>load<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
		<node id="n1"/><edge source="n0" target="n1"/></graph></graphml>`
	checkAll(t, []example{
		{graph + " source dm target um cost rt", "ts,um,dm,rt\n1,a,b,5\n", outcome{"b a | b-a:5"}},
		{graph + " source 2 target 3 cost 4", "1 a b 5\n2 b c 6\n", outcome{"a b c | a-b:5 b-c:6"}},
		{graph + " source 1 target 2", "0,5,2\n5,0,7\n2,7,0\n", outcome{"0 5 2 7 | 0-5:9 2-7:0"}},
		{graph + " target peer", "kind,source,peer\nx,a,b\n", outcome{"a b | a-b:1"}},
		{graph + " source frm target to", "from,to\na,b\n", outcome{refused, `no "frm".*did you mean "from"`}},
		{graph + " source a target a", "a,b\nx,y\n", outcome{refused, "both the source and the target"}},
		{graph + " name label mean t", "id,label,t\n0,a,5\n", outcome{"a=5"}},
		{graph + " name 2 mean 1", "5.5 a\n6.5 b\n", outcome{"a=5.5 b=6.5"}},
		{graph + " source needs", "task,mean,needs\na,5,\nb,6,a\nc,7,\"['a', 'b']\"\n", outcome{"a=5 b=6 c=7 | a-b:1 a-c:1 b-c:1"}},
		{graph + " source needs", "task,mean,needs\nload,5,\nsave,6,laod\n", outcome{refused, `did you mean "load"`}},
		{graph + " ignore weight ignore bytes", "source,target,weight,bytes\na,b,5,6\n", outcome{"a b | a-b:1"}},
		{graph + " ignore wieght", "source,target,weight\na,b,5\n", outcome{"a b | a-b:5", `no "wieght" to ignore.*did you mean "weight"`}},
		{graph + " ignore 3", "a b 5\nb c 6\n", outcome{"a b c | a-b:1 b-c:1"}},
		{graph + " mean weight", "source,target,weight\na,b,5\n", outcome{refused, "a table of edges has no"}},
		{graph + " name label", `digraph { node [label="\N"]; n0 [label=load]; n0 -> n1 }`, outcome{"load n1 | load-n1:1"}},
		{graph + " name label", `digraph { n0 [label=x]; n1 [label=x] }`, outcome{refused, `"n0" and "n1" would both be named "x"`}},
		{graph + " name label", yEd, outcome{"load n1 | load-n1:1"}},
		{graph + " name name", `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "value": 4}]}`, outcome{"a b | a-b:4"}},
		{
			graph + " name classname", `<testsuite><testcase classname="C" name="a" time="2"/><testcase classname="C" name="b" time="3"/></testsuite>`,
			outcome{"C=5"},
		},
		{"resources cpu mem\ncapacity 99 for mem\n" + graph + "\n" + graph + " mean rss for mem", "task,mean,rss\na,5,7\nb,6,8\n", outcome{"a=5 b=6"}},

		{`samples "f" name who value cpu run at independent`, "at,who,cpu,mem\nx,a,2,1\nx,b,10,2\ny,b,14,3\ny,a,4,4\n", outcome{twoNodes}},
		{samples + " value cpu", "pod,cpu,mem\na,2,1\nb,10,2\nb,14,3\na,4,4\n", outcome{twoNodes}},
		{samples + " name task", "task,first,second\na,2,4\nb,10,14\n", outcome{twoNodes}},
		{samples + " run service", "service,a,b\nx,2,10\nx,4,14\n", outcome{twoNodes}},
		{samples + " run seed ignore c", "seed,a,b,c\n42,2,10,1\n7,4,14,2\n", outcome{twoNodes}},
		{samples + " name 1 value 3", "a x 2\nb x 10\na x 4\nb x 14\n", outcome{twoNodes}},
		{samples + " value cpuu", "pod,cpu\na,2\n", outcome{refused, `did you mean "cpu"`}},
	})
}

func TestFilesMayBeCalledLikeOptions(t *testing.T) {
	outcome{"a=3/1"}.check(t, save(t, "m.sgp", "samples f run g", "f", "a\n2\n", "run", "a\n3\n", "g", "a\n4\n"))
}

func TestLookalikes(t *testing.T) {
	checkAll(t, []example{
		{graph, "source,target\nAPI,db\napi,DB\n", outcome{"…", `"API" and "api".*the same goes for "DB"`}},
		{graph, "source,target\n1e+05,02\n100000,2\n", outcome{"…", `"1e\+05" and "100000".*"2"`}},
		{graph, "source,target\n1.1,1.10\n90071992547409931,90071992547409932\n", outcome{"…"}},
		{graph, "test,mean\nt[None],2\nt[none],3\n", outcome{"t[None]=2 t[none]=3"}},
		{samples, "a,A\n2,10\n4,14\n", outcome{"a=3/2 A=12/8"}},
		{samples, "task,value\na,2\nA,3\na,4\n", outcome{"a=3/2 A=3", `"a" and "A"`, `no value for "A"`}},
		{graph + "\nnode a\nnode A", "source,target\na,A\n", outcome{"a A | a-A:1"}},
	})
}

// Following the first statement that a message suggests must end in the right
// problem, with nothing more to say.
func TestFollowingTheHints(t *testing.T) {
	suggestion := regexp.MustCompile(`write: ((graph|samples) [^;]*)`)
	for name, want := range map[string]string{
		"graphml-runtime-bytes-ignored.graphml": "a=40 b=70 | a-b:900",
		"dot-size-attributes-ignored.dot":       "1=5000 2=7000 | 1-2:800",
		"dot-numeric-edge-labels-ignored.dot":   "a b c | a-b:320 b-c:5",
		"nodes-depends-on-column-dropped.csv":   "a=5/1 b=7/1 c=3/1 | a-b:1 b-c:1",
		"edges-ends-not-first.csv":              "a b c | a-b:5 b-c:7",
		"edges-unknown-end-names.csv":           "a b c | a-b:500 b-c:7",
		"edges-pandas-index-no-names.csv":       "load parse rank | load-parse:5 parse-rank:7.5",
		"timings-without-header.txt":            "tests/a.py=12.5 tests/b.py=3.25 tests/c.py=12.5",
		"samples-node-is-the-host.csv":          "api=10/1.011 db=12/1.011",
	} {
		text, err := os.ReadFile(filepath.Join("testdata/saved", name))
		require.NoError(t, err)
		model := graph
		if strings.HasPrefix(name, "samples") {
			model = samples
		}
		for range 3 {
			if _, said := load(save(t, "m.sgp", model, "f", string(text))); len(said) > 0 {
				require.Regexp(t, suggestion, said[0].Fix, name)
				model = suggestion.FindStringSubmatch(said[0].Fix)[1]
			}
		}
		outcome{want}.check(t, save(t, "m.sgp", model, "f", string(text)))
	}
}

func TestEveryColumnIsListed(t *testing.T) {
	source, err := dsl.Load(save(t, "m.sgp", "graph v\ngraph e\nsamples r",
		"v", "vertex ID,name,mean (s),sd (ms)\n0,a,5,1\n1,b,6,1\n", "e", "source,target,weight,kind\n0,1,5,x\n", "r", "run,0\n1,5\n2,6\n"), loose)
	require.NoError(t, err)
	var listed []string
	for _, c := range source.Columns {
		listed = append(listed, filepath.Base(c.File)+" "+c.Field+": "+c.As)
	}
	assert.Equal(t, []string{
		"v vertex ID: name", "v name: not used", "v mean (s): mean", "v sd (ms): sd, converted to s",
		"e source: source", "e target: target", "e weight: cost", "e kind: not used", "r run: label", "r 0: node",
	}, listed)
}

func TestFixedFormatsListTheirFields(t *testing.T) {
	const (
		flow = `{"workflow": {"tasks": [{"name": "a", "runtime": 2}]}}`
		sdf  = `<sdf3><sdf><actor name="a"/></sdf></sdf3>`
	)
	for _, e := range []struct{ model, text, want string }{
		{graph, flow, "nodes name: name; nodes runtime: mean; nodes memory: not used; edges parents: source; edges children: target; edges size: cost"},
		{samples, flow, "runs name: name; runs runtime: value; runs memory: not used"},
		{"resources cpu memory\ncapacity 1 for memory\ngraph f for memory", sdf, "nodes memory actor: name; nodes memory stateSize: mean; nodes memory executionTime: not used"},
		{graph + " name file", `<testsuite><testcase file="f" time="1"/></testsuite>`, "nodes file: name; nodes time: mean"},
		{"resources cpu\n" + samples, "a\n1\n", "runs cpu a: node"},
	} {
		source, err := dsl.Load(save(t, "m.sgp", e.model, "f", e.text), loose)
		require.NoError(t, err)
		var listed []string
		for _, c := range source.Columns {
			listed = append(listed, strings.TrimSpace(c.Of+" "+c.Resource)+" "+c.Field+": "+c.As)
		}
		assert.Equal(t, e.want, strings.Join(listed, "; "))
	}
}

func TestHeldOutRunsOfMisspeltNodes(t *testing.T) {
	path := save(t, "m.sgp", "node api mean 1", "f", "API\n8\n")
	source, err := dsl.Load(path, loose)
	require.NoError(t, err)
	_, _, err = source.HeldOut(0, filepath.Join(filepath.Dir(path), "f"))
	assert.ErrorContains(t, err, `did you mean "api"?`)
}

func TestHeldOutRunsUseTheModelsColumns(t *testing.T) {
	path := save(t, "m.sgp", "samples f name pod value mem", "f", "pod,cpu,mem\na,1,2\na,1,4\n", "long", "pod,cpu,mem\na,1,7\n", "wide", "a\n8\n")
	source, err := dsl.Load(path, loose)
	require.NoError(t, err)
	runs, _, err := source.HeldOut(0, filepath.Join(filepath.Dir(path), "long"), filepath.Join(filepath.Dir(path), "wide"))
	require.NoError(t, err)
	assert.Equal(t, [][]float64{{7}, {8}}, runs)
}

func TestFormatLowersOptionsAndKeepsTheirValues(t *testing.T) {
	text, err := dsl.Format("m.sgp", []byte("graph f SOURCE Name Ignore Run\nsamples f  NAME Value INDEPENDENT Run Name\n"))
	require.NoError(t, err)
	assert.Equal(t, "graph f source Name ignore Run\nsamples f name Value independent run Name\n", string(text))
}
