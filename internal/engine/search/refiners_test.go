package search

import (
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/random"
	"sgpc/internal/engine/search/refine"
	"sgpc/internal/engine/search/refine/flow"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// mixed yields the seeds and instances of small problems with every statement.
func mixed(seeds uint64, nodes int) iter.Seq2[uint64, *instance.Instance] {
	return func(yield func(uint64, *instance.Instance) bool) {
		for seed := range seeds {
			p := brute.Placement(seed, nodes)
			if seed%2 == 1 {
				p = brute.Mixture(seed, nodes, brute.Further)
			}
			if in := instance.New(p); (Method{}).Applies(in) && !yield(seed, in) {
				return
			}
		}
	}
}

func TestEveryRefinerKeepsTheTrueCostAndFeasibilityOnEveryLevel(t *testing.T) {
	for seed, in := range mixed(400, 10) {
		w, l := &worker{}, refine.NewLevel(in)
		w.Source = random.Source(seed)
		groups := cycle{worker: w, recipe: recipe{growth: 4}, maxBulk: l.Bulk}.coarsen(l, nil)
		coarse := groups.Label != nil && seed%4 < 2
		if coarse {
			l = l.Contract(groups)
		}
		s := w.Begin(l, w.grow(l, w.chooseMachines(l, false), false), ordinary)
		for range 12 {
			plan := refine.Plan{Sweeps: 2, Heat: 3, Chill: 1, Patience: 10, Rounds: 1, Depth: 2, Allowance: firstAllowance}
			plan.Local, plan.Finest, plan.Coarsest = w.Chance(0.5), w.Chance(0.5), w.Chance(0.5)
			if r := refiners[w.Below(len(refiners))]; l.Features&^r.Supports() == 0 && r.Worth(s, &plan) {
				r.Refine(s, &plan)
			}
			p := s.Placement().Clone()
			if coarse {
				p.Part = slices.Clone(groups.Label)
				for u, g := range p.Part {
					p.Part[u] = s.Part[g]
				}
			}
			part := (&solution{Placement: p.Compact()}).partition(in.Problem)
			require.InDelta(t, in.Cost(part), s.Score().Cost, 1e-9, "seed %d", seed)
			require.Equal(t, in.Feasible(part), s.Score().Excess == 0, "seed %d", seed)
		}
	}
}

func TestLocalRefinersKeepTheGainsTrueAndMakeNothingWorse(t *testing.T) {
	for seed := range uint64(150) {
		w := &worker{}
		w.Source = random.Source(seed)
		n, k := 10+w.Below(80), 2+w.Below(5)
		p, part := &ir.Problem{Nodes: make([]ir.Node, n), MaxClusters: k}, make([]int32, n)
		for u := range n {
			p.Nodes[u].Mean, part[u] = float64(1+w.Below(5)), int32(w.Below(k))
			p.Capacity += p.Nodes[u].Mean * 1.1 / float64(k)
			for range w.Below(4) {
				p.Edges = append(p.Edges, ir.Edge{U: u, V: w.Below(1 + w.Below(n)), Cost: float64(w.Below(6))})
			}
		}
		l := refine.NewLevel(instance.New(p))
		s := w.Begin(l, refine.Placement{Part: part, Kinds: make([]int32, k)}, refine.Penalty{})
		plan := refine.Plan{Local: true, Keep: true, Sweeps: 10, Heat: 0.5, Chill: 1, Rounds: 2, Depth: 3, Allowance: firstAllowance}
		for range 8 {
			before := s.Score()
			if r := refiners[w.Below(len(refiners))]; r.Worth(s, &plan) {
				r.Refine(s, &plan)
			}
			fresh := new(worker).Begin(l, s.Placement().Clone(), s.Penalty)
			require.False(t, before.Beats(s.Score()), seed)
			require.Equal(t, fresh.Score(), s.Score(), seed)
			require.Equal(t, slices.Sorted(slices.Values(fresh.Boundary)), slices.Sorted(slices.Values(s.Boundary)), seed)
			for i := range n * k {
				require.True(t, fresh.Gain(i/k, int32(i%k)) == s.Gain(i/k, int32(i%k)), seed)
			}
		}
	}
}

func TestFlowsStraightenABorderAtPerfectBalance(t *testing.T) {
	p := refine.Placement{Part: make([]int32, 12*40), Kinds: make([]int32, 2)}
	for u := range p.Part {
		if u%40 >= 17+6*(u/40/6) {
			p.Part[u] = 1
		}
	}
	s := new(worker).Begin(refine.NewLevel(instance.New(mesh(12, 40, 2))), p, refine.Penalty{})
	flow.Refiner{}.Refine(s, &refine.Plan{Depth: 8, Allowance: firstAllowance})
	assert.Equal(t, refine.Score{Cost: 12}, s.Score())
}

func TestTheSearchNearlyAlwaysMatchesBruteForce(t *testing.T) {
	feasible, missed, greedy := 0, 0, 0
	for seed, in := range mixed(500, 6) {
		want := brute.Best(in.Original)
		if want.Partition == nil {
			continue
		}
		best := method.NewIncumbent(in, nil)
		method.Run(t.Context(), Method{seed}, in, best, FirstTurn(in))
		if feasible++; best.Value() > want.Cost+1e-9 {
			t.Logf("seed %d: %v for %v", seed, best.Value(), want.Cost)
			missed++
		}
		if part := Repair(in, nil); part != nil {
			require.True(t, in.Feasible(part), "seed %d", seed)
			greedy++
		}
	}
	assert.Greater(t, feasible, 100)
	assert.LessOrEqual(t, missed, feasible/50)
	assert.Greater(t, greedy, feasible*9/10)
}

func TestAGreedyPartitionKeepsTheRulesOfALargeProblem(t *testing.T) {
	for name, change := range map[string]func(*ir.Problem){
		"a pin on each machine": func(p *ir.Problem) {
			p.Machines = []ir.Machine{{Name: "host", Count: 300}}
			for i := range 300 {
				p.Pins = append(p.Pins, ir.Pin{Node: 3 * i, Places: []ir.Place{{Number: i + 1}}})
			}
		},
		"hundreds apart": func(p *ir.Problem) { p.Apart = [][]int{rand.New(rand.NewPCG(1, 1)).Perm(3600)[:400]} },
		"arcs":           func(p *ir.Problem) { directed(p).MaxClusters = 250 },
		"connected":      func(p *ir.Problem) { p.Connected = true },
	} {
		p := grid(60, 16, 0)
		change(p)
		in := instance.New(p)
		part := Repair(in, nil)
		require.NotNil(t, part, name)
		assert.True(t, in.Feasible(part), name)
		assert.Less(t, in.Cost(part), 0.6*float64(len(p.Edges)), name)
	}
}

func TestARepairMovesOnlyWhatItMust(t *testing.T) {
	p, start := grid(40, 101, 0), make(ir.Partition, 1600)
	for u := range start {
		start[u] = u/40/10*4 + u%40/10
	}
	want := slices.Clone(start)
	start[10], start[50], start[90], start[1599] = 0, 0, 0, -1
	part := Repair(instance.New(p), start)
	require.True(t, p.Feasible(part))
	assert.LessOrEqual(t, p.Cut(part), p.Cut(want)+2)
	assert.Equal(t, want.Canonical()[200:], part.Canonical()[200:])
}
