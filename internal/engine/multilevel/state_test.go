package multilevel

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/random"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// mixed yields the seeds and instances of small problems with every statement.
func mixed(seeds uint64, nodes int) func(yield func(uint64, *instance.Instance) bool) {
	return func(yield func(uint64, *instance.Instance) bool) {
		for seed := range seeds {
			if in := instance.New(brute.Placement(seed, nodes)); (Search{}).Applies(in) && !yield(seed, in) {
				return
			}
		}
	}
}

func TestMovesOnEveryLevelKeepTheTrueCostAndFeasibility(t *testing.T) {
	for seed, in := range mixed(800, 10) {
		w, fine := &worker{Source: random.Source(seed)}, newLevel(in)
		l, place := w.coarsen(fine, nil, fine.bulk)
		if l == nil || seed%2 == 0 {
			l, place = fine, nil
		}
		a := w.newAnnealer(l, w.grow(l, w.chooseMachines(l)))
		for round := range 12 {
			if a.cool(1, 5, 1); round%4 == 0 {
				a.shakeMachines()
			} else if l.ordered {
				a.split(a.part[0])
			}
			p := a.placement(nil).clone()
			if place != nil {
				p.part = finer(p.part, place)
			}
			part := p.compact().partition(in.Problem)
			require.InDelta(t, in.Cost(part), a.cost, 1e-9, "seed %d", seed)
			require.Equal(t, in.Feasible(part), a.broken == 0, "seed %d", seed)
			for _, violation := range in.Violations(part) {
				require.Contains(t, []ir.Rule{ir.RuleCapacity, ir.RuleApart, ir.RulePin}, violation.Rule, "seed %d", seed)
			}
		}
	}
}

// annealing is a short first round, which does not try every partition of a tiny problem.
type annealing struct{ Search }

func (m annealing) Run(task *method.Task) {
	newDriver(task, m.Seed).firstRound(400_000)
}

func TestAnnealingNearlyAlwaysMatchesBruteForce(t *testing.T) {
	feasible, missed := 0, 0
	for seed, in := range mixed(800, 7) {
		want := brute.Best(in.Original)
		if want.Partition == nil {
			continue
		}
		best := method.NewIncumbent(in, nil)
		method.Run(t.Context(), annealing{Search{seed}}, in, best, method.Second)
		assert.NotNil(t, best.Partition(), "seed %d", seed)
		if feasible++; best.Value() > want.Cost+1e-9 {
			t.Logf("seed %d: %v for %v", seed, best.Value(), want.Cost)
			missed++
		}
	}
	assert.Greater(t, feasible, 200)
	assert.LessOrEqual(t, missed, feasible/100)
}
