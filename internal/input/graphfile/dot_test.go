package graphfile

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/input/textfile"
	"sgpc/internal/testkit/solvertest"
)

// A dotWriter writes random DOT, with few names so that they meet often.
type dotWriter struct {
	*rand.Rand
	arrow  string
	strict bool
}

func (w dotWriter) pick(options ...string) string { return options[w.IntN(len(options))] }

func (w dotWriter) id() string {
	return w.pick("a", "b", "c", "d", "A", `"a"`, `"x y"`, `"x" + " y"`, "\"x\\\n y\"", `"q\"r"`, `"s\\"`, "é", "7", "-1.5", ".5", "<b>", "_n1", `"node"`)
}

func (w dotWriter) attributes(name string) string {
	var b strings.Builder
	for range w.IntN(3) {
		b.WriteString(" [")
		for range w.IntN(3) {
			switch w.IntN(5) {
			case 0:
				b.WriteString(`label=<<i>,]</i>>`)
			case 1:
				if name == "weight" && !w.strict {
					b.WriteString("key=" + w.pick("k", "l"))
					break
				}
				fallthrough
			default:
				b.WriteString(name + " = " + w.pick("2", "3", `"4"`, "5.5", `""`))
			}
			b.WriteString(w.pick(" ", ", ", "; "))
		}
		b.WriteString("]")
	}
	return b.String()
}

func (w dotWriter) nodes() string {
	list := w.id() + w.pick("", "", "", ":p", ":p:n")
	if w.IntN(4) == 0 {
		list += ", " + w.nodes()
	}
	return list
}

func (w dotWriter) subgraph(depth int) string {
	return w.pick("", "subgraph ", "subgraph s ", "SubGraph s ", "subgraph t ") + w.body(depth+1)
}

func (w dotWriter) operand(depth int) string {
	if depth < 3 && w.IntN(4) == 0 {
		return w.subgraph(depth)
	}
	return w.nodes()
}

func (w dotWriter) body(depth int) string {
	var b strings.Builder
	for range w.IntN(8 - 2*depth) {
		switch w.IntN(9) {
		case 0:
			b.WriteString(w.pick("node", "NODE", "nOdE") + " []" + w.attributes("mean"))
		case 1:
			b.WriteString(w.pick("edge", "Edge") + " []" + w.attributes("weight"))
		case 2:
			b.WriteString(w.pick("rank=same", "graph [size=3]"))
		case 3, 4:
			b.WriteString(w.operand(depth) + w.attributes("mean"))
		default:
			b.WriteString(w.operand(depth))
			for range 1 + w.IntN(2) {
				b.WriteString(w.arrow + w.operand(depth))
			}
			b.WriteString(w.attributes("weight"))
		}
		b.WriteString(w.pick(";", ";\n", "; // a -- z\n", "; /* } */ "))
	}
	return "{" + b.String() + "}"
}

// listing gives a graph's nodes in order, and then its edges sorted.
func listing(nodes, edges []string) []string {
	return append(nodes, slices.Sorted(slices.Values(edges))...)
}

func edgeLine(directed bool, tail, head, cost string) string {
	if !directed && head < tail {
		tail, head = head, tail
	}
	return tail + "|" + head + "|" + cost
}

func TestDOTAgreesWithGraphviz(t *testing.T) {
	const program = `BEG_G { printf("graph\n") } N { printf("%s|%s\n", $.name, aget($, "mean")) }
		E { printf("%s|%s|%s\n", $.tail.name, $.head.name, aget($, "weight")) }`
	gvpr := solvertest.Path(t, "gvpr")
	random := rand.New(rand.NewPCG(1, 1))
	texts := make([]string, 1000)
	for i := range texts {
		w := dotWriter{Rand: random, arrow: " -- "}
		head := w.pick("graph", "Graph g")
		if i%2 == 1 {
			head, w.arrow = w.pick("digraph", `DIGRAPH "g"`), " -> "
		}
		if w.strict = i%8 < 2; w.strict {
			head = "strict " + head
		}
		texts[i] = head + " {first; " + w.body(0)[1:] + "\n"
	}
	command := exec.Command(gvpr, "-q", program)
	command.Stdin = strings.NewReader(strings.Join(texts, ""))
	out, err := command.Output()
	require.NoError(t, err)
	answers := strings.Split(string(out), "graph\n")[1:]
	require.Len(t, answers, len(texts))

	for i, text := range texts {
		g, err := Options{Format: "dot"}.Read(&textfile.File{Text: text})
		require.NoError(t, err, text)
		var nodes, edges, wantNodes, wantEdges []string
		for u, name := range g.Names {
			nodes = append(nodes, fmt.Sprint(name, "|", g.Weights[u].Mean))
		}
		for _, e := range g.Edges {
			edges = append(edges, edgeLine(i%2 == 1, g.Names[e.U], g.Names[e.V], fmt.Sprint(e.Cost)))
		}
		for line := range strings.Lines(answers[i]) {
			if cells := strings.Split(strings.TrimSuffix(line, "\n"), "|"); len(cells) == 2 {
				wantNodes = append(wantNodes, cells[0]+"|"+cmp.Or(cells[1], "0"))
			} else {
				wantEdges = append(wantEdges, edgeLine(i%2 == 1, cells[0], cells[1], cmp.Or(cells[2], "1")))
			}
		}
		if !assert.Equal(t, listing(wantNodes, wantEdges), listing(nodes, edges), text) {
			return
		}
	}
}
