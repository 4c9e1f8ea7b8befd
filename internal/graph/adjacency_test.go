package graph

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAnAdjacencyLeavesOutALoop(t *testing.T) {
	pairs := [][2]int{{1, 1}, {1, 2}}
	a := NewAdjacency(3, len(pairs), func(i int) (int, int, float64) { return pairs[i][0], pairs[i][1], 7 })
	assert.Equal(t, Adjacency{Start: []int32{0, 0, 1, 2}, Node: []int32{2, 1}, Value: []float64{7, 7}}, a)
}
