package search

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func unitNodes(n int, capacity float64, clusters int) *ir.Problem {
	return &ir.Problem{Nodes: slices.Repeat([]ir.Node{{Mean: 1}}, n), Capacity: capacity, MaxClusters: clusters, Risk: 0.05}
}

func grid(side int, capacity float64, clusters int) *ir.Problem {
	p := unitNodes(side*side, capacity, clusters)
	for u := range p.Nodes {
		if u%side > 0 {
			p.Edges = append(p.Edges, ir.Edge{U: u - 1, V: u, Cost: 1})
		}
		if u >= side {
			p.Edges = append(p.Edges, ir.Edge{U: u - side, V: u, Cost: 1})
		}
	}
	return p
}

// search gives the method so many first turns, and returns the best partition or nil.
func search(ctx context.Context, p *ir.Problem, start ir.Partition, turns int64) ir.Partition {
	in := instance.New(p)
	best := method.NewIncumbent(in, nil)
	if best.Offer(start); (Method{}).Applies(in) {
		method.Run(ctx, Method{}, in, best, turns*FirstTurn(in))
	}
	if best.Partition() == nil {
		return nil
	}
	return in.Expand(best.Partition())
}

func mustPartition(t *testing.T, p *ir.Problem) ir.Partition {
	t.Helper()
	part := search(t.Context(), p, nil, 1)
	require.True(t, p.Feasible(part))
	return part
}

func TestTinyProblemsComeOutOptimal(t *testing.T) {
	for seed := range uint64(300) {
		p := brute.Problem(seed, 8)
		want, cut := brute.Optimum(p)
		got := search(t.Context(), p, nil, 1)
		if want == nil {
			require.Nil(t, got, "seed %d", seed)
			continue
		}
		require.True(t, p.Feasible(got), "seed %d", seed)
		require.InDelta(t, cut, p.Cut(got), 1e-9, "seed %d", seed)
	}
}

func TestResultDoesNotDependOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, p := range []*ir.Problem{grid(15, 60, 4), grid(15, 13, 0)} {
		runtime.GOMAXPROCS(1)
		want := mustPartition(t, p)
		runtime.GOMAXPROCS(7)
		assert.Equal(t, want, mustPartition(t, p))
	}
}

func TestAnEndedContextStopsAnEndlessSearch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, p := range []*ir.Problem{grid(100, 1300, 8), grid(100, 10, 0)} {
		assert.True(t, p.Feasible(search(ctx, p, nil, 1<<30)))
	}
}

func TestTheContextMayEndAtAnyMoment(t *testing.T) {
	for _, p := range []*ir.Problem{grid(20, 13, 0), directed(grid(20, 60, 0))} {
		for delay := range 12 {
			ctx, cancel := context.WithTimeout(t.Context(), time.Duration(delay*delay)*time.Millisecond)
			assert.True(t, p.Feasible(search(ctx, p, rand.Perm(len(p.Nodes)), 1<<30)))
			cancel()
		}
	}
}

func TestAStartIsKeptOrImproved(t *testing.T) {
	p := grid(24, 16, 36)
	squares, stripes := make(ir.Partition, 24*24), make(ir.Partition, 24*24)
	for u := range squares {
		squares[u], stripes[u] = u/24/4*6+u%24/4, u/16
	}
	assert.Equal(t, squares, search(t.Context(), p, squares, 1))
	assert.Less(t, p.Cut(search(t.Context(), p, stripes, 1)), 0.6*p.Cut(stripes))
}

func TestTheResultDependsOnTheWorkAndNotOnTheTurns(t *testing.T) {
	in := instance.New(uneven(grid(12, 13, 0)))
	whole, pieces := method.NewIncumbent(in, nil), method.NewIncumbent(in, nil)
	method.Run(t.Context(), Method{}, in, whole, 4*FirstTurn(in))
	task := method.Start(t.Context(), Method{}, in, pieces)
	defer task.Close()
	for range 4 {
		assert.True(t, task.Turn(FirstTurn(in)))
	}
	assert.Equal(t, whole.Partition(), pieces.Partition())
}

func TestLaterRoundsImproveOnTheFirst(t *testing.T) {
	p := uneven(grid(30, 230, 4))
	assert.Less(t, p.Cut(search(t.Context(), p, nil, 30)), p.Cut(search(t.Context(), p, nil, 1)))
}

// uneven gives p random weights of about 1, and costs over six orders of magnitude.
func uneven(p *ir.Problem) *ir.Problem {
	random := rand.New(rand.NewPCG(1, 2))
	for u := range p.Nodes {
		p.Nodes[u].Mean = 0.5 + random.Float64()
	}
	for i := range p.Edges {
		p.Edges[i].Cost = math.Round(math.Pow(1e6, random.Float64()))
	}
	return p
}

func TestGridFallsIntoSquares(t *testing.T) {
	p := grid(12, 36, 4)
	assert.InDelta(t, 24, p.Cut(mustPartition(t, p)), 0)
}

func TestNodesThatOnlyFitInPairs(t *testing.T) {
	p := grid(8, 9, 0)
	for u := range p.Nodes {
		p.Nodes[u].Variance = 100
		if u < 32 {
			p.Covariances = append(p.Covariances, ir.Covariance{U: u, V: 63 - u, Value: -100})
		}
	}
	part := mustPartition(t, p)
	for u := range 32 {
		assert.Equal(t, part[u], part[63-u])
	}
}

func TestRulesOnALargerGraph(t *testing.T) {
	p, order := grid(30, 100, 10), rand.New(rand.NewPCG(1, 1)).Perm(900)
	p.Together = slices.Collect(slices.Chunk(order[:60], 3))
	p.Apart = slices.Collect(slices.Chunk(order[60:260], 10))
	mustPartition(t, p)
}

func TestPlantedTightPackings(t *testing.T) {
	for seed := range uint64(5) {
		p, random := grid(8, 1005, 16), rand.New(rand.NewPCG(seed, 1))
		for bin := range slices.Chunk(random.Perm(64), 4) {
			left := 1000.0
			for _, u := range bin[1:] {
				p.Nodes[u].Mean = 100 + 200*random.Float64()
				left -= p.Nodes[u].Mean
			}
			p.Nodes[bin[0]].Mean = left
		}
		mustPartition(t, p)
	}
}

func TestStarsAndEdgelessGraphs(t *testing.T) {
	p := unitNodes(5000, 100, 0)
	mustPartition(t, p)
	for u := 1; u < len(p.Nodes); u++ {
		p.Edges = append(p.Edges, ir.Edge{V: u, Cost: 1})
	}
	assert.InDelta(t, 4900, p.Cut(mustPartition(t, p)), 0)
}

func TestNegativeEdgesAreAllCut(t *testing.T) {
	p := grid(20, 1000, 0)
	for i := range p.Edges {
		p.Edges[i].Cost = -1
	}
	assert.InDelta(t, -len(p.Edges), p.Cut(mustPartition(t, p)), 0)
}

func TestUnitsDoNotMatter(t *testing.T) {
	want := mustPartition(t, grid(10, 13, 0))
	for _, unit := range []float64{0x1p-100, 0x1p100} {
		p := grid(10, 13*unit, 0)
		for u := range p.Nodes {
			p.Nodes[u].Mean = unit
		}
		for i := range p.Edges {
			p.Edges[i].Cost = 1 / unit
		}
		assert.Equal(t, want, mustPartition(t, p))
	}
}

func TestInfeasibleProblemsGiveNil(t *testing.T) {
	heavy, crowded, torn := grid(5, 5, 0), grid(5, 25, 3), grid(5, 25, 0)
	heavy.Nodes[7].Mean = 6
	crowded.Apart = [][]int{{0, 1, 2, 3}}
	torn.Together, torn.Apart = [][]int{{0, 1}}, [][]int{{0, 1}}
	for _, p := range []*ir.Problem{grid(5, 6, 4), grid(5, 6.5, 4), heavy, crowded, torn} {
		assert.Nil(t, search(t.Context(), p, nil, 1))
	}
}
