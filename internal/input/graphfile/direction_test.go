package graphfile

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/input/field"
	"sgpc/internal/input/textfile"
)

func TestDirections(t *testing.T) {
	graphML := func(graph, edge string) string {
		return `<graphml><graph ` + graph + `><node id="a"/><node id="b"/><edge source="b" target="a" ` + edge + `/></graph></graphml>`
	}
	// An empty list stands for a graph without directions.
	for text, want := range map[string]string{
		"digraph { a; b -> a }":                                "b>a",
		"graph { a -- b }":                                     "",
		graphML(`edgedefault="directed"`, ""):                  "b>a",
		graphML(`edgedefault="undirected"`, `directed="true"`): "b>a",
		graphML(`edgedefault="directed"`, `directed="false"`):  "",
		"target,source,cost\na,b,0\n":                          "b>a",
		"Source,Target,Type\na,b,Undirected\n":                 "",
		"node1,node2,cost\na,b,1\n":                            "",
		"b a\n":                                                "b>a",
		"% sym unweighted\n5 6\n":                              "",
		"2 1\n2\n1\n":                                          "",
		"%%MatrixMarket matrix coordinate pattern general\n2 2 1\n2 1\n":                                              "2>1",
		"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n":                                            "",
		`{"workflow": {"tasks": [{"name": "a", "parents": ["b"], "children": ["c"]}, {"name": "b"}, {"name": "c"}]}}`: "b>a a>c",
	} {
		g, err := Options{}.Read(&textfile.File{Text: text})
		require.NoError(t, err, text)
		var arrows []string
		for _, e := range g.Edges {
			if g.Directed {
				arrows = append(arrows, g.Names[e.U]+">"+g.Names[e.V])
			}
		}
		assert.Equal(t, want, strings.Join(arrows, " "), text)
	}
}

func TestMemoryIsTheSizeOfAnActorsState(t *testing.T) {
	const text = `<sdf3><sdf><actor name="a"/><actor name="b"/></sdf><actorProperties actor="a">
		<processor type="arm" default="true"><executionTime time="9"/><memory><stateSize max="64"/></memory></processor>
		<processor type="dsp"><executionTime time="2"/><memory><stateSize max="32"/></memory></processor></actorProperties></sdf3>`
	for kind, want := range map[string]string{"": "a=64/0 b |", "dsp": "a=32/0 b |"} {
		g, err := Options{Request: field.Request{Names: Fields{Mean: kind}, Resource: "memory"}}.Read(&textfile.File{Text: text})
		require.NoError(t, err)
		assert.Equal(t, want, describe(g))
	}
}
