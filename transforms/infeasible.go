package transforms

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/linear"
	"sgpc/internal/load"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
	"sgpc/transforms/internal/cuts"
)

// findObstacle returns why no partition is feasible, where that is plain to
// see, and otherwise "". The shortcuts of the formulations rely on its being
// asked first: in a monotone problem, every node then fits by itself.
func findObstacle(in *instance.Instance) string {
	switch {
	case in.Contradictory && len(in.Pins) > 0:
		return "its rules and pins contradict each other"
	case in.Contradictory:
		return "two nodes must be both together and apart"
	case !in.Monotone:
		return ""
	}
	empty := in.Weights.NewSums()
	for u := range in.Nodes {
		fits := false
		for kind := 0; kind < in.Kinds() && !fits; kind++ {
			fits = in.Allows(u, kind) && empty.MayFit(kind, 0, u, load.None)
		}
		if !fits {
			return fmt.Sprintf("no cluster that holds node %q fits", build.Name(in.Problem, u))
		}
	}
	return ""
}

// infeasibleRecipe stands in for a formulation when the problem has an obstacle.
func infeasibleRecipe(name Formulation, obstacle string) recipe {
	hasCuts := slices.Contains([]Formulation{Auto, Compact, Assignment, Conic, Flow}, name)
	r := recipe{name: name}
	r.predict = func(j *job) linear.Estimate {
		return linear.Estimate{Columns: 1, Rows: 1, Nonzeros: 1}.Plus(cuts.Size(j.Instance))
	}
	r.build = func(_ context.Context, j *job) (*Encoding, error) {
		m := &ir.Model{Comments: []string{"This model has no solution, because " + obstacle + "."}}
		if hasCuts {
			cuts.Add(m, j.Instance)
		}
		linear.Contradict(m, "impossible")
		e := newEncoding(j, name, m, noPartition{})
		if name == Auto {
			e.Formulation, e.Reason, e.Bound = Assignment, obstacle, math.Inf(1)
		}
		return e, nil
	}
	return r
}

// noPartition is the codec of a model that has no solution.
type noPartition struct{}

var errNoPartition = errors.New("the model has no solution")

func (noPartition) Encode(ir.Partition) ([]float64, error) { return nil, errNoPartition }
func (noPartition) Decode([]float64) (ir.Partition, error) { return nil, errNoPartition }
func (noPartition) Exclude(*ir.Model, []int, int)          {}
