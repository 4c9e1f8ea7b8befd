package method_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
)

// path returns nodes of weight 1 in a row, two to a cluster.
func path(costs ...float64) *instance.Instance {
	p := &ir.Problem{Nodes: []ir.Node{{Mean: 1}}, Capacity: 2}
	for u, cost := range costs {
		p.Nodes, p.Edges = append(p.Nodes, ir.Node{Mean: 1}), append(p.Edges, ir.Edge{U: u, V: u + 1, Cost: cost})
	}
	return instance.New(p)
}

func TestABoundProvesOnlyWhatItReaches(t *testing.T) {
	for name, c := range map[string]struct{ cheap, dear, uncut float64 }{
		"whole":             {3, 4, 7},
		"whole and huge":    {1<<53 - 2, 1<<53 - 1, 1},
		"negative and huge": {-1<<40 - 3, -1<<40 - 2, 5},
		"decimal":           {41.255, 41.256, 1e12},
		"without a step":    {math.Pi, math.Pi + 1e-9, 1e15},
	} {
		t.Run(name, func(t *testing.T) {
			in := path(c.cheap, c.dear, 0, c.uncut)
			best := method.NewIncumbent(in, nil)
			require.True(t, best.Offer(ir.Partition{0, 0, 1, 2, 2}))
			assert.GreaterOrEqual(t, best.Cutoff(), c.cheap)
			best.Prove(c.cheap)
			assert.False(t, best.Proved())
			require.True(t, best.Offer(ir.Partition{0, 1, 1, 2, 2}))
			assert.True(t, best.Proved())
		})
	}
}

func TestARefutedBoundIsAFaultAndNoProof(t *testing.T) {
	for _, bound := range []float64{4, math.NaN()} {
		best := method.NewIncumbent(path(3, 4), nil)
		best.Prove(bound)
		best.Offer(ir.Partition{0, 1, 1})
		require.Error(t, best.Fault())
		assert.False(t, best.Proved())
		assert.Zero(t, best.Bound())
	}
}

func TestAnInfeasiblePartitionIsNotKept(t *testing.T) {
	best := method.NewIncumbent(path(3, 4), nil)
	assert.False(t, best.Offer(ir.Partition{0, 0, 0}))
	assert.Nil(t, best.Partition())
}

// counter spends 10 at a time, for as long as it may.
type counter struct{ steps, ended *int }

func (counter) Name() string                    { return "counting" }
func (counter) Supports() term.Features         { return term.Every }
func (counter) Applies(*instance.Instance) bool { return true }

func (c counter) Run(task *method.Task) {
	for *c.steps++; task.Spend(10); {
		*c.steps++
	}
	*c.ended++
}

func TestATaskPausesBetweenTurnsAndRepaysWhatItOverdrew(t *testing.T) {
	var steps, ended int
	in := path(3, 4)
	task := method.Start(t.Context(), counter{&steps, &ended}, in, method.NewIncumbent(in, nil))
	for _, turn := range []struct{ work, steps int }{{25, 3}, {4, 3}, {2, 4}} {
		assert.True(t, task.Turn(int64(turn.work)))
		assert.Equal(t, turn.steps, steps)
	}
	task.Close()
	assert.Equal(t, 1, ended)
}
