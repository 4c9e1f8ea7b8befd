package engine

import (
	"math"
	"slices"

	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/term"
)

// dispatch returns the methods that may work on an instance in these roles.
func dispatch(in *instance.Instance, roles role) []entry { return admit(in, roster(in, roles), roles) }

// admit is the one place that holds an instance's features against what a method supports.
// A method that lacks some runs on a relaxation if it proves, and is otherwise skipped.
func admit(in *instance.Instance, candidates []entry, roles role) (entries []entry) {
	var relaxed []term.Features
	for _, e := range candidates {
		switch missing := in.Features &^ e.Supports(); {
		case e.role&roles == 0:
		case missing == 0:
			if e.Applies(in) {
				entries = append(entries, e)
			}
		case e.role&roles&proving != 0 && !slices.Contains(relaxed, missing):
			relaxed = append(relaxed, missing)
		}
	}
	for _, missing := range relaxed {
		entries = append(entries, entry{relaxation{in.Features, missing}, proving, openingTurn, relaxationWeight})
	}
	return entries
}

// relaxationWeight is the share of the work that goes to each relaxation.
const relaxationWeight = 1

// A relaxation bounds an instance by the methods that lack just these of its features.
type relaxation struct {
	features, missing term.Features
}

func (r relaxation) Name() string                  { return "bounding without " + r.missing.String() }
func (relaxation) Supports() term.Features         { return term.Every }
func (relaxation) Applies(*instance.Instance) bool { return true }

func (r relaxation) Run(task *method.Task) {
	in, offset := task.Instance.Without(r.missing)
	if in == nil {
		return
	}
	// The searches come along, since a proof needs a good partition of its own problem.
	entries := slices.DeleteFunc(dispatch(in, searching|proving), func(e entry) bool {
		return e.role != searching && r.features&^e.Supports() != r.missing
	})
	if !slices.ContainsFunc(entries, func(e entry) bool { return e.role != searching }) {
		entries = nil
	}
	outer, inner := Stage{task.Instance, task.Best}, newStage(in)
	offered := math.Inf(1)
	exchange := func() bool {
		if value := task.Best.Value(); value < offered {
			offered = value
			inner.Offer(outer.Partition())
		}
		task.Best.Prove(carry(inner, offset, task.Instance))
		return !task.Stopped()
	}
	nest(task, inner, entries, exchange)
	exchange()
}

// carry returns what a relaxation's bound says of the instance. Where that will be
// raised to a whole step, it first gives up what rounding may have added.
func carry(relaxed Stage, offset float64, in *instance.Instance) float64 {
	const rounding = 4e-12
	bound, costs := relaxed.Best.Bound(), relaxed.Instance.Costs
	exact := in.Features.Has(term.Objectives) || costs.Whole && offset == math.Round(offset)
	if exact || in.Costs.Step == 0 || math.IsInf(bound, 0) {
		return bound + offset
	}
	return bound + offset - rounding*(math.Abs(bound)+math.Abs(offset)-2*costs.Least+costs.Smallest)
}
