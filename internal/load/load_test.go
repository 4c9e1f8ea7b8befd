package load_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/load"
	"sgpc/internal/testkit/brute"
)

func TestTallyAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(300) {
		p, rng := brute.Placement(seed, 8), rand.New(rand.NewPCG(seed, 1))
		tally, n := load.New(p).NewTally(), len(p.Nodes)
		var demands [][]float64
		for r := range p.ResourceCount() {
			demands = append(demands, brute.Demands(p.View(r)))
		}
		for range 60 {
			tally.Move(rng.IntN(n), rng.IntN(3)-1)
			joins, leaves, set := rng.IntN(n), rng.IntN(n), 0
			for u, c := range tally.Cluster {
				if (c == 0) != (u == joins && c != 0 || u == leaves && c == 0) {
					set |= 1 << u
				}
			}
			if tally.Cluster[joins] == 0 {
				joins = load.None
			}
			if tally.Cluster[leaves] != 0 {
				leaves = load.None
			}
			kind, fits := rng.IntN(p.Kinds()), true
			for r, demand := range demands {
				require.InDelta(t, demand[set], tally.Demand(r, 0, joins, leaves), 1e7*tally.Resources[r].Noise.Mean+1e-6, "seed %d", seed)
				fits = fits && demand[set] <= tally.Resources[r].Room[kind]
			}
			require.Equal(t, fits, tally.Fits(kind, 0, joins, leaves), "seed %d", seed)
			require.True(t, !fits || tally.MayFit(kind, 0, joins, leaves), "seed %d", seed)
			require.True(t, fits || !tally.SurelyFits(kind, 0, joins, leaves), "seed %d", seed)
		}
	}
}

func TestLinearWeightsHoldForEveryClusterThatFits(t *testing.T) {
	for seed := range uint64(600) {
		p := brute.Placement(seed, 8)
		w := load.New(p)
		for r, resource := range w.Resources {
			room := resource.Room[0]
			if math.IsInf(room, 1) {
				continue
			}
			weights, limit := w.Linear(r, room)
			for set, demand := range brute.Demands(p.View(r)) {
				total := 0.0
				for u, weight := range weights {
					total += weight * float64(set>>u&1)
				}
				require.True(t, demand > room || total <= limit, "seed %d, set %b", seed, set)
			}
		}
	}
}
