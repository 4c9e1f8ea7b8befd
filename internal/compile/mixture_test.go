package compile_test

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/compile"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/mip"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
	"sgpc/transforms"
)

var (
	mixtures = flag.Uint64("mixtures", 36, "how many mixtures of statements each formulation is solved for")
	first    = flag.Uint64("first-seed", 0, "the seed of the first")
	only     = flag.String("features", "", `mix these statements only, such as "nets,distances"`)
)

var featureFlags = map[string]term.Features{
	"require": term.Require, "distances": term.Distances, "spread": term.Spread, "kindweights": term.KindWeights,
	"nodecosts": term.NodeCosts, "moves": term.Moves, "fewestmoves": term.FewestMoves, "nets": term.Nets,
	"setups": term.Setups, "overall": term.OverallRisk, "least": term.Least, "connected": term.Connected,
}

func mixedFeatures(t *testing.T) (features term.Features) {
	t.Helper()
	if *only == "" {
		return brute.Further
	}
	for name := range strings.SplitSeq(*only, ",") {
		require.Contains(t, featureFlags, name)
		features |= featureFlags[name]
	}
	return features
}

// A trial is one problem in one file.
type trial struct {
	about   string
	program *compile.Program
	best    brute.Answer
}

// compileMixture returns nil for a formulation that refuses. In turn it makes the model
// that a user gets, the plain one, the unordered one, and the one that solve hands over.
func compileMixture(t *testing.T, p *ir.Problem, f transforms.Formulation, turn uint64) *compile.Program {
	t.Helper()
	options, in := transforms.Options{Formulation: f}, instance.New(p)
	var program *compile.Program
	var err error
	switch {
	case f == transforms.Clusters, turn%4 == 0:
		program, err = compile.Compile(t.Context(), p, options)
	case turn%4 == 3:
		options.Effort = -1
		program, err = compile.Solved(t.Context(), in, method.NewIncumbent(in, nil), options)
	default:
		options.Effort, options.Unordered = -1, turn%4 == 2
		program, err = compile.Compile(t.Context(), p, options)
	}
	sayable := f == transforms.Conic && p.OverallRisk == 0
	if errors.Is(err, transforms.ErrUnsupported) && !sayable || errors.Is(err, transforms.ErrOutOfReach) {
		return nil
	}
	require.NoError(t, err)
	return program
}

func TestMixturesMatchBruteForce(t *testing.T) {
	features := mixedFeatures(t)
	formats := slices.DeleteFunc(compile.Formats(), func(f compile.Format) bool { return f.Rounding != nil })
	for i, f := range transforms.Formulations() {
		t.Run(string(f), func(t *testing.T) {
			trials, files, dir := map[string][]trial{}, map[string][]string{}, t.TempDir()
			for n := range *mixtures {
				seed, format := *first+n+uint64(i)*1000, formats[n%3]
				p := brute.Mixture(seed, 5, features)
				// Solvers stop within an absolute 1e-6, which is all of a capacity in tiny units.
				if !format.Holds(f.Kind()) || p.Minimize == ir.MinimizeCapacity && math.Abs(p.Nodes[0].Mean) < 1e-3 {
					continue
				}
				program := compileMixture(t, p, f, n)
				if program == nil {
					continue
				}
				tried := trial{fmt.Sprintf("brute.Mixture(%d, 5, %d) in %s, turn %d", seed, features, format.Name, n%4), program, brute.Best(p)}
				tried.requireStarts(t, format)
				solver, path := "highs", filepath.Join(dir, fmt.Sprint(n, ".", format.Name))
				if program.Model.Kind() != ir.Linear || format.Name == "cbf" {
					solver = "scip"
				}
				var text strings.Builder
				require.NoError(t, format.Write(&text, program.Model))
				require.NoError(t, os.WriteFile(path, []byte(text.String()), 0o600))
				trials[solver], files[solver] = append(trials[solver], tried), append(files[solver], path)
			}
			for solver := range files {
				for k, result := range solvertest.Solve(t, solver, files[solver]...) {
					trials[solver][k].requireOptimum(t, result)
				}
			}
		})
	}
}

// requireStarts makes a start of the optimum and of some other feasible partitions.
func (c trial) requireStarts(t *testing.T, format compile.Format) {
	t.Helper()
	if c.best.Partition == nil || c.program.Encoding.Formulation == transforms.Clusters {
		return
	}
	answers := slices.Collect(brute.Answers(c.program.Problem))
	for i := 0; i < len(answers); i += 1 + len(answers)/12 {
		start, err := c.program.Start(format, answers[i].Partition)
		require.NoError(t, err, "%s: %v", c.about, answers[i].Partition)
		value := start.Model.Objective(start.Values)
		require.LessOrEqual(t, value, answers[i].Objective+1e-8*max(1, math.Abs(value)), "%s: %v", c.about, answers[i].Partition)
		require.GreaterOrEqual(t, value, c.best.Objective-1e-8*max(1, math.Abs(value)), "%s: %v", c.about, answers[i].Partition)
	}
}

func (c trial) requireOptimum(t *testing.T, result solvertest.Result) {
	t.Helper()
	if c.best.Partition == nil {
		require.Equal(t, solvertest.Infeasible, result.Status, c.about)
		return
	}
	require.Equal(t, solvertest.Optimal, result.Status, "%s: %s", c.about, result.Message)
	p, tolerance := c.program.Problem, 1e-4*max(1, math.Abs(c.best.Objective))
	require.InDelta(t, c.best.Objective, result.Objective, tolerance, c.about)
	solution := &mip.Solution{Objective: result.Objective}
	for j, value := range result.Values {
		entry := mip.Entry{Index: j, Value: value}
		if len(result.Names) > 0 {
			entry.Name = result.Names[j]
		}
		solution.Entries = append(solution.Entries, entry)
	}
	decoded, err := c.program.Decode(solution)
	require.NoError(t, err, c.about)
	require.Empty(t, p.Violations(decoded.Partition), c.about)
	require.InDelta(t, c.best.Objective, p.Objective(decoded.Partition), tolerance, c.about)
}
