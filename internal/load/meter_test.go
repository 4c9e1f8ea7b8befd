package load_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/graph"
	"sgpc/internal/load"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
)

// Nodes are merged in pairs, so this checks Contract too.
func TestAMeterAgreesWithTheProblemOnWhatFits(t *testing.T) {
	const clusters = 3
	for seed := range uint64(500) {
		p, random := brute.Placement(seed, 8), rand.New(rand.NewPCG(seed, 3))
		if p.Minimize == ir.MinimizeCapacity {
			continue
		}
		group := make([]int32, len(p.Nodes))
		for u := range group {
			group[u] = int32(u >> (seed % 2))
		}
		n := int(group[len(group)-1]) + 1
		w, part := load.New(p).Contract(graph.NewGrouping(group, n)), make([]int32, n)
		meter := w.NewMeter(graph.NewGrouping(part, clusters), w.Bulks().Rate)
		for range 20 {
			meter.Move(random.IntN(n), random.Int32N(clusters))
			joins, leaves, kind := random.IntN(n), random.IntN(n), random.IntN(p.Kinds())
			c := part[leaves]
			if part[joins] == c {
				joins = load.None
			}
			// The cluster is on the first machine of the kind, and the rest on another.
			whole, first := make(ir.Partition, len(group)), -1
			for u, g := range group {
				if whole[u] = kind + p.Kinds(); int(g) == joins || part[g] == c && int(g) != leaves {
					whole[u], first = kind, u
				}
			}
			fits := true
			for r := 0; r < p.ResourceCount() && first >= 0; r++ {
				fits = fits && p.Uses(r, whole)[whole.Canonical()[first]].Fits
			}
			require.Equal(t, fits, meter.Overflow(int32(kind), c, joins, leaves) == 0, "seed %d", seed)
		}
	}
}
