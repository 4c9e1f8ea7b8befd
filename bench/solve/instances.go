package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"sgpc/bench/internal/harness"
	"sgpc/internal/testkit/solvertest"
)

// An instance is a model file, with its listed optimum or NaN.
type instance struct {
	path    string
	optimum float64
}

func (i instance) name() string { return strings.TrimSuffix(filepath.Base(i.path), ".sgp") }

// ownInstances returns the project's instances that match the pattern.
func (b *bench) ownInstances(pattern string) ([]instance, error) {
	return b.findInstances(filepath.Join(solvertest.Root(), "testdata", "instances"), pattern)
}

// findInstances looks each file up in the first two columns of dir/optima.tsv.
func (b *bench) findInstances(dir, pattern string) ([]instance, error) {
	table, err := os.ReadFile(filepath.Join(dir, "optima.tsv"))
	if err != nil {
		return nil, err
	}
	optima := map[string]float64{}
	for line := range strings.Lines(string(table)) {
		if cells := strings.Fields(line); len(cells) >= 2 {
			if optimum, err := strconv.ParseFloat(cells[1], 64); err == nil {
				optima[filepath.Join(dir, cells[0])] = optimum
			}
		}
	}
	paths, err := filepath.Glob(filepath.Join(dir, pattern))
	var found []instance
	for _, path := range paths {
		optimum, listed := optima[path]
		if !listed {
			optimum = math.NaN()
		}
		if in := (instance{path, optimum}); b.only.MatchString(in.name()) {
			found = append(found, in)
		}
	}
	return found, err
}

// freshen generates a new instance of the same class as each of these, whose
// names are like sp25_40_k6 or sp25_40_k6_noisy.
func (b *bench) freshen(originals []instance) ([]instance, error) {
	var fresh []instance
	for i, original := range originals {
		var family, nodes, edges, clusters string
		if _, err := fmt.Sscanf(strings.ReplaceAll(original.name(), "_", " "), "%2s%s %s k%s", &family, &nodes, &edges, &clusters); err != nil {
			return nil, fmt.Errorf("%s does not name its class: %w", original.name(), err)
		}
		path := b.Path(original.name() + "_fresh.sgp")
		_, err := harness.Run(b.Sgpc("gen", family, "--nodes", nodes, "--edges", edges, "--clusters", clusters, "-o", path,
			fmt.Sprint("--seed=", 1000*b.seed+uint64(i)), fmt.Sprint("--noisy=", strings.HasSuffix(original.name(), "noisy"))))
		if err != nil {
			return nil, err
		}
		fresh = append(fresh, instance{path, math.NaN()})
	}
	return fresh, nil
}
