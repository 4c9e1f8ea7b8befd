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

	"sgpc/emit"
	"sgpc/internal/engine/findings"
	"sgpc/internal/engine/method"
	"sgpc/internal/instance"
	"sgpc/internal/testkit/brute"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
	"sgpc/transforms"
)

// tied returns a grid, a clique or a star with unit weights and costs.
func tied(random *rand.Rand) *ir.Problem {
	n, shape := 5+random.IntN(3), random.IntN(3)
	p := path(n, 1, 0, float64(2+random.IntN(3)))
	p.Edges = nil
	for v := range n {
		for u := range v {
			if []bool{v == u+2 || v == u+1 && u%2 == 0, true, u == 0}[shape] {
				p.Edges = append(p.Edges, ir.Edge{U: u, V: v, Cost: 1})
			}
		}
	}
	if random.IntN(3) == 0 {
		p.MaxClusters = 4
	}
	return p.Normalized()
}

// inBytes spreads the costs over ten orders of magnitude.
func inBytes(p *ir.Problem, random *rand.Rand) *ir.Problem {
	for i, e := range p.Edges {
		p.Edges[i].Cost = math.Round(math.Abs(e.Cost) * math.Pow(10, 10*random.Float64()))
	}
	return p
}

// varied returns problems of every sort in turn, leaving out those that need cones.
func varied(seed uint64, random *rand.Rand) *ir.Problem {
	switch seed % 5 {
	case 0:
		return tied(random)
	case 1:
		return inBytes(brute.Problem(seed, 7), random)
	case 2:
		if p := brute.Placement(seed, 6); p.Minimize != ir.MinimizeCapacity {
			return p
		}
	}
	return brute.Problem(seed, 7)
}

// An extension is what a user adds. Its columns are the first of the model, which
// are the edges in order.
type extension struct {
	rows []ir.Affine // each at most 0
	// costs replace the objective, unless they are nil.
	costs []float64
}

func extend(edges int, random *rand.Rand) (x extension) {
	for range min(edges, random.IntN(4)) {
		row := ir.Affine{Constant: float64(random.IntN(3) - 1)}
		for _, j := range random.Perm(edges)[:min(edges, 1+random.IntN(3))] {
			row.Terms = append(row.Terms, ir.Term{Column: j, Coefficient: []float64{-2, -1, 1, 1}[random.IntN(4)]})
		}
		if row.Terms[0].Coefficient > 0 {
			row.Constant = min(row.Constant, 0)
		}
		x.rows = append(x.rows, row)
	}
	for replace := random.IntN(2) == 0; replace && len(x.costs) < edges; {
		x.costs = append(x.costs, float64(random.IntN(15)-7))
	}
	return x
}

func (x extension) applyTo(m *ir.Model) *ir.Model {
	m = m.Clone()
	for _, row := range x.rows {
		m.Rows.Add("mine", row.Terms, ir.AtMost, -row.Constant)
	}
	for j := 0; x.costs != nil && j < len(m.Columns); j++ {
		if m.Columns[j].Cost = 0; j < len(x.costs) {
			m.Columns[j].Cost = x.costs[j]
		}
	}
	return m
}

func pattern(p *ir.Problem, part ir.Partition) []float64 {
	cut := make([]float64, len(p.Edges))
	for j, e := range p.Edges {
		if part[e.U] != part[e.V] {
			cut[j] = 1
		}
	}
	return cut
}

// value is +Inf for a partition that breaks a row.
func (x extension) value(p *ir.Problem, part ir.Partition, objective float64) float64 {
	cut := pattern(p, part)
	if slices.ContainsFunc(x.rows, func(row ir.Affine) bool { return row.Value(cut) > 0 }) {
		return math.Inf(1)
	}
	if x.costs != nil {
		objective = 0
		for j, cost := range x.costs {
			objective += cost * cut[j]
		}
	}
	return objective
}

func TestExtendedModelsMatchBruteForce(t *testing.T) {
	options := []transforms.Options{{}, {}, {Effort: -1}, with(transforms.Assignment)}
	encode := func(t *testing.T, p *ir.Problem, seed uint64) *transforms.Encoding {
		return formulate(t, p, options[seed%4])
	}
	requireExtendedOptima(t, "highs", mpsFormat, *firstSeed, 2**seeds, varied, encode)
}

// requireExtendedOptima adds rows and costs to the model of each problem.
func requireExtendedOptima(
	t *testing.T, solver string, in format, first, count uint64,
	problem func(uint64, *rand.Rand) *ir.Problem, encode func(*testing.T, *ir.Problem, uint64) *transforms.Encoding,
) {
	t.Helper()
	var checks []func(solvertest.Result)
	var models []*ir.Model
	led := 0
	for seed := first; seed < first+count; seed++ {
		random := rand.New(rand.NewPCG(seed, 9))
		p := problem(seed, random)
		e, x, want := encode(t, p, seed), extend(len(p.Edges), random), math.Inf(1)
		for a := range brute.Answers(p) {
			want = min(want, x.value(p, a.Partition, a.Objective))
		}
		lists := func(c ir.Column) bool { return c.Name == "help_optimal" || c.Name == "help_unlisted" }
		if slices.ContainsFunc(e.Model.Columns, lists) {
			led++
		}
		models, checks = append(models, x.applyTo(e.Model)), append(checks, func(result solvertest.Result) {
			if math.IsInf(want, 1) {
				require.Equal(t, solvertest.Infeasible, result.Status, "seed %d", seed)
				return
			}
			require.Equal(t, solvertest.Optimal, result.Status, "seed %d", seed)
			part, err := e.Decode(result.Values)
			require.NoError(t, err, "seed %d", seed)
			require.Empty(t, p.Violations(part), "seed %d", seed)
			require.InDeltaSlice(t, pattern(p, part), result.Values[:len(p.Edges)], 1e-5, "seed %d", seed)
			require.InDelta(t, want, x.value(p, part, p.Objective(part)), 1e-9+1e-13*math.Abs(want), "seed %d", seed)
		})
	}
	require.Greater(t, led, len(models)/6)
	for i, result := range solvertest.Solve(t, solver, in.save(t, models...)...) {
		checks[i](result)
	}
}

func TestHelpRemovesNoPartition(t *testing.T) {
	for seed := range uint64(100) {
		p := varied(seed, rand.New(rand.NewPCG(seed, 10)))
		e := formulate(t, p, transforms.Options{})
		for a := range brute.Answers(p) {
			point, err := e.Encode(a.Partition)
			require.NoError(t, err, "seed %d", seed)
			require.NoError(t, e.Model.Check(point, 1e-11), "seed %d, %v", seed, a.Partition)
			require.Equal(t, pattern(p, a.Partition), point[:len(p.Edges)], "seed %d, %v", seed, a.Partition)
		}
	}
}

// TestBoundsAndTreesRemoveNoPartition gives the help of a search that was cut short.
func TestBoundsAndTreesRemoveNoPartition(t *testing.T) {
	withTrees := 0
	for seed := range uint64(60) {
		p := varied(seed, rand.New(rand.NewPCG(seed, 11)))
		p.MaxClusters, p.Minimize = 3, ir.MinimizeCut
		in, optimum := instance.New(p), brute.Best(p).Cost
		found := method.NewIncumbent(in, nil)
		if math.IsInf(optimum, 1) {
			continue
		}
		found.Prove(optimum - 1e-12*math.Abs(optimum))
		e, err := transforms.FormulateInstance(t.Context(), in, findings.Of(found), transforms.Options{})
		require.NoError(t, err)
		if rows := &e.Model.Rows; rows.At(rows.Len()-1).Group == "help_tree" {
			withTrees++
		}
		for a := range brute.Answers(p) {
			point, err := e.Encode(a.Partition)
			require.NoError(t, err, "seed %d", seed)
			require.NoError(t, e.Model.Check(point, 1e-11), "seed %d, %v", seed, a.Partition)
		}
	}
	assert.Greater(t, withTrees, 15)
}

// TestHelpSurvivesCostsInBytes has each solver reach the optimum that help bounds.
func TestHelpSurvivesCostsInBytes(t *testing.T) {
	var problems []*ir.Problem
	var encodings []*transforms.Encoding
	var models []*ir.Model
	for seed := *firstSeed; seed < *firstSeed+*seeds/8; seed++ {
		p := inBytes(brute.Problem(seed, 8), rand.New(rand.NewPCG(seed, 12)))
		if e := formulate(t, p, transforms.Options{}); e.Known != nil {
			problems, encodings, models = append(problems, p), append(encodings, e), append(models, e.Model)
		}
	}
	files := lpFormat.save(t, models...)
	for _, solver := range []string{"highs", "scip", "cbc", "glpk"} {
		for i, result := range solvertest.Solve(t, solver, files...) {
			require.Equal(t, solvertest.Optimal, result.Status, "%s, problem %d", solver, i)
			part, err := encodings[i].Decode(result.Values)
			require.NoError(t, err)
			// A solver cannot tell a few bytes in a hundred million.
			_, cut := brute.Optimum(problems[i])
			assert.InDelta(t, cut, problems[i].Cut(part), 1e-8*cut, "%s, problem %d", solver, i)
		}
	}
}

func TestPlainModelSolvesNothing(t *testing.T) {
	e := formulate(t, path(9, 1, 0.01, 4), transforms.Options{
		Effort:   -1,
		Progress: func(status string) { t.Error(status) },
		Improved: func(ir.Partition, float64) { t.Error("a partition was sought") },
	})
	assert.False(t, e.Helped)
	assert.Nil(t, e.Known)
	assert.Contains(t, e.Note, "plain model")
	for _, c := range e.Model.Columns {
		assert.NotContains(t, c.Name, "help")
	}
}

func TestAutoReportsWhatItFinds(t *testing.T) {
	p := path(9, 1, 0.01, 4)
	var last ir.Partition
	var bound float64
	e := formulate(t, p, transforms.Options{Improved: func(best ir.Partition, b float64) { last, bound = best, b }})
	assert.Equal(t, last, e.Known)
	assert.InDeltaSlice(t, []float64{2, 2, 2}, []float64{p.Cut(e.Known), e.Bound, bound}, 0)
	assert.Contains(t, e.Note, "the proved optimum of 2, and 3 clusters")
}

func TestClusterLimitIsStatedAndCanBeSet(t *testing.T) {
	header := func(p *ir.Problem) string {
		return strings.Join(formulate(t, p, with(transforms.Assignment)).Model.Comments, "\n")
	}
	assert.Contains(t, header(path(30, 1, 0, 10)), "cluster C, of 30.")
	assert.NotContains(t, header(path(30, 1, 0, 10)), "limit")
	p := path(31, 1, 0, 10)
	assert.Contains(t, header(p), "a limit of 6 clusters")
	assert.Contains(t, formulate(t, path(31, 1, 0, 20), plain(transforms.Auto)).Note, "a limit of 3 clusters")
	for _, p.MaxClusters = range []int{4, 20, 31} {
		assert.Contains(t, header(p), fmt.Sprintf("cluster C, of %d.", p.MaxClusters))
		assert.NotContains(t, header(p), "limit")
	}
}

func TestCutColumnsKeepTheirNames(t *testing.T) {
	long := strings.Repeat("stage", 8)
	p := &ir.Problem{Capacity: 3, Together: [][]int{{0, 1}}}
	for _, name := range []string{"a-b", "c", "a_b", "a", "b_c", long + "1", long + "2", long + long, "узел", "x y", "_7"} {
		p.Nodes = append(p.Nodes, ir.Node{Name: name, Mean: 1})
	}
	for _, ends := range [][2]int{{1, 0}, {0, 3}, {0, 9}, {1, 2}, {3, 4}, {3, 10}, {5, 6}, {5, 7}, {8, 9}} {
		p.Edges = append(p.Edges, ir.Edge{U: ends[0], V: ends[1]})
	}
	for _, f := range []transforms.Formulation{transforms.Auto, transforms.Compact, transforms.Assignment, transforms.Conic} {
		m := formulate(t, p, with(f)).Model
		assert.Equal(t, []string{
			"cut_1", "cut_a_b_a", "cut_a_b_x_y", "cut_c_a_b", "cut_a_b_c", "cut_6", "cut_" + long + "1_" + long + "2", "cut_8", "cut_9",
		}, emit.ColumnNames(m)[:len(p.Edges)], f)
		assert.Contains(t, m.Comments, `cut_1 is the edge between "a-b" and "c".`)
	}
}

func TestRowsSayWhatTheyAreAbout(t *testing.T) {
	p := path(3, 1, 0, 2)
	p.Machines = []ir.Machine{{Name: "host", Count: 2}}
	p.Resources, p.ResourceName = []ir.Resource{p.AsResource()}, "cpu"
	p.Resources[0].Name = "memory"
	var text strings.Builder
	require.NoError(t, lpFormat.write(&text, formulate(t, p, plain(transforms.Auto)).Model))
	for _, row := range []string{"capacity_host_1_cpu", "capacity_host_2_memory", "place_n3"} {
		assert.Contains(t, text.String(), "\n "+row+":")
	}
}
