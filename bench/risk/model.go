package main

import (
	"context"
	"fmt"
	"strings"

	"sgpc"
	"sgpc/dsl"
	"sgpc/ir"
)

// A choice is a way to state the risk.
type choice struct {
	distribution ir.Distribution
	confident    bool
}

var (
	normal            = choice{ir.Normal, false}
	normalConfident   = choice{ir.Normal, true}
	anyShape          = choice{ir.Any, false}
	measured          = choice{ir.Measured, false}
	measuredConfident = choice{ir.Measured, true}
)

func (c choice) String() string {
	if c.confident {
		return fmt.Sprintf("`%s`, `confidence 90%%`", c.distribution)
	}
	return fmt.Sprintf("`%s`", c.distribution)
}

// statements returns the choice as lines of a model.
func (c choice) statements() string {
	if c.confident {
		return fmt.Sprintf("distribution %s\nconfidence 90%%\n", c.distribution)
	}
	return fmt.Sprintf("distribution %s\n", c.distribution)
}

// fromRuns returns the problem that a user gets who has the edges and limits of
// shape, but of the weights only these runs.
func fromRuns(shape *ir.Problem, runs [][]float64, c choice) (*ir.Problem, error) {
	var text strings.Builder
	fmt.Fprintf(&text, "risk %v\nminimize %s\n%s", shape.Risk, shape.Minimize, c.statements())
	for u := range shape.Nodes {
		fmt.Fprintf(&text, "runs n%d", u)
		for _, run := range runs {
			fmt.Fprintf(&text, " %v", run[u])
		}
		text.WriteByte('\n')
	}
	for _, e := range shape.Edges {
		fmt.Fprintf(&text, "edge n%d n%d %v\n", e.U, e.V, e.Cost)
	}
	source, err := dsl.Read("runs.sgp", strings.NewReader(text.String()),
		dsl.Options{Capacity: shape.Capacity, Clusters: shape.MaxClusters})
	if err != nil {
		return nil, err
	}
	return source.Problem, nil
}

// solve returns the partition that sgpc finds, or nil.
func (b *bench) solve(p *ir.Problem) (ir.Partition, error) {
	result, err := sgpc.Solve(context.Background(), p, sgpc.Options{Effort: b.effort})
	if err != nil {
		return nil, err
	}
	return result.Partition, nil
}

// overflows returns in how many of the runs each cluster exceeds the capacity.
func overflows(part ir.Partition, runs [][]float64, capacity float64) (counts []int) {
	for _, totals := range (&ir.Problem{Runs: runs}).Totals(part.Canonical()) {
		counts = append(counts, ir.Limit{Capacity: capacity}.Exceeded(totals))
	}
	return counts
}

// A record gathers the true risks of many clusters.
type record struct {
	clusters, kept, unsolved int
	worst                    float64
	// score is the objective of the partitions found, and reference what it is compared with.
	score, reference float64
}

// An oracle gives the true risk of a cluster.
type oracle func(nodes []int, capacity float64) float64

// try solves from the runs, and records the true risks of the answer.
func (b *bench) try(shape *ir.Problem, runs [][]float64, c choice, r *record, reference float64, truth oracle) error {
	p, err := fromRuns(shape, runs, c)
	if err != nil {
		return err
	}
	part, err := b.solve(p)
	if part == nil {
		r.unsolved++
		return err
	}
	capacity := p.Uses(0, part)[0].Capacity
	for _, nodes := range part.Clusters() {
		risk := truth(nodes, capacity)
		if r.clusters, r.worst = r.clusters+1, max(r.worst, risk); risk <= p.Risk {
			r.kept++
		}
	}
	r.score, r.reference = r.score+p.Objective(part), r.reference+reference
	return nil
}

func (r *record) cells() []string {
	if r.clusters == 0 {
		return []string{"no partition", "-", "-", "-"}
	}
	return []string{counted(r.clusters, r.unsolved), fmt.Sprintf("%.0f%%", 100*float64(r.kept)/float64(r.clusters)),
		percent(r.worst), fmt.Sprintf("%.3f", r.score/r.reference)}
}

func counted(clusters, unsolved int) string {
	if unsolved > 0 {
		return fmt.Sprintf("%d (%d unsolved)", clusters, unsolved)
	}
	return fmt.Sprint(clusters)
}

func percent(share float64) string {
	if share >= 0.1 {
		return fmt.Sprintf("%.1f%%", 100*share)
	}
	return fmt.Sprintf("%.2g%%", 100*share)
}
