package search

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
)

func directed(p *ir.Problem) *ir.Problem {
	for _, e := range p.Edges {
		p.Arcs = append(p.Arcs, ir.Arc{From: e.U, To: e.V})
	}
	return p
}

func TestADirectedGridFallsIntoSquares(t *testing.T) {
	p := directed(grid(12, 36, 4))
	assert.InDelta(t, 24, p.Cut(mustPartition(t, p)), 0)
}

func TestPinsAndApartRulesDeepInsideADirectedGraph(t *testing.T) {
	p := directed(grid(20, 30, 0))
	p.Machines = []ir.Machine{{Name: "a", Cost: 50}, {Name: "b", Cost: 40}}
	for u := 0; u < 390; u += 13 {
		p.Pins = append(p.Pins, ir.Pin{Node: u, Places: []ir.Place{{Kind: u % 2}}})
		p.Apart = append(p.Apart, []int{u + 1, u + 3})
	}
	mustPartition(t, p)
}

// The 10 large machines are the cheapest for their size, and the rest takes 10 small ones.
func TestTheCheapestMachinesAreFilled(t *testing.T) {
	p := unitNodes(300, 10, 0)
	p.Machines = []ir.Machine{
		{Name: "large", Count: 10, Capacities: []float64{20}, Cost: 15}, {Name: "small", Cost: 10}, {Name: "slow", Speed: 0.5, Cost: 7},
	}
	assert.InDelta(t, 250, p.Cost(mustPartition(t, p)), 0)
}

// Nodes of two sorts fill a cluster in both resources only if it has as many of each.
func TestTwoResourcesPackTightly(t *testing.T) {
	p := unitNodes(200, 20, 20)
	p.Resources = []ir.Resource{{Name: "memory", Capacity: 2000, Weights: slices.Repeat([]ir.Load{{Mean: 100}}, 200)}}
	for u := range 100 {
		p.Nodes[u].Mean, p.Resources[0].Weights[100+u].Mean = 3, 300
	}
	mustPartition(t, p)
}

// Each cluster has room for the margin of its share of the nodes only if those of
// one sort stay together.
func TestUncertainNodesPoolTheirMargin(t *testing.T) {
	p := unitNodes(600, 0, 4)
	p.Capacity = 100 + p.Limit().Gamma*math.Sqrt(100*36) + 2
	for _, u := range rand.New(rand.NewPCG(1, 1)).Perm(600)[:200] {
		p.Nodes[u].Variance = 36
	}
	mustPartition(t, p)
}

func TestManyMeasuredRuns(t *testing.T) {
	p, random := grid(8, 20, 0), rand.New(rand.NewPCG(1, 1))
	p.Distribution, p.Runs = ir.Measured, make([][]float64, 500)
	for i := range p.Runs {
		for range p.Nodes {
			p.Runs[i] = append(p.Runs[i], 0.9+0.2*random.ExpFloat64())
		}
	}
	// Squares of 16 fit, at a cut of 16.
	assert.LessOrEqual(t, p.Cut(mustPartition(t, p)), 16.0)
}

func TestAcyclicWorkflowsBeatCutTopologicalOrders(t *testing.T) {
	table := solvertest.Shared(t, "data/jobs/workflows/baselines.tsv")
	text, err := os.ReadFile(table)
	require.NoError(t, err)
	for _, row := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		cells := strings.Split(row, "\t")
		baseline, err := strconv.ParseFloat(cells[len(cells)-1], 64)
		require.NoError(t, err)
		path := filepath.Join(filepath.Dir(table), cells[0])
		model, err := os.ReadFile(path)
		require.NoError(t, err)
		source, err := dsl.Read(path, strings.NewReader(string(model)+"\nacyclic\n"), dsl.Options{})
		require.NoError(t, err)
		assert.Less(t, source.Problem.Cut(mustPartition(t, source.Problem)), baseline, cells[0])
	}
}
