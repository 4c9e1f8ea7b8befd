package transforms_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/findings"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
	"sgpc/transforms"
)

// placement returns a problem with the new statements. Solvers stop within an
// absolute 1e-6 of the optimum, so a capacity in tiny units is left out.
func placement(seed uint64, nodes int) *ir.Problem {
	for ; ; seed += 1 << 32 {
		if p := brute.Placement(seed, nodes); p.Minimize != ir.MinimizeCapacity || math.Abs(p.Nodes[0].Mean) > 1e-3 {
			return p
		}
	}
}

// ifSupported returns nil if the formulation refuses p. A lean model is the one that
// a solver gets after the engine, here one that found nothing.
func ifSupported(t *testing.T, p *ir.Problem, f transforms.Formulation, lean bool) *transforms.Encoding {
	t.Helper()
	in := instance.New(p)
	var found *findings.Findings
	if lean && f != transforms.Clusters {
		found = findings.Of(method.NewIncumbent(in, nil))
	}
	e, err := transforms.FormulateInstance(t.Context(), in, found, with(f))
	if errors.Is(err, transforms.ErrUnsupported) {
		require.NotEqual(t, transforms.Conic, f)
		return nil
	}
	require.NoError(t, err)
	return e
}

func TestPlacementsMatchBruteForce(t *testing.T) {
	formats := []format{lpFormat, mpsFormat, cbfFormat}
	for i, f := range transforms.Formulations() {
		if f == transforms.Flow {
			continue
		}
		t.Run(string(f), func(t *testing.T) {
			t.Parallel()
			for k, in := range formats {
				var problems []*ir.Problem
				var encodings []*transforms.Encoding
				var models []*ir.Model
				var about []string
				for n := uint64(0); in.holds(f.Kind()) && n < *seeds/8; n++ {
					seed := *firstSeed + 100*n + uint64(3*i+k)
					p := placement(seed, 6)
					if e := ifSupported(t, p, f, n%2 == 0); e != nil {
						problems, encodings, models = append(problems, p), append(encodings, e), append(models, e.Model)
						about = append(about, fmt.Sprint("seed ", seed, " in ", in.extension))
					}
				}
				if len(models) == 0 {
					require.False(t, in.holds(f.Kind()))
					continue
				}
				for j, result := range solvertest.Solve(t, solverFor(f, in), in.save(t, models...)...) {
					requireOptimum(t, problems[j], encodings[j], brute.Best(problems[j]).Objective, result, about[j])
				}
			}
		})
	}
}

// TestEveryPlacementIsAPoint also tries every exclusion, on machines of every kind.
func TestEveryPlacementIsAPoint(t *testing.T) {
	forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
		for seed := uint64(0); holdsEveryPartition(f) && seed < 120; seed++ {
			p, lean := brute.Placement(seed, 5), seed%2 == 0
			e := ifSupported(t, p, f, lean)
			if e == nil {
				continue
			}
			for set := range 1 << len(p.Nodes) {
				e.Exclude(nodesOf(set, len(p.Nodes)))
			}
			for a := range brute.Answers(p) {
				if e.Formulation == transforms.Clusters {
					break
				}
				point, err := e.Encode(a.Partition)
				require.NoError(t, err, "seed %d", seed)
				require.NoError(t, e.Model.Check(point, 1e-9), "seed %d, %v", seed, a.Partition)
				part, err := e.Decode(point)
				require.NoError(t, err, "seed %d", seed)
				require.True(t, p.Feasible(part), "seed %d, %v", seed, a.Partition)
				slack := 1e-9 * max(1, math.Abs(a.Objective))
				require.InDelta(t, p.Objective(part), e.Model.Objective(point), slack, "seed %d, %v", seed, a.Partition)
				require.LessOrEqual(t, p.Objective(part), a.Objective+slack, "seed %d, %v", seed, a.Partition)
			}
		}
	})
}

func TestExcludeForbidsOnlyTheSmallMachine(t *testing.T) {
	roomy := path(3, 500, 0, 0)
	roomy.Machines = []ir.Machine{{Name: "small", Count: 1, Capacities: []float64{1000}}, {Name: "large", Count: 1, Capacities: []float64{1200}}}
	tight := *roomy
	tight.Machines = []ir.Machine{{Name: "small", Count: 1, Capacities: []float64{1000 - 1e-7}}, roomy.Machines[1]}
	twin, e := formulate(t, roomy, with(transforms.Conic)), formulate(t, &tight, with(transforms.Conic))
	e.Exclude([]int{0, 1})
	onSmall, err := twin.Encode(ir.Partition{0, 0, 1})
	require.NoError(t, err)
	require.ErrorContains(t, e.Model.Check(onSmall, 1e-6), "overfull")
	onLarge, err := twin.Encode(ir.Partition{1, 1, 0})
	require.NoError(t, err)
	require.NoError(t, e.Model.Check(onLarge, 1e-6))
}

// TestLongOrdersAreKept has more slots than get a row each.
func TestLongOrdersAreKept(t *testing.T) {
	p := path(14, 1, 0, 13)
	p.Edges = append(p.Edges, ir.Edge{U: 0, V: 13, Cost: 9})
	for _, e := range p.Edges {
		p.Arcs = append(p.Arcs, ir.Arc{From: e.U, To: e.V})
	}
	e := formulate(t, p, plain(transforms.Auto))
	requireOptimum(t, p, e, 10, solvertest.Solve(t, "highs", lpFormat.save(t, e.Model)...)[0], "a ring that runs one way")
}

func TestRefusalsNameAFormulationThatCan(t *testing.T) {
	machines, arcs, least, fewest := path(3, 1, 0, 2), path(3, 1, 0, 2), path(3, 1, 1, 0), path(3, 1, 0, 2)
	machines.Machines, arcs.Arcs = []ir.Machine{{Name: "m"}}, []ir.Arc{{From: 0, To: 1}}
	least.Minimize, least.MaxClusters, fewest.Minimize = ir.MinimizeCapacity, 2, ir.MinimizeClusters
	for _, c := range []struct {
		p       *ir.Problem
		f, able transforms.Formulation
	}{
		{machines, transforms.ISS, transforms.Assignment}, {machines, transforms.SOCP, transforms.Conic},
		{arcs, transforms.Compact, transforms.Assignment}, {arcs, transforms.Clusters, transforms.Assignment},
		{fewest, transforms.Clusters, transforms.Assignment},
		{least, transforms.Auto, transforms.Conic}, {least, transforms.Quadratic, transforms.Conic},
	} {
		_, err := transforms.Formulate(t.Context(), c.p, with(c.f))
		require.ErrorIs(t, err, transforms.ErrUnsupported)
		assert.ErrorContains(t, err, "formulation "+string(c.able))
		formulate(t, c.p, with(c.able))
	}
}
