// Command solve measures the time from a model's text to a proved optimum, and
// prints Markdown tables. See docs/performance.md.
//
//	go run ./bench/solve [SUITE...]
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"sgpc/bench/internal/harness"
	"sgpc/internal/testkit/solvertest"
)

// A bench is the settings of one run.
type bench struct {
	harness.Workspace
	ctx context.Context

	limit, rivalLimit time.Duration
	jobs              int
	seed              uint64
	handoverDir, plot string
	only              *regexp.Regexp
}

// A suite prints one table.
type suite struct {
	name string
	run  func(*bench) error
}

var suites = []suite{
	{"paper", (*bench).paper}, {"plain", (*bench).plain}, {"large", (*bench).large}, {"open", (*bench).open},
	{"handover", (*bench).handover}, {"formulations", (*bench).formulations},
}

func main() {
	log.SetFlags(0)
	var b bench
	root := solvertest.Root()
	pflag.DurationVar(&b.limit, "time-limit", time.Minute, "time allowed for each instance")
	pflag.DurationVar(&b.rivalLimit, "plot-limit", 20*time.Second, "the same for plain models, and for the formulations that are only plotted")
	pflag.IntVar(&b.jobs, "jobs", runtime.NumCPU(), "solvers to run at once where the proof is theirs; each uses one core")
	pflag.Uint64Var(&b.seed, "seed", 1, "seed of the fresh instances")
	pflag.StringVar(&b.handoverDir, "handover", filepath.Join(root, "..", "shared", "data", "models"), "`folder` of the handover models and their optima.tsv")
	pflag.StringVar(&b.plot, "plot", "solved.svg", "`file` for the plot")
	only := pflag.String("only", "", "take just the instances whose names match this `regexp`")
	pflag.Parse()

	chosen, err := choose(pflag.Args())
	if err == nil {
		b.only, err = regexp.Compile(*only)
	}
	if err != nil || b.jobs < 1 {
		log.Fatal("usage: solve [flags] [SUITE...], with --jobs at least 1: ", err)
	}
	if err := b.run(chosen); err != nil {
		log.Fatal(err)
	}
}

func choose(names []string) (chosen []suite, err error) {
	var known []string
	for _, s := range suites {
		known = append(known, s.name)
		if len(names) == 0 || slices.Contains(names, s.name) {
			chosen = append(chosen, s)
		}
	}
	if len(chosen) < len(names) {
		return nil, fmt.Errorf("the suites are %s", strings.Join(known, ", "))
	}
	return chosen, nil
}

func (b *bench) run(chosen []suite) error {
	highs, err := solvertest.Find("highs")
	if err != nil {
		return err
	}
	if err := os.Setenv("PATH", filepath.Dir(highs)+string(filepath.ListSeparator)+os.Getenv("PATH")); err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	return harness.InWorkspace(func(w harness.Workspace) error {
		b.Workspace, b.ctx = w, ctx
		fmt.Printf("%d cores, %s/%s.\n", runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)
		for _, s := range chosen {
			if err := s.run(b); err != nil {
				return fmt.Errorf("%s: %w", s.name, err)
			}
		}
		return nil
	})
}
