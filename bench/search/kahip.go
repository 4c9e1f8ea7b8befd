package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"sgpc"
	"sgpc/bench/internal/harness"
	"sgpc/dsl"
	"sgpc/internal/input/partfile"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
)

// kahip gives sgpc the wall time that KaHIP's strongest preset took.
func (b *bench) kahip() error {
	kaffpa, err := solvertest.Find("kaffpa")
	if err != nil {
		return err
	}
	paths, err := filepath.Glob(filepath.Join(b.data, "benchmarks", "walshaw", "*.graph.gz"))
	if err != nil {
		return err
	}
	harness.StartTable(os.Stdout, "Beside kaffpa --preconfiguration=strong, with 3% slack:", 1,
		"Graph", "Clusters", "kaffpa cut", "sgpc cut", "Ratio", "kaffpa time", "sgpc time")
	var ratios []float64
	for _, path := range b.graphsOr(paths...) {
		source, err := dsl.Load(path, dsl.Options{Capacity: 1})
		if err != nil {
			return err
		}
		for _, k := range b.clusters {
			name, _, _ := strings.Cut(filepath.Base(path), ".")
			ratio, err := b.raceKaffpa(kaffpa, name, *source.Problem, k)
			if err != nil {
				return fmt.Errorf("%s, %d clusters: %w", path, k, err)
			}
			ratios = append(ratios, ratio)
		}
	}
	fmt.Printf("\nGeometric mean of the ratios: %.4f.\n", geometricMean(ratios))
	return nil
}

// raceKaffpa prints one row, and returns sgpc's cut over kaffpa's.
func (b *bench) raceKaffpa(kaffpa, name string, p ir.Problem, k int) (float64, error) {
	// KaHIP rounds the even share up before it adds the slack.
	p.MaxClusters, p.Capacity = k, slack*float64((len(p.Nodes)+k-1)/k)
	graphFile, partFile := b.Path("g.graph"), b.Path("g.part")
	graphText, _ := variant{}.pose(&p, k)
	if err := os.WriteFile(graphFile, graphText, 0o600); err != nil {
		return 0, err
	}
	cost, err := harness.Run(exec.Command(kaffpa, graphFile, fmt.Sprint("--k=", k), "--imbalance=3", "--preconfiguration=strong", "--output_filename="+partFile))
	if err != nil {
		return 0, err
	}
	file, err := partfile.Read(partFile, &p)
	if err != nil {
		return 0, err
	}
	ours, err := solve(&p, sgpc.Options{TimeLimit: min(time.Duration(cost.Seconds*float64(time.Second)), b.limit)})
	if err != nil {
		return 0, err
	}
	ratio := ours.Cut / p.Cut(file.Partition)
	fmt.Printf("| %s | %d | %s | %v | %.3f | %.1f s | %.1f s |\n", name, k, cutOf(&p, file.Partition), ours.Cut, ratio, cost.Seconds, ours.took.Seconds())
	return ratio, nil
}

// cutOf writes the cut of another program's partition.
func cutOf(p *ir.Problem, part ir.Partition) string {
	if !p.Feasible(part) {
		return fmt.Sprint(p.Cut(part), " (overfull)")
	}
	return fmt.Sprint(p.Cut(part))
}
