// Search measures the partitions that sgpc finds on large graphs, and prints
// Markdown tables:
//
//	go run ./bench/search [flags] [SUITE...]
//
// The suites, of which all but handover run by default, are
//
//	walshaw   bisections, against the best known cuts
//	kahip     the same graphs in more clusters, in the time that kaffpa takes
//	metis     "sgpc solve --effort 0" beside gpmetis, as whole processes
//	effort    one grid at each of several efforts
//	scale     the quick search on very large and awkward graphs
//	handover  dense models with small clusters, against the best known cuts
package main

import (
	"log"
	"maps"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
	"gonum.org/v1/gonum/stat"

	"sgpc/bench/internal/harness"
	"sgpc/internal/testkit/solvertest"
)

// slack is the capacity over an even share of the weight, as gpmetis has it by default.
const slack = 1.03

// A bench is the settings of one run.
type bench struct {
	harness.Workspace
	data              string
	only, graphs      []string
	limit             time.Duration
	clusters, efforts []int
	repeats           int
}

var suites = map[string]func(*bench) error{
	"walshaw":  func(b *bench) error { return b.records("walshaw") },
	"handover": func(b *bench) error { return b.records("handover") },
	"kahip":    (*bench).kahip,
	"metis":    (*bench).metis,
	"effort":   (*bench).effort,
	"scale":    (*bench).scale,
}

func main() {
	log.SetFlags(0)
	var b bench
	pflag.StringVar(&b.data, "data", filepath.Join(solvertest.Root(), "..", "shared", "data"), "`folder` that holds benchmarks/ and metis/")
	pflag.StringSliceVar(&b.only, "only", nil, "run only the cases whose names contain one of these")
	pflag.DurationVar(&b.limit, "time-limit", 20*time.Second, "time for each model of walshaw and handover, and the most for each of kahip")
	pflag.IntSliceVar(&b.clusters, "clusters", []int{8, 64}, "numbers of clusters, for kahip and metis")
	pflag.StringSliceVar(&b.graphs, "graphs", nil, "unweighted METIS `files` for kahip and metis, in place of their own")
	pflag.IntVar(&b.repeats, "repeats", 11, "runs of each program, for metis; the median time counts")
	pflag.IntSliceVar(&b.efforts, "efforts", []int{0, 1, 3}, "efforts, for effort")
	pflag.Parse()
	chosen := pflag.Args()
	if len(chosen) == 0 {
		chosen = []string{"walshaw", "kahip", "metis", "effort", "scale"}
	}
	if b.repeats < 1 || b.limit <= 0 || slices.ContainsFunc(b.clusters, func(k int) bool { return k < 2 }) {
		log.Fatal("--repeats and --time-limit must be above 0, and --clusters above 1")
	}
	for _, name := range chosen {
		if suites[name] == nil {
			log.Fatalf("unknown suite %q; there are %s", name, strings.Join(slices.Sorted(maps.Keys(suites)), ", "))
		}
	}
	err := harness.InWorkspace(func(w harness.Workspace) error {
		b.Workspace = w
		for _, name := range chosen {
			if err := suites[name](&b); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
}

// wants reports whether --only lets a case run.
func (b *bench) wants(name string) bool {
	return len(b.only) == 0 || slices.ContainsFunc(b.only, func(part string) bool { return strings.Contains(name, part) })
}

// graphsOr returns the wanted files among those of --graphs, or else among these.
func (b *bench) graphsOr(paths ...string) []string {
	if len(b.graphs) > 0 {
		paths = b.graphs
	}
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return !b.wants(filepath.Base(path)) })
}

func geometricMean(ratios []float64) float64 {
	if len(ratios) == 0 {
		return math.NaN()
	}
	return stat.GeometricMean(ratios, nil)
}
