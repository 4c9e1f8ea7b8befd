package engine

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// alike makes twins of the nodes, so that only the further statements tell them apart.
func alike(p *ir.Problem, rng *rand.Rand) {
	if len(p.Covariances)+len(p.Factors)+len(p.Runs)+len(p.Resources) > 0 {
		return
	}
	p.Edges, p.Together, p.Apart, p.Arcs = nil, nil, nil, nil
	hub, clique := float64(rng.IntN(4)), float64(rng.IntN(3))
	for u := 1; u < len(p.Nodes); u++ {
		p.Nodes[u].Mean, p.Nodes[u].Variance = p.Nodes[1].Mean, p.Nodes[1].Variance
		p.Edges = append(p.Edges, ir.Edge{U: 0, V: u, Cost: hub})
		for v := 1; v < u && clique > 0; v++ {
			p.Edges = append(p.Edges, ir.Edge{U: v, V: u, Cost: clique})
		}
	}
}

// loose leaves few edges, no limit on the clusters, and some nodes without weight. That is
// where clusters are split, nodes are contracted and pieces are solved one by one.
func loose(p *ir.Problem, rng *rand.Rand) {
	p.Edges = slices.DeleteFunc(p.Edges, func(ir.Edge) bool { return rng.IntN(2) == 0 })
	p.MaxClusters = 0
	for u := range p.Nodes {
		if len(p.Covariances)+len(p.Factors)+len(p.Runs) == 0 && rng.IntN(4) == 0 {
			p.Nodes[u].Mean, p.Nodes[u].Variance = 0, 0
		}
	}
	for kind := range p.Machines {
		p.Machines[kind].Cost = 0
	}
}

// dormant adds statements that name nodes and machines, and may give the instance no feature.
func dormant(p *ir.Problem, rng *rand.Rand) {
	loose(p, rng)
	n, last := len(p.Nodes), len(p.Nodes)-1
	if cut := []ir.CutTerm{{U: 0, V: last, Coefficient: 1}}; last > 0 {
		p.Requirements = append(p.Requirements,
			ir.Requirement{Cuts: cut, Sense: ir.AtMost, RHS: 1},
			ir.Requirement{Cuts: cut, Sense: ir.Equal, RHS: float64(rng.IntN(2))})
	}
	if p.Current == nil && rng.IntN(2) == 0 {
		p.Current = slices.Repeat(ir.Partition{-1}, n)
		p.Current[last] = rng.IntN(2) - 1
	}
	if len(p.Machines) == 0 || len(p.Zones)+len(p.Distances) > 0 {
		return
	}
	var all []ir.Place
	for kind := range p.Machines {
		all = append(all, ir.Place{Kind: kind})
	}
	p.Zones, p.Spreads = []ir.Zone{{Name: "all", Places: all}}, [][]int{[]int{0, last}[:min(n, 2)]}
	if p.Machines[0].NodeCosts == nil {
		p.Machines[0].NodeCosts = make([]float64, n)
	}
}

// Random problems seldom give a shortcut its chance, so these are bent towards each.
func TestShortcutsHoldUnderAnyStatement(t *testing.T) {
	t.Parallel()
	bounds := 0
	for seed := range uint64(300) {
		// Some draws name no further statement, so that many problems have just one.
		rng := rand.New(rand.NewPCG(seed, 17))
		one, another := term.Require<<rng.IntN(15), term.Require<<rng.IntN(15)
		p := brute.Mixture(seed, 6, one|another)
		if p.Minimize == ir.MinimizeCapacity {
			continue
		}
		p.Minimize = ir.MinimizeCut
		[]func(*ir.Problem, *rand.Rand){alike, loose, dormant}[seed%3](p, rng)
		require.NoError(t, p.Validate(), "seed %d", seed)
		bounds += checkAlone(t, instance.New(p), seed)
	}
	assert.Greater(t, bounds, 300)
}
