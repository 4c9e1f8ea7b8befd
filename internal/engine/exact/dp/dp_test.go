package dp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/boundstest"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func settle(t *testing.T, name string, p *ir.Problem, optimum float64) {
	t.Helper()
	in := instance.New(p)
	require.True(t, Method{}.Applies(in), name)
	best := boundstest.Run(Method{}, in, 2*method.Second)
	boundstest.Sound(t, name, in, best, optimum)
	require.True(t, best.Proved(), name)
}

func TestMatchesEnumeration(t *testing.T) {
	for name, p := range boundstest.Problems(250) {
		settle(t, name, p, brute.Best(p).Cost)
	}
}

func TestTakesEveryTermThroughItsTracker(t *testing.T) {
	for name, p := range boundstest.Mixtures(400, Method{}.Supports()) {
		settle(t, name, p, brute.Best(p).Cost)
	}
}

// Thirds have no common step, so the allowance for rounding leaves a gap to be searched.
func TestTermsWithCostsOfNoCommonStep(t *testing.T) {
	for name, p := range boundstest.Mixtures(40, term.NodeCosts|term.Nets) {
		for i := range p.Nets {
			p.Nets[i].Cost /= 3
		}
		p.Machines[0].NodeCosts[0] = 1e9 / 7
		settle(t, name, p, brute.Best(p).Cost)
	}
}

func TestMatchesPlainDynamicProgramming(t *testing.T) {
	for seed := range uint64(10) {
		p := brute.Problem(seed, 13)
		settle(t, fmt.Sprint(seed), p, brute.LeastCut(p))
	}
}

func TestSmallFractionsBesideAHugeCost(t *testing.T) {
	p := boundstest.Grid(1, 4, 3)
	p.Edges[0].Cost, p.Edges[1].Cost, p.Edges[2].Cost = 1e30, 1.0/3, 1.0/7
	settle(t, "path", p, 1.0/7)
}

func TestCliqueAndPacking(t *testing.T) {
	p := boundstest.Grid(1, 18, 5)
	p.Edges = nil
	for u := range p.Nodes {
		for v := range u {
			p.Edges = append(p.Edges, ir.Edge{U: v, V: u, Cost: 1})
		}
	}
	settle(t, "clique", p, 153-3*10-3)
	p.Capacity, p.MaxClusters = 2.9, 8
	settle(t, "packing", p, math.Inf(1))
}

// crowded returns 18 nodes with a random mix of the statements that make the search long.
func crowded(seed uint64) *ir.Problem {
	rng := rand.New(rand.NewPCG(seed, 18))
	p, total := &ir.Problem{Risk: 0.05}, 0.0
	density, shift := []float64{0.03, 0.15, 0.4, 1}[rng.IntN(4)], []int{0, 0, 0, 10, 20}[rng.IntN(5)]
	ordered, parts := rng.IntN(3) == 0, 2+rng.IntN(6)
	for u := range 18 {
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u), Mean: 1 + 9*rng.Float64(), Variance: rng.Float64()})
		total += p.Nodes[u].Mean + 0.6
		for v := range u {
			if rng.Float64() < density {
				if p.Edges = append(p.Edges, ir.Edge{U: v, V: u, Cost: float64(1 + rng.IntN(20) - shift)}); ordered {
					p.Arcs = append(p.Arcs, ir.Arc{From: v, To: u})
				}
			}
		}
	}
	p.Capacity, p.MaxClusters = total/float64(parts)*[]float64{1, 1.1, 1.5}[rng.IntN(3)], parts*rng.IntN(2)
	for k := range []int{0, 2, 3, 6}[rng.IntN(4)] {
		p.Machines = append(p.Machines, ir.Machine{
			Name: fmt.Sprint("m", k), Count: rng.IntN(4), Speed: 0.5 + rng.Float64(),
			Cost: float64(rng.IntN(2) * rng.IntN(30)),
		})
	}
	return p.Normalized()
}

func BenchmarkEighteenNodes(b *testing.B) {
	for seed := range uint64(60) {
		b.Run(fmt.Sprint(seed), func(b *testing.B) {
			in := instance.New(crowded(seed))
			for b.Loop() {
				best := method.NewIncumbent(in, nil)
				task := method.Start(b.Context(), Method{}, in, best)
				task.Turn(4 * method.Second)
				task.Close()
				if b.ReportMetric(float64(task.Spent()), "work"); !best.Proved() {
					b.Errorf("not settled: %d kinds, %d arcs, %d clusters", in.Kinds(), len(in.Arcs), in.MostClusters())
				}
			}
		})
	}
}
