package flowbb

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/exact/dp"
	"sgpc/internal/engine/method"
	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/boundstest"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// settle reports whether the method applies.
func settle(t *testing.T, name string, p *ir.Problem, optimum func() float64) bool {
	t.Helper()
	for i := range p.Edges {
		p.Edges[i].Cost = math.Abs(p.Edges[i].Cost)
	}
	in := instance.New(p)
	if !(Method{}).Applies(in) {
		return false
	}
	best := boundstest.Run(Method{}, in, 2*method.Second)
	boundstest.Sound(t, name, in, best, optimum())
	require.True(t, best.Proved(), name)
	return true
}

func TestMatchesEnumeration(t *testing.T) {
	applied := 0
	for name, p := range boundstest.Problems(300) {
		if settle(t, name, p, func() float64 { return brute.Best(p).Cost }) {
			applied++
		}
	}
	require.Greater(t, applied, 500)
}

func TestKeepsRows(t *testing.T) {
	applied := 0
	for name, p := range boundstest.Mixtures(400, Method{}.Supports()) {
		if settle(t, name, p, func() float64 { return brute.Best(p).Cost }) {
			applied++
		}
	}
	require.Greater(t, applied, 200)
}

func TestMatchesDynamicProgramming(t *testing.T) {
	applied := 0
	for seed := range uint64(60) {
		p := brute.Problem(seed, 11)
		if settle(t, fmt.Sprint(seed), p, func() float64 { return brute.LeastCut(p) }) {
			applied++
		}
	}
	require.Greater(t, applied, 30)
}

func TestGrids(t *testing.T) {
	for capacity, optimum := range map[float64]float64{32: 8, 48: 8, 55: 6, 60: 4, 63: 2} {
		grid := boundstest.Grid(8, 8, capacity)
		require.True(t, settle(t, fmt.Sprint(capacity), grid, func() float64 { return optimum }))
	}
}

func TestLargeGridIsDecomposed(t *testing.T) {
	in := instance.New(boundstest.Grid(10, 110, 550))
	best, crooked := method.NewIncumbent(in, nil), make(ir.Partition, 1100)
	for u := range crooked {
		crooked[u] = u % 110 / 55
	}
	crooked[54], crooked[1045] = 1, 0
	require.True(t, best.Offer(crooked))
	method.Run(t.Context(), Method{}, in, best, 2*method.Second)
	require.True(t, best.Proved())
	require.Equal(t, 10.0, best.Value())
}

func TestNoEdgePaysMoreFeesThanItCosts(t *testing.T) {
	p := boundstest.Grid(40, 40, 800)
	var links []link
	for i, e := range p.Edges {
		links = append(links, link{int32(e.U), int32(e.V), int64(10 + i*i%50)})
	}
	const limit = 500
	bundles := newNetwork(graph.NewSets(len(p.Nodes)), links).decompose(limit, func(int64) bool { return true })
	require.Greater(t, len(bundles), 1)
	paid := map[[2]int32]int64{}
	for _, bundle := range bundles {
		require.NotEmpty(t, bundle)
		for _, l := range bundle {
			paid[[2]int32{min(l.u, l.v), max(l.u, l.v)}] += limit/int64(len(bundles)) + 1
		}
	}
	for _, l := range links {
		require.LessOrEqual(t, paid[[2]int32{l.u, l.v}], l.cost)
	}
}

// Nearly full clusters on sparse graphs are where one more, small cluster pays.
func TestMatchesSubsetsWithThreeToFiveClusters(t *testing.T) {
	for seed := range uint64(40) {
		rng, p, total := rand.New(rand.NewPCG(seed, 3)), boundstest.Grid(3, 5, 0), 0.0
		for u := range p.Nodes {
			p.Nodes[u].Mean, p.Nodes[u].Variance = float64(1+rng.IntN(30)), float64(seed%2)*rng.Float64()*9
			total += p.Nodes[u].Mean
		}
		for i := range p.Edges {
			p.Edges[i].Cost = math.Floor(math.Pow(100, rng.Float64())) - 1
		}
		p.Risk, p.Capacity = 0.05, math.Ceil(total/float64(2+rng.IntN(2))*(0.95+0.25*rng.Float64()))
		optimum := func() float64 {
			exact := boundstest.Run(dp.Method{}, instance.New(p), method.Second)
			require.True(t, exact.Proved(), seed)
			return exact.Value()
		}
		require.True(t, settle(t, fmt.Sprint(seed), p, optimum), seed)
	}
}
