package draw_test

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/answer"
	"sgpc/internal/output/draw"
	"sgpc/internal/testkit/brute"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
)

type writer func(io.Writer, draw.Scene) error

func scene(p *ir.Problem, part ir.Partition) draw.Scene {
	return draw.Scene{Problem: p, Report: answer.New(p, answer.Feasible, part)}
}

func render(t *testing.T, write writer, p *ir.Problem, part ir.Partition) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, write(&out, scene(p, part)))
	return out.String()
}

func pipe(t *testing.T, input, program string, arguments ...string) []byte {
	t.Helper()
	var complaint bytes.Buffer
	cmd := exec.Command(solvertest.Path(t, program), arguments...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), &complaint
	output, err := cmd.Output()
	require.NoError(t, err, "%s", &complaint)
	return output
}

// An element is a node of an SVG document.
type element struct {
	XMLName  xml.Name
	Class    string    `xml:"class,attr"`
	Fill     string    `xml:"fill,attr"`
	Text     string    `xml:",chardata"`
	Children []element `xml:",any"`
}

// elements lists all the elements of a well-formed SVG document.
func elements(t *testing.T, svg string) []element {
	t.Helper()
	all := make([]element, 1)
	require.NoError(t, xml.Unmarshal([]byte(svg), &all[0]))
	for k := 0; k < len(all); k++ {
		all = append(all, all[k].Children...)
	}
	return all
}

func texts(t *testing.T, svg, tag string) (found []string) {
	t.Helper()
	for _, e := range elements(t, svg) {
		if e.XMLName.Local == tag {
			found = append(found, e.Text)
		}
	}
	return found
}

func chain(names ...string) *ir.Problem {
	p := &ir.Problem{Capacity: 26, Risk: 0.05}
	for u, name := range names {
		p.Nodes = append(p.Nodes, ir.Node{Name: name, Mean: 10, Variance: 4.5})
		if u > 0 {
			p.Edges = append(p.Edges, ir.Edge{U: u - 1, V: u, Cost: float64(10 + u)})
		}
	}
	return p
}

func TestEveryProblemGivesAPictureWithItsCutEdges(t *testing.T) {
	for seed := range uint64(300) {
		p := []func(uint64, int) *ir.Problem{brute.Problem, brute.Placement}[seed/150](seed, 8)
		part, cut := make(ir.Partition, len(p.Nodes)), 0
		for u := range part {
			part[u] = (u+int(seed))%int(1+seed%4) - int(seed%5/4)
		}
		for _, e := range p.Edges {
			if part[e.U] != part[e.V] {
				cut++
			}
		}
		svg := render(t, draw.SVG, p, part)
		require.Equal(t, svg, render(t, draw.SVG, p, part))
		require.NotRegexp(t, `NaN|Inf\b|%!`, svg+render(t, draw.SVG, p, nil), "seed %d", seed)
		drawn := make(map[string]int)
		for _, e := range elements(t, svg) {
			drawn[e.Class] = len(e.Children)
		}
		assert.Equal(t, cut, drawn["cut"], "seed %d", seed)
		assert.Equal(t, len(p.Edges)-cut, drawn["uncut"], "seed %d", seed)
	}
}

func TestTheChartGivesEachClustersRisk(t *testing.T) {
	// Two nodes have mean 20 and sd 3, so the capacity is 2 sd away.
	p, part := chain("a", "b", "c", "d", "e", "f"), ir.Partition{7, 7, 2, 2, 2, 0}
	assert.Subset(t, texts(t, render(t, draw.SVG, p, part), "text"), []string{
		"3 clusters, cut 27", "6 nodes · 5 edges · capacity 26 · risk 5% · this partition is not feasible",
		"2.28%", "! 86.18%", "< 0.01%", "12", "15",
	})
	p.Distribution = ir.Any
	assert.Subset(t, texts(t, render(t, draw.SVG, p, part), "text"), []string{"! ≤ 20%", "≤ 1.73%"})
	for u := range p.Nodes {
		p.Nodes[u].Variance = 0
	}
	assert.Subset(t, texts(t, render(t, draw.SVG, p, part), "text"), []string{"load", "! 30"})
}

func TestAmongManyClustersTheChartShowsTheFullest(t *testing.T) {
	p, part := chain(make([]string, 1000)...), make(ir.Partition, 1000)
	for u := range part {
		part[u] = min(u, 997)
	}
	assert.Subset(t, texts(t, render(t, draw.SVG, p, part), "text"), []string{"998", "! 86.18%", "These are the 24 fullest of 998 clusters."})
}

func TestShortenedLabelsStayDistinct(t *testing.T) {
	names := []string{"frequency_inversion_0_channel", "frequency_inversion_1_channel", "frequency…_channel", "short"}
	for k := range 40 {
		names = append(names, fmt.Sprintf("workflow_stage_%d_of_the_pipeline_sample_%d_of_its_output", k%5, k/5))
		names = append(names, fmt.Sprintf("aaaaaaaaaa%daaaaaaaaaa%daaaaaaaaaa%daaaaaaaaaa", k%2, k/2%10, k/20))
	}
	for _, count := range []int{2, 40, len(names)} {
		seen := map[string]bool{}
		for _, label := range texts(t, render(t, draw.SVG, chain(names[:count]...), nil), "text")[2:] {
			assert.LessOrEqual(t, len([]rune(label)), 18)
			seen[label] = true
		}
		assert.Len(t, seen, count)
	}
	assert.Subset(t, texts(t, render(t, draw.SVG, chain(names[:2]...), nil), "text"), []string{"frequency_inver…0…", "frequency_inver…1…"})
}

func TestRunsAreDrawnAsAHistogram(t *testing.T) {
	p := chain("a", "b")
	p.Machines = []ir.Machine{{Name: "fast", Count: 1, Speed: 2}}
	s := scene(p, ir.Partition{0, 0})
	s.Runs = [][][]float64{{{10, 10}, {10, 10}, {26, 26}, {30, 40}}}
	var out strings.Builder
	require.NoError(t, draw.SVG(&out, s))
	assert.Subset(t, texts(t, out.String(), "text"), []string{"fast", "1 of 4", "capacity 26"})
	all := elements(t, out.String())
	var fills []string
	for _, bar := range all[slices.IndexFunc(all, func(e element) bool { return e.Class == "runs" })].Children {
		fills = append(fills, bar.Fill)
	}
	assert.Equal(t, []string{"#0072b2", "#0072b2", "#1f2933"}, fills)
}

var hostileNames = []string{
	`</title><script>x</script>`, `a"]; b -- c [x="`, `ends\`, `\N\G\n`, "&amp;", "&1", "<b>", "node", "%1", "same", "same", "узел", "%v",
}

func TestNamesStayTextInSVG(t *testing.T) {
	svg := render(t, draw.SVG, chain(append(hostileNames, "a\x00\x1b\n\xff\uffff")...), nil)
	assert.Empty(t, texts(t, svg, "script"))
	for _, name := range append(hostileNames, "a\ufffd\ufffd\ufffd\ufffd\ufffd") {
		assert.Contains(t, texts(t, svg, "title"), name+": mean 10, sd 2.12132")
	}
	picture, err := png.Decode(bytes.NewReader(pipe(t, svg, "rsvg-convert")))
	require.NoError(t, err)
	assert.Greater(t, picture.Bounds().Dx(), 400)
}

func TestGraphvizReadsTheSameGraph(t *testing.T) {
	p, part := chain(hostileNames...), make(ir.Partition, len(hostileNames))
	for u := range part {
		part[u] = u/4 - 1
	}
	dot := render(t, draw.DOT, p, part)
	assert.Subset(t, texts(t, string(pipe(t, dot, "dot", "-Tsvg")), "text"), hostileNames)

	var graph struct {
		Objects []struct{ Nodes []int }
		Edges   []struct{ Style, Label string }
	}
	require.NoError(t, json.Unmarshal(pipe(t, dot, "dot", "-Tjson"), &graph))
	require.Len(t, graph.Objects, 3+len(p.Nodes))
	for c, size := range []int{4, 4, 1} {
		assert.Len(t, graph.Objects[c].Nodes, size)
	}
	require.Len(t, graph.Edges, len(p.Edges))
	for _, e := range graph.Edges {
		assert.Equal(t, slices.Contains([]string{"14", "18", "22"}, e.Label), e.Style == "dashed", e.Label)
	}
}

func TestErrors(t *testing.T) {
	for _, write := range []writer{draw.SVG, draw.DOT} {
		require.ErrorContains(t, write(io.Discard, draw.Scene{Problem: chain("a", "b"), Report: scene(chain("a"), ir.Partition{0}).Report}), "the partition has 1 node,")
		reader, closed := io.Pipe()
		full := errors.New("disk full")
		reader.CloseWithError(full)
		require.ErrorIs(t, write(closed, scene(chain("a"), nil)), full)
	}
	huge := chain(make([]string, 50_001)...)
	require.ErrorContains(t, draw.SVG(io.Discard, scene(huge, nil)), fmt.Sprint(len(huge.Nodes), " and ", len(huge.Edges), "; write DOT"))
}

func TestZonesMeshesAndMovesAreDrawn(t *testing.T) {
	p := &ir.Problem{
		Nodes: []ir.Node{{Name: "a", Mean: 1}, {Name: "b", Mean: 1}, {Name: "c", Mean: 1}}, Edges: []ir.Edge{{U: 0, V: 1, Cost: 1}},
		Capacity: 2, Machines: []ir.Machine{{Name: "tile", Count: 6}}, Current: ir.Partition{0, 1, -1},
		Zones: []ir.Zone{{Name: "<east>", Places: []ir.Place{{Number: 1}}}, {Name: "west", Places: []ir.Place{{Number: 2}, {Number: 3}}}},
	}
	part := ir.Partition{0, 0, 2}
	picture := render(t, draw.SVG, p, part)
	assert.Equal(t, 2, strings.Count(picture, `class="zone"`))
	assert.Equal(t, 1, strings.Count(picture, `class="moved"`))
	assert.Contains(t, picture, "&lt;east&gt;")
	assert.Contains(t, string(pipe(t, render(t, draw.DOT, p, part), "dot", "-Tsvg")), "&lt;east&gt;")

	p.Zones, p.Machines[0].Mesh = nil, ir.Mesh{Rows: 2, Columns: 3}
	assert.Equal(t, 6, strings.Count(render(t, draw.SVG, p, part), `class="tile"`))
}

func TestEveryStatementCanBeDrawn(t *testing.T) {
	for seed := range uint64(60) {
		p := brute.Mixture(seed, 5, brute.Further)
		if part := brute.Best(p).Partition; part != nil {
			picture := render(t, draw.SVG, p, part)
			require.NoError(t, xml.Unmarshal([]byte(picture), new(struct{})), "seed %d", seed)
			require.NotContains(t, picture, "NaN", "seed %d", seed)
		}
	}
}
