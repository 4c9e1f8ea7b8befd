// Paper reruns the comparison of Nguyen et al. (2016) in SCIP, and prints its
// tables as Markdown. See docs/paper.md.
//
// Instances and results are kept in a folder, so a run that is interrupted, or
// given more sizes or formulations, does only what is missing.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/spf13/pflag"
	"golang.org/x/sync/errgroup"

	"sgpc/internal/testkit/solvertest"
	"sgpc/transforms"
)

// paperSizes are the classes of the paper's tables.
var paperSizes = []string{
	"sp25_40", "sp30_50", "sp35_60", "sp40_65", "sp45_75", "sp50_80", "sp60_90", "sp80_130",
	"pg30_47", "pg40_66", "pg50_85", "pg60_104", "pg70_123",
	"tg30_60", "tg40_80", "tg50_100", "tg60_120",
	"rg25_150", "rg30_200", "rg40_120", "rg50_120", "rg60_100",
}

// defaultSizes take about half an hour. The last five are the paper's smallest.
var defaultSizes = []string{
	"rg14_42", "sp16_25", "pg16_24", "tg16_32", "sp20_32", "pg20_31",
	"sp25_40", "rg25_150", "sp30_50", "pg30_47", "tg30_60",
}

// A study is what the flags ask for.
type study struct {
	sizes, boundSizes []string
	formulations      []string
	clusters          []int
	instances, jobs   int
	settings          settings
	dir               string
	reportOnly        bool
}

func main() {
	var s study
	pflag.StringSliceVar(&s.sizes, "sizes", defaultSizes, "classes to solve, each as family, nodes and edges")
	pflag.StringSliceVar(&s.boundSizes, "bound-sizes", paperSizes, "more classes for the table of bounds, which needs no solver")
	pflag.StringSliceVar(&s.formulations, "formulations", []string{"socp", "fortet", "ss", "iss", "compact", "clusters"}, "formulations to compare")
	pflag.IntSliceVar(&s.clusters, "clusters", []int{4, 6, 8}, "cluster counts that set the capacity, taken in turn by a class's instances")
	pflag.IntVar(&s.instances, "instances", 3, "instances of each class")
	pflag.IntVar(&s.jobs, "jobs", 1, "solvers to run at once")
	pflag.DurationVar(&s.settings.Limit, "time-limit", 30*time.Second, "CPU time allowed for each solve")
	pflag.BoolVar(&s.settings.Presolve, "presolve", false, "let SCIP presolve, which the paper's runs did not")
	pflag.StringVar(&s.dir, "dir", filepath.Join(solvertest.Root(), "bench", "out", "paper"), "folder for instances and results")
	pflag.BoolVar(&s.reportOnly, "report", false, "solve nothing, and print the tables of the results so far")
	pflag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := s.run(ctx)
	stop()
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; the same command carries on from here")
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "paper:", err)
		os.Exit(1)
	}
}

func (s *study) run(ctx context.Context) error {
	if s.instances < 1 || s.jobs < 1 || s.settings.Limit <= 0 || len(s.clusters) == 0 || pflag.NArg() > 0 {
		return errors.New("--instances, --jobs, --time-limit and --clusters must be above 0, and there are no arguments")
	}
	if err := os.MkdirAll(s.dir, 0o777); err != nil {
		return err
	}
	results, err := openJournal(filepath.Join(s.dir, "results.jsonl"))
	if err != nil {
		return err
	}
	if !s.reportOnly {
		if err := s.solveAll(ctx, results); err != nil {
			return err
		}
	}
	if err := s.reportSolves(os.Stdout, results); err != nil {
		return err
	}
	s.reportRatios(os.Stdout, results)
	return s.reportBounds(ctx, os.Stdout, results)
}

// solveAll takes one instance of every class before the next of any, so that
// a run that is cut short still covers them all.
func (s *study) solveAll(ctx context.Context, results *journal) error {
	scip, err := solvertest.Find("scip")
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(s.jobs)
	for i := range s.instances {
		for _, size := range s.sizes {
			for _, f := range s.formulations {
				key := s.key(size, i, f)
				if _, done := results.get(key); !done {
					group.Go(func() error { return s.solve(ctx, scip, key, results) })
				}
			}
		}
	}
	return group.Wait()
}

func (s *study) key(size string, i int, formulation string) key {
	return key{instance{size, s.clusters[i%len(s.clusters)], uint64(i + 1)}, transforms.Formulation(formulation), s.settings}
}

func (s *study) solve(ctx context.Context, scip string, k key, results *journal) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	e, seconds, err := k.Instance.compile(ctx, s.dir, k.Formulation)
	if err != nil {
		return err
	}
	r, err := runSCIP(ctx, scip, e.Model, k.Settings)
	if err != nil {
		return fmt.Errorf("%s as %s: %w", k.Instance, k.Formulation, err)
	}
	r.Key, r.CompileSeconds = k, seconds
	fmt.Fprintf(os.Stderr, "%-18s %-9s %7.2f s %7d nodes  proved: %t\n", k.Instance, k.Formulation, r.seconds(), r.Nodes, r.Proved)
	return results.add(r)
}
