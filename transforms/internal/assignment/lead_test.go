package assignment_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/findings"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
	"sgpc/transforms/internal/assignment"
	"sgpc/transforms/internal/capacity"
	"sgpc/transforms/internal/help"
)

// optimalClusters lists those of every optimal partition, by brute force.
func optimalClusters(in *instance.Instance, optimum float64) (list []findings.Cluster) {
	for a := range brute.Answers(in.Original) {
		if a.Cost > optimum+1e-9 {
			continue
		}
		for _, nodes := range in.Contract(a.Partition).Clusters() {
			var c findings.Cluster
			for _, u := range nodes {
				c.Nodes = append(c.Nodes, int32(u))
			}
			list = append(list, c)
		}
	}
	return list
}

// TestLedModelHoldsJustThePartitions builds, for small problems, what large ones get:
// half of the cut rows, and help that numbers the clusters.
func TestLedModelHoldsJustThePartitions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(200) {
		p := brute.Problem(seed, 6)
		if seed%2 == 0 { // Few distinct costs make many ties.
			for i := range p.Edges {
				p.Edges[i].Cost = float64(random.IntN(2))
			}
		}
		best, optimum := brute.Optimum(p)
		if best == nil {
			continue
		}
		in, m := instance.New(p), &ir.Model{}
		plan := assignment.NewPlan(in, false)
		plan.Led = true
		x, err := plan.Add(t.Context(), m, capacity.Margins)
		require.NoError(t, err)
		plain := m.Clone()
		found := &findings.Findings{Bound: optimum, Ties: optimalClusters(in, optimum), Step: in.Costs.Step}
		x.Lead(m, help.AddTies(m, in, x.Cuts, found))
		require.Contains(t, m.Rows.At(m.Rows.Len()-1).Group, "help_number", "seed %d", seed)

		for a := range brute.Answers(p) {
			decisions, err := x.Encode(in.Contract(a.Partition))
			require.NoError(t, err, "seed %d", seed)
			point := m.Complete(decisions)
			require.NoError(t, m.Check(point, 1e-10), "seed %d, %v", seed, a.Partition)
			part, err := x.Decode(point)
			require.NoError(t, err)
			require.Equal(t, a.Partition.Canonical(), in.Expand(part), "seed %d", seed)

			if len(p.Edges) > 0 {
				wrong, j := slices.Clone(point[:len(plain.Columns)]), random.IntN(len(p.Edges))
				wrong[j] = 1 - wrong[j]
				assert.Error(t, plain.Check(wrong, 1e-6), "seed %d: a cut column is free", seed)
			}
		}
	}
}
