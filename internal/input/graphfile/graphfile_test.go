package graphfile

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
	"sgpc/ir"
)

// describe writes a graph as "a=MEAN/VARIANCE b | a-b:COST".
func describe(g *Graph) string {
	var words []string
	for u, name := range g.Names {
		if w := g.Weights[u]; w != (Weight{}) {
			name += fmt.Sprintf("=%v/%v", w.Mean, w.Variance())
		}
		words = append(words, name)
	}
	words = append(words, "|")
	for _, e := range (&ir.Problem{Edges: g.Edges}).Normalized().Edges {
		words = append(words, fmt.Sprintf("%s-%s:%v", g.Names[e.U], g.Names[e.V], e.Cost))
	}
	return strings.Join(words, " ")
}

func TestRead(t *testing.T) {
	const banner = "%%MatrixMarket matrix "
	for _, c := range []struct {
		text, want string
		fields     Fields
	}{
		{text: "2 1 0\n2\n% between\n1\n", want: "1 2 | 1-2:1"},
		{text: "2 1 001\n2 7\n1 7\n", want: "1 2 | 1-2:7"},
		{text: "2 1 10\n5 2\n6 1\n", want: "1=5/0 2=6/0 | 1-2:1"},
		{text: "2 1 100\n9 2\n9 1\n", want: "1 2 | 1-2:1"},
		{text: "2 1 101\n9 2 7\n9 1 7\n", want: "1 2 | 1-2:7"},
		{text: "2 1 110\n9 5 2\n9 6 1\n", want: "1=5/0 2=6/0 | 1-2:1"},
		{text: "2 1 111 2\n9 3 5 2 7\n9 4 6 1 7\n", want: "1=5/3 2=6/4 | 1-2:7", fields: Fields{Mean: "2", Var: "1"}},
		{text: "3 1\n3\n\n1\n\n\n", want: "1 2 3 | 1-3:1"},

		{text: banner + "coordinate pattern symmetric\n3 3 2\n2 1\n3 3\n", want: "1 2 3 | 1-2:1"},
		{text: banner + "coordinate integer skew-symmetric\n2 2 1\n2 1 -4\n", want: "1 2 | 1-2:4"},
		{text: banner + "coordinate complex hermitian\n2 2 1\n2 1 3 -4\n", want: "1 2 | 1-2:5"},
		{text: banner + "array real general\n2 2\n9\n1\n2\n9\n", want: "1 2 | 1-2:3"},
		{text: banner + "array real symmetric\n3 3\n9\n1\n0\n9\n3\n9\n", want: "1 2 3 | 1-2:1 2-3:3"},
		{text: banner + "array real skew-symmetric\n3 3\n1\n2\n3\n", want: "1 2 3 | 1-2:1 1-3:2 2-3:3"},

		{text: "1 2\n2 3\n3 1 5\n", want: "1 2 3 | 1-2:1 1-3:5 2-3:1"},
		{text: "5 6 0 8\n6 7 0 9\n", want: "5 6 7 | 5-6:8 6-7:9", fields: Fields{Cost: "4"}},
		{text: "% bip unweighted\n1 1\n2 1\n", want: "left:1 right:1 left:2 | left:1-right:1:1 right:1-left:2:1"},
		{text: "7 07\n0 123456789\n07 0\n", want: "7 07 0 123456789 | 7-07:1 07-0:1 0-123456789:1"},
		{text: "node1 node2\nnode3 node4\n", want: "node1 node2 node3 node4 | node1-node2:1 node3-node4:1"},
		{text: "a source\nsource sink\n", want: "a source sink | a-source:1 source-sink:1"},
		{text: "a b 1\nsource sink 2\n", want: "a b source sink | a-b:1 source-sink:2"},
		{text: "cost,node2,node1\n3,node2,node1\n", want: "node1 node2 | node1-node2:3"},
		{text: "callee,caller\nb,a\n", want: "a b | a-b:1"},
		{text: "u,v,w\na,b,2\n", want: "a b | a-b:2"},
		{text: "u v\n5 6\n", want: "5 6 | 5-6:1"},
		{text: "From,Weight,To,Bytes\na,1,b,2\n", want: "a b | a-b:2", fields: Fields{Cost: "bytes"}},
		{text: "task,t,jitter\na,4,0.5\n", want: "a=4/4 |", fields: Fields{Mean: "t", CV: "jitter"}},
		{text: "id,weight\n1,4\n2,5\n", want: "1=4/0 2=5/0 |"},

		{text: "strict graph { a -- b [weight=2]; b -- a [weight=3]; a -- b }", want: "a b | a-b:3"},
		{text: "strict digraph { a -> b; b -> a; a -> b }", want: "a b | a-b:2"},
		{text: "graph { a:p:n -- b -- {c {d}} [weight=1e-3] }", want: "a b c d | a-b:0.001 b-c:0.001 b-d:0.001"},
		{text: "graph { a; node [mean=2 sd=3]; a; b; { node [var=1]; c } d }", want: "a b=2/9 c=2/1 d=2/9 |"},
		{text: "/* a */ graph { /* b **/ \"x\" +\n \"y\" -- xy -- \"\\\"//\" /* c */ } # d", want: `xy "// | xy-"//:1`},
		{text: `graph { a [label=<<b c="}">x</b>>, mean=2]; <b> }`, want: "a=2/0 b |"},

		{
			text: `<graphml><key id="i" for="node" attr.name="t"/><key id="f" for="node" attr.name="t"/><graph>
				<node id="a"><data key="i">1</data></node><node id="b"><data key="f">2.5</data></node></graph></graphml>`,
			want: "a=1/0 b=2.5/0 |", fields: Fields{Mean: "t"},
		},
		{
			text: `<sdf3><sdf><actor name="a"/></sdf><actorProperties actor="a">
				<processor type="arm" default="true"><executionTime time="9"/></processor>
				<processor type="dsp"><executionTime time="2"/></processor></actorProperties></sdf3>`,
			want: "a=2/0 |", fields: Fields{Mean: "dsp"},
		},
	} {
		g, err := Options{Request: field.Request{Names: c.fields}}.Read(&textfile.File{Text: c.text})
		if assert.NoError(t, err, c.text) {
			assert.Equal(t, c.want, describe(g), c.text)
		}
	}
}

func TestNamedFormatOverridesTheExtension(t *testing.T) {
	g, err := Options{Format: "edgelist"}.Read(&textfile.File{Name: "g.graph", Text: "3 3\n2 3\n1 3\n1 2\n"})
	require.NoError(t, err)
	assert.Equal(t, "3 2 1 | 3-2:1 3-1:1 2-1:1", describe(g))
}

func TestSubgraphShorthandIsBounded(t *testing.T) {
	var nodes strings.Builder
	for u := range 4000 {
		fmt.Fprint(&nodes, u, " ")
	}
	_, err := Options{}.Read(&textfile.File{Text: fmt.Sprintf("graph { {%s} -- {%[1]s} }", &nodes)})
	assert.ErrorContains(t, err, "[too-large]")
}
