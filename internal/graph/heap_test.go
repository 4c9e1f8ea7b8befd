package graph

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAHeapGivesTheHighestKeyAndThenTheHighestTie(t *testing.T) {
	var h Heap[int]
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(100) {
		h.Push(float64(i/10), int32(i%10), i)
	}
	for want := 99; want >= 0; want-- {
		require.Equal(t, want, h.Pop().Item)
	}
	require.Empty(t, h)
}
