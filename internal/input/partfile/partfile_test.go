package partfile

import (
	"encoding/csv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/ir"
)

func problem(names ...string) *ir.Problem {
	p := new(ir.Problem)
	for _, name := range names {
		p.Nodes = append(p.Nodes, ir.Node{Name: name})
	}
	return p
}

// Users keep their files, so these must mean the same in every release.
func TestFrozenFilesKeepTheirMeaning(t *testing.T) {
	for name, labels := range map[string][]string{
		"written.csv": {"1", "2", "3"}, "metis.part.3": {"0", "1", "2"}, "edited.csv": {"core9", "core10", "core11"},
	} {
		file, err := Read("testdata/frozen/"+name, problem("decode", "filter", "café", "mux, main"))
		require.NoError(t, err)
		assert.Equal(t, &File{Partition: ir.Partition{0, 0, 1, 2}, Labels: labels}, file)
	}
}

var spellings = []string{
	"My partition\r\n\r\nNode\tCluster\r\nbeta\t7.0\r\nalpha\t3", "\ufeffalpha,3\nbeta,7\n", "cluster\n3\n\n7", "# node cluster\nalpha 3\nbeta 7\n",
	",node,cluster\n0,“alpha”,3\n1,beta,7\n", "node,cluster\nalpha,3\nnode,cluster\nbeta,7\n",
}

func TestSpellings(t *testing.T) {
	for _, text := range spellings {
		file, err := Decode("p", strings.NewReader(text), problem("alpha", "beta"))
		require.NoError(t, err, text)
		assert.Equal(t, &File{Partition: ir.Partition{0, 1}, Labels: []string{"3", "7"}}, file, text)
	}
}

func TestMissingAndRepeatedNodes(t *testing.T) {
	file, err := Decode("p", strings.NewReader("node,cluster\na,5\nb,\na,6\nd,-1"), problem("a", "b", "c", "d"))
	require.NoError(t, err)
	assert.Equal(t, &File{Partition: ir.Partition{0, -1, -1, -1}, Labels: []string{"5"}, Missing: []int{1, 2, 3}, Repeated: []int{0}}, file)
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "[bad-header]",
		"x,y,z\n1,2,3":                      "[bad-header]",
		"node,cluster\nalhpa,1":             `did you mean "alpha"`,
		"node,cluster\nalpha,1,2":           "p:2:9: error: the row has 3 cells",
		"node,cluster\nalpha,1.5":           "whole number",
		"node,cluster\nalpha,NaN":           "not a finite",
		"node,cluster\nalpha,1\nbeta,#REF!": "only one is a number",
		"0\n1\n1\n":                         "p:3:1: error: the model has 2 nodes",
		"0\nx\n":                            "not a number",
	} {
		_, err := Decode("p", strings.NewReader(text), problem("alpha", "beta"))
		assert.ErrorContains(t, err, want, text)
	}
}

func onMachines() *ir.Problem {
	p := problem("a", "b", "c")
	p.Machines = []ir.Machine{{Name: "big", Count: 2}, {Name: "=dsp, 1", Count: 1}, {Name: "NA"}}
	return p
}

func TestMachinesReadBack(t *testing.T) {
	p := onMachines()
	labels := make([]string, 40)
	for c := range labels {
		labels[c] = p.MachineName(c)
	}
	for c := range len(labels) - 2 {
		var text strings.Builder
		part := ir.Partition{c + 2, c, c + 1}
		require.NoError(t, Write(&text, p, part, labels))
		file, err := Decode("p", strings.NewReader(text.String()), p)
		require.NoError(t, err)
		assert.Equal(t, &File{Partition: part}, file)
	}
}

func TestMistakenMachines(t *testing.T) {
	for text, want := range map[string]string{
		"node,cluster\na,bgi.1":            `did you mean "big.1"`,
		"node,machine\na,big":              `as in "big.1"`,
		"node,cluster\na,big.0":            "p:2:3: error: the model has no machine",
		"node,cluster\na,big.999999999999": "[unknown-machine]",
		"node,cluster\na,1":                "big.1",
		"0\n1\n1\n":                        "the model has machines",
	} {
		_, err := Decode("p", strings.NewReader(text), onMachines())
		assert.ErrorContains(t, err, want, text)
	}
	file, err := Decode("p", strings.NewReader("node,cluster\na,big.2\nb,\nc,-1"), onMachines())
	require.NoError(t, err)
	assert.Equal(t, &File{Partition: ir.Partition{3, -1, -1}, Missing: []int{1, 2}}, file)
}

func FuzzNamesStayText(f *testing.F) {
	for _, pair := range [][2]string{
		{"=1+1", "'=1+1"}, {"-a", "@b"}, {"'a", "a"}, {"a,b", `"`}, {"#a", "% b"}, {" a", "a "}, {"a\r\nb", "a\nb"},
		{"a\u00a0b", "a b"}, {"node", "cluster"}, {"a;b;c", "\t=x"}, {"“a”", "\x00"}, {"1", "01"},
	} {
		f.Add(pair[0], pair[1])
	}
	f.Fuzz(func(t *testing.T, a, b string) {
		if a == "" || b == "" || !utf8.ValidString(a) || !utf8.ValidString(b) {
			return
		}
		p, part := problem(a, b), ir.Partition{1, 0}
		var text strings.Builder
		require.NoError(t, Write(&text, p, part, []string{"1", "2"}))
		records, err := csv.NewReader(strings.NewReader(text.String())).ReadAll()
		require.NoError(t, err)
		for _, record := range records {
			require.NotRegexp(t, `^[=+\-@\t\r]`, record[0])
		}
		file, err := Decode("p", strings.NewReader(text.String()), p)
		require.NoError(t, err)
		require.Equal(t, part, file.Partition)
	})
}

func FuzzDecode(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if file, err := Decode("p", strings.NewReader(text), problem("alpha", "beta")); err == nil {
			require.Len(t, file.Partition, 2)
			require.Less(t, max(file.Partition[0], file.Partition[1]), len(file.Labels))
		}
	})
}

func TestNumberedNodesOutOfOrderGetAWarning(t *testing.T) {
	for names, warned := range map[string]bool{"1 3 2 4": true, "3 2 1 0": true, "1 2 3 4": false, "7 3 2 4": false, "b a c d": false} {
		file, err := Decode("p", strings.NewReader("0\n0\n1\n1\n"), problem(strings.Fields(names)...))
		require.NoError(t, err)
		assert.Equal(t, ir.Partition{0, 0, 1, 1}, file.Partition)
		assert.Equal(t, warned, len(file.Warnings) == 1, names)
	}
}

func TestMappingsOfScotch(t *testing.T) {
	for _, text := range []string{"3\n1\t0\n2\t0\n3\t5\n", "3\r\n3 5\r\n1 0\r\n2 0\r\n", "3\n0\t0\n1\t0\n2\t5\n"} {
		file, err := Decode("p.map", strings.NewReader(text), problem("1", "2", "3"))
		require.NoError(t, err, text)
		assert.Equal(t, &File{Partition: ir.Partition{0, 0, 1}, Labels: []string{"0", "5"}}, file, text)
	}
	tiles := problem("a", "b")
	tiles.Machines = []ir.Machine{{Name: "tile", Count: 4}}
	file, err := Decode("p.map", strings.NewReader("2\n0\t3\n1\t0\n"), tiles)
	require.NoError(t, err)
	assert.Equal(t, ir.Partition{3, 0}, file.Partition)

	_, err = Decode("p.map", strings.NewReader("3\n1\t0\n2\t0\n"), problem("1", "2", "3"))
	require.ErrorContains(t, err, "this has 2 rows")
	_, err = Decode("p.map", strings.NewReader("2\n1\t0\n9\t0\n"), problem("1", "2", "3"))
	require.ErrorContains(t, err, `no node "9"`)
}
