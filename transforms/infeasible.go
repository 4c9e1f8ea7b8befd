package transforms

import (
	"context"
	"errors"
	"fmt"

	"sgpc/ir"
)

// findObstacle returns why no partition is feasible, where that is plain to
// see, and otherwise "". The shortcuts of the formulations rely on its being
// asked first: in a monotone problem, every node then fits by itself.
func (in *formulator) findObstacle() string {
	if in.Contradictory {
		return "two nodes must be both together and apart"
	}
	if !in.monotone {
		return ""
	}
	limit := in.Limit()
	for u, node := range in.Nodes {
		if !limit.Fits(ir.Load{Mean: node.Mean, Variance: in.Variance(u)}) {
			return fmt.Sprintf("no cluster that holds node %q fits", in.label(u))
		}
	}
	return ""
}

// infeasibleRecipe stands in for a formulation when the problem has an obstacle.
func infeasibleRecipe(name Formulation) recipe {
	predict := func(*formulator) estimate { return estimate{1, 1, 1} }
	build := func(_ context.Context, in *formulator) (*Encoding, error) {
		m := &ir.Model{Comments: []string{"This model has no solution, because " + in.obstacle + "."}}
		contradict(m)
		e := newEncoding(in, name, m, noPartition{})
		if name == Auto {
			e.Formulation, e.Reason = Compact, in.obstacle
		}
		return e, nil
	}
	return recipe{name, ir.Linear, predict, build}
}

// contradict makes m infeasible. It gives the row a column, since solvers
// differ on what an empty row means.
func contradict(m *ir.Model) {
	column := m.AddBinary("impossible", 0)
	m.Rows.Add("impossible", []ir.Term{{Column: column, Coefficient: 1}}, ir.AtLeast, 2)
}

// noPartition is the codec of a model that has no solution.
type noPartition struct{}

var errNoPartition = errors.New("the model has no solution")

func (noPartition) encode(ir.Partition) ([]float64, error) { return nil, errNoPartition }
func (noPartition) decode([]float64) (ir.Partition, error) { return nil, errNoPartition }
func (noPartition) exclude(*ir.Model, []int)               {}
