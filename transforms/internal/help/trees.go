package help

// A tree that is too heavy for one cluster must have some of its edges cut. The engine
// finds the rows of that kind which carry its lower bound. They speak of the weights
// alone, so they serve any objective.

import (
	"sgpc/internal/engine/findings"
	"sgpc/internal/linear"
	"sgpc/ir"
	"sgpc/transforms/internal/cuts"
)

// faintestShare is the least coefficient. Raising one only weakens its row.
const faintestShare = 1e-4

// AddTrees adds at most a row for each edge, and at most doubles the model. It
// returns the number of rows.
func AddTrees(m *ir.Model, columns *cuts.Columns, trees []findings.Tree) (added int) {
	room := m.Nonzeros()
	var row linear.Expression
	for _, tree := range trees {
		if room -= len(tree.Edges); room < 0 || added == len(columns.Of) {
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
