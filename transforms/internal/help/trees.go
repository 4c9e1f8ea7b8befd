package help

// A tree that is too heavy for one cluster must have some of its edges cut. Package
// trees finds the rows of that kind which carry its lower bound. They speak of the
// weights alone, so they serve any objective.

import (
	"context"

	"sgpc/internal/engine/method"
	"sgpc/internal/engine/trees"
	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/term"
	"sgpc/ir"
	"sgpc/transforms/internal/cuts"
)

const (
	// The work on finding rows grows with the edges, between these limits.
	workPerEdge, leastWork, mostWork = method.Millisecond / 4, 100 * method.Millisecond, 2 * method.Second
	// faintestShare is the least coefficient. Raising one only weakens its row.
	faintestShare = 1e-4
)

// weighedPlainly are the features under which a cluster's weight is that of its nodes.
const weighedPlainly = term.Placing | term.Objectives | term.Acyclic | term.Require |
	term.Distances | term.Spread | term.NodeCosts | term.Moves | term.Nets | term.Connected

// AddTrees adds at most a row for each edge, and at most doubles the model. It
// returns the number of rows.
func AddTrees(ctx context.Context, m *ir.Model, in *instance.Instance, columns *cuts.Columns) (added int) {
	if in.Features&^weighedPlainly != 0 {
		return 0
	}
	room, work := m.Nonzeros(), min(max(int64(len(in.Edges))*workPerEdge, leastWork), mostWork)
	var row linear.Expression
	for _, tree := range trees.Rows(ctx, in, work) {
		if room -= len(tree.Edges); room < 0 || added == len(in.Edges) {
			break
		}
		for i, edge := range tree.Edges {
			row.Add(max(float64(tree.Shares[i]), faintestShare), columns.Of[edge])
		}
		row.Emit(m, "help_tree", ir.AtLeast, 1)
		added++
	}
	return added
}
