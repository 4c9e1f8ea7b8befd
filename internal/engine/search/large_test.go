package search

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// mesh has unit weights and costs, and room for exactly so many clusters.
func mesh(rows, columns, clusters int) *ir.Problem {
	n := rows * columns
	p := &ir.Problem{Nodes: make([]ir.Node, n), Capacity: float64(n / clusters), MaxClusters: clusters}
	for u := range n {
		p.Nodes[u].Mean = 1
		if u%columns > 0 {
			p.Edges = append(p.Edges, ir.Edge{U: u - 1, V: u, Cost: 1})
		}
		if u >= columns {
			p.Edges = append(p.Edges, ir.Edge{U: u - columns, V: u, Cost: 1})
		}
	}
	return p
}

// searched returns the incumbent after one turn. It holds only feasible partitions.
func searched(t *testing.T, p *ir.Problem, milliseconds int64) *method.Incumbent {
	t.Helper()
	in := instance.New(p)
	require.True(t, Method{}.Applies(in))
	best := method.NewIncumbent(in, nil)
	method.Run(t.Context(), Method{}, in, best, milliseconds*method.Millisecond)
	return best
}

func TestGridsAreCutIntoSquaresAtPerfectBalance(t *testing.T) {
	assert.Equal(t, 30.0, searched(t, mesh(30, 60, 2), 30).Value())
	assert.Equal(t, 64.0, searched(t, mesh(32, 32, 4), 100).Value())
	assert.Equal(t, 144.0, searched(t, mesh(24, 24, 16), 300).Value())
}

func TestCostsAndWeightsMayHaveAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-9, 0.1, math.Pi, 1e15} {
		p := mesh(20, 40, 2)
		for u := range p.Nodes {
			p.Nodes[u].Mean = scale
		}
		for i := range p.Edges {
			p.Edges[i].Cost = scale
		}
		p.Capacity *= scale
		assert.InEpsilon(t, 20*scale, searched(t, p, 20).Value(), 1e-9)
	}
}

func TestAFreeNumberOfClustersFollowsTheGraph(t *testing.T) {
	// A ring of 12 cliques, which 8 clusters could hold if cliques were split.
	const cliques, size = 12, 20
	p := &ir.Problem{Nodes: make([]ir.Node, cliques*size), Capacity: 1.5 * size}
	for u := range p.Nodes {
		p.Nodes[u].Mean = 1
		for v := u - u%size; v < u; v++ {
			p.Edges = append(p.Edges, ir.Edge{U: v, V: u, Cost: 1})
		}
		if u%size == 0 {
			p.Edges = append(p.Edges, ir.Edge{U: u, V: (u + size + 1) % len(p.Nodes), Cost: 1})
		}
	}
	assert.Equal(t, float64(cliques), searched(t, p, 100).Value())

	p.Machines = []ir.Machine{{Name: "dear", Cost: 1e4}}
	assert.Len(t, searched(t, p, 100).Partition().Clusters(), 8)
}

func TestAHubKeepsAFullClusterOfItsLeaves(t *testing.T) {
	p := &ir.Problem{Nodes: make([]ir.Node, 3000), Capacity: 70}
	for u := range p.Nodes {
		if p.Nodes[u].Mean = 1; u > 0 && u < 2000 {
			p.Edges = append(p.Edges, ir.Edge{V: u, Cost: 1})
		}
	}
	assert.Equal(t, 2000.0-70, searched(t, p, 50).Value())
}

// uncertain holds ways to give a grid weights that are not linear.
var uncertain = map[string]func(p *ir.Problem, r *rand.Rand){
	"independent": func(p *ir.Problem, r *rand.Rand) {
		for u := range len(p.Nodes) / 2 {
			p.Nodes[u].Variance = 4 * r.Float64()
		}
	},
	"covariances": func(p *ir.Problem, r *rand.Rand) {
		for u := range p.Nodes {
			p.Nodes[u].Variance = 1
		}
		for _, e := range p.Edges {
			p.Covariances = append(p.Covariances, ir.Covariance{U: e.U, V: e.V, Value: 0.3*r.Float64() - 0.05})
		}
	},
	"factors": func(p *ir.Problem, r *rand.Rand) {
		p.Factors = [][]float64{make([]float64, len(p.Nodes)), make([]float64, len(p.Nodes))}
		for u := range p.Nodes {
			p.Factors[2*u/len(p.Nodes)][u] = 0.3 * r.Float64()
		}
	},
	"measured": func(p *ir.Problem, r *rand.Rand) {
		p.Distribution = ir.Measured
		for range 40 {
			run, shared := make([]float64, len(p.Nodes)), 0.2*r.Float64()
			for u := range run {
				run[u] = r.ExpFloat64() + shared
			}
			p.Runs = append(p.Runs, run)
		}
	},
	"two resources": func(p *ir.Problem, r *rand.Rand) {
		memory := ir.Resource{Name: "memory", Risk: 0.05, Weights: make([]ir.Load, len(p.Nodes))}
		for u := range p.Nodes {
			memory.Weights[u] = ir.Load{Mean: 1e9 * (r.Float64() + float64(u)/float64(len(p.Nodes))), Variance: 1e17}
		}
		p.Resources = []ir.Resource{memory}
	},
}

// The capacities are 1% above what square clusters need, so their cut can be had.
func TestUncertainWeightsFitAndCostLittle(t *testing.T) {
	for name, change := range uncertain {
		t.Run(name, func(t *testing.T) {
			p, squares := mesh(36, 36, 9), make(ir.Partition, 36*36)
			for u := range squares {
				squares[u] = u/36/12*3 + u%36/12
			}
			p.Risk = 0.05
			change(p, rand.New(rand.NewPCG(1, 2)))
			for r := range p.ResourceCount() {
				capacity := 0.0
				for _, use := range p.Uses(r, squares) {
					capacity = max(capacity, 1.01*use.Demand)
				}
				if r == 0 {
					p.Capacity = capacity
				} else {
					p.Resources[r-1].Capacity = capacity
				}
			}
			assert.LessOrEqual(t, searched(t, p, 150).Value(), 1.05*p.Cut(squares))
		})
	}
}

// Each problem has a planted partition that fits with a tenth to spare.
func TestOddProblemsGetAPartition(t *testing.T) {
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 0))
		n, k := 150+r.IntN(300), 1+r.IntN(8)
		p, planted := &ir.Problem{Nodes: make([]ir.Node, n), Risk: 0.1, MaxClusters: k * r.IntN(3)}, make(ir.Partition, n)
		weightless, degree, skew, spread := r.Float64()*1.1, 4*r.Float64(), 1+5*r.Float64(), 30*r.Float64()
		p.Edges = []ir.Edge{{U: 0, V: 1, Cost: 1}}
		for u := range p.Nodes {
			if planted[u] = u % k; r.Float64() > weightless {
				p.Nodes[u] = ir.Node{Mean: r.Float64(), Variance: float64(seed%2) * r.Float64()}
			}
			for range int(degree + r.Float64()) {
				hub := int(math.Pow(r.Float64(), skew) * float64(n))
				p.Edges = append(p.Edges, ir.Edge{U: u, V: hub, Cost: float64(r.IntN(5)) * math.Exp(spread*r.Float64())})
			}
		}
		if r.IntN(3) == 0 {
			p.Machines = []ir.Machine{{Name: "m", Cost: math.Exp(spread * r.Float64())}}
		}
		for _, use := range p.Uses(0, planted) {
			p.Capacity = max(p.Capacity, 1.1*use.Demand, 0.01)
		}
		assert.NotNil(t, searched(t, p, 25).Partition(), seed)
	}
}

func TestItBuildsOnAnotherMethodsPartition(t *testing.T) {
	p := mesh(60, 60, 36)
	p.Capacity++
	in := instance.New(p)
	best := method.NewIncumbent(in, nil)
	task := method.Start(t.Context(), Method{}, in, best)
	defer task.Close()
	task.Turn(1)

	squares := make(ir.Partition, len(p.Nodes))
	for u := range squares {
		squares[u] = u/60/10*6 + u%60/10
	}
	optimum := p.Cut(squares)
	squares[0] = 35
	require.True(t, best.Offer(squares))
	task.Turn(100 * method.Millisecond)
	assert.Equal(t, optimum, best.Value())
}

func TestItStopsWithTheContextAndLeavesNoGoroutine(t *testing.T) {
	in, before := instance.New(mesh(50, 50, 5)), runtime.NumGoroutine()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	best := method.NewIncumbent(in, cancel)
	method.Run(ctx, Method{}, in, best, math.MaxInt64)
	assert.NotNil(t, best.Partition())
	for i := 0; i < 1000 && runtime.NumGoroutine() > before; i++ {
		runtime.Gosched()
	}
	assert.LessOrEqual(t, runtime.NumGoroutine(), before)
}

func TestItOffersNothingWhereNothingFits(t *testing.T) {
	for name, change := range map[string]func(*ir.Problem){
		"too few clusters": func(p *ir.Problem) { p.MaxClusters = 7 },
		"one cluster":      func(p *ir.Problem) { p.MaxClusters = 1 },
		"a heavy node":     func(p *ir.Problem) { p.Nodes[5].Mean, p.MaxClusters = 200, 0 },
	} {
		p := mesh(20, 40, 8)
		change(p)
		assert.Nil(t, searched(t, p, 40).Partition(), name)
	}
}

func TestLocalCyclesLeadOnlyWhereNodesAreManyAndLight(t *testing.T) {
	p := mesh(30, 30, 9)
	assert.True(t, LargeClusters(instance.New(p)))
	p.Nodes[0].Mean = 50
	assert.False(t, LargeClusters(instance.New(p)))
	assert.False(t, LargeClusters(instance.New(mesh(10, 10, 2))))
}
