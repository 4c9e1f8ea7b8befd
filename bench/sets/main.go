// Sets runs benchmark sets, and prints a Markdown table for each:
//
//	go run ./bench/sets [flags] FOLDER...
//
// A folder holds models and an optima.tsv that lists them. Several routes, such as sgpc,
// an older sgpc, a solver or a peer, take turns on each model. Every run gets a line on
// standard error. The exit status is 1 if a result contradicts a listed or proved value.
package main

import (
	"fmt"
	"log"
	"os"
	"regexp"
	"time"

	"github.com/spf13/pflag"

	"sgpc/bench/internal/harness"
)

type bench struct {
	harness.Workspace
	routes  []route
	limit   time.Duration
	repeats int
	each    bool
}

func main() {
	log.SetFlags(0)
	var b bench
	specs := pflag.StringArray("route", []string{"solve"},
		"a way to an answer, with flags for sgpc: solve; a solver such as highs, on the written model; or a peer: "+peerNames())
	old := pflag.String("old", "", "also take each of sgpc's routes with this `program`, an older sgpc")
	only := pflag.String("only", "", "run only the models whose names match this `regexp`")
	grids := pflag.Bool("grids", false, "first fill each folder with square grids of 100,000 and 1,000,000 nodes")
	pflag.DurationVar(&b.limit, "time-limit", time.Minute, "for each run")
	pflag.IntVar(&b.repeats, "repeats", 1, "runs of each, of which the one of median time counts")
	pflag.BoolVar(&b.each, "each", false, "also print a table with a row for each model")
	pflag.Parse()
	filter, err := regexp.Compile(*only)
	if err != nil || b.repeats < 1 || pflag.NArg() == 0 {
		log.Fatal("name a folder; --only must be a regular expression, and --repeats at least 1; see --help")
	}
	contradictions := 0
	err = harness.InWorkspace(func(w harness.Workspace) (err error) {
		b.Workspace = w
		if b.routes, err = parseRoutes(*specs, w.Path("sgpc"), *old); err != nil {
			return err
		}
		for _, folder := range pflag.Args() {
			if *grids {
				if err := writeGrids(folder); err != nil {
					return err
				}
			}
			trials, err := b.runSet(folder, filter)
			if err != nil {
				return err
			}
			contradictions += b.report(os.Stdout, folder, trials)
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	if contradictions > 0 {
		os.Exit(1)
	}
}

func (b *bench) runSet(folder string, only *regexp.Regexp) ([]*trial, error) {
	trials, err := readSet(folder, only)
	if err != nil {
		return nil, err
	}
	for _, t := range trials {
		runs := make([][]outcome, len(b.routes))
		for range b.repeats {
			for i, r := range b.routes {
				o, err := r.run(b, t.path)
				if err != nil {
					return nil, fmt.Errorf("%s, %s: %w", t.name, r.name, err)
				}
				runs[i] = append(runs[i], o)
			}
		}
		for i, all := range runs {
			o := median(all)
			t.outcomes = append(t.outcomes, o)
			log.Printf("%s\t%s\tlisted %s\tvalue %s\tbound %s\t%.3f s\t%.3f s of CPU\t%.0f MB",
				t.name, b.routes[i].name, figure(t.listed.best), figure(o.best), figure(o.bound), o.Seconds, o.CPUSeconds, o.PeakBytes/1e6)
		}
	}
	return trials, nil
}
