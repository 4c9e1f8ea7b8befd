package transforms

import (
	"errors"
	"fmt"
	"slices"

	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/ir"
	"sgpc/transforms/internal/build"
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
// capacity that is itself a column. With an overall risk, cones would not do either.
func needsCones(in *instance.Instance) bool {
	return in.Minimize == ir.MinimizeCapacity && in.Weights.Random(0) && in.OverallRisk == 0
}

// lacks returns what the formulation cannot say of an instance. A row on where a node is needs slots.
func (r recipe) lacks(in *instance.Instance) term.Features {
	lack := in.Features &^ r.supports
	placed := slices.ContainsFunc(in.Lowered().Requirements, func(row ir.Requirement) bool { return len(row.Ons) > 0 })
	if placed && r.supports != term.Every {
		lack |= term.Require
	}
	return lack
}

func (r recipe) check(in *instance.Instance) error {
	if needsCones(in) && r.kind != ir.ConeRows {
		return ErrNeedsCones
	}
	if lack := r.lacks(in); lack != 0 {
		return r.refuse(lack)
	}
	if r.name == Flow && !in.Splittable {
		return unsupported("formulation flow cannot say these negative means or correlations, " +
			"with which part of a cluster that fits may not fit; formulation compact can")
	}
	return nil
}

func (r recipe) refuse(lack term.Features) error {
	able := Assignment
	if r.kind == ir.ConeRows {
		able = Conic
	}
	first := lack & -lack
	return unsupported(fmt.Sprintf("formulation %s cannot say %s; formulation %s can", r.name, first, able))
}

// explain makes a refusal of the error of a term that could not be written.
func (r recipe) explain(err error) error {
	failed, isTerms := errors.AsType[*build.TermError](err)
	switch {
	case !isTerms:
		return err
	case errors.Is(err, term.ErrNoSlots):
		return r.refuse(failed.Feature)
	}
	return unsupported(fmt.Sprintf("formulation %s cannot say %v", r.name, failed))
}
