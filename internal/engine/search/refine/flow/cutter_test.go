package flow

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/random"
	"sgpc/internal/engine/search/refine"
)

func TestTheCutterFindsAMinimumCutWhereAnyFits(t *testing.T) {
	for seed := range uint64(300) {
		r, c := random.Source(seed), &Cutter{}
		n := 3 + r.Below(8)
		c.Reset()
		for range n - 2 {
			c.Add(1, 1)
		}
		for range 3 * n {
			if u, v := r.Below(n), 2+r.Below(n-2); u != v {
				c.Join(int32(u), int32(v), int64(1+r.Below(9)), int64(r.Below(9)))
			}
		}
		// A set has a bit for each vertex on side 1.
		cost := func(set int) (cut int64) {
			for _, e := range c.edges {
				cut += e.forward*int64(set>>e.v&^(set>>e.u)&1) + e.backward*int64(set>>e.u&^(set>>e.v)&1)
			}
			return cut
		}
		least, set := int64(math.MaxInt64), 0
		for other := 2; other < 1<<n; other += 4 {
			least = min(least, cost(other))
		}
		require.True(t, c.Cut(&refine.Worker{}, [2]float64{1, 1}, [2]float64{99, 99}, least), seed)
		for v := range int32(n) {
			set |= c.Side(v) << v
		}
		require.Equal(t, 2, set&3, seed)
		require.Equal(t, least, cost(set), seed)
	}
}
