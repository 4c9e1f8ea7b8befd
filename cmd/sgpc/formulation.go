package main

import (
	"cmp"

	"github.com/spf13/pflag"

	"sgpc/internal/mip"
	"sgpc/internal/words"
	"sgpc/ir"
	"sgpc/transforms"
)

// formulationFlags are the flags that shape a compiled model.
type formulationFlags struct {
	formulation, triangles string
	effort, maxNonzeros    int
	unordered              bool
}

// defaultSize marks a --max-nonzeros that was not given.
const defaultSize = -1

func newFormulationFlags(flags *pflag.FlagSet) *formulationFlags {
	f := &formulationFlags{effort: 1, maxNonzeros: defaultSize}
	var names []string
	for _, formulation := range transforms.Formulations() {
		names = append(names, string(formulation))
	}
	choice(flags, &f.formulation, "formulation", names,
		"use formulation `F`: %s (default auto, which has cones in CBF)")
	triangles := []string{string(transforms.FullTriangles), string(transforms.ReducedTriangles)}
	choice(flags, &f.triangles, "triangles", triangles,
		"which `rows` make pairs transitive: %s (default reduced, where valid)")
	checked(flags, &f.effort, "effort", wholeFrom(0), "work `N` times as hard at the help in a written model; "+
		"0 solves nothing and writes the plain model (default 1)")
	checked(flags, &f.maxNonzeros, "max-nonzeros", wholeFrom(0),
		"refuse a model of more than `N` nonzeros; 0 lifts the limit")
	flags.BoolVar(&f.unordered, "unordered", false,
		"give every node a column on every machine, for rows of your own that tell identical ones apart")
	return f
}

// options returns the flags as the transforms take them, where 0 means a default.
func (f *formulationFlags) options(c *console, fallback transforms.Formulation) transforms.Options {
	options := transforms.Options{
		Formulation: cmp.Or(transforms.Formulation(f.formulation), fallback),
		Triangles:   transforms.Triangles(f.triangles),
		Effort:      cmp.Or(min(f.effort, maxEffort), -1),
		Unordered:   f.unordered,
		Progress:    c.progress.show,
	}
	if f.maxNonzeros != defaultSize {
		options.MaxNonzeros = cmp.Or(f.maxNonzeros, -1)
	}
	return options
}

// maxEffort is more than anyone can wait for, and keeps budgets from overflowing.
const maxEffort = 1_000_000

// formulationsFor lists the formulations whose row types pass the test.
func formulationsFor(accepts func(ir.Kind) bool) string {
	var names []string
	for _, f := range transforms.Formulations() {
		if accepts(f.Kind()) {
			names = append(names, string(f))
		}
	}
	return words.Join(names, "or")
}

func rowTypes(f transforms.Formulation) string {
	if f.Kind()&ir.QuadraticRows != 0 {
		return "non-convex quadratic rows"
	}
	return "cone rows"
}

// solverNames lists the external solvers that pass the test.
func solverNames(accepts func(*mip.Solver) bool) []string {
	var names []string
	for _, s := range mip.All() {
		if accepts(s) {
			names = append(names, s.Name)
		}
	}
	return names
}

func anySolver(*mip.Solver) bool { return true }

// checkSolver refuses to pair a solver with rows that it rejects or misreads.
func checkSolver(s *mip.Solver, f transforms.Formulation) error {
	if s.Takes(f.Kind()) {
		return nil
	}
	able := solverNames(func(other *mip.Solver) bool { return other.Takes(f.Kind()) })
	return usagef("%s cannot solve the %s of the %s formulation; use --solver %s, or --formulation %s",
		s.Title, rowTypes(f), f, words.Join(able, "or"), formulationsFor(s.Takes))
}
