package solve

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

func TestMovesThatAreTakenBackBreakAndCostNothing(t *testing.T) {
	fewer := 0
	for seed := range uint64(200) {
		p := brute.Mixture(seed, 5, term.Moves|[]term.Features{0, term.Distances, brute.Further}[seed%3])
		if p.Current == nil {
			continue
		}
		in, tried := instance.New(p), 0
		for a := range brute.Answers(p) {
			if tried++; tried > 20 {
				break
			}
			kept := stay(in, a.Partition)
			require.True(t, p.Feasible(kept), seed)
			require.LessOrEqual(t, p.Cost(kept), p.Cost(a.Partition)+1e-9, seed)
			if len(p.Moved(kept)) < len(p.Moved(a.Partition)) {
				fewer++
			}
		}
	}
	assert.Greater(t, fewer, 100)
}

func TestTheHostsOfAZoneAreNotRenumbered(t *testing.T) {
	p := &ir.Problem{
		Capacity: 3, Machines: []ir.Machine{{Name: "host", Count: 4}}, Current: ir.Partition{0, 0, 1, 1, 2, 2, 3, 2},
		Zones: []ir.Zone{
			{Name: "east", Places: []ir.Place{{Number: 1}, {Number: 2}}},
			{Name: "west", Places: []ir.Place{{Number: 3}, {Number: 4}}},
		},
		Edges: []ir.Edge{{U: 0, V: 1, Cost: 1}, {U: 4, V: 5, Cost: 1}, {U: 6, V: 7, Cost: 1}},
	}
	p.Distances = []ir.Distance{{A: p.Zones[0].Places, B: p.Zones[1].Places, Value: 5}}
	for u := range p.Current {
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u), Mean: 1})
	}
	require.NoError(t, p.Validate())
	// The hosts of each zone are exchanged, and n3, which has no edges, has strayed.
	kept := stay(instance.New(p), ir.Partition{1, 1, 0, 3, 3, 3, 2, 2})
	assert.Equal(t, ir.Partition{0, 0, 1, 1, 2, 2, 3, 3}, kept)
}
