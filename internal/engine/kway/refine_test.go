package kway

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/random"
	"sgpc/internal/instance"
	"sgpc/internal/load"
	"sgpc/ir"
)

// working returns a worker that never reports, in the state of this partition.
func working(p *ir.Problem, part []int32, seed uint64) *worker {
	in := instance.New(p)
	gauge := in.Weights.NewGauge()
	l, price := newLevel(in, gauge)
	w := newWorker(seed, gauge, in.Weights, price)
	w.due = math.MaxInt64
	w.begin(l, part, slices.Repeat([]load.Units{gauge.Room}, p.MaxClusters))
	return w
}

func partitionOf(part []int32) (converted ir.Partition) {
	for _, c := range part {
		converted = append(converted, int(c))
	}
	return converted
}

// Each refiner must keep the cached gains true, and must not make things worse.
func TestRefinersKeepTheStateTrue(t *testing.T) {
	refiners := []func(*worker){
		func(w *worker) { w.anneal(10, 0.5, true) },
		func(w *worker) { w.rebalance() },
		func(w *worker) { w.refineByFM(2) },
		func(w *worker) { w.refineByFlows(3) },
		func(w *worker) {
			plan := w.crossing(refinements[1])
			plan.slack = 0
			w.combine(w.level, w.room, w.part, w.part, plan)
		},
	}
	for seed := range uint64(200) {
		r := random.Source(seed)
		n, k := 10+r.Below(80), 2+r.Below(5)
		p, part := &ir.Problem{Nodes: make([]ir.Node, n), MaxClusters: k}, make([]int32, n)
		for u := range n {
			p.Nodes[u].Mean, part[u] = float64(r.Below(5)), int32(r.Below(k))
			p.Capacity += p.Nodes[u].Mean * 1.1 / float64(k)
			for range r.Below(4) {
				p.Edges = append(p.Edges, ir.Edge{U: u, V: r.Below(1 + r.Below(n)), Cost: float64(r.Below(6))})
			}
		}
		p.Edges = append(p.Edges, ir.Edge{U: 0, V: 1, Cost: 1})
		w := working(p, part, seed)
		for range 8 {
			before := w.score
			refiners[r.Below(len(refiners))](w)
			fresh := working(p, slices.Clone(w.part), 0)
			require.False(t, before.beats(w.score), seed)
			require.Equal(t, p.Cut(partitionOf(w.part)), float64(w.cut), seed)
			require.Equal(t, p.Feasible(partitionOf(w.part)), w.excess == 0, seed)
			require.Equal(t, slices.Sorted(slices.Values(fresh.boundary)), slices.Sorted(slices.Values(w.boundary)), seed)
			for _, u := range w.boundary {
				require.Equal(t, fresh.nodes[u].inside, w.nodes[u].inside, seed)
				for c := range int32(k) {
					require.True(t, fresh.costTo(u, c) == w.costTo(u, c), seed)
				}
			}
		}
	}
}

func TestFlowsStraightenABorderAtPerfectBalance(t *testing.T) {
	p, part := grid(12, 40, 2), make([]int32, 12*40)
	for u := range part {
		if u%40 >= 17+6*(u/40/6) {
			part[u] = 1
		}
	}
	w := working(p, part, 0)
	assert.True(t, w.refineByFlows(8))
	assert.Equal(t, score{0, 12}, w.score)
}

func TestTheCutterFindsAMinimumCutWhereAnyFits(t *testing.T) {
	for seed := range uint64(300) {
		r, w := random.Source(seed), working(grid(2, 2, 2), make([]int32, 4), seed)
		c, n := &w.cutter, 3+r.Below(8)
		c.vertices = make([]vertex, n)
		for range 3 * n {
			if u, v := r.Below(n), 2+r.Below(n-2); u != v {
				c.edges = append(c.edges, edge{int32(u), int32(v), int64(1 + r.Below(9))})
			}
		}
		cost := func(set int) (cut int64) {
			for _, e := range c.edges {
				cut += e.cost * int64((set>>e.u^set>>e.v)&1)
			}
			return cut
		}
		least := int64(math.MaxInt64)
		for set := 1; set < 1<<n; set += 4 {
			least = min(least, cost(set))
		}
		c.build()
		_, members := c.cut(w, least)
		set := 0
		for _, v := range members {
			set |= 1 << v
		}
		require.Contains(t, []int{1, 2}, set&3, seed)
		require.Equal(t, least, cost(set), seed)
	}
}
