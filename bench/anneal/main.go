// Anneal runs the annealing search alone on models, and prints a Markdown table:
//
//	go run ./bench/anneal [--time-limit T | --work T] [--seeds N] [--acyclic] MODEL...
//
// Without a limit the search gets its first turn. A cost is compared with the one
// that an optima.tsv or baselines.tsv beside the model lists.
package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"sgpc/bench/internal/harness"
	"sgpc/dsl"
	"sgpc/internal/engine/method"
	"sgpc/internal/engine/multilevel"
	"sgpc/internal/instance"
)

type options struct {
	timeLimit, work time.Duration
	seeds           uint64
	acyclic         bool
}

func main() {
	log.SetFlags(0)
	var o options
	pflag.DurationVar(&o.timeLimit, "time-limit", 0, "wall time for each run")
	pflag.DurationVar(&o.work, "work", 0, "counted work for each run, which gives the same result on any machine")
	pflag.Uint64Var(&o.seeds, "seeds", 1, "runs of each model")
	pflag.BoolVar(&o.acyclic, "acyclic", false, "add the statement acyclic to each model")
	pflag.Parse()

	harness.StartTable(os.Stdout, "The annealing search alone:", 1, "Model", "Clusters", "Cost", "Listed", "Gap", "Work to find it", "Work", "Time")
	runs, reached, gaps := 0, 0, 0.0
	for _, path := range pflag.Args() {
		in, err := o.load(path)
		if err != nil {
			log.Fatal(err)
		}
		for seed := range o.seeds {
			gap := o.run(path, in, seed)
			if runs, gaps = runs+1, gaps+gap; gap <= 1e-9 {
				reached++
			}
		}
	}
	fmt.Printf("\n%d of %d runs reach the listed cost. The mean gap is %.3f%%.\n", reached, runs, 100*gaps/float64(runs))
}

func (o options) load(path string) (*instance.Instance, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if o.acyclic {
		text = append(text, "\nacyclic\n"...)
	}
	source, err := dsl.Read(path, bytes.NewReader(text), dsl.Options{})
	if err != nil {
		return nil, err
	}
	return instance.New(source.Problem), nil
}

// run prints a row, and returns the cost's relative distance from the listed one.
func (o options) run(path string, in *instance.Instance, seed uint64) float64 {
	ctx, work := context.Background(), multilevel.FirstTurn(in)
	if o.timeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.timeLimit)
		defer cancel()
		work = math.MaxInt64
	}
	if o.work > 0 {
		work = int64(o.work)
	}
	var task *method.Task
	var found int64
	best, before := method.NewIncumbent(in, func() { found = task.Spent() }), time.Now()
	task = method.Start(ctx, multilevel.Search{Seed: seed}, in, best)
	task.Turn(work)
	task.Close()

	listed := o.listed(path)
	gap := best.Value()/listed - 1
	fmt.Printf("| %s | %d | %.10g | %.10g | %+.3f%% | %.2f s | %.2f s | %.2f s |\n", filepath.Base(path), len(best.Partition().Clusters()),
		best.Value(), listed, 100*gap, time.Duration(found).Seconds(), time.Duration(task.Spent()).Seconds(), time.Since(before).Seconds())
	return gap
}

// listed returns the cost that a table beside the model gives for it, or NaN. That
// is in the second column or, for an acyclic model, in the last.
func (o options) listed(path string) float64 {
	for _, table := range []string{"optima.tsv", "baselines.tsv"} {
		text, _ := os.ReadFile(filepath.Join(filepath.Dir(path), table)) // Either may be missing.
		for line := range strings.Lines(string(text)) {
			if cells := strings.Fields(line); len(cells) > 1 && cells[0] == filepath.Base(path) {
				cell := cells[1]
				if o.acyclic {
					cell = cells[len(cells)-1]
				}
				if cost, err := strconv.ParseFloat(cell, 64); err == nil {
					return cost
				}
			}
		}
	}
	return math.NaN()
}
