package solve

import (
	"math"

	"sgpc/internal/engine"
	"sgpc/ir"
)

const (
	// printedError is how far a solver's tolerances, and the digits that its file
	// drops, may take the objective of a solution from that of its partition.
	printedError = 1e-5
	// solverResolution is the relative difference between two costs that a solver
	// cannot be relied on to see.
	solverResolution = 1e-11
)

// believe enters a bound that a solver asserts, unless a known partition refutes it.
func believe(stage engine.Stage, bound float64) bool {
	if stage.Best.Refutes(bound) {
		return false
	}
	if !math.IsNaN(bound) {
		stage.Best.ProveBetter(bound)
	}
	return true
}

// provedBy returns the bound that a solver's optimal solution gives. That is the
// value of its partition, unless the objective is below it by more than rounding
// explains, or the costs differ by less than the solver can see.
func provedBy(stage engine.Stage, part ir.Partition, objective float64) float64 {
	in := stage.Instance
	value := in.Original.Objective(part)
	if objective < value-printedError*(math.Abs(value)+1) {
		return loosen(objective)
	}
	if blur := solverResolution * math.Abs(value); in.Minimize == ir.MinimizeCut && in.Costs.Step > 0 && blur > in.Costs.Step {
		return value - blur
	}
	return value
}

// loosen allows for the tolerances within which a solver computes a bound.
func loosen(bound float64) float64 {
	if math.IsInf(bound, 0) {
		return bound
	}
	return bound - 1e-9*math.Abs(bound) - 1e-6
}
