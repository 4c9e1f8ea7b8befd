package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"

	"gonum.org/v1/gonum/floats"

	"sgpc/bench/internal/harness"
	"sgpc/ir"
)

// The normal tasks lie on a square grid, and about ten fit a cluster.
const (
	side            = 10
	tasksPerCluster = 10
	normalRisk      = 0.05
)

// A world is a kind of normal task.
type world struct {
	name string
	// lightest and heaviest bound the means, and steadiest and wildest the ratio of
	// standard deviation to mean.
	lightest, heaviest, steadiest, wildest float64
	// shared is the correlation of any two tasks, and local what is added within a
	// block of 2 by 5 neighbours.
	shared, local float64
}

var worlds = []world{
	{"Independent", 10, 100, 0.1, 0.3, 0, 0},
	{"One shared cause", 10, 100, 0.1, 0.3, 0.3, 0},
	{"Neighbours move together", 10, 100, 0.1, 0.3, 0, 0.4},
	{"All alike, and noisy", 50, 50, 0.4, 0.4, 0, 0},
}

// grid returns the edges of a grid, with random costs.
func grid(random *rand.Rand, rows, columns int) (edges []ir.Edge) {
	for u := range rows * columns {
		if u%columns > 0 {
			edges = append(edges, ir.Edge{U: u - 1, V: u, Cost: float64(1 + random.IntN(100))})
		}
		if u >= columns {
			edges = append(edges, ir.Edge{U: u - columns, V: u, Cost: float64(1 + random.IntN(100))})
		}
	}
	return edges
}

// truth returns the problem with the true moments.
func (w world) truth(random *rand.Rand) *ir.Problem {
	const n, blocks = side * side, side * side / 10
	between := func(a, b float64) float64 { return a + (b-a)*random.Float64() }
	p := &ir.Problem{Risk: normalRisk, Edges: grid(random, side, side)}
	factors := make([][]float64, 1+blocks)
	for k := range factors {
		factors[k] = make([]float64, n)
	}
	for u := range n {
		mean := between(w.lightest, w.heaviest)
		sd := mean * between(w.steadiest, w.wildest)
		p.Nodes = append(p.Nodes, ir.Node{Mean: mean, Variance: sd * sd * (1 - w.shared - w.local)})
		factors[0][u], factors[1+u/side/2*2+u%side/5][u] = sd*math.Sqrt(w.shared), sd*math.Sqrt(w.local)
	}
	if w.shared > 0 {
		p.Factors = append(p.Factors, factors[0])
	}
	if w.local > 0 {
		p.Factors = append(p.Factors, factors[1:]...)
	}
	p.Capacity = between(1.1, 1.3) * tasksPerCluster * (w.lightest + w.heaviest) / 2
	return p
}

// drawNormal returns runs of a problem that has no sparse covariances.
func drawNormal(random *rand.Rand, p *ir.Problem, count int) [][]float64 {
	runs := make([][]float64, count)
	for i := range runs {
		for _, node := range p.Nodes {
			runs[i] = append(runs[i], node.Mean+math.Sqrt(node.Variance)*random.NormFloat64())
		}
		for _, factor := range p.Factors {
			floats.AddScaled(runs[i], random.NormFloat64(), factor)
		}
	}
	return runs
}

func (b *bench) normalTasks(goal ir.Objective) error {
	harness.StartTable(os.Stdout, fmt.Sprintf("At a risk of 5%%, over %d seeds, with `minimize %s`.", b.seeds, goal),
		3, "Tasks", "Runs", "Choice", "Clusters", "Truly keep the risk", "Worst true risk",
		"Objective, against knowing the truth")
	for _, w := range worlds {
		records, err := b.tryWorld(w, goal)
		if err != nil {
			return err
		}
		for _, runs := range b.runs {
			for _, c := range []choice{normal, normalConfident} {
				harness.Row(os.Stdout,
					append([]string{w.name, fmt.Sprint(runs), c.String()}, records[trial{runs, c}].cells()...)...)
			}
		}
	}
	return nil
}

type trial struct {
	runs int
	choice
}

func (b *bench) tryWorld(w world, goal ir.Objective) (map[trial]*record, error) {
	records := map[trial]*record{}
	for seed := range b.seeds {
		truth := w.truth(b.random(seed, 0))
		truth.Minimize = goal
		if goal == ir.MinimizeCapacity {
			truth.Edges, truth.Capacity, truth.MaxClusters = nil, 0, len(truth.Nodes)/tasksPerCluster
		}
		best, err := b.solve(truth)
		if err != nil {
			return nil, err
		}
		for _, count := range b.runs {
			runs := drawNormal(b.random(seed, count), truth, count)
			for _, c := range []choice{normal, normalConfident} {
				if seed == 0 {
					records[trial{count, c}] = new(record)
				}
				err := b.try(truth, runs, c, records[trial{count, c}], truth.Objective(best),
					func(nodes []int, capacity float64) float64 {
						return (&ir.Problem{Capacity: capacity}).Overflow(truth.Load(nodes))
					})
				if err != nil {
					return nil, err
				}
			}
		}
	}
	return records, nil
}
