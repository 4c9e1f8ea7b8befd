// Normality tests the claim that 30 to 40 three-mode execution times sum to
// something close enough to normal for a chance constraint.
//
// It draws clusters of such tasks, gives each the least capacity that sgpc
// would accept, and works out by convolution how often it really overflows.
// It prints a Markdown table and draws the rates against cluster size:
//
//	go run ./bench/normality
package main

import (
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/stat/distuv"

	"sgpc/bench/internal/harness"
	"sgpc/bench/internal/modes"
	"sgpc/ir"
)

var (
	risks         = []float64{0.05, 0.01, 0.001}
	workloads     = []modes.Workload{modes.Balanced, modes.RareSlow, modes.SharedCause}
	distributions = []ir.Distribution{ir.Normal, ir.Any, ir.Measured}
	sizes         = []int{1, 2, 3, 5, 7, 10, 15, 20, 30, 40, 60, 100}
	tableSizes    = []int{5, 10, 30, 40, 100}
)

// measuredRuns is how many runs "distribution measured" is given. The others get
// the true moments.
const measuredRuns = 5000

// A point is one kind of cluster under one promise.
type point struct {
	workload     string
	distribution ir.Distribution
	risk         float64
	size         int
}

// An outcome sums up the clusters drawn for a point.
type outcome struct {
	// mean and worst are real overflow rates.
	mean, worst float64
	// headroom is the average capacity beyond the mean load, as a share of it.
	headroom float64
}

func main() {
	log.SetFlags(0)
	seed := pflag.Uint64("seed", 1, "seed of the random tasks")
	clusters := pflag.Int("clusters", 200, "clusters to draw of each size")
	output := pflag.StringP("output", "o", "docs/img/normality.svg", "where to write the plot")
	pflag.Parse()
	if *clusters < 1 {
		log.Fatal("--clusters must be at least 1")
	}

	outcomes := measure(rand.New(rand.NewPCG(*seed, 0)), *clusters)
	printTable(outcomes)
	if err := writePlot(*output, outcomes); err != nil {
		log.Fatal(err)
	}
}

func measure(random *rand.Rand, clusters int) map[point]outcome {
	outcomes, runs := map[point]outcome{}, rand.NewPCG(random.Uint64(), 0)
	for _, w := range workloads {
		for range clusters {
			c := w.NewCluster()
			for size := 1; size <= slices.Max(sizes); size++ {
				c.Add(w.Draw(random))
				if slices.Contains(sizes, size) {
					record(outcomes, runs, point{workload: w.Name, size: size}, c, 1/float64(clusters))
				}
			}
		}
	}
	return outcomes
}

// record adds a cluster, with this weight, to the outcome of every promise.
func record(outcomes map[point]outcome, runs rand.Source, at point, c *modes.Cluster, weight float64) {
	load := c.Load()
	for _, at.distribution = range distributions {
		for _, at.risk = range risks {
			promise := ir.Problem{Risk: at.risk, Distribution: at.distribution}
			capacity := promise.Limit().Demand(load)
			if at.distribution == ir.Measured {
				// The chance of exceeding the k-th largest of n runs is Beta(k, n + 1 − k).
				promise.Runs = make([][]float64, measuredRuns)
				k := float64(promise.Overflows() + 1)
				capacity = c.Capacity(distuv.Beta{Alpha: k, Beta: measuredRuns + 1 - k, Src: runs}.Rand())
			}
			rate, sum := c.Overflow(capacity), outcomes[at]
			outcomes[at] = outcome{sum.mean + weight*rate, max(sum.worst, rate), sum.headroom + weight*(capacity/load.Mean-1)}
		}
	}
}

func printTable(outcomes map[point]outcome) {
	headings := []string{"Tasks", "Distribution", "Promised"}
	for _, size := range tableSizes {
		headings = append(headings, fmt.Sprint(size))
	}
	harness.StartTable(os.Stdout, "Real overflow rate by tasks in the cluster: the mean over clusters and, in brackets, the worst.",
		2, append(headings, "Headroom at 40")...)
	for _, w := range workloads {
		for _, distribution := range distributions {
			for _, risk := range risks {
				cells := []string{w.Name, fmt.Sprintf("`%s`", distribution), percent(risk)}
				for _, size := range tableSizes {
					o := outcomes[point{w.Name, distribution, risk, size}]
					cells = append(cells, fmt.Sprintf("%s (%s)", percent(o.mean), percent(o.worst)))
				}
				headroom := outcomes[point{w.Name, distribution, risk, 40}].headroom
				harness.Row(os.Stdout, append(cells, fmt.Sprintf("%.0f%%", 100*headroom))...)
			}
		}
	}
}

func percent(rate float64) string {
	if rate < negligible {
		return "<0.001%"
	}
	return fmt.Sprintf("%.2g%%", 100*rate)
}

// negligible is the rate below which the table gives no figure and the plot ends.
const negligible = 1e-5
