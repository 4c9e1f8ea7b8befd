package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"sgpc/bench/internal/harness"
	"sgpc/ir"
)

// A trace is a model on real samples, with later samples of each resource.
type trace struct {
	name, model string
	later       []string
}

var realTraces = []trace{
	{
		"TrainTicket, CPU",
		"graph trainticket/calls.csv cost calls\nsamples trainticket/cpu-2023-01-29.csv\ncapacity 200",
		[]string{"trainticket/cpu-2023-01-30.csv"},
	},
	{
		"Google, CPU and memory", `resources cpu memory
			samples google2011/cpu-days1-5.csv
			samples google2011/mem-days1-5.csv for memory
			capacity 200
			capacity 200 for memory
			minimize clusters`,
		[]string{"google2011/cpu-days6-10.csv", "google2011/mem-days6-10.csv"},
	},
}

func (b *bench) traces() error {
	harness.StartTable(os.Stdout, "Real traces at a risk of 1%: how often a cluster overflowed in one resource.",
		2, "Trace", "Choice", "Clusters", "Cut", "Worst, in the runs seen", "Worst, later", "Mean, later",
		"Clusters within the risk, later")
	for _, t := range realTraces {
		for _, c := range []choice{normal, normalConfident, anyShape, measured, measuredConfident} {
			cells, err := b.tryTrace(t, c)
			if err != nil {
				return err
			}
			harness.Row(os.Stdout, append([]string{t.name, c.String()}, cells...)...)
		}
	}
	return nil
}

func (b *bench) tryTrace(t trace, c choice) ([]string, error) {
	source, err := b.load(t.model + "\nrisk 1%\n" + c.statements())
	if err != nil {
		return nil, err
	}
	p := source.Problem
	part, err := b.solve(p)
	if part == nil {
		return []string{"no partition", "-", "-", "-", "-", "-"}, err
	}
	count := len(part.Clusters())
	seen, later := make([]float64, count), make([]float64, count)
	for r, file := range t.later {
		runs, _, err := source.HeldOut(r, filepath.Join(b.data, file))
		if err != nil {
			return nil, err
		}
		raiseRates(seen, part, source.Samples[r].Runs, p.CapacityOf(r, 0))
		raiseRates(later, part, runs, p.CapacityOf(r, 0))
	}
	mean, within := 0.0, 0
	for _, rate := range later {
		if mean += rate / float64(count); rate <= p.Risk {
			within++
		}
	}
	return []string{
		fmt.Sprint(count), fmt.Sprint(p.Cut(part)), percent(slices.Max(seen)), percent(slices.Max(later)),
		percent(mean), fmt.Sprint(within),
	}, nil
}

// raiseRates raises each cluster's rate to the share of these runs in which it overflows.
func raiseRates(rates []float64, part ir.Partition, runs [][]float64, capacity float64) {
	for c, count := range overflows(part, runs, capacity) {
		rates[c] = max(rates[c], float64(count)/float64(len(runs)))
	}
}
