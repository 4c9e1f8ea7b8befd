package sgpc

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"time"

	"sgpc/internal/engine"
	"sgpc/internal/mip"
	"sgpc/internal/solve"
	"sgpc/ir"
	"sgpc/transforms"
)

// The choices of [Options.Solver], beside the name of a MIP solver.
const (
	// Builtin is sgpc's own methods alone, which need nothing installed.
	Builtin = solve.Builtin
	// Auto adds the MIP solvers on PATH, for a small problem that Builtin leaves open.
	Auto = "auto"
)

// Options steer [Solve]. The zero value works for up to about ten seconds, with no
// solver installed.
type Options struct {
	// Effort multiplies the work allowed. A negative number allows a quick search
	// alone. 0 means 1 or, with a TimeLimit, as much as fits in that time.
	Effort int
	// TimeLimit, if above 0, ends the work as a deadline of the context would.
	TimeLimit time.Duration
	// Gap ends the work once the bound is within this share of the objective.
	Gap float64
	// Start is a partition to improve on. If it is feasible and nothing better is
	// found, it is the result, with its own cluster numbers. An infeasible one is repaired.
	Start ir.Partition
	// Progress, if not nil, is told of each new activity, partition and bound. Calls
	// come one at a time, and hold up the work.
	Progress func(Progress)

	// Solver is [Builtin] if empty. It may be [Auto], or a MIP solver that is to run
	// in any case: highs, scip, cplex, gurobi, mosek, cbc or glpk.
	Solver string
	// Formulation, Triangles and MaxNonzeros shape a MIP solver's model, as they do in
	// [transforms.Options]. With Auto, naming a formulation makes a solver run.
	Formulation transforms.Formulation
	Triangles   transforms.Triangles
	MaxNonzeros int
	// Log, if not nil, receives a MIP solver's output.
	Log io.Writer
}

func (o Options) job(p *ir.Problem) (job solve.Options, err error) {
	formulation := cmp.Or(o.Formulation, transforms.Auto)
	switch {
	case !(o.Gap >= 0):
		return job, fmt.Errorf("the gap is %v; it must be at least 0", o.Gap)
	case o.TimeLimit < 0:
		return job, fmt.Errorf("the time limit is %v; use 0 for none", o.TimeLimit)
	case !slices.Contains(transforms.Formulations(), formulation):
		return job, fmt.Errorf("unknown formulation %q", formulation)
	}
	job = solve.Options{
		Engine:  engine.Options{Effort: max(cmp.Or(o.Effort, 1), 0), Gap: o.Gap, Start: slices.Clone(o.Start)},
		Compile: transforms.Options{Formulation: formulation, Triangles: o.Triangles, MaxNonzeros: o.MaxNonzeros},
		Log:     o.Log,
	}
	if job.Solvers, err = solvers(o.Solver, formulation); err != nil {
		return job, err
	}
	job.Insist = len(job.Solvers) > 0 && (o.Solver != Auto || formulation != transforms.Auto)
	switch {
	case job.Insist && formulation != transforms.Auto && formulation != transforms.Clusters:
		job.Engine.Effort = 0 // The proof is to be the solver's, on that formulation.
	case o.Effort == 0 && o.TimeLimit > 0:
		job.Engine.Effort = engine.Endless
	}
	if o.Progress != nil {
		job.Watch = watcher(p, o.Progress)
		job.Engine.Progress = func(at engine.Progress) { job.Watch(at.Activity, at.Stage, at.Best.Value(), at.Best.Bound()) }
	}
	return job, nil
}

func solvers(name string, f transforms.Formulation) ([]*mip.Solver, error) {
	s := mip.Named(name)
	switch {
	case name == "" || name == Builtin:
		return nil, nil
	case name == Auto:
		return slices.DeleteFunc(slices.Clone(mip.All()), func(s *mip.Solver) bool { return !s.Takes(f.Kind()) || !s.Installed() }), nil
	case s == nil:
		return nil, fmt.Errorf("unknown solver %q", name)
	case !s.Takes(f.Kind()):
		return nil, fmt.Errorf("%s cannot solve the %s formulation", s.Title, f)
	case !s.Installed():
		return nil, fmt.Errorf("the program %s is not on PATH", s.Program)
	}
	return []*mip.Solver{s}, nil
}
