package transforms

import (
	"fmt"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/number"
	"sgpc/internal/term"
	"sgpc/ir"
	"sgpc/transforms/internal/capacity"
	"sgpc/transforms/internal/cuts"
)

// describe returns the comments that head every model of the instance.
func describe(in *instance.Instance, f Formulation) []string {
	p, edges := in.Original, len(in.Edges)
	if len(in.Nodes) < len(p.Nodes) {
		edges = len(cuts.Edges(in))
	}
	lines := []string{
		fmt.Sprintf("Stochastic graph partitioning, compiled by sgpc with formulation %s.", f),
		fmt.Sprintf("The problem has %s and %s. The objective is %s.",
			number.Count(len(p.Nodes), "node"), number.Count(edges, "edge"), describeObjective(p)),
	}
	for r := range p.ResourceCount() {
		lines = append(lines, describeFit(p, r))
	}
	if p.MaxClusters > 0 {
		lines = append(lines, fmt.Sprintf("A partition has at most %s.", number.Count(p.MaxClusters, "cluster")))
	}
	if p.OverallRisk > 0 {
		lines = append(lines, "The chance that any cluster overflows is at most "+number.Format(p.OverallRisk)+".")
	}
	if in.Features.Has(term.Least) {
		lines = append(lines, "Each cluster in use has a least load.")
	}
	if len(p.Requirements) > 0 {
		lines = append(lines, `The row require_N is the N-th "require", unless that only fixes places or pairs.`)
	}
	if len(in.Nodes) < len(p.Nodes) {
		lines = append(lines, "Nodes that must be together count as one, named after the first.")
	}
	if len(p.Apart) > 0 {
		lines = append(lines, fmt.Sprintf("The nodes of %s must be apart.", number.Count(len(p.Apart), "group")))
	}
	return lines
}

func describeObjective(p *ir.Problem) string {
	switch {
	case p.Minimize == ir.MinimizeClusters:
		return "the number of clusters"
	case p.Minimize == ir.MinimizeCapacity:
		return "the least capacity" + capacity.Of(p, 0) + " that all clusters fit"
	case p.Minimize == ir.MinimizeMoves:
		return "the number of nodes that leave their current cluster"
	case len(p.Nets) > 0, len(p.Distances) > 0, len(p.MoveCosts) > 0,
		slices.ContainsFunc(p.Machines, func(m ir.Machine) bool { return len(m.NodeCosts) > 0 || m.Mesh.Rows > 0 }):
		return "the whole cost: edges and nets at their distances, machines, placements and moves"
	case len(p.Machines) > 0:
		return "the cost of the cut edges and of the machines in use"
	}
	return "the cost of the cut edges"
}

func describeFit(p *ir.Problem, r int) string {
	v, of := p.View(r), capacity.Of(p, r)
	room := number.Format(v.Capacity)
	switch {
	case len(p.Machines) > 0 && r == 0:
		room = "its machine's capacity times its speed"
	case len(p.Machines) > 0:
		room = "its machine's capacity"
	case r == 0 && p.Minimize == ir.MinimizeCapacity:
		room = "the capacity"
	}
	switch {
	case v.Distribution == ir.Measured:
		return fmt.Sprintf("A cluster fits if its weight%s exceeds %s in at most %d of %s.", of, room, v.Overflows(), number.Count(len(v.Runs), "run"))
	case v.Random():
		return fmt.Sprintf("A cluster fits if mean + %s sd%s <= %s (risk %s, distribution %s).",
			number.Short(v.Limit().Gamma), of, room, number.Format(v.Risk), v.Distribution)
	}
	return fmt.Sprintf("A cluster fits if its weight%s is at most %s.", of, room)
}
