package assign_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/exact/assign"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/boundstest"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// proves runs the method alone, and holds what it proves against brute force.
func proves(t *testing.T, name string, p *ir.Problem) (applied bool) {
	t.Helper()
	require.NoError(t, p.Validate(), name)
	in := instance.New(p)
	if in.Features&^(assign.Method{}).Supports() != 0 || !(assign.Method{}).Applies(in) {
		return false
	}
	optimum := brute.Best(p).Cost
	best := boundstest.Run(assign.Method{}, in, 20*method.Second)
	boundstest.Sound(t, name, in, best, optimum)
	require.True(t, best.Proved(), name)
	return true
}

func TestMixturesAreProved(t *testing.T) {
	for _, features := range []term.Features{
		term.Distances, term.NodeCosts, term.Moves, term.KindWeights, term.Spread,
		term.Distances | term.Moves, term.Distances | term.Nets, term.Moves | term.Spread, brute.Further,
	} {
		applied := 0
		for seed := range uint64(seeds) {
			if proves(t, fmt.Sprintf("Mixture(%d, 6, %d)", seed, features), brute.Mixture(seed, 6, features)) {
				applied++
			}
		}
		assert.Greater(t, applied, seeds/10, features)
	}
}

const seeds = 80

// onMesh returns nodes of weight 1 with random edges, on a mesh of machines.
func onMesh(rng *rand.Rand, n int, capacity float64, mesh ir.Mesh) *ir.Problem {
	p := &ir.Problem{Capacity: capacity}
	p.Machines = []ir.Machine{{Name: "tile", Count: mesh.Rows * mesh.Columns, Mesh: mesh}}
	for u := range n {
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u), Mean: 1})
		for v := range u {
			if rng.IntN(3) > 0 {
				p.Edges = append(p.Edges, ir.Edge{U: v, V: u, Cost: float64(rng.IntN(20)-2) / 4})
			}
		}
	}
	return p
}

func TestSymmetriesLoseNoOptimum(t *testing.T) {
	for seed := range uint64(24) {
		rng := rand.New(rand.NewPCG(seed, 1))
		mesh := ir.Mesh{Rows: 1 + rng.IntN(2), Columns: 3}
		mesh.Torus = mesh.Rows == 2 && seed%2 == 0
		p := onMesh(rng, 5+rng.IntN(2), float64(3-mesh.Rows+rng.IntN(2)), mesh)
		if seed%4 == 0 {
			p.Pins = []ir.Pin{{Node: 0, Places: []ir.Place{{Number: 1}, {Number: 2}}}}
		}
		require.True(t, proves(t, fmt.Sprint(seed), p))
	}
}

// The optimum is Nugent, Vollmann and Ruml's, which counts each pair twice.
func TestAPublishedQuadraticAssignmentIsProved(t *testing.T) {
	flows := [][]float64{
		{5, 2, 4, 1, 0, 0, 6, 2, 1, 1, 1}, {3, 0, 2, 2, 2, 0, 4, 5, 0, 0}, {0, 0, 0, 0, 5, 5, 2, 2, 2},
		{5, 2, 2, 10, 0, 0, 5, 5},
		{10, 0, 0, 0, 5, 1, 1}, {5, 1, 1, 5, 4, 0}, {10, 5, 2, 3, 3}, {0, 0, 5, 0}, {0, 10, 10}, {5, 0}, {2},
	}
	p := onMesh(rand.New(rand.NewPCG(1, 1)), 12, 1, ir.Mesh{Rows: 3, Columns: 4})
	p.Edges = nil
	for u, row := range flows {
		for i, flow := range row {
			p.Edges = append(p.Edges, ir.Edge{U: u, V: u + 1 + i, Cost: 2 * flow})
		}
	}
	best := boundstest.Run(assign.Method{}, instance.New(p), 2*method.Second)
	assert.True(t, best.Proved())
	assert.InDelta(t, 578, best.Value(), 0)
}

// running returns 300 nodes that are today ten to each of 30 hosts, with room for one more on each.
func running() *ir.Problem {
	p := &ir.Problem{Capacity: 11.9, Risk: 0.05, Machines: []ir.Machine{{Name: "host", Count: 30}}}
	p.Minimize = ir.MinimizeMoves
	for u := range 300 {
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u), Mean: 1, Variance: 0.01})
		p.Current = append(p.Current, u/10)
	}
	return p
}

func TestTheFewestMovesAreProvedInEasyCases(t *testing.T) {
	for name, c := range map[string]struct {
		change func(p *ir.Problem)
		moves  float64
	}{
		"a new node":             {func(p *ir.Problem) { p.Current[0] = -1 }, 0},
		"a large new node":       {func(p *ir.Problem) { p.Current[0], p.Nodes[0].Mean = -1, 4 }, 2},
		"a node has grown":       {func(p *ir.Problem) { p.Nodes[15].Mean = 5 }, 3},
		"a node is less certain": {func(p *ir.Problem) { p.Nodes[15].Variance = 4 }, 2},
		"replicas share hosts": {func(p *ir.Problem) {
			for u := 0; u < 80; u += 10 {
				p.Apart = append(p.Apart, []int{u, u + 1})
			}
		}, 8},
		"replicas share a zone": {func(p *ir.Problem) {
			p.Zones = []ir.Zone{{Name: "east"}, {Name: "west"}}
			for i := range 30 {
				p.Zones[i/15].Places = append(p.Zones[i/15].Places, ir.Place{Number: i + 1})
			}
			p.Spreads = [][]int{{0, 10, 20, 30, 40, 50}, {1, 2, 3, 4}, {200, 210, 220, 230}}
		}, 7},
	} {
		p := running()
		c.change(p)
		require.NoError(t, p.Validate(), name)
		best := boundstest.Run(assign.Method{}, instance.New(instance.Derive(p, instance.Counted)), 3*method.Second)
		assert.True(t, best.Proved(), "%s: %v to %v", name, best.Bound(), best.Value())
		assert.InDelta(t, c.moves, best.Value(), 0, name)
	}
}

func TestTheCountOfMovesIsTrueAndOftenTight(t *testing.T) {
	tight := 0
	for seed := range uint64(600) {
		p := brute.Mixture(seed, 6, term.Moves|[]term.Features{0, term.Spread, term.Setups, brute.Further}[seed%4])
		if p.Current == nil || p.Minimize == ir.MinimizeCapacity {
			continue
		}
		if p.Minimize = ir.MinimizeCut; seed%3 > 0 {
			p.Minimize = ir.MinimizeMoves
			p = instance.Derive(p, instance.Counted)
		}
		if in := instance.New(p); (assign.Leaving{}).Applies(in) {
			best, optimum := boundstest.Run(assign.Leaving{}, in, method.Second), brute.Best(p).Cost
			boundstest.Sound(t, fmt.Sprint(seed), in, best, optimum)
			if optimum > 0 && best.Bound() == optimum && !in.Contradictory {
				tight++
			}
		}
	}
	assert.Greater(t, tight, 30)
}

func TestALimitThatIsTooLowIsProvedSo(t *testing.T) {
	p := running()
	p.Minimize = ir.MinimizeCut
	for u := 0; u < 50; u += 10 {
		p.Nodes[u].Mean, p.Apart = 3, append(p.Apart, []int{100 + u, 101 + u, 102 + u})
	}
	for limit, infeasible := range map[int]bool{14: true, 15: false} {
		p.MoveLimit = &limit
		assert.Equal(t, infeasible, boundstest.Run(assign.Leaving{}, instance.New(p), method.Second).Proved(), limit)
	}
}

// Each job is cheaper where it takes more room, as in the hardest class of Martello and Toth.
func TestADiveComesNearTheBoundOfAGeneralisedAssignment(t *testing.T) {
	rng, p := rand.New(rand.NewPCG(1, 1)), &ir.Problem{Capacity: 400}
	for u := range 80 {
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u), Mean: 1})
	}
	for kind := range 8 {
		m := ir.Machine{Name: fmt.Sprint("m", kind), Count: 1, Weights: []*ir.Weights{{}}}
		for range p.Nodes {
			size := float64(1 + rng.IntN(100))
			m.Weights[0].Loads = append(m.Weights[0].Loads, ir.Load{Mean: size})
			m.NodeCosts = append(m.NodeCosts, 101-size+float64(rng.IntN(21)))
		}
		p.Machines = append(p.Machines, m)
	}
	require.NoError(t, p.Validate())
	best := boundstest.Run(assign.Method{}, instance.New(p), method.Second/2)
	assert.Less(t, best.Value(), 1.005*best.Bound())
}

func TestALimitOnMovesKeepsTheBoundNearToday(t *testing.T) {
	p := running()
	p.Minimize, p.MoveLimit = ir.MinimizeCut, new(5)
	for u := range p.Nodes {
		p.Edges = append(p.Edges, ir.Edge{U: u, V: (u + 37) % 300, Cost: 1})
	}
	best := boundstest.Run(assign.Method{}, instance.New(p), method.Second/5)
	assert.GreaterOrEqual(t, best.Bound(), 290.0)
	assert.LessOrEqual(t, best.Bound(), math.Min(best.Value(), 295))
}
