package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"

	"sgpc/bench/internal/harness"
	"sgpc/dsl"
	"sgpc/internal/input/partfile"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
)

// A variant is one way to pose a graph to both programs.
type variant struct {
	name string
	// free lifts sgpc's limit on the number of clusters.
	free bool
	// weighted draws node weights and edge costs from 1 to 100.
	weighted bool
	// sd makes unit weights uncertain. The capacity grows by the margin that a
	// full cluster needs, so that the same partitions are feasible.
	sd float64
}

var variants = []variant{
	{name: "unit weights"},
	{name: "no cluster limit", free: true},
	{name: "weights 1 to 100", weighted: true},
	{name: "uncertain weights", sd: 0.3},
}

// metis runs the quick search and gpmetis in turns, as whole processes.
func (b *bench) metis() error {
	gpmetis, err := solvertest.Find("gpmetis")
	if err != nil {
		return err
	}
	harness.StartTable(os.Stdout, "The quick search beside gpmetis, as whole processes:", 3,
		"Graph", "Clusters", "Case", "gpmetis cut", "sgpc cut", "gpmetis time", "sgpc time", "Ratio", "CPU ratio")
	for _, path := range b.graphsOr(filepath.Join(b.data, "metis", "4elt.graph"), filepath.Join(b.data, "metis", "power.graph")) {
		if err := b.compareGraph(gpmetis, path); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) compareGraph(gpmetis, path string) error {
	source, err := dsl.Load(path, dsl.Options{Capacity: 1})
	if err != nil {
		return err
	}
	for _, k := range b.clusters {
		for _, v := range variants {
			row, err := b.compare(gpmetis, v, source.Problem, k)
			if err != nil {
				return fmt.Errorf("%s, %d clusters, %s: %w", path, k, v.name, err)
			}
			fmt.Printf("| %s | %d | %s | %s |\n", filepath.Base(path), k, v.name, row)
		}
	}
	return nil
}

func (b *bench) compare(gpmetis string, v variant, original *ir.Problem, k int) (string, error) {
	graphFile, modelFile := b.Path("g.graph"), b.Path("g.sgp")
	graphText, modelText := v.pose(original, k)
	for path, text := range map[string][]byte{graphFile: graphText, modelFile: modelText} {
		if err := os.WriteFile(path, text, 0o600); err != nil {
			return "", err
		}
	}
	source, err := dsl.Load(modelFile, dsl.Options{})
	if err != nil {
		return "", err
	}
	p := source.Problem

	costs, err := harness.Medians(b.repeats, process(gpmetis, graphFile, strconv.Itoa(k)),
		process(b.Path("sgpc"), "solve", "--effort", "0", "--solver", "builtin", "--json", modelFile))
	if err != nil {
		return "", err
	}
	theirs, ours := costs[0], costs[1]
	file, err := partfile.Read(fmt.Sprintf("%s.part.%d", graphFile, k), p)
	if err != nil {
		return "", err
	}
	var answer struct{ Cut float64 }
	if err := json.Unmarshal(ours.Output, &answer); err != nil {
		return "", err
	}
	return fmt.Sprintf("%s | %.0f | %.0f ms | %.0f ms | %.1f | %.1f",
		cutOf(p, file.Partition), answer.Cut, 1000*theirs.Seconds, 1000*ours.Seconds,
		ours.Seconds/theirs.Seconds, ours.CPUSeconds/theirs.CPUSeconds), nil
}

// pose returns the text of a METIS file, and of a model that refers to it.
func (v variant) pose(original *ir.Problem, k int) (graphText, modelText []byte) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() int {
		if v.weighted {
			return 1 + random.IntN(100)
		}
		return 1
	}
	edges := slices.Clone(original.Edges)
	for i := range edges {
		edges[i].Cost = float64(draw())
	}
	neighbours := instance.New(&ir.Problem{Nodes: original.Nodes, Edges: edges}).Neighbours

	graphText = fmt.Appendf(nil, "%d %d", len(original.Nodes), len(edges))
	if v.weighted {
		graphText = append(graphText, " 011"...)
	}
	total := 0
	for u := range original.Nodes {
		weight := draw()
		total += weight
		graphText = append(graphText, '\n')
		if v.weighted {
			graphText = fmt.Append(graphText, weight)
		}
		nodes, costs := neighbours.Of(u)
		for i, other := range nodes {
			graphText = fmt.Appendf(graphText, " %d", other+1)
			if v.weighted {
				graphText = fmt.Appendf(graphText, " %.0f", costs[i])
			}
		}
	}

	full := slack * float64(total) / float64(k)
	capacity := (&ir.Problem{Risk: 0.05}).Limit().Demand(ir.Load{Mean: full, Variance: full * v.sd * v.sd})
	modelText = fmt.Appendf(nil, "graph \"g.graph\"\ndefault sd %v\nrisk 0.05\ncapacity %v\n", v.sd, capacity)
	if !v.free {
		modelText = fmt.Appendf(modelText, "clusters %d\n", k)
	}
	return append(graphText, '\n'), modelText
}

func process(program string, args ...string) harness.Work {
	return func() (harness.Cost, error) { return harness.Run(exec.Command(program, args...)) }
}
