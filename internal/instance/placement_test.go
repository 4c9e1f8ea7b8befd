package instance_test

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestMergingKeepsEveryAnswer(t *testing.T) {
	feasible := 0
	for seed := range uint64(400) {
		p := brute.Placement(seed, 6)
		require.NoError(t, p.Validate(), "seed %d", seed)
		in, answers := instance.New(p), map[string]bool{}
		for a := range brute.Answers(p) {
			require.False(t, in.Contradictory, "seed %d", seed)
			require.Empty(t, p.Violations(a.Partition), "seed %d", seed)
			require.InDelta(t, a.Objective, p.Objective(a.Partition), 1e-9+1e-7*max(a.Objective, 0), "seed %d", seed)
			merged := in.Contract(a.Partition)
			require.True(t, in.Feasible(merged), "seed %d", seed)
			require.InDelta(t, a.Cost, in.Cost(merged), 1e-9, "seed %d", seed)
			require.Equal(t, a.Partition, in.Expand(merged), "seed %d", seed)
			if in.Splittable {
				require.True(t, in.Feasible(in.Pieces(merged)), "seed %d", seed)
			}
			answers[fmt.Sprint(a.Partition)] = true
		}
		feasible += min(len(answers), 1)

		rng := rand.New(rand.NewPCG(seed, 1))
		for range 50 {
			merged := make(ir.Partition, len(in.Nodes))
			for u := range merged {
				merged[u] = rng.IntN(2*in.Kinds() + 1)
			}
			part := in.Expand(merged)
			require.Equal(t, answers[fmt.Sprint(part)], p.Feasible(part), "seed %d", seed)
			if !in.Contradictory && in.Feasible(merged) {
				require.True(t, p.Feasible(part), "seed %d", seed)
			}
		}
	}
	assert.Greater(t, feasible, 200)
}

// A field that is added to a problem may hold nodes or weights, so merge must know of it.
func TestMergingKnowsEveryField(t *testing.T) {
	for kind, known := range map[reflect.Type][]string{
		reflect.TypeFor[ir.Problem](): {
			"Nodes", "Edges", "Covariances", "Factors", "Capacity", "Risk", "Distribution", "MaxClusters", "Together", "Apart",
			"Runs", "Confidence", "ResourceName", "Resources", "Machines", "Pins", "Arcs", "Minimize",
		},
		reflect.TypeFor[ir.Resource](): {"Name", "Weights", "Covariances", "Factors", "Runs", "Capacity", "Risk", "Confidence", "Distribution"},
		reflect.TypeFor[ir.Node]():     {"Name", "Mean", "Variance"},
		reflect.TypeFor[ir.Edge]():     {"U", "V", "Cost"},
	} {
		for field := range kind.Fields() {
			assert.Contains(t, known, field.Name, "teach merge.go and ir.Problem.View about this field of %s, then list it here", kind)
		}
	}
}
