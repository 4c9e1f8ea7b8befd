package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"

	"sgpc/bench/internal/harness"
	"sgpc/dsl"
	"sgpc/internal/engine/multilevel"
	"sgpc/internal/input/partfile"
	"sgpc/internal/instance"
	"sgpc/ir"
)

// slack is gpmetis's default allowance over an even share of the weight.
const slack = 1.03

type comparison struct {
	harness.Workspace
	gpmetis        string
	clusters       []int
	repeats, seeds int
}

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

func (c comparison) compareGraph(path string) error {
	source, err := dsl.Load(path, dsl.Options{Capacity: 1})
	if err != nil {
		return err
	}
	for _, k := range c.clusters {
		for _, v := range variants {
			row, err := c.compare(v, source.Problem, k)
			if err != nil {
				return fmt.Errorf("%s, %d clusters, %s: %w", path, k, v.name, err)
			}
			fmt.Printf("| %s | %d | %s | %s |\n", filepath.Base(path), k, v.name, row)
		}
	}
	return nil
}

func (c comparison) compare(v variant, original *ir.Problem, k int) (string, error) {
	graphFile, modelFile := c.Path("g.graph"), c.Path("g.sgp")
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

	costs, err := harness.Medians(c.repeats, process(c.gpmetis, graphFile, strconv.Itoa(k)),
		process(c.Path("sgpc"), "solve", "--effort", "0", "--solver", "builtin", "--json", modelFile))
	if err != nil {
		return "", err
	}
	theirs, ours := costs[0], costs[1]
	file, err := partfile.Read(fmt.Sprintf("%s.part.%d", graphFile, k), p)
	if err != nil {
		return "", err
	}
	theirCut := fmt.Sprint(p.Cut(file.Partition))
	if !p.Feasible(file.Partition) {
		theirCut += " (overfull)"
	}

	var answer struct{ Cut float64 }
	if err := json.Unmarshal(ours.Output, &answer); err != nil {
		return "", err
	}
	return fmt.Sprintf("%s | %.0f | %.0f | %.0f ms | %.0f ms | %.1f | %.1f",
		theirCut, answer.Cut, c.worstCut(p), 1000*theirs.Seconds, 1000*ours.Seconds,
		ours.Seconds/theirs.Seconds, ours.CPUSeconds/theirs.CPUSeconds), nil
}

// worstCut is infinite if any seed finds no partition.
func (c comparison) worstCut(p *ir.Problem) float64 {
	worst := math.Inf(-1)
	for seed := range uint64(c.seeds) {
		part := multilevel.Partition(context.Background(), p, multilevel.Options{Seed: seed})
		if part == nil {
			return math.Inf(1)
		}
		worst = max(worst, p.Cut(part))
	}
	return worst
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
