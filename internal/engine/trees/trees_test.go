package trees

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/boundstest"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestBoundIsSoundAndOftenClose(t *testing.T) {
	positive, near := 0, 0
	for name, p := range boundstest.Problems(150) {
		in, optimum := instance.New(p), brute.Best(p).Cost
		best := boundstest.Run(Method{}, in, method.Millisecond)
		if boundstest.Sound(t, name, in, best, optimum); optimum > 0 && !math.IsInf(optimum, 1) {
			if positive++; best.Bound() > 0.7*optimum {
				near++
			}
		}
	}
	require.Greater(t, 2*near, positive)
}

func TestRowsHoldForEveryFeasiblePartition(t *testing.T) {
	checked := 0
	for name, p := range boundstest.Problems(40) {
		in := instance.New(p)
		rows := Rows(t.Context(), in, method.Millisecond/4)
		for answer := range brute.Answers(p) {
			part := in.Contract(answer.Partition)
			for _, row := range rows {
				sum := 0.0
				for k, i := range row.Edges {
					if e := in.Edges[i]; part[e.U] != part[e.V] {
						sum += float64(row.Shares[k])
					}
				}
				if checked++; sum < 1 {
					t.Fatalf("%s: %v comes to %v on %v", name, row, sum, part)
				}
			}
		}
	}
	require.Greater(t, checked, 5000)
}

func TestBisectionOfAGrid(t *testing.T) {
	bound := boundstest.Run(Method{}, instance.New(boundstest.Grid(20, 20, 200)), 100*method.Millisecond).Bound()
	require.InDelta(t, 18, bound, 2)
}

// The leaves of a hub are a knapsack, here with costs over twelve orders of magnitude.
func TestStarInBytes(t *testing.T) {
	p, optimum := &ir.Problem{Capacity: 11, Nodes: []ir.Node{{Name: "hub", Mean: 1}}}, 0.0
	for u := 1; u <= 100; u++ {
		cost := math.Round(math.Pow(1.3, float64(u)))
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u), Mean: 1})
		p.Edges = append(p.Edges, ir.Edge{V: u, Cost: cost})
		if u <= 90 {
			optimum += cost
		}
	}
	bound := boundstest.Run(Method{}, instance.New(p), 100*method.Millisecond).Bound()
	require.LessOrEqual(t, bound, optimum)
	require.Greater(t, bound, 0.98*optimum)
}

func TestFirstTurnBoundsALargeGraph(t *testing.T) {
	for _, capacity := range []float64{20, 50_000, 99_999} {
		in := instance.New(boundstest.Grid(250, 400, capacity))
		require.Positive(t, boundstest.Run(Method{}, in, method.Millisecond).Bound())
	}
}

func TestMergedRowsKeepTheBound(t *testing.T) {
	in := instance.New(boundstest.Grid(8, 8, 16))
	p := newPacking(in.Edges)
	p.rows = Rows(t.Context(), in, 5*method.Millisecond)
	before, _ := p.bound()
	p.merge(math.MaxInt)
	require.Len(t, p.rows, 1)
	after, _ := p.bound()
	require.InEpsilon(t, before, after, 1e-6)
}

func TestMachinesThatAreNeededArePaidFor(t *testing.T) {
	p := boundstest.Grid(1, 10, 4)
	p.Machines = []ir.Machine{{Name: "cheap", Count: 1, Cost: 10}, {Name: "dear", Cost: 100}}
	require.Equal(t, 212.0, boundstest.Run(Method{}, instance.New(p), 5*method.Millisecond).Bound())
}

func TestSurchargesHoldForEveryFeasiblePartition(t *testing.T) {
	charged := 0
	for name, p := range boundstest.Problems(40) {
		in := instance.New(p)
		least := make([]float64, len(in.Edges))
		boundstest.Run(Method{Watch: func(c Certificate) bool {
			for i := range least {
				least[i] = c.Bound + c.Surcharge(i)
			}
			return true
		}}, in, method.Millisecond/4)
		for answer := range brute.Answers(p) {
			part := in.Contract(answer.Partition)
			for i, e := range in.Edges {
				if part[e.U] == part[e.V] || least[i] == 0 {
					continue
				}
				if charged++; answer.Cost < least[i] {
					t.Fatalf("%s: %v cuts edge %d for %v, under %v", name, part, i, answer.Cost, least[i])
				}
			}
		}
	}
	require.Greater(t, charged, 5000)
}

func TestHubsWithManyLeavesAreBoundedAtOnce(t *testing.T) {
	const leaves = 15_000
	p := boundstest.Grid(1, 2*leaves+2, 16)
	p.Edges = nil
	for u := 2; u < len(p.Nodes); u++ {
		p.Edges = append(p.Edges, ir.Edge{U: u % 2, V: u, Cost: 1})
	}
	require.Equal(t, 2.0*(leaves-15), boundstest.Run(Method{}, instance.New(p), method.Millisecond).Bound())
}
