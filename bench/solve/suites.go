package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"slices"

	"gonum.org/v1/gonum/floats"

	"sgpc/bench/internal/harness"
)

// A route is a method, named by who does the work.
type route struct {
	name string
	method
}

// routes are those by which sgpc makes the proof, with more flags for each.
func (b *bench) routes(flags ...string) []route {
	return []route{
		{"sgpc alone", method{"", flags, b.limit}},
		{"sgpc, then HiGHS on the default model", method{"highs", flags, b.limit}},
		{"sgpc, then HiGHS on `clusters`", method{"highs", append([]string{"--formulation", "clusters"}, flags...), b.limit}},
	}
}

func (b *bench) paper() error {
	stored, err := b.ownInstances("paper/*.sgp")
	if err != nil {
		return err
	}
	fresh, err := b.freshen(stored)
	if err != nil {
		return err
	}
	startSummary("The paper's 22 classes, at four capacities and with noisy weights.")
	for i, instances := range [][]instance{stored, fresh} {
		for _, r := range b.routes() {
			if err := b.summarise([]string{"Stored", "Fresh"}[i], r, instances, 1); err != nil {
				return err
			}
		}
	}
	return nil
}

// plain sets the routes beside that on which the solver makes the whole proof.
func (b *bench) plain() error {
	instances, err := b.ownInstances("paper/*_k6.sgp")
	if err != nil {
		return err
	}
	startSummary(fmt.Sprintf("The instances with about six clusters. A plain model gets %v, and a time-out counts at the limit.", b.rivalLimit))
	for _, r := range b.routes() {
		if err := b.summarise("k6", r, instances, 1); err != nil {
			return err
		}
	}
	return b.summarise("k6", route{"HiGHS on the plain model", method{"highs", []string{"--effort", "0"}, b.rivalLimit}}, instances, b.jobs)
}

func startSummary(caption string) {
	harness.StartTable(os.Stdout, caption, 2, "Instances", "Whose work", "Proved", "In all", "Median", "Slowest")
}

func (b *bench) summarise(label string, r route, instances []instance, jobs int) error {
	outcomes, err := b.tryAll(r.method, instances, jobs)
	if err != nil || len(outcomes) == 0 {
		return err
	}
	times := sortedTimes(outcomes)
	harness.Row(os.Stdout, label, r.name, tally(outcomes), seconds(floats.Sum(times)), seconds(times[len(times)/2]), seconds(floats.Max(times)))
	return nil
}

// isOpen is true of the instances that no method has proved.
func isOpen(in instance) bool { return in.name()[:2] == "rg" && in.name() >= "rg400" }

func (b *bench) large() error {
	instances, err := b.ownInstances("large/*.sgp")
	if err != nil {
		return err
	}
	return b.each("Larger graphs, with `--effort 10`.", b.routes("--effort", "10"), slices.DeleteFunc(instances, isOpen))
}

func (b *bench) handover() error {
	instances, err := b.findInstances(b.handoverDir, "handover_*.sgp")
	if errors.Is(err, fs.ErrNotExist) {
		fmt.Println("\nThe handover models are left out; name their folder with --handover.")
		return nil
	}
	if err != nil {
		return err
	}
	return b.each("Handover minimisation, with its cluster limits.", b.routes(), instances)
}

// each prints a row for each instance, with the time of each route.
func (b *bench) each(caption string, routes []route, instances []instance) error {
	headings := []string{"Instance", "Proved cut"}
	for _, r := range routes {
		headings = append(headings, r.name)
	}
	harness.StartTable(os.Stdout, caption+" The part that went into writing the model is in brackets.", 1, headings...)
	for _, in := range instances {
		cells := []string{in.name(), "not proved"}
		for _, r := range routes {
			o, err := b.try(r.method, in)
			if err != nil {
				return err
			}
			cell := "not proved"
			if o.proved {
				cells[1], cell = fmt.Sprint(math.Round(o.cut*1e4)/1e4), seconds(o.seconds)
			}
			if o.compileSeconds > 0 {
				cell += " (" + seconds(o.compileSeconds) + ")"
			}
			cells = append(cells, cell)
		}
		harness.Row(os.Stdout, cells...)
	}
	return nil
}

func (b *bench) open() error {
	instances, err := b.ownInstances("large/*.sgp")
	if err != nil {
		return err
	}
	harness.StartTable(os.Stdout, "Large random graphs, by `sgpc solve --solver builtin`.", 1, "Instance", "Effort", "Best cut", "Bound", "Gap", "Time")
	for _, in := range slices.DeleteFunc(instances, func(in instance) bool { return !isOpen(in) }) {
		for _, effort := range []string{"1", "10"} {
			cost, err := harness.Run(b.Sgpc("solve", in.path, "--solver", "builtin", "--effort", effort, "--time-limit", "0", "--json"))
			if err != nil {
				return err
			}
			var answer struct{ Cut, Bound float64 }
			if err := json.Unmarshal(cost.Output, &answer); err != nil {
				return err
			}
			harness.Row(os.Stdout, in.name(), effort, fmt.Sprint(answer.Cut), fmt.Sprint(answer.Bound),
				fmt.Sprintf("%.0f%%", 100*(1-answer.Bound/answer.Cut)), seconds(cost.Seconds))
		}
	}
	return nil
}

func sortedTimes(outcomes []outcome) []float64 {
	var times []float64
	for _, o := range outcomes {
		times = append(times, o.seconds)
	}
	slices.Sort(times)
	return times
}

func countProved(outcomes []outcome) (count int) {
	for _, o := range outcomes {
		if o.proved {
			count++
		}
	}
	return count
}

func tally(outcomes []outcome) string {
	return fmt.Sprintf("%d of %d", countProved(outcomes), len(outcomes))
}

func seconds(x float64) string {
	if x < 1 {
		return fmt.Sprintf("%.2g s", x)
	}
	return fmt.Sprintf("%.1f s", x)
}
