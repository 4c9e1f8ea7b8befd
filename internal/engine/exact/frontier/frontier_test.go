package frontier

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

// settle reports whether the method applies.
func settle(t *testing.T, name string, p *ir.Problem, optimum func() float64) bool {
	t.Helper()
	in := instance.New(p)
	if in.Features&^(Method{}).Supports() != 0 || !(Method{}).Applies(in) {
		return false
	}
	best := boundstest.Run(Method{}, in, 5*method.Second)
	boundstest.Sound(t, name, in, best, optimum())
	require.True(t, best.Proved(), name)
	return true
}

func TestMatchesEnumerationUnderMixedStatements(t *testing.T) {
	own, applied := term.Nets|term.Least|term.Connected, 0
	mixes := []term.Features{term.Nets, term.Least, term.Connected, own, own | term.Require | term.Setups}
	for _, features := range mixes {
		for seed := range uint64(250) {
			p := brute.Mixture(seed, 6, features)
			if settle(t, fmt.Sprint(seed, " with ", features), p, func() float64 { return brute.Best(p).Cost }) {
				applied++
			}
		}
	}
	require.Greater(t, applied, 200)
}

// Narrow windows, with sizes that are few and whole or that no bucket holds exactly, and
// with costs that are negative, fractions or huge.
func TestMatchesEnumerationInNarrowWindows(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 7))
		n, total := 7+rng.IntN(2), 0.0
		p := &ir.Problem{MaxClusters: 2 + rng.IntN(3), Connected: seed%3 == 0}
		cost := func() float64 {
			return [][]float64{{1, 2, 3}, {0, 0.1, 1.0 / 3}, {1, 2, 1 << 45}}[seed%5%3][rng.IntN(3)]
		}
		for u := range n {
			mean := []float64{float64(1 + rng.IntN(3)), 100 * rng.Float64()}[seed%2]
			p.Nodes, total = append(p.Nodes, ir.Node{Name: fmt.Sprint(u), Mean: mean}), total+mean
			for range rng.IntN(4) {
				p.Edges = append(p.Edges, ir.Edge{U: u, V: rng.IntN(n), Cost: cost() - float64(seed%7/6)})
			}
		}
		for range 1 + rng.IntN(6) {
			p.Nets = append(p.Nets, ir.Net{Cost: cost(), Nodes: rng.Perm(n)[:2+rng.IntN(4)]})
		}
		even, slack := total/float64(p.MaxClusters), 0.0313+0.3*rng.Float64()
		p.Capacity, p.Least = even*(1+slack), even*(1-slack)*float64(rng.IntN(2))
		require.True(t, settle(t, fmt.Sprint(seed), p, func() float64 { return brute.Best(p).Cost }))
	}
}

func TestAGridFallsIntoConnectedQuarters(t *testing.T) {
	p := boundstest.Grid(6, 6, 9)
	p.Least, p.Connected = 9, true
	require.True(t, settle(t, "quarters", p, func() float64 { return 12 }))

	p.Least, p.Capacity = 10, 11
	require.True(t, settle(t, "no number of clusters", p, func() float64 { return math.Inf(1) }))
}
