package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/bench/internal/modes"
	"sgpc/ir"
)

func TestDrawnRunsHaveTheTrueMoments(t *testing.T) {
	b := &bench{firstSeed: 1}
	for _, w := range worlds {
		truth := w.truth(b.random(0, 0))
		p, err := fromRuns(truth, drawNormal(b.random(0, 1), truth, 1000), normal)
		require.NoError(t, err)
		block := []int{0, 1, 2, 10, 11, 12, 99}
		assert.InEpsilon(t, truth.Load(block).Mean, p.Load(block).Mean, 0.02, w.name)
		assert.InEpsilon(t, truth.Load(block).SD(), p.Load(block).SD(), 0.1, w.name)
	}
}

func TestOnlyAnyKeepsItsPromiseOnARareSlowMode(t *testing.T) {
	random := (&bench{firstSeed: 1}).random(0, 0)
	clusters := []*modes.Cluster{modes.RareSlow.NewCluster()}
	for range 10 {
		clusters[0].Add(modes.RareSlow.Draw(random))
	}
	for distribution, kept := range map[ir.Distribution]bool{ir.Normal: false, ir.Any: true} {
		rate, _ := accept(random, clusters, ir.Problem{Risk: 0.01, Distribution: distribution})
		assert.Equal(t, kept, rate <= 0.01, distribution)
	}
}
