package transforms_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/testkit/brute"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
	"sgpc/transforms"
)

var rewrites = map[string]func(*ir.Model) (*ir.Model, error){
	"square": func(m *ir.Model) (*ir.Model, error) { return transforms.Square(m), nil },
	"fortet": transforms.LinearizeFortet,
	"plain bounds": func(m *ir.Model) (*ir.Model, error) {
		return transforms.LinearizeSheraliSmith(m, transforms.PlainBounds)
	},
	"cone bounds": func(m *ir.Model) (*ir.Model, error) {
		return transforms.LinearizeSheraliSmith(m, transforms.ConeBounds)
	},
	"square, then fortet": func(m *ir.Model) (*ir.Model, error) { return transforms.LinearizeFortet(transforms.Square(m)) },
	"square, then sums": func(m *ir.Model) (*ir.Model, error) {
		return transforms.LinearizeSheraliSmith(transforms.Square(m), transforms.ConeBounds)
	},
}

// randomModel has binaries, a cone and a quadratic row, with any signs and with repeated columns.
func randomModel(seed uint64) *ir.Model {
	random, m := rand.New(rand.NewPCG(seed, 1)), &ir.Model{}
	n := 1 + random.IntN(6)
	for j := range n {
		m.AddBinary(fmt.Sprint("b", j), random.NormFloat64()-1)
	}
	affine := func(constant float64) ir.Affine {
		a := ir.Affine{Constant: constant + random.NormFloat64()}
		for range random.IntN(n + 1) {
			a.Terms = append(a.Terms, ir.Term{Column: random.IntN(n), Coefficient: random.NormFloat64()})
		}
		return a
	}
	cone := ir.Cone{Name: "cone", Head: affine(3)}
	for range random.IntN(4) {
		cone.Body = append(cone.Body, affine(0))
	}
	q := ir.Quadratic{Name: "quadratic", Terms: []ir.Term{{Column: 0, Coefficient: 0.5}}, RHS: 1}
	for range 1 + random.IntN(8) {
		q.Products = append(q.Products, ir.Product{First: random.IntN(n), Second: random.IntN(n), Coefficient: random.NormFloat64()})
	}
	m.Cones, m.Quadratics = []ir.Cone{cone}, []ir.Quadratic{q}
	return m
}

func pointOf(set, n int) []float64 {
	point := make([]float64, n)
	for _, j := range nodesOf(set, n) {
		point[j] = 1
	}
	return point
}

func TestRewritesKeepTheSolutions(t *testing.T) {
	for name, rewrite := range rewrites {
		for seed := range uint64(300) {
			m := randomModel(seed)
			out, err := rewrite(m)
			require.NoError(t, err)
			require.Equal(t, randomModel(seed), m, "%s changed its input", name)
			require.Empty(t, out.Cones)
			for set := range 1 << len(m.Columns) {
				point := pointOf(set, len(m.Columns))
				require.Equal(t, m.Check(point, 1e-9) == nil, out.Check(out.Complete(point), 1e-9) == nil, "%s, seed %d, %v", name, seed, point)
			}
		}
	}
}

// TestLinearModelsHaveNoOtherSolutions lets a solver choose the added columns.
func TestLinearModelsHaveNoOtherSolutions(t *testing.T) {
	var models []*ir.Model
	var optima []float64
	for seed := range uint64(80) {
		m, least := randomModel(seed), math.Inf(1)
		for set := range 1 << len(m.Columns) {
			if point := pointOf(set, len(m.Columns)); m.Check(point, 1e-9) == nil {
				least = min(least, m.Objective(point))
			}
		}
		for _, name := range []string{"fortet", "plain bounds", "cone bounds"} {
			out, err := rewrites[name](m)
			require.NoError(t, err)
			models, optima = append(models, out), append(optima, least)
		}
	}
	for i, result := range solvertest.Solve(t, "highs", lpFormat.save(t, models...)...) {
		if math.IsInf(optima[i], 1) {
			require.Equal(t, solvertest.Infeasible, result.Status, "model %d", i)
		} else {
			require.InDelta(t, optima[i], result.Objective, 1e-6, "model %d", i)
		}
	}
}

func TestOnlyBinariesAreMultiplied(t *testing.T) {
	m := &ir.Model{}
	a, b := m.AddBinary("a", 0), m.AddBinary("b", 0)
	level := m.AddColumn(ir.Column{Name: "level", Upper: 9})
	m.Quadratics = []ir.Quadratic{{Name: "q", Terms: []ir.Term{{Column: level, Coefficient: -1}}, Products: []ir.Product{{First: a, Second: b, Coefficient: 2}}}}
	_, err := transforms.LinearizeFortet(m)
	require.NoError(t, err)

	m.Cones = []ir.Cone{{Name: "c", Head: ir.Affine{Terms: []ir.Term{{Column: level, Coefficient: 1}}}, Body: []ir.Affine{{Constant: 2}}}}
	_, err = transforms.LinearizeFortet(m)
	require.ErrorContains(t, err, `column "level", which is not binary`)
	_, err = transforms.LinearizeSheraliSmith(m, transforms.ConeBounds)
	require.ErrorContains(t, err, `column "level", which is not binary`)

	squared := transforms.Square(m)
	assert.NoError(t, squared.Check([]float64{0, 0, 2.01}, 1e-9))
	assert.Error(t, squared.Check([]float64{0, 0, 1.99}, 1e-9))
}

// chanceOf puts all the nodes of p in one knapsack.
func chanceOf(p *ir.Problem) (*ir.Model, transforms.Chance) {
	m := &ir.Model{}
	c := transforms.Chance{
		Name: "bag", Covariances: p.Covariances, Factors: p.Factors,
		Capacity: p.Capacity, Risk: p.Risk, Distribution: p.Distribution,
	}
	for _, node := range p.Nodes {
		c.Items = append(c.Items, transforms.Item{Column: m.AddBinary(node.Name, 0), Mean: node.Mean, Variance: node.Variance})
	}
	return m, c
}

func TestAddChanceAdmitsJustTheSetsThatFit(t *testing.T) {
	for seed := range uint64(300) {
		p := brute.Problem(seed, 6)
		m, c := chanceOf(p)
		require.NoError(t, transforms.AddChance(m, c))
		for set, excess := range brute.Excess(p) {
			require.Equal(t, excess <= 1e-12, m.Check(pointOf(set, len(p.Nodes)), 1e-9) == nil, "seed %d, set %b", seed, set)
		}
	}
}

func TestAddChanceWithTwoItemsOnOneColumn(t *testing.T) {
	m, c := chanceOf(hedge())
	c.Items[1].Column = 0
	require.NoError(t, transforms.AddChance(m, c))
	assert.Equal(t, ir.Linear, m.Kind(), "the variances cancel")
	assert.NoError(t, m.Check([]float64{1, 0}, 1e-9))
}

func TestAddChanceRefusesNonsense(t *testing.T) {
	for want, spoil := range map[string]func(c *transforms.Chance){
		"no items":                  func(c *transforms.Chance) { c.Items = nil },
		"which the model lacks":     func(c *transforms.Chance) { c.Items[0].Column = 7 },
		"at most 0.5":               func(c *transforms.Chance) { c.Risk = 0.6 },
		"not positive semidefinite": func(c *transforms.Chance) { c.Items[0].Variance = 1 },
	} {
		m, c := chanceOf(hedge())
		spoil(&c)
		require.ErrorContains(t, transforms.AddChance(m, c), want)
		assert.Zero(t, m.Nonzeros())
	}
}

// sumProblems returns, for each z column of a knapsack's linear model, its upper
// bound and the continuous cone problem whose optimum is minus the true one.
func sumProblems(t *testing.T, p *ir.Problem) (bounds []float64, problems []*ir.Model) {
	m, c := chanceOf(p)
	require.NoError(t, transforms.AddChance(m, c))
	linear, err := transforms.LinearizeSheraliSmith(m, transforms.ConeBounds)
	require.NoError(t, err)
	for i := range linear.Rows.Len() {
		row := linear.Rows.At(i)
		if row.Group != "sum" {
			continue
		}
		relaxed := m.Clone()
		for j := range relaxed.Columns {
			relaxed.Columns[j].Integer = false
		}
		z := slices.Index(row.Columns, slices.Max(row.Columns))
		for k, j := range row.Columns[:z] {
			relaxed.Columns[j].Cost = row.Coefficients[k]
		}
		bounds, problems = append(bounds, linear.Columns[row.Columns[z]].Upper), append(problems, relaxed)
	}
	return bounds, problems
}

func TestConeBoundsAreTheContinuousOptima(t *testing.T) {
	knapsacks := []*ir.Problem{loadInstance(t, "paper/sp25_40_k6.sgp"), loadInstance(t, "paper/sp25_40_k6_noisy.sgp")}
	for seed := range uint64(25) {
		knapsacks = append(knapsacks, brute.Problem(seed, 8))
	}
	var bounds []float64
	var problems []*ir.Model
	for _, p := range knapsacks {
		b, m := sumProblems(t, p)
		bounds, problems = append(bounds, b...), append(problems, m...)
	}
	for i, result := range solvertest.Solve(t, "gurobi", lpFormat.save(t, problems...)...) {
		require.Equal(t, solvertest.Optimal, result.Status, result.Message)
		truth := max(0, -result.Objective)
		assert.GreaterOrEqual(t, bounds[i], truth*(1-1e-5)-1e-5, "bound %d", i)
		assert.LessOrEqual(t, bounds[i], truth*1.002+1e-3, "bound %d", i)
	}
}
