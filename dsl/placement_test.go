package dsl_test

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/ir"
)

// beside writes files, given as names and contents, and returns a model's name beside them.
func beside(t *testing.T, files ...string) (model string) {
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		require.NoError(t, os.WriteFile(filepath.Join(dir, files[i]), []byte(files[i+1]), 0o600))
	}
	return filepath.Join(dir, "m.sgp")
}

func names(p *ir.Problem) (names []string) {
	for _, node := range p.Nodes {
		names = append(names, node.Name)
	}
	return names
}

func TestWhichResourceAStatementIsAbout(t *testing.T) {
	const model = `resources cpu memory disk
		capacity 1
		capacity 2 for memory
		capacity 3 for disk
		risk 1%
		risk 2% for disk
		distribution any
		distribution normal for cpu
		default mean 4 sd 1
		default mean 5 sd 2 for memory
		node b mean 6 for disk
		edge a b
		corr a b 0.5 for memory`
	p := read(t, "m.sgp", model, dsl.Options{}).Problem
	assert.Equal(t, &ir.Problem{
		ResourceName: "cpu", Capacity: 1, Risk: 0.01,
		Nodes: []ir.Node{{Name: "b", Mean: 4, Variance: 1}, {Name: "a", Mean: 4, Variance: 1}},
		Edges: []ir.Edge{{U: 0, V: 1, Cost: 1}},
		Resources: []ir.Resource{
			{
				Name: "memory", Capacity: 2, Risk: 0.01, Distribution: ir.Any,
				Weights: []ir.Load{{Mean: 5, Variance: 4}, {Mean: 5, Variance: 4}}, Covariances: []ir.Covariance{{U: 0, V: 1, Value: 2}},
			},
			{Name: "disk", Capacity: 3, Risk: 0.02, Distribution: ir.Any, Weights: []ir.Load{{Mean: 6}, {}}},
		},
	}, p)

	p = read(t, "m.sgp", model+"\nrisk 3% for cpu", dsl.Options{Capacity: 9, Risk: 0.1}).Problem
	assert.Equal(t, []float64{9, 2, 0.1, 0.1, 0.02}, []float64{p.Capacity, p.Resources[0].Capacity, p.Risk, p.Resources[0].Risk, p.Resources[1].Risk})
}

func TestAGraphForAResourceGivesNoEdges(t *testing.T) {
	model := beside(t, "g.gv", "graph { b [mean=2]; a [mean=3]; a -- b [weight=7] }", "calls.csv", "source,target\na,b\n")
	p := read(t, model, "resources cpu memory\ncapacity 9 for memory\ngraph g.gv for memory\ngraph calls.csv\nacyclic", loose).Problem
	assert.Equal(t, []string{"a", "b"}, names(p))
	assert.Equal(t, []ir.Edge{{U: 0, V: 1, Cost: 1}}, p.Edges)
	assert.Equal(t, []ir.Load{{Mean: 3}, {Mean: 2}}, p.Resources[0].Weights)
}

func TestMachinesAndPins(t *testing.T) {
	p := read(t, "m.sgp", `resources cpu memory
		pin a big.2 small "odd one" big.2
		machine big capacity 32 for memory
		machine small any speed 0.5 cost 0
		machine big count 2 capacity 8 cost 3
		machine "odd one"
		capacity 4
		capacity 16 for memory
		node a mean 1`, dsl.Options{}).Problem
	assert.Equal(t, []ir.Machine{
		{Name: "big", Count: 2, Capacities: []float64{8, 32}, Speed: 1, Cost: 3},
		{Name: "small", Capacities: []float64{0, 0}, Speed: 0.5},
		{Name: "odd one", Count: 1, Capacities: []float64{0, 0}, Speed: 1},
	}, p.Machines)
	assert.Equal(t, []ir.Pin{{Places: []ir.Place{{Kind: 0, Number: 2}, {Kind: 1}, {Kind: 2}}}}, p.Pins)
}

func TestMinimizeOverridesTheModel(t *testing.T) {
	const fixed, least = "node a mean 1\nclusters 2\ncapacity 5\nminimise clusters", "node a mean 1\nclusters 2\nminimize capacity"
	assert.Equal(t, ir.MinimizeClusters, read(t, "m.sgp", fixed, dsl.Options{}).Problem.Minimize)
	assert.Equal(t, ir.MinimizeCut, read(t, "m.sgp", fixed, dsl.Options{Minimize: "cut"}).Problem.Minimize)
	assert.Equal(t, read(t, "m.sgp", least, dsl.Options{}).Problem, read(t, "m.sgp", fixed, dsl.Options{Minimize: "capacity"}).Problem)
	assert.Equal(t, read(t, "m.sgp", fixed, dsl.Options{}).Problem, read(t, "m.sgp", least, dsl.Options{Minimize: "clusters", Capacity: 5}).Problem)

	for options, code := range map[dsl.Options]string{{Capacity: 5}: "conflict", {Minimize: "cut"}: "missing-capacity", {Minimize: "x"}: "out-of-range"} {
		_, err := dsl.Read("m.sgp", strings.NewReader(least), options)
		assert.ErrorContains(t, err, "["+code+"]")
	}
	assert.ErrorContains(t, dsl.Diagnostics(read(t, "m.sgp", "node a mean 1\nmachine m capacity 2", loose).Warnings), "--capacity has no effect")
}

func TestDirections(t *testing.T) {
	model := beside(t, "dag.gv", "digraph { a; b; c; c -> b; b -> a }", "loop.gv", "digraph { a -> b -> a }", "calls.csv", "source,target\na,b\n")
	backwards := []ir.Arc{{From: 1, To: 0}, {From: 2, To: 1}}

	acyclic := read(t, model, "graph dag.gv\nedge a c 0\nacyclic", loose)
	assert.Equal(t, append([]ir.Arc{{From: 0, To: 2}}, backwards...), acyclic.Problem.Arcs)
	assert.Empty(t, acyclic.Workflow)

	free := read(t, model, "graph dag.gv\nedge a c 0", loose)
	assert.Empty(t, free.Problem.Arcs)
	assert.Equal(t, backwards, free.Workflow)
	for _, text := range []string{"graph loop.gv", "graph calls.csv", "default mean 1\nedge a b"} {
		assert.Empty(t, read(t, model, text, loose).Workflow, text)
	}
}

func TestMeasuredRuns(t *testing.T) {
	model := beside(t, "runs.csv", "a,gap,moved,fixed\n1,2,1,5\n2,,3,6\n6,4,5,7\n")
	source := read(t, model, "samples runs.csv\ndistribution measured\nnode moved mean 10 sd 4\nnode fixed sd 0\nnode extra mean 9", loose)
	p := source.Problem
	assert.Equal(t, []string{"moved", "fixed", "extra", "a", "gap"}, names(p))
	assert.Equal(t, [][]float64{{6, 6, 9, 1, 2}, {10, 6, 9, 2, 3}, {14, 6, 9, 6, 4}}, p.Runs)
	assert.InDelta(t, 57, p.Load([]int{0, 3, 4}).Variance, 1e-9, "that of the totals 9, 15 and 24")
	assert.True(t, math.IsNaN(source.Runs[1][4]))
}

func TestHeldOutRuns(t *testing.T) {
	dir := filepath.Dir(beside(t, "new1.csv", "b,stray\n1,2\n", "new2.csv", "a,b\n3,4\n", "other.csv", "x\n1\n"))
	source := read(t, "m.sgp", "node a mean 1 sd 1\nnode b mean 1", loose)
	runs, warnings, err := source.HeldOut(0, filepath.Join(dir, "new?.csv"))
	require.NoError(t, err)
	assert.True(t, math.IsNaN(runs[0][0]))
	assert.Equal(t, []float64{1, 3, 4}, []float64{runs[0][1], runs[1][0], runs[1][1]})
	assert.Regexp(t, `(?s)"stray" are ignored.*no value for "a"`, dsl.Diagnostics(warnings).Error())

	for file, code := range map[string]string{"other.csv": "unknown-node", "absent.csv": "unreadable"} {
		_, _, err = source.HeldOut(0, filepath.Join(dir, file))
		assert.ErrorContains(t, err, "["+code+"]")
	}
}

func TestNamesAndFilesThatSpellKeywords(t *testing.T) {
	p := read(t, "m.sgp", "default mean 1\nnode for\nedge x for\nedge machine pin 2\nedge any y\ntogether x for y\napart pin for any", loose).Problem
	assert.Equal(t, []string{"for", "x", "machine", "pin", "any", "y"}, names(p))
	assert.Equal(t, [][]int{{1, 0, 5}}, p.Together)

	model := beside(t, "a.csv", "n\n1\n", "for", "n\n2\n", "memory", "n\n3\n")
	for line, runs := range map[string]int{
		"a.csv for": 2, "for": 1, "for memory": 2, "a.csv for memory": 3, "a.csv for independent": 2, "a.csv for memory independent": 3,
	} {
		assert.Len(t, read(t, model, "samples "+line, loose).Runs, runs, line)
	}

	for _, edges := range []string{"machine pin\npin machine\nresources pin\nconfidence 1", "pin 1 5\npin 2 5\nmachine 1 3"} {
		assert.NotEmpty(t, read(t, "-", edges, loose).Problem.Edges)
	}
	assert.Len(t, read(t, "-", "node a mean 1\n"+strings.Repeat("machine m count 2\n", 60), loose).Problem.Machines, 1)
}

func TestFormatOfPlacement(t *testing.T) {
	for messy, tidy := range map[string]string{
		"Resources CPU For\nRISK 5 % FOR For\nSamples A Independent FOR For\nSamples A FOR For\nDistribution MEASURED For CPU\n": "resources CPU For\nrisk 5% for For\nsamples A independent for For\nsamples A for For\ndistribution measured for CPU\n",
		"Machine Any COUNT Any Speed 2 ANY\nPIN Any For Any\nMinimise CUT\nACYCLIC\nConfidence 90 %\nRuns For 1 2\n":             "machine Any count any speed 2 any\npin Any For Any\nminimise cut\nacyclic\nconfidence 90%\nruns For 1 2\n",
		"Samples A FOR B\n": "samples A FOR B\n",
	} {
		formatted, err := dsl.Format("m.sgp", []byte(messy))
		require.NoError(t, err)
		assert.Equal(t, tidy, string(formatted))
	}
}
