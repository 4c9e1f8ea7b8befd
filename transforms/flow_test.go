package transforms_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/engine/findings"
	"sgpc/internal/instance"
	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
	"sgpc/transforms"
)

var (
	everySolver = []string{"highs", "highs-oldest", "scip", "cbc", "glpk"}
	flows       = []transforms.Options{with(transforms.Flow), {Formulation: transforms.Flow, Effort: -1}}
)

// flowing returns a problem of any sort that flow takes, in normal form.
func flowing(seed uint64, random *rand.Rand) *ir.Problem {
	for sort := seed / 3 % 6; ; seed += 1 << 32 {
		var p *ir.Problem
		switch sort {
		case 0:
			p = tied(random)
		case 1, 2:
			p = brute.Placement(seed, 6)
		case 3:
			p = brute.Mixture(seed, 6, term.Require)
		default:
			p = brute.Problem(seed, 7)
		}
		p.MaxClusters, p.Edges = 0, instance.Edges(p)
		if _, err := transforms.Predict(p, flows[0]); err == nil && len(p.Edges) > 2 {
			return p.Normalized()
		}
	}
}

// encodeFlow gives in turn every tie for help, none, and one optimal partition.
func encodeFlow(t *testing.T, p *ir.Problem, turn uint64) *transforms.Encoding {
	t.Helper()
	if turn%3 < 2 {
		return formulate(t, p, flows[turn%3])
	}
	in := instance.New(p)
	found := findings.Find(t.Context(), in, nil, findings.Wish{Effort: 1})
	e, err := transforms.FormulateInstance(t.Context(), in, found, flows[0])
	require.NoError(t, err)
	require.True(t, e.Known == nil || strings.Contains(e.Note, "a partition that reaches it"), e.Note)
	return e
}

func TestFlowProblemsCoverTheAwkwardCases(t *testing.T) {
	seen := map[string]bool{}
	for seed := range uint64(200) {
		p := flowing(seed, rand.New(rand.NewPCG(seed, 9)))
		for kind, is := range map[string]bool{
			"covariances": len(p.Covariances) > 0, "factors": len(p.Factors) > 0, "resources": len(p.Resources) > 0,
			"excused runs": p.Distribution == ir.Measured && p.Overflows() > 0, "arcs": len(p.Arcs) > 0,
			"apart": len(p.Apart) > 0, "together": len(p.Together) > 0, "rows": len(p.Requirements) > 0,
			"negative costs": slices.ContainsFunc(p.Edges, func(e ir.Edge) bool { return e.Cost < 0 }),
		} {
			if is {
				seen[kind] = true
			}
		}
	}
	assert.Len(t, seen, 9, "%v", seen)
}

func TestExtendedFlowsMatchBruteForce(t *testing.T) {
	for i, solver := range everySolver {
		t.Run(solver, func(t *testing.T) {
			t.Parallel()
			in, count := []format{mpsFormat, lpFormat}[i%2], *seeds/4
			requireExtendedOptima(t, solver, in, *firstSeed+uint64(i)*count, count, flowing, encodeFlow)
		})
	}
}

// TestFlowHoldsEveryPartition also tries every exclusion.
func TestFlowHoldsEveryPartition(t *testing.T) {
	for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
		p := flowing(seed, rand.New(rand.NewPCG(seed, 9)))
		e := encodeFlow(t, p, seed)
		size, err := transforms.Predict(p, flows[1])
		require.NoError(t, err)
		require.True(t, e.Helped || size.Nonzeros >= e.Model.Nonzeros(), "seed %d", seed)
		for set := range 1 << len(p.Nodes) {
			e.Exclude(nodesOf(set, len(p.Nodes)))
		}
		for a := range brute.Answers(p) {
			point, err := e.Encode(a.Partition)
			require.NoError(t, err, "seed %d", seed)
			require.NoError(t, e.Model.Check(point, 1e-9), "seed %d, %v", seed, a.Partition)
			part, err := e.Decode(point)
			require.NoError(t, err, "seed %d", seed)
			require.True(t, p.Feasible(part), "seed %d, %v", seed, a.Partition)
			require.Equal(t, pattern(p, a.Partition), pattern(p, part), "seed %d, %v", seed, a.Partition)
			require.InDelta(t, a.Objective, e.Model.Objective(point), 1e-9*(1+math.Abs(a.Objective)), "seed %d", seed)
		}
	}
}

func TestFlowPitfallsInEverySolver(t *testing.T) {
	problems := slices.DeleteFunc(pitfalls(), func(p solved) bool { return !instance.New(p.Problem).Splittable })
	for _, solver := range everySolver {
		requireOptima(t, problems, flows[1], lpFormat, solver)
	}
}

func TestFlowHelpSurvivesCostsInBytes(t *testing.T) {
	var problems []*ir.Problem
	var encodings []*transforms.Encoding
	var models []*ir.Model
	for seed := *firstSeed; seed < *firstSeed+*seeds/8; seed++ {
		random := rand.New(rand.NewPCG(seed, 12))
		p := inBytes(flowing(seed, random), random)
		if e := formulate(t, p, flows[0]); e.Known != nil {
			problems, encodings, models = append(problems, p), append(encodings, e), append(models, e.Model)
		}
	}
	files := lpFormat.save(t, models...)
	for _, solver := range everySolver {
		for i, result := range solvertest.Solve(t, solver, files...) {
			about := fmt.Sprintf("%s, problem %d", solver, i)
			require.Equal(t, solvertest.Optimal, result.Status, about)
			part, err := encodings[i].Decode(result.Values)
			require.NoError(t, err, about)
			best := brute.Best(problems[i]).Cost
			assert.InDelta(t, best, problems[i].Cut(part), 1e-8*best, about)
		}
	}
}

func TestFlowRefusesACutWithinAPiece(t *testing.T) {
	p := path(3, 1, 0, 3)
	p.Edges = append(p.Edges, ir.Edge{U: 0, V: 2, Cost: 1})
	e := formulate(t, p, flows[1])
	values := make([]float64, len(e.Model.Columns))
	values[0] = 1
	_, err := e.Decode(values)
	require.ErrorContains(t, err, "not a partition")
}

func TestFlowNamesAFormulationThatCan(t *testing.T) {
	limited := path(4, 1, 0, 3)
	limited.MaxClusters = 2
	for p, able := range map[*ir.Problem]string{limited: "assignment", hedge(): "compact"} {
		_, err := transforms.Formulate(t.Context(), p, flows[0])
		require.ErrorIs(t, err, transforms.ErrUnsupported)
		assert.ErrorContains(t, err, "formulation "+able+" can")
	}
}

func TestAutoTakesFlowWhereItIsFasterOrFarSmaller(t *testing.T) {
	p := loadInstance(t, "paper/pg40_66_k6.sgp")
	assert.Equal(t, transforms.Flow, formulate(t, p, transforms.Options{}).Formulation)
	assert.Equal(t, transforms.Compact, formulate(t, p, plain(transforms.Auto)).Formulation)
	cones := formulate(t, p, transforms.Options{Cones: true})
	assert.True(t, cones.Helped && cones.Model.Kind() == ir.ConeRows)

	long := path(20_000, 1, 0.01, 200)
	e := formulate(t, long, plain(transforms.Auto))
	assert.Equal(t, transforms.Flow, e.Formulation)
	assert.Less(t, e.Model.Nonzeros(), 30*len(long.Nodes))
}
