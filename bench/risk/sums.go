package main

import (
	"fmt"
	"math/rand/v2"
	"os"

	"gonum.org/v1/gonum/stat/distuv"

	"sgpc/bench/internal/harness"
	"sgpc/bench/internal/modes"
	"sgpc/ir"
)

// sums tests the claim that 30 to 40 three-mode times add up to something normal enough.
// Each cluster gets the least capacity that sgpc accepts, and its real overflow rate is
// found by convolution.
func (b *bench) sums() error {
	const clusters, tasks = 200, 40
	harness.StartTable(os.Stdout, fmt.Sprintf("Mean overflow rates of %d clusters of %d tasks.", clusters, tasks),
		2, "Workload", "Distribution", "Risk 5%", "Risk 1%", "Risk 0.1%", "Headroom at 1%")
	for stream, w := range []modes.Workload{modes.Balanced, modes.RareSlow, modes.SharedCause} {
		random, drawn := b.random(0, stream), make([]*modes.Cluster, clusters)
		for i := range drawn {
			drawn[i] = w.NewCluster()
			for range tasks {
				drawn[i].Add(w.Draw(random))
			}
		}
		for _, d := range []ir.Distribution{ir.Normal, ir.Any, ir.Measured} {
			cells := []string{w.Name, fmt.Sprintf("`%s`", d)}
			for _, risk := range []float64{0.05, 0.01, 0.001} {
				rate, _ := accept(random, drawn, ir.Problem{Risk: risk, Distribution: d})
				cells = append(cells, percent(rate))
			}
			_, headroom := accept(random, drawn, ir.Problem{Risk: 0.01, Distribution: d})
			harness.Row(os.Stdout, append(cells, percent(headroom))...)
		}
	}
	return nil
}

// accept returns the clusters' mean overflow rate under a promise, and the capacity beyond
// their mean load as a share of it. Measured gets 5,000 runs, and the others the true moments.
func accept(random *rand.Rand, clusters []*modes.Cluster, promise ir.Problem) (rate, headroom float64) {
	const runs = 5000
	promise.Runs = make([][]float64, runs)
	k := float64(promise.Overflows() + 1)
	for _, c := range clusters {
		load := c.Load()
		capacity := promise.Limit().Demand(load)
		if promise.Distribution == ir.Measured {
			// The chance of exceeding the k-th largest of n runs is Beta(k, n + 1 − k).
			capacity = c.Capacity(distuv.Beta{Alpha: k, Beta: runs + 1 - k, Src: random}.Rand())
		}
		rate += c.Overflow(capacity) / float64(len(clusters))
		headroom += (capacity/load.Mean - 1) / float64(len(clusters))
	}
	return rate, headroom
}
