package transforms_test

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/emit/cbf"
	"sgpc/emit/lp"
	"sgpc/emit/mps"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
	"sgpc/transforms"
)

// A format is a way to write a model.
type format struct {
	extension string
	holds     func(ir.Kind) bool
	write     func(io.Writer, *ir.Model) error
}

var (
	lpFormat  = format{"lp", lp.Holds, lp.Write}
	mpsFormat = format{"mps", mps.Holds, mps.Write}
	cbfFormat = format{"cbf", cbf.Holds, cbf.Write}
)

// save writes each model to a file of its own.
func (f format) save(t testing.TB, models ...*ir.Model) []string {
	t.Helper()
	dir, paths := t.TempDir(), make([]string, len(models))
	for i, m := range models {
		paths[i] = filepath.Join(dir, fmt.Sprintf("%d.%s", i, f.extension))
		file, err := os.Create(paths[i])
		require.NoError(t, err)
		require.NoError(t, f.write(file, m))
		require.NoError(t, file.Close())
	}
	return paths
}

func formulate(t testing.TB, p *ir.Problem, options transforms.Options) *transforms.Encoding {
	t.Helper()
	e, err := transforms.Formulate(t.Context(), p, options)
	require.NoError(t, err)
	return e
}

func with(f transforms.Formulation) transforms.Options { return transforms.Options{Formulation: f} }

// plain is like with, but asks for no help.
func plain(f transforms.Formulation) transforms.Options {
	if f == transforms.Auto {
		return transforms.Options{Effort: -1}
	}
	return with(f)
}

// forEachFormulation runs a subtest for each that takes any problem of the paper's kind.
// Flow does not, and has its own tests.
func forEachFormulation(t *testing.T, test func(t *testing.T, f transforms.Formulation)) {
	for _, f := range transforms.Formulations() {
		if f != transforms.Flow {
			t.Run(string(f), func(t *testing.T) { test(t, f) })
		}
	}
}

// holdsEveryPartition is false for the formulation that keeps only what an optimum needs.
func holdsEveryPartition(f transforms.Formulation) bool { return f != transforms.Clusters }

func loadInstance(t testing.TB, name string) *ir.Problem {
	t.Helper()
	source, err := dsl.Load(filepath.Join(solvertest.Root(), "testdata", "instances", name), dsl.Options{})
	require.NoError(t, err)
	return source.Problem
}

// path returns nodes n1, n2, ... in a row, with edges of cost 1.
func path(n int, mean, variance, capacity float64) *ir.Problem {
	p := &ir.Problem{Capacity: capacity, Risk: 0.05}
	for u := range n {
		p.Nodes = append(p.Nodes, ir.Node{Name: fmt.Sprint("n", u+1), Mean: mean, Variance: variance})
		if u > 0 {
			p.Edges = append(p.Edges, ir.Edge{U: u - 1, V: u, Cost: 1})
		}
	}
	return p
}

// hedge returns two nodes that fit only together, though no edge joins them.
func hedge() *ir.Problem {
	p := path(2, 1, 100, 5)
	p.Edges, p.Covariances = nil, []ir.Covariance{{U: 0, V: 1, Value: -100}}
	return p
}

// tolerance is how far a solver may leave an optimum that is continuous.
func tolerance(p *ir.Problem, optimum float64) float64 {
	if p.Minimize == ir.MinimizeCapacity {
		return 1e-5 * optimum
	}
	return 0
}

// requireOptimum checks a solver's result for e against the optimum of p,
// which is +Inf if p is infeasible.
func requireOptimum(t *testing.T, p *ir.Problem, e *transforms.Encoding, cut float64, result solvertest.Result, about string) {
	t.Helper()
	if math.IsInf(cut, 1) {
		require.Equal(t, solvertest.Infeasible, result.Status, about)
		return
	}
	require.Equal(t, solvertest.Optimal, result.Status, "%s: %s", about, result.Message)
	require.InDelta(t, cut, result.Objective, 1e-4*max(1, math.Abs(cut)/100)+tolerance(p, cut), about)
	part, err := e.Decode(result.Values)
	require.NoError(t, err, about)
	require.Empty(t, p.Violations(part), about)
	require.InDelta(t, cut, p.Objective(part), 1e-9+tolerance(p, cut), about)
}
