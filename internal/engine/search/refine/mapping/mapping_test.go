package mapping_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/random"
	"sgpc/internal/engine/search"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/engine/search/refine/mapping"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/boundstest"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// The refiner starts with every node on one machine, and no other helps it.
func TestAloneItFindsMostOptimaOfMixtures(t *testing.T) {
	tried, found := 0, 0
	for name, p := range boundstest.Mixtures(400, mapping.Refiner{}.Supports()&brute.Further) {
		in := instance.New(p)
		if in.Contradictory || len(in.Nodes) == 0 {
			continue
		}
		l := refine.NewLevel(in)
		optimum := brute.Best(p).Cost
		if !mapping.Suits(l) || math.IsInf(optimum, 1) {
			continue
		}
		w := &refine.Worker{Source: random.Source(tried)}
		s := w.Begin(l, refine.Placement{Part: make([]int32, l.Size()), Kinds: []int32{0}}, refine.Penalty{})
		plan := &refine.Plan{Mapped: true, Finest: true, Coarsest: true, Sweeps: 1000, Heat: 1, Allowance: 1e6}
		for range 3 {
			mapping.Refiner{}.Refine(s, plan)
		}
		tried++
		assert.LessOrEqual(t, len(s.Placement().Clone().Compact().Kinds), l.MaxClusters, name)
		if score := s.Score(); score.Excess == 0 {
			require.GreaterOrEqual(t, score.Cost, optimum-1e-6, name)
			if score.Cost <= optimum+1e-6 {
				found++
			}
		}
	}
	assert.Greater(t, tried, 50)
	assert.GreaterOrEqual(t, found, tried*9/10)
}

func TestAGridIsLaidOutOnAMesh(t *testing.T) {
	for side, within := range map[int]float64{4: 1, 24: 1.15} {
		p := boundstest.Grid(side, side, float64(side*side/16))
		p.Machines = []ir.Machine{{Name: "tile", Count: 16, Mesh: ir.Mesh{Rows: 4, Columns: 4}}}
		best := boundstest.Run(search.Method{}, instance.New(p), method.Second/4)
		assert.LessOrEqual(t, best.Value(), within*float64(6*side), side)
	}
}

// Two services of four replicas each talk to each other, and no two replicas share a host.
// Seven moves gather them, and nothing else is worth one.
func TestReplicasMeetWithinALimitOnMoves(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	p := &ir.Problem{Capacity: 40, Machines: []ir.Machine{{Name: "host", Count: 20}}, MoveLimit: new(7)}
	for u := range 600 {
		p.Nodes, p.Current = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u), Mean: 1}), append(p.Current, u%20)
		if u >= 9 {
			p.Edges = append(p.Edges, ir.Edge{U: 8 + rng.IntN(u-8), V: u, Cost: 1})
		}
	}
	for i := range 16 {
		p.Edges = append(p.Edges, ir.Edge{U: i / 4, V: 4 + i%4, Cost: 100})
	}
	want := slices.Clone(p.Current)
	clear(want[:8])
	best := boundstest.Run(search.Method{}, instance.New(p), method.Second/10)
	assert.InDelta(t, p.Cost(want), best.Value(), 0)
}
