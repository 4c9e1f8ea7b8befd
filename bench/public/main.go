// Public runs sgpc's own methods on public benchmarks, and prints Markdown tables of
// the results beside the published ones:
//
//	go run ./bench/public [--set NAME,...] [--only REGEXP] [--time-limit 60s] [--jobs N]
//
// The sets are sparse, handover, packing, workflows and walshaw. Each instance gets a
// line on standard error as it ends. The exit status is 1 if a result contradicts a
// published one.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"sgpc/internal/testkit/solvertest"
)

func main() {
	log.SetFlags(0)
	var r runner
	names := pflag.StringSlice("set", []string{"sparse", "handover", "packing", "workflows"}, "the `sets` to run; there is also walshaw")
	only := pflag.String("only", "", "run only the instances whose names match this `regexp`")
	data := pflag.String("data", filepath.Join(solvertest.Root(), "..", "shared", "data"), "the `folder` that holds benchmarks/ and jobs/")
	pflag.DurationVar(&r.options.TimeLimit, "time-limit", time.Minute, "for each instance; 0 for none")
	pflag.IntVar(&r.options.Effort, "effort", 0, "limit the counted work too, which does not depend on the machine")
	pflag.IntVar(&r.jobs, "jobs", 1, "instances to run at once")
	pflag.Parse()
	filter, err := regexp.Compile(*only)
	if err != nil || r.jobs < 1 || pflag.NArg() > 0 {
		log.Fatal("--only must be a regular expression, and --jobs at least 1; see --help")
	}
	var chosen []set
	for _, name := range *names {
		i := slices.IndexFunc(sets, func(s set) bool { return s.name == name })
		if i < 0 {
			log.Fatalf("there is no set %q; see --help", name)
		}
		chosen = append(chosen, sets[i])
	}

	contradictions := 0
	for _, s := range chosen {
		trials, err := s.read(*data, filter)
		if err == nil {
			err = r.run(context.Background(), trials, os.Stderr)
		}
		if err != nil {
			log.Fatal(err)
		}
		contradictions += s.report(os.Stdout, trials, r.describe())
	}
	if contradictions > 0 {
		fmt.Printf("\n**%d RESULTS CONTRADICT PUBLISHED ONES**\n", contradictions)
		os.Exit(1)
	}
}
