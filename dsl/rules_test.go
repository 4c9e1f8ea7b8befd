package dsl_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// problemOf reads a model that has no warnings, and checks that it survives Format and Expand.
func problemOf(t *testing.T, model string) *ir.Problem {
	t.Helper()
	source := read(t, "m.sgp", model, loose)
	assert.Empty(t, source.Warnings)
	tidy, err := dsl.Format("m.sgp", []byte(model))
	require.NoError(t, err)
	assert.Equal(t, source.Problem, read(t, "m.sgp", string(tidy), loose).Problem)
	checkOutcome(t, source, nil)
	return source.Problem
}

// folder writes files, given as name and text in turn, and returns the path of the first.
func folder(t *testing.T, files ...string) string {
	dir := t.TempDir()
	for file := range slices.Chunk(files, 2) {
		path := filepath.Join(dir, file[0])
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(file[1]), 0o600))
	}
	return filepath.Join(dir, files[0])
}

func TestSpellingsOfARow(t *testing.T) {
	const model = "default mean 1\nedge a-1 \"b, c\"\nmachine m count 2\n"
	want := []ir.Requirement{{
		Cuts:  []ir.CutTerm{{U: 0, V: 1, Coefficient: -0.5}},
		Ons:   []ir.OnTerm{{Node: 0, Places: []ir.Place{{Number: 2}}, Coefficient: -20}},
		Sense: ir.AtLeast, RHS: -1,
	}}
	for _, row := range []string{
		`require -0.5 cut(a-1, "b, c") - 20 on(a-1, m.2) >= -1`,
		`REQUIRE -.5*CUT(a-1,"b, c")-2e+1On(a-1,m.2)>=-1 # tight`,
		`require - 0,5 * cut ( a-1 , “b, c” ) + -20 on ( a-1 , m.2 ) >= - 1`,
	} {
		assert.Equal(t, want, problemOf(t, model+row).Requirements, row)
	}
}

func TestEveryKeywordIsAName(t *testing.T) {
	const model = `resources r W
		capacity 9 for W
		machine W count 2
		zone z W
		distance W W 2
		default mean 1
		default mean 1 for W
		edge a W
		edge W b
		node W mean 2 cost 1 on W for W
		net 1 W a
		net 1 a W
		setup s W
		spread a W
		pin W W
		require cut(W, a) + on(W, W) <= 1
		current a W on W.1
		moves cost 2 W`
	want := problemOf(t, strings.ReplaceAll(model, "W", "word"))
	for _, word := range captures(t, "grammar.txt", `"([a-z]+)"`) {
		p := problemOf(t, strings.ReplaceAll(model, "W", word))
		p.Nodes[0].Name, p.Machines[0].Name, p.Resources[0].Name = "word", "word", "word"
		assert.Equal(t, want, p, word)
	}
}

func TestFormatOfFurtherStatements(t *testing.T) {
	tidy, err := dsl.Format("m.sgp", []byte("INCLUDE  “no such.sgp”\nRisk 5 % OVERALL\nMachine On Mesh 2 3\nNode On Cost 1 ON On\n"+
		"Require 2*CUT(Cut,On)-ON(On,On.1)>=-1\nMoves Cost 1 Cost\nCurrent On ON On.1\nGraph Nets NETS\n"))
	require.NoError(t, err)
	assert.Equal(t, "include \"no such.sgp\"\nrisk 5% overall\nmachine On mesh 2 3\nnode On cost 1 on On\n"+
		"require 2 cut(Cut, On) - on(On, On.1) >= -1\nmoves cost 1 Cost\ncurrent On on On.1\ngraph Nets nets\n", string(tidy))
}

func TestPatterns(t *testing.T) {
	p := problemOf(t, `apart web-* web-1
		together *b *-2
		together "web-*" db
		net 1 db *
		setup web-lib web*1
		pin d* rack1-*
		distance rack1-* rack2-* 5
		machine rack1-a
		machine rack1-b count 2
		machine rack2-a
		default mean 1
		edge web-1 web-2
		edge db "web-*"`)
	assert.Equal(t, [][]int{{0, 1, 3}}, p.Apart)
	assert.Equal(t, [][]int{{2, 1}, {3, 2}}, p.Together)
	assert.Equal(t, []ir.Net{{Cost: 1, Nodes: []int{2, 0, 1, 3}}}, p.Nets)
	assert.Equal(t, []int{0}, p.Setups[0].Users)
	assert.Equal(t, []ir.Pin{{Node: 2, Places: []ir.Place{{Kind: 0}, {Kind: 1}}}}, p.Pins)
	assert.Equal(t, []ir.Distance{{A: p.Pins[0].Places, B: []ir.Place{{Kind: 2}}, Value: 5}}, p.Distances)
}

func TestWeightsOnAKind(t *testing.T) {
	p := problemOf(t, `machine cpu
		machine gpu speed 4
		node a mean 8 sd 4
		node b mean 8 sd 4
		corr a b 0.5
		node a mean 3 cv 1 cost 7 on gpu
		node c mean 5 on gpu`)
	assert.Equal(t, []*ir.Weights{{
		Loads:       []ir.Load{{Mean: 3, Variance: 9}, {Mean: 2, Variance: 1}, {Mean: 5}},
		Covariances: []ir.Covariance{{U: 0, V: 1, Value: 1.5}},
	}}, p.Machines[1].Weights)
	assert.Equal(t, []float64{7, 0, 0}, p.Machines[1].NodeCosts)
	assert.Equal(t, []ir.Pin{{Node: 2, Places: []ir.Place{{Kind: 1}}}}, p.Pins)
}

func TestFilesOnAKind(t *testing.T) {
	const actors = `<sdf3 type="sdf"><applicationGraph><sdf><actor name="a"/><actor name="b"/></sdf><sdfProperties>
		<actorProperties actor="a"><processor type="cpu" default="true"><executionTime time="9"/></processor>
		<processor type="gpu" default="true"><executionTime time="2"/></processor></actorProperties>
		<actorProperties actor="b"><processor type="cpu"><executionTime time="5"/></processor></actorProperties>
		</sdfProperties></applicationGraph></sdf3>`
	for _, lines := range []string{
		"graph g.xml", "graph cpu.csv on cpu\ngraph gpu.csv on gpu", "samples cpu-runs.csv on cpu\nsamples gpu-runs.csv on gpu",
	} {
		source, err := dsl.Load(folder(t, "m.sgp", "machine cpu\nmachine gpu\n"+lines, "g.xml", actors,
			"cpu.csv", "name,mean\na,9\nb,5", "gpu.csv", "name,mean\na,2", "cpu-runs.csv", "a,b\n8,5\n10,5", "gpu-runs.csv", "a\n1\n3"), loose)
		require.NoError(t, err, lines)
		p := source.Problem
		means := []float64{p.ViewOn(0, 0).Nodes[0].Mean, p.ViewOn(0, 0).Nodes[1].Mean, p.ViewOn(0, 1).Nodes[0].Mean}
		assert.Equal(t, []float64{9, 5, 2}, means, lines)
		assert.Equal(t, []ir.Pin{{Node: 1, Places: []ir.Place{{Kind: 0}}}}, p.Pins, lines)
		checkOutcome(t, source, nil)
	}
}

func TestTodaysPlacement(t *testing.T) {
	path := folder(t, "m.sgp", "default mean 1\nedge a b\nedge b c\ncurrent today.csv\nmoves limit 2\nmoves cost 1 b\nmoves cost 3",
		"today.csv", "node,cluster\ngone,north\nb,west\na,east", "other.csv", "node,cluster\nc,7")
	source, err := dsl.Load(path, loose)
	require.NoError(t, err)
	p := source.Problem
	assert.Equal(t, []any{ir.Partition{0, 1, -1}, []string{"east", "west"}, 2, []float64{3, 1, 3}},
		[]any{p.Current, p.Labels, *p.MoveLimit, p.MoveCosts})

	source, err = dsl.Load(path, dsl.Options{Capacity: 5, Current: filepath.Join(filepath.Dir(path), "other.csv"), Moves: -1})
	require.NoError(t, err)
	p = source.Problem
	assert.Equal(t, []any{ir.Partition{-1, -1, 0}, []string{"7"}, 0}, []any{p.Current, p.Labels, *p.MoveLimit})
}

func TestIncludedPathsAreRelativeToTheirFile(t *testing.T) {
	path := folder(t, "m.sgp", "node first mean 1\ninclude parts/site.sgp\nnode last mean 1\nspread first last # both",
		"parts/site.sgp", "include \"hosts.sgp\"\ngraph g.csv\nnode middle mean 1\nrequire cut(a, b) = 0",
		"parts/hosts.sgp", "machine host any\nzone all host", "parts/g.csv", "source,target\na,b")
	source, err := dsl.Load(path, loose)
	require.NoError(t, err)
	assert.Contains(t, expand(t, source.Problem), "node b mean 1\nnode first mean 1\nnode middle mean 1\nnode last mean 1\n")
	assert.Equal(t, []dsl.Statement{{File: path, Line: 4, Text: "spread first last"}}, source.Spreads)
	require.Len(t, source.Requirements, 1)
	assert.Equal(t, filepath.Join(filepath.Dir(path), "parts/site.sgp"), filepath.Clean(source.Requirements[0].File))
	assert.Equal(t, 4, source.Requirements[0].Line)
}

func TestRulesAreWhatCanClash(t *testing.T) {
	source := read(t, "m.sgp", "default mean 1\nedge a b\nmachine m count 2\nzone z m\napart a b\nrisk 1%\nconnected",
		dsl.Options{Capacity: 3})
	var texts []string
	for _, rule := range source.Rules {
		texts = append(texts, fmt.Sprint(rule.Line, " ", rule.Text))
	}
	assert.Equal(t, []string{"3 machine m count 2", "5 apart a b", "6 risk 1%", "7 connected", "0 --capacity 3"}, texts)
}

func TestLeavingRulesOutOnlyRelaxes(t *testing.T) {
	for seed := range uint64(600) {
		source, err := dsl.Read("m.sgp", strings.NewReader(expand(t, mixture(seed))), dsl.Options{})
		if err != nil || len(source.Problem.Nodes) > 4 {
			continue
		}
		var gone []int
		part := brute.Best(source.Problem).Partition
		for i := range source.Rules {
			gone = append(gone, (i+int(seed))%len(source.Rules))
			p := source.Without(gone...)
			require.NoError(t, p.Validate(), "seed %d", seed)
			require.True(t, part == nil || p.Feasible(part), "seed %d without %v", seed, source.Rules[gone[i]])
		}
		require.NotNil(t, brute.Best(source.Without(gone...)).Partition, "seed %d", seed)
	}
}

func TestLongListsTakeLinearMemory(t *testing.T) {
	const nodes = 100_000
	var names strings.Builder
	for u := range nodes {
		fmt.Fprint(&names, " test/case-", u)
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	p := read(t, "m.sgp", "default mean 1\nnet 1"+names.String()+"\nsetup lib"+names.String()+"\nsetup image test/*", loose).Problem
	runtime.ReadMemStats(&after)
	assert.Equal(t, []int{nodes, nodes, nodes}, []int{len(p.Nets[0].Nodes), len(p.Setups[0].Users), len(p.Setups[1].Users)})
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(nodes*8000))
}
