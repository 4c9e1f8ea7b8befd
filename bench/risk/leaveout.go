package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"sgpc/bench/internal/harness"
	"sgpc/dsl"
)

// A job is a set of real runs, of which each is left out in turn.
type job struct {
	name, model string
}

var jobs = []job{
	{"BLAST", "graph workflows/blast-1.json.gz\nsamples \"workflows/blast-?.json.gz\"\ncapacity 14400"},
	{"BWA", "graph workflows/bwa-1.json.gz\nsamples \"workflows/bwa-?.json.gz\"\ncapacity 3600"},
	{"SRA Search", "graph workflows/sra-1.json.gz\nsamples \"workflows/sra-?.json.gz\"\ncapacity 7200"},
	{"openseries tests", "samples tests/openseries-runs.csv\nminimize clusters\ncapacity 8"},
}

// load reads a model whose files are in the data folder.
func (b *bench) load(model string) (*dsl.Source, error) {
	return dsl.Read(filepath.Join(b.data, "bench.sgp"), strings.NewReader(model), dsl.Options{})
}

// A tally counts the clusters of all folds, and those that overran in the run left out.
type tally struct {
	clusters, overran, unsolved int
}

func (t tally) plus(other tally) tally {
	return tally{t.clusters + other.clusters, t.overran + other.overran, t.unsolved + other.unsolved}
}

func (t tally) cells() []string {
	return []string{counted(t.clusters, t.unsolved), percent(float64(t.overran) / float64(t.clusters))}
}

func (b *bench) leaveOut() error {
	harness.StartTable(os.Stdout, "Leaving one run out, at a risk of 5%.",
		1, "Job", "Runs seen", "Clusters", "Overran", "Clusters with `confidence 90%`", "Overran", "More clusters")
	row := func(name, runs string, t [2]tally) {
		more := fmt.Sprintf("%.0f%%", 100*(float64(t[1].clusters)/float64(t[0].clusters)-1))
		harness.Row(os.Stdout, slices.Concat([]string{name, runs}, t[0].cells(), t[1].cells(), []string{more})...)
	}
	var all [2]tally
	for _, j := range jobs {
		source, err := b.load(j.model + "\nrisk 5%")
		if err != nil {
			return err
		}
		var tallies [2]tally
		for i, c := range []choice{normal, normalConfident} {
			if tallies[i], err = b.folds(source, c); err != nil {
				return err
			}
			all[i] = all[i].plus(tallies[i])
		}
		row(j.name, fmt.Sprint(len(source.Runs)-1), tallies)
	}
	row("All", "", all)
	return nil
}

func (b *bench) folds(source *dsl.Source, c choice) (t tally, err error) {
	for i := range source.Runs {
		p, err := fromRuns(source.Problem, slices.Delete(slices.Clone(source.Runs), i, i+1), c)
		if err != nil {
			return t, err
		}
		part, err := b.solve(p)
		if err != nil {
			return t, err
		}
		if part == nil {
			t.unsolved++
			continue
		}
		for _, count := range overflows(part, source.Runs[i:i+1], p.Capacity) {
			t.clusters, t.overran = t.clusters+1, t.overran+count
		}
	}
	return t, nil
}
