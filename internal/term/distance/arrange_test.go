package distance_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"sgpc/internal/graph"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/term/distance"
	"sgpc/internal/testkit/boundstest"
	"sgpc/ir"
)

func TestAGridThatWasHalvedEvenlyIsArrangedNearlyAsAGrid(t *testing.T) {
	const side = 16
	p := boundstest.Grid(side, side, 1)
	p.Machines = []ir.Machine{{Name: "tile", Count: side * side, Mesh: ir.Mesh{Rows: side, Columns: side}}}
	table := instance.New(p).Term(term.Distances).(*distance.Distances)
	// Halving by rows and columns in turn numbers the nodes along a Z-order curve.
	cluster := func(u int) (c int) {
		for bit := range 4 {
			c |= (u%side>>bit&1)<<(2*bit) | (u/side>>bit&1)<<(2*bit+1)
		}
		return c
	}
	links := graph.NewAdjacency(side*side, len(p.Edges), func(i int) (int, int, float64) {
		return cluster(p.Edges[i].U), cluster(p.Edges[i].V), 1
	})
	var kinds []int32
	for _, kind := range rand.New(rand.NewPCG(1, 1)).Perm(side * side) {
		kinds = append(kinds, int32(kind))
	}
	table.Arrange(kinds, &links)
	assert.Len(t, slices.Compact(slices.Sorted(slices.Values(kinds))), side*side)
	length := 0.0
	for _, e := range p.Edges {
		length += table.Between(int(kinds[cluster(e.U)]), int(kinds[cluster(e.V)]))
	}
	assert.Less(t, length, 1.5*float64(len(p.Edges)))
}
