package main

import (
	"cmp"
	"io"
	"strings"

	"github.com/spf13/pflag"

	"sgpc/dsl"
	"sgpc/internal/compile"
	"sgpc/internal/mip"
	"sgpc/internal/words"
	"sgpc/ir"
	"sgpc/transforms"
)

// modelFlags declares the flags of every command that reads a model.
func modelFlags(flags *pflag.FlagSet) *dsl.Options {
	overrides := new(dsl.Options)
	checked(flags, &overrides.Capacity, "capacity", parseCapacity, "set each cluster's capacity to `W`, whatever the model says")
	checked(flags, &overrides.Risk, "risk", parseRisk, "set the chance `R` that a cluster may overflow, such as 0.05 or 5%")
	checked(flags, &overrides.Clusters, "clusters", wholeFrom(1), "allow at most `K` clusters")
	objectives := []string{ir.MinimizeCut.String(), ir.MinimizeClusters.String(), ir.MinimizeCapacity.String()}
	choice(flags, &overrides.Minimize, "minimize", objectives, "say `what` comes first: %s (default: what the model says, or cut)")
	flags.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		return pflag.NormalizedName(strings.Replace(name, "minimise", "minimize", 1))
	})
	return overrides
}

// load reads a model and prints its warnings.
func (c *console) load(path string, overrides dsl.Options) (*dsl.Source, error) {
	if _, compiled := compile.FormatNamed(compile.Extension(path)); compiled {
		return nil, usagef("%s is a compiled model; give the .sgp or graph file that it was compiled from", path)
	}
	source, err := readFrom(c, path,
		func(path string) (*dsl.Source, error) { return dsl.Load(path, overrides) },
		func(name string, r io.Reader) (*dsl.Source, error) { return dsl.Read(name, r, overrides) })
	if err != nil {
		return nil, err
	}
	c.remind(source.Warnings)
	if overrides.Risk > 0 && certain(source.Problem) {
		c.warn(`--risk has no effect, as every weight is certain; a model file can add a spread with "default cv 0.1"`)
	}
	return source, nil
}

// remind prints the warnings about a file.
func (c *console) remind(warnings dsl.Diagnostics) {
	if len(warnings) > 0 {
		c.say("%v", warnings)
	}
}

func certain(p *ir.Problem) bool {
	for resource := range p.ResourceCount() {
		if p.View(resource).Random() {
			return false
		}
	}
	return true
}

// formulationFlags are the flags that shape a compiled model.
type formulationFlags struct {
	formulation, triangles string
	effort, maxNonzeros    int
}

// defaultSize marks a --max-nonzeros that was not given.
const defaultSize = -1

func newFormulationFlags(flags *pflag.FlagSet) *formulationFlags {
	f := &formulationFlags{effort: 1, maxNonzeros: defaultSize}
	var names []string
	for _, formulation := range transforms.Formulations() {
		names = append(names, string(formulation))
	}
	choice(flags, &f.formulation, "formulation", names, "use formulation `F`: %s (default auto, and socp or conic for CBF)")
	choice(flags, &f.triangles, "triangles", []string{string(transforms.FullTriangles), string(transforms.ReducedTriangles)}, "which `rows` make pairs transitive: %s (default reduced, where valid)")
	checked(flags, &f.effort, "effort", wholeFrom(0), "work `N` times as hard at the help in a written model; 0 solves nothing and writes the plain model (default 1)")
	checked(flags, &f.maxNonzeros, "max-nonzeros", wholeFrom(0), "refuse a model of more than `N` nonzeros; 0 lifts the limit")
	return f
}

// options returns the flags as the transforms take them, where 0 means a default.
func (f *formulationFlags) options(c *console, fallback transforms.Formulation) transforms.Options {
	options := transforms.Options{
		Formulation: cmp.Or(transforms.Formulation(f.formulation), fallback),
		Triangles:   transforms.Triangles(f.triangles),
		Effort:      cmp.Or(min(f.effort, maxEffort), -1),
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
