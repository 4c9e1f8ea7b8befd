package presolve

import (
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/exact/dp"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/boundstest"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// exact solves a piece by dynamic programming.
type exact struct{ *method.Task }

func (e exact) Turn(work int64) (int64, bool) {
	before := e.Spent()
	more := e.Task.Turn(max(work, 1))
	return e.Spent() - before, more
}

func newMethod(reduced *int) Method {
	return Method{Start: func(ctx context.Context, in *instance.Instance, best *method.Incumbent) Solver {
		*reduced++
		return exact{method.Start(ctx, dp.Method{}, in, best)}
	}}
}

// thin drops some edges and some nodes' weights, so that there is something to reduce.
func thin(p *ir.Problem, rng *rand.Rand) {
	p.Edges = slices.DeleteFunc(p.Edges, func(ir.Edge) bool { return rng.IntN(3) == 0 })
	for u := range p.Nodes {
		if len(p.Covariances)+len(p.Factors)+len(p.Runs) == 0 && rng.IntN(4) == 0 {
			p.Nodes[u].Mean, p.Nodes[u].Variance = 0, 0
		}
	}
}

// The incumbent is none, or the worst partition, or the best that is not optimal.
func TestReductionsKeepAnOptimum(t *testing.T) {
	rng, reduced := rand.New(rand.NewPCG(1, 1)), 0
	problems := maps.Collect(boundstest.Problems(120))
	maps.Insert(problems, boundstest.Mixtures(150, Method{}.Supports()))
	for _, name := range slices.Sorted(maps.Keys(problems)) {
		p := problems[name]
		thin(p, rng)
		in, optimum := instance.New(p), brute.Best(p).Cost
		var worst, second brute.Answer
		for a := range brute.Answers(p) {
			if worst.Partition == nil || a.Cost > worst.Cost {
				worst = a
			}
			if a.Cost > optimum && (second.Partition == nil || a.Cost < second.Cost) {
				second = a
			}
		}
		for _, start := range []ir.Partition{nil, worst.Partition, second.Partition} {
			best, before := method.NewIncumbent(in, nil), reduced
			if start != nil {
				best.Offer(in.Contract(start))
			}
			task := method.Start(t.Context(), newMethod(&reduced), in, best)
			if task.Turn(method.Millisecond/4) && reduced > before {
				task.Turn(method.Second)
			}
			task.Close()
			boundstest.Sound(t, name, in, best, optimum)
			require.True(t, reduced == before || best.Proved(), name)
		}
	}
	require.Greater(t, reduced, 200)
}

func TestManyComponentsAreProvedOneByOne(t *testing.T) {
	one, p := boundstest.Grid(3, 4, 5), &ir.Problem{Capacity: 5}
	for range 200 {
		for _, e := range one.Edges {
			p.Edges = append(p.Edges, ir.Edge{U: len(p.Nodes) + e.U, V: len(p.Nodes) + e.V, Cost: e.Cost})
		}
		p.Nodes = append(p.Nodes, one.Nodes...)
	}
	best := boundstest.Run(newMethod(new(int)), instance.New(p), method.Second)
	require.True(t, best.Proved())
	require.Equal(t, 200*brute.LeastCut(one), best.Value())
}

func TestWeightlessChainsAreContracted(t *testing.T) {
	p := boundstest.Grid(1, 100, 1)
	for u := 1; u < 99; u++ {
		p.Nodes[u].Mean, p.Edges[u].Cost = 0, float64(1+u)
	}
	in := instance.New(p)
	require.Equal(t, 2, newPlanner(in).plan(method.NewIncumbent(in, nil), func(int) float64 { return 0 }).largest)
}
