// Package modes makes tasks that have three possible run times, and works out
// exactly how often a cluster of them overflows.
package modes

import (
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"sgpc/ir"
)

// A mode is one of a task's three execution times, with its chance.
type mode struct {
	ticks  int
	chance float64
}

// A Task takes the time of one of its modes.
type Task [3]mode

// A Workload is a kind of task.
type Workload struct {
	Name string
	Draw func(*rand.Rand) Task
	// lockstep is the share of runs in which all tasks are in the same mode.
	// If it is not 0, the modes' chances must be the same for every task.
	lockstep float64
}

// The workloads.
var (
	Balanced = Workload{"Balanced modes", func(r *rand.Rand) Task {
		a, b := r.Float64(), r.Float64()
		return drawTask(r, 2, 3, [3]float64{min(a, b), math.Abs(a - b), 1 - max(a, b)})
	}, 0}
	RareSlow    = Workload{"Rare slow mode", func(r *rand.Rand) Task { return drawTask(r, 2, 10, [3]float64{0.9, 0.09, 0.01}) }, 0}
	SharedCause = Workload{"Shared cause", func(r *rand.Rand) Task { return drawTask(r, 2, 3, [3]float64{0.3, 0.5, 0.2}) }, 0.1}
)

// drawTask gives the first mode 10 to 100 ticks. The others take about middle
// and slow times as long, give or take a fifth.
func drawTask(r *rand.Rand, middle, slow float64, chances [3]float64) Task {
	base := 10 + r.IntN(91)
	about := func(factor float64) int { return int(float64(base) * factor * (0.8 + 0.4*r.Float64())) }
	return Task{{base, chances[0]}, {about(middle), chances[1]}, {about(slow), chances[2]}}
}

// A Cluster is the exact distribution of a sum of tasks.
type Cluster struct {
	lockstep float64
	// independent gives the chance of each total when the tasks choose their
	// modes independently, and together the totals when they choose as one.
	independent []float64
	together    Task
}

// NewCluster returns an empty cluster of the workload's tasks.
func (w Workload) NewCluster() *Cluster {
	return &Cluster{lockstep: w.lockstep, independent: []float64{1}}
}

// Add puts a task into the cluster.
func (c *Cluster) Add(t Task) {
	longest := slices.MaxFunc(t[:], func(a, b mode) int { return a.ticks - b.ticks })
	next := make([]float64, len(c.independent)+longest.ticks)
	for i, m := range t {
		for total, chance := range c.independent {
			next[total+m.ticks] += chance * m.chance
		}
		c.together[i] = mode{c.together[i].ticks + m.ticks, m.chance}
	}
	c.independent = next
}

// expect returns the expected value of f of the total time.
func (c *Cluster) expect(f func(total float64) float64) float64 {
	sum := 0.0
	for total, chance := range c.independent {
		sum += (1 - c.lockstep) * chance * f(float64(total))
	}
	for _, m := range c.together {
		sum += c.lockstep * m.chance * f(float64(m.ticks))
	}
	return sum
}

// Load returns the true moments, so a model with every covariance right.
func (c *Cluster) Load() ir.Load {
	mean := c.expect(func(total float64) float64 { return total })
	return ir.Load{Mean: mean, Variance: c.expect(func(total float64) float64 { return (total - mean) * (total - mean) })}
}

// Overflow returns the chance that the total is above the capacity.
func (c *Cluster) Overflow(capacity float64) float64 {
	return c.expect(func(total float64) float64 {
		if total > capacity {
			return 1
		}
		return 0
	})
}

// Capacity returns the least that is exceeded with at most this chance.
func (c *Cluster) Capacity(chance float64) float64 {
	return float64(sort.Search(len(c.independent), func(total int) bool { return c.Overflow(float64(total)) <= chance }))
}
