package multilevel

import (
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// requireAgreement checks a state against ir's arithmetic on the partition it stands for.
func requireAgreement(t *testing.T, p *ir.Problem, s *state, part ir.Partition) {
	t.Helper()
	require.InDelta(t, p.Cut(part), s.cut, 1e-9)
	for c, load := range p.Loads(part) {
		require.InDelta(t, load.Mean, s.clusters[c].load.Mean, 1e-9*p.Capacity)
		require.InDelta(t, load.Variance, s.clusters[c].load.Variance, 1e-9*p.Capacity*p.Capacity)
	}
	require.Equal(t, p.Feasible(part), s.broken == 0)
}

func TestMovesOnCoarseLevelsKeepTheTrueCutAndLoads(t *testing.T) {
	for seed := range uint64(200) {
		g, w := instance.New(brute.Problem(seed, 10)), &worker{dice: dice(seed)}
		fine := newLevel(g)
		l, place := w.coarsen(fine, nil, fine.bulk())
		if l == nil || seed%2 == 0 {
			l, place = fine, identity(len(fine.nodes))
		}
		a := w.newAnnealer(l, w.grow(l, min(3, l.maxClusters)))
		for range 10 {
			a.cool(1, 5)
			requireAgreement(t, g.Problem, a.state, convert[int](finer(a.part, place)))
		}
	}
}
