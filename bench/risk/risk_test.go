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

func TestRareRunsOverflowAsTheConvolutionSays(t *testing.T) {
	const runs, capacity = 20_000, 900
	b := &bench{firstSeed: 1}
	tasks, _ := rareTasks(b.random(0, 0), 10)
	want := clusterOf(tasks, []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}).Overflow(capacity)
	require.Greater(t, want, 0.01)
	assert.InEpsilon(t, want, float64(overflows(make([]int, 10), drawRuns(b.random(0, 1), tasks, runs), capacity)[0])/runs, 0.15)
}

func TestOnlyAnyKeepsItsPromiseOnARareSlowMode(t *testing.T) {
	random := (&bench{firstSeed: 1}).random(0, 0)
	tasks, _ := rareTasks(random, 10)
	clusters := []*modes.Cluster{clusterOf(tasks, []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9})}
	for distribution, kept := range map[ir.Distribution]bool{ir.Normal: false, ir.Any: true} {
		rate, _ := accept(random, clusters, ir.Problem{Risk: 0.01, Distribution: distribution})
		assert.Equal(t, kept, rate <= 0.01, distribution)
	}
}
