package ir_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestEveryStatementMeansWhatItDoesToTheOracle(t *testing.T) {
	feasible, broken := 0, map[ir.Rule]bool{}
	for seed := range uint64(700) {
		p, rng, answers := brute.Mixture(seed, 5, brute.Further), rand.New(rand.NewPCG(seed, 3)), map[string]bool{}
		require.NoError(t, p.Validate(), "seed %d", seed)
		for a := range brute.Answers(p) {
			if answers[fmt.Sprint(a.Partition)] = true; len(answers) > 20 && rng.IntN(20) > 0 {
				continue
			}
			require.Empty(t, p.Violations(a.Partition), "seed %d, %v", seed, a.Partition)
			require.InDelta(t, a.Cost, p.Cost(a.Partition), 1e-9, "seed %d, %v", seed, a.Partition)
			require.InDelta(t, a.Objective, p.Objective(a.Partition), 1e-9+1e-7*max(a.Objective, 0), "seed %d, %v", seed, a.Partition)
		}
		feasible += min(len(answers), 1)
		for range 30 {
			part := make(ir.Partition, len(p.Nodes))
			for u := range part {
				part[u] = rng.IntN(2 * p.Kinds())
			}
			part = p.Canonical(part)
			require.Equal(t, answers[fmt.Sprint(part)], p.Feasible(part), "seed %d, %v", seed, part)
			for _, v := range p.Violations(part) {
				broken[v.Rule] = true
			}
		}
	}
	require.Greater(t, feasible, 300)
	require.Len(t, broken, int(ir.RuleConnected)+1)
}
