package main

import (
	"fmt"
	"math/rand/v2"
	"os"

	"sgpc/bench/internal/harness"
	"sgpc/bench/internal/modes"
	"sgpc/ir"
)

const (
	rareRisk = 0.01
	// rareCapacity holds about ten tasks at that risk.
	rareCapacity = 1400
	manyRuns     = 2000
)

// rareTasks returns tasks with a rare slow mode, on a grid with ten columns, and
// the problem that has their true moments.
func rareTasks(random *rand.Rand, n int) ([]modes.Task, *ir.Problem) {
	tasks := make([]modes.Task, n)
	p := &ir.Problem{Capacity: rareCapacity, Risk: rareRisk, Edges: grid(random, n/side, side)}
	for u := range tasks {
		tasks[u] = modes.RareSlow.Draw(random)
		load := clusterOf(tasks, []int{u}).Load()
		p.Nodes = append(p.Nodes, ir.Node{Mean: load.Mean, Variance: load.Variance})
	}
	return tasks, p
}

func clusterOf(tasks []modes.Task, nodes []int) *modes.Cluster {
	c := modes.RareSlow.NewCluster()
	for _, u := range nodes {
		c.Add(tasks[u])
	}
	return c
}

func drawRuns(random *rand.Rand, tasks []modes.Task, count int) [][]float64 {
	runs := make([][]float64, count)
	for i := range runs {
		for _, t := range tasks {
			runs[i] = append(runs[i], t.Run(random))
		}
	}
	return runs
}

func (b *bench) rareSlowMode() error {
	const tasks, fewerRuns = 60, 250
	trials := []trial{
		{manyRuns, normalConfident}, {manyRuns, anyShape}, {manyRuns, measured}, {manyRuns, measuredConfident},
		{fewerRuns, measured}, {fewerRuns, measuredConfident},
	}
	records := make([]record, len(trials))
	for seed := range b.seeds {
		tasks, shape := rareTasks(b.random(seed, 0), tasks)
		reference, err := b.solve(shape)
		if err != nil {
			return err
		}
		trueRisk := func(nodes []int, capacity float64) float64 { return clusterOf(tasks, nodes).Overflow(capacity) }
		for i, t := range trials {
			runs := drawRuns(b.random(seed, t.runs), tasks, t.runs)
			if err := b.try(shape, runs, t.choice, &records[i], shape.Cut(reference), trueRisk); err != nil {
				return err
			}
		}
	}
	harness.StartTable(os.Stdout, fmt.Sprintf("A rare slow mode at a risk of 1%%, over %d seeds.", b.seeds),
		2, "Runs", "Choice", "Clusters", "Truly keep the risk", "Worst true risk",
		"Cut, against `normal` with the true moments")
	for i, t := range trials {
		harness.Row(os.Stdout, append([]string{fmt.Sprint(t.runs), t.String()}, records[i].cells()...)...)
	}
	return nil
}
