// Search benchmarks the partition search alone, and prints Markdown tables:
//
//	go run ./bench/search [--scale] [GRAPH...]
//
// It runs "sgpc solve --effort 0" side by side with gpmetis on each unweighted
// METIS graph, by default 4elt and power. With --scale it also times the search
// on very large and awkward graphs that it makes up.
package main

import (
	"log"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"sgpc/bench/internal/harness"
	"sgpc/internal/testkit/solvertest"
)

func main() {
	log.SetFlags(0)
	var c comparison
	pflag.IntSliceVar(&c.clusters, "clusters", []int{8, 64}, "numbers of clusters")
	pflag.IntVar(&c.repeats, "repeats", 11, "runs of each program; the median time counts")
	pflag.IntVar(&c.seeds, "seeds", 5, "seeds of the search to take the worst cut from")
	scale := pflag.Bool("scale", false, "also time the search on very large graphs")
	pflag.Parse()
	if c.repeats < 1 || c.seeds < 1 {
		log.Fatal("--repeats and --seeds must be at least 1")
	}
	graphs := pflag.Args()
	if len(graphs) == 0 {
		folder := filepath.Join(solvertest.Root(), "..", "shared", "data", "metis")
		graphs = []string{filepath.Join(folder, "4elt.graph"), filepath.Join(folder, "power.graph")}
	}
	if err := compareAll(c, graphs); err != nil {
		log.Fatal(err)
	}
	if *scale {
		printScale()
	}
}

func compareAll(c comparison, graphs []string) (err error) {
	if c.gpmetis, err = solvertest.Find("gpmetis"); err != nil {
		return err
	}
	return harness.InWorkspace(func(w harness.Workspace) error {
		c.Workspace = w
		harness.StartTable(os.Stdout, "The search beside gpmetis, as whole processes:", 3,
			"Graph", "Clusters", "Case", "gpmetis cut", "sgpc cut", "Worst seed", "gpmetis time", "sgpc time", "Ratio", "CPU ratio")
		for _, path := range graphs {
			if err := c.compareGraph(path); err != nil {
				return err
			}
		}
		return nil
	})
}
