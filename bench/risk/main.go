// Risk measures how well each way of stating the risk keeps it on runs that the
// model has not seen. It prints the tables of docs/risk.md:
//
//	go run ./bench/risk [SUITE ...]
//
// The suites that need real runs are skipped without the folder that --data names.
package main

import (
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/spf13/pflag"

	"sgpc/ir"
)

// A bench holds the flags.
type bench struct {
	effort, seeds int
	firstSeed     uint64
	runs          []int
	data          string
}

func (b *bench) random(seed, stream int) *rand.Rand {
	return rand.New(rand.NewPCG(b.firstSeed+uint64(seed), uint64(stream)))
}

type suite struct {
	name      string
	needsData bool
	run       func(*bench) error
}

var suites = []suite{
	{"normal", false, func(b *bench) error { return b.normalTasks(ir.MinimizeCut) }},
	{"normal-capacity", false, func(b *bench) error { return b.normalTasks(ir.MinimizeCapacity) }},
	{"series", false, (*bench).series},
	{"sums", false, (*bench).sums},
	{"traces", true, (*bench).traces},
	{"leave-out", true, (*bench).leaveOut},
}

func main() {
	log.SetFlags(0)
	b := new(bench)
	pflag.IntVar(&b.effort, "effort", -1, "effort of each solve; -1 is a quick search alone")
	pflag.IntVar(&b.seeds, "seeds", 6, "problems to draw of each kind")
	pflag.Uint64Var(&b.firstSeed, "seed", 1, "the first seed")
	pflag.IntSliceVar(&b.runs, "runs", []int{4, 10}, "numbers of runs of the normal tasks")
	pflag.StringVar(&b.data, "data", "../shared/data/jobs", "folder of the real runs")
	pflag.Parse()

	var names []string
	for _, s := range suites {
		names = append(names, s.name)
	}
	for _, name := range pflag.Args() {
		if !slices.Contains(names, name) {
			log.Fatalf("unknown suite %q; the suites are %v", name, names)
		}
	}
	if b.seeds < 1 {
		log.Fatal("--seeds must be at least 1")
	}
	_, noData := os.Stat(b.data)
	for _, s := range suites {
		switch {
		case pflag.NArg() > 0 && !slices.Contains(pflag.Args(), s.name):
		case s.needsData && noData != nil:
			fmt.Printf("\nSkipped %s: %v\n", s.name, noData)
		default:
			if err := s.run(b); err != nil {
				log.Fatal(err)
			}
		}
	}
}
