package main

import (
	"math"
	"math/rand/v2"
	"os"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/bench/internal/harness"
	"sgpc/ir"
)

// A process is a kind of load, as a monitor samples it. Each part is a share of a job's
// variance on a logarithmic scale, and the rest is noise.
type process struct {
	name string
	// hourly, slow and shared wander with a memory of an hour, of a day, and of a day
	// for all jobs alike. daily is a cycle.
	hourly, slow, shared, daily float64
}

var processes = []process{
	{name: "Memory of an hour", hourly: 0.9},
	{name: "Memory of a day", slow: 0.7},
	{name: "Daily cycle", daily: 0.6, hourly: 0.2, slow: 0.1},
	{name: "One shared cause", shared: 0.3, hourly: 0.3, slow: 0.2},
}

// The samples are five minutes apart.
const perHour, perDay = 12, 288

// wander returns values of variance 1 whose correlation fades over memory samples.
func wander(random *rand.Rand, samples int, memory float64) []float64 {
	keep, values := math.Exp(-1/memory), make([]float64, samples)
	values[0] = random.NormFloat64()
	for i := 1; i < samples; i++ {
		values[i] = keep*values[i-1] + math.Sqrt(1-keep*keep)*random.NormFloat64()
	}
	return values
}

func (p process) draw(random *rand.Rand, jobs, samples int) [][]float64 {
	runs, shared := make([][]float64, samples), wander(random, samples, perDay)
	for range jobs {
		size, spread, phase := 5+35*random.Float64(), 0.1+0.3*random.Float64(), 1.5*random.NormFloat64()
		hourly, slow := wander(random, samples, perHour), wander(random, samples, perDay)
		for i := range runs {
			x := math.Sqrt(p.hourly)*hourly[i] + math.Sqrt(p.slow)*slow[i] + math.Sqrt(p.shared)*shared[i]
			x += math.Sqrt(2*p.daily) * math.Sin(phase+2*math.Pi*float64(i)/perDay)
			x += math.Sqrt(1-p.hourly-p.slow-p.shared-p.daily) * random.NormFloat64()
			runs[i] = append(runs[i], size*math.Exp(spread*x))
		}
	}
	return runs
}

// series places jobs on five days of samples, and finds the true risks from a hundred more.
func (b *bench) series() error {
	const jobs, seen, later = 64, 5 * perDay, 100 * perDay
	harness.StartTable(os.Stdout, "Runs in a row, at a risk of 1%, in eight clusters of the least capacity.",
		2, "Loads", "Choice", "Clusters", "Keep the risk", "Worst true risk", "Capacity, against the mean load")
	shape := &ir.Problem{Nodes: make([]ir.Node, jobs), Risk: 0.01, Minimize: ir.MinimizeCapacity, MaxClusters: 8}
	for stream, p := range processes {
		for _, c := range []choice{normalConfident, measured, measuredConfident} {
			var r record
			for seed := range b.seeds {
				runs := p.draw(b.random(seed, stream), jobs, seen+later)
				trueRisk := func(nodes []int, capacity float64) float64 {
					totals := make([]float64, later)
					for i, run := range runs[seen:] {
						for _, u := range nodes {
							totals[i] += run[u]
						}
					}
					return float64(ir.Limit{Capacity: capacity}.Exceeded(totals)) / later
				}
				mean := floats.Sum(slices.Concat(runs[:seen]...)) / seen / float64(shape.MaxClusters)
				if err := b.try(shape, runs[:seen], c, &r, mean, trueRisk); err != nil {
					return err
				}
			}
			harness.Row(os.Stdout, append([]string{p.name, c.String()}, r.cells()...)...)
		}
	}
	return nil
}
