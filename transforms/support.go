package transforms

import (
	"errors"
	"fmt"

	"sgpc/internal/instance"
	"sgpc/ir"
)

// ErrUnsupported says that a formulation cannot say something that the problem
// states. The message names one that can.
var ErrUnsupported = errors.New("the formulation cannot say this problem")

// ErrNeedsCones is the [ErrUnsupported] of a formulation without cones, for the
// least capacity of random weights.
var ErrNeedsCones error = unsupported("minimizing the capacity of random weights needs cones, which a linear model cannot hold; " +
	"formulation conic has them")

type unsupported string

func (e unsupported) Error() string { return string(e) }
func (unsupported) Unwrap() error   { return ErrUnsupported }

// needsCones is true where a variance is to be compared with the square of a
// capacity that is itself a column.
func needsCones(in *instance.Instance) bool {
	return in.Minimize == ir.MinimizeCapacity && in.Weights.Random(0)
}

func (r recipe) check(in *instance.Instance) error {
	if needsCones(in) && r.kind != ir.ConeRows {
		return ErrNeedsCones
	}
	lack, able := r.lacks(in), Assignment
	if r.kind == ir.ConeRows {
		able = Conic
	}
	if lack != "" {
		return unsupported(fmt.Sprintf("formulation %s cannot say %s; formulation %s can", r.name, lack, able))
	}
	return nil
}

func lacksNothing(*instance.Instance) string { return "" }

func pairsLack(in *instance.Instance) string {
	if len(in.Machines) > 0 {
		return "which machine a cluster is on"
	}
	return orderLack(in)
}

func clustersLack(in *instance.Instance) string {
	if in.Minimize != ir.MinimizeCut {
		return `"minimize ` + in.Minimize.String() + `"`
	}
	return orderLack(in)
}

func orderLack(in *instance.Instance) string {
	if len(in.Arcs) > 0 {
		return `"acyclic"`
	}
	return ""
}
