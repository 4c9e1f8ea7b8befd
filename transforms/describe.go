package transforms

import (
	"fmt"

	"sgpc/internal/number"
	"sgpc/ir"
)

// describe returns the comments that head every model of the instance.
func (in *formulator) describe(f Formulation) []string {
	p := in.original
	lines := []string{
		fmt.Sprintf("Stochastic graph partitioning, compiled by sgpc with formulation %s.", f),
		fmt.Sprintf("The problem has %s and %s. The objective is the cost of the cut edges.",
			number.Count(len(p.Nodes), "node"), number.Count(in.originalEdges(), "edge")),
	}
	if p.Random() {
		lines = append(lines, fmt.Sprintf("A cluster fits if mean + %s sd <= %s (risk %s, distribution %s).",
			number.Short(p.Limit().Gamma), number.Format(p.Capacity), number.Format(p.Risk), p.Distribution))
	} else {
		lines = append(lines, fmt.Sprintf("A cluster fits if its weight is at most %s.", number.Format(p.Capacity)))
	}
	if p.MaxClusters > 0 {
		lines = append(lines, fmt.Sprintf("A partition has at most %s.", number.Count(p.MaxClusters, "cluster")))
	}
	if len(in.Nodes) < len(p.Nodes) {
		lines = append(lines, "Nodes that must be together count as one, named after the first.")
	}
	if len(p.Apart) > 0 {
		lines = append(lines, fmt.Sprintf("The nodes of %s must be apart.", number.Count(len(p.Apart), "group")))
	}
	return lines
}

func (in *formulator) originalEdges() int {
	if len(in.Nodes) == len(in.original.Nodes) {
		return len(in.Edges)
	}
	return len((&ir.Problem{Edges: in.original.Edges}).Normalized().Edges)
}

// describeUnit notes in m how the weights in its rows were scaled.
func (in *formulator) describeUnit(m *ir.Model) {
	if in.unit != 0 {
		m.Comments = append(m.Comments, fmt.Sprintf("In the rows, weights are multiplied by 1e%d.", in.unit))
	}
}
