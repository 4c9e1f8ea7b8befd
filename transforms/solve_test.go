package transforms_test

import (
	"flag"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/internal/testkit/brute"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
	"sgpc/transforms"
)

var (
	seeds     = flag.Uint64("seeds", 200, "how many seeded problems each formulation and format is solved for")
	firstSeed = flag.Uint64("first-seed", 0, "the first of those seeds")
)

// A solved problem has its least cut by brute force, or +Inf.
type solved struct {
	*ir.Problem
	cut   float64
	about string
}

func bruteForce(p *ir.Problem, about string) solved {
	_, cut := brute.Optimum(p)
	return solved{p, cut, about}
}

// requireOptima has a solver solve every problem from a written file.
func requireOptima(t *testing.T, problems []solved, options transforms.Options, f format, solver string) {
	t.Helper()
	encodings, models := make([]*transforms.Encoding, len(problems)), make([]*ir.Model, len(problems))
	for i, p := range problems {
		encodings[i] = formulate(t, p.Problem, options)
		models[i] = encodings[i].Model
	}
	for i, result := range solvertest.Solve(t, solver, f.save(t, models...)...) {
		requireOptimum(t, problems[i].Problem, encodings[i], problems[i].cut, result, problems[i].about)
	}
}

// solverFor returns a free solver that takes a formulation in a format.
func solverFor(f transforms.Formulation, in format) string {
	if f.Kind() != ir.Linear || in.extension == "cbf" {
		return "scip"
	}
	return "highs"
}

func TestOptimaMatchBruteForce(t *testing.T) {
	count := *seeds
	if testing.Short() {
		count /= 10
	}
	// Each format has its own problems, which triples those that a formulation meets.
	for i, in := range []format{lpFormat, mpsFormat, cbfFormat} {
		var problems []solved
		for k := range count {
			seed := *firstSeed + 3*k + uint64(i)
			problems = append(problems, bruteForce(brute.Problem(seed, 8), fmt.Sprint("seed ", seed)))
		}
		t.Run(in.extension, func(t *testing.T) {
			forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
				if !in.holds(f.Kind()) {
					require.Equal(t, transforms.Quadratic, f, "only quadratic rows lack a format")
					return
				}
				t.Parallel()
				requireOptima(t, problems, with(f), in, solverFor(f, in))
			})
		})
	}
}

func TestFullTrianglesMatchBruteForce(t *testing.T) {
	var problems []solved
	for seed := range uint64(60) {
		problems = append(problems, bruteForce(brute.Problem(seed, 7), fmt.Sprint("seed ", seed)))
	}
	for _, f := range []transforms.Formulation{transforms.SOCP, transforms.Compact} {
		options := transforms.Options{Formulation: f, Triangles: transforms.FullTriangles}
		requireOptima(t, problems, options, lpFormat, solverFor(f, lpFormat))
	}
}

// inUnit returns p with every weight multiplied by unit.
func inUnit(p *ir.Problem, unit float64) *ir.Problem {
	q := p.Normalized()
	q.Capacity, q.Nodes = p.Capacity*unit, nil
	for _, node := range p.Nodes {
		q.Nodes = append(q.Nodes, ir.Node{Name: node.Name, Mean: node.Mean * unit, Variance: node.Variance * unit * unit})
	}
	for i := range q.Covariances {
		q.Covariances[i].Value *= unit * unit
	}
	return q
}

// pitfalls are problems on which a shortcut or a tolerance would give a wrong answer.
func pitfalls() []solved {
	faint := path(4, 50, 1e-4, 100)
	faint.Nodes[3].Variance *= 2

	mixed := path(4, 50, 0, 100)
	mixed.Nodes[1].Variance, mixed.Nodes[3] = 1e-4, ir.Node{Name: "wild", Mean: 1, Variance: 400}

	counterweight := path(3, 6, 0, 10)
	counterweight.Nodes[2].Mean, counterweight.Edges = -2, counterweight.Edges[:1]

	scattered := path(4, 1, 0.01, 2.5)
	scattered.MaxClusters, scattered.Edges = 2, []ir.Edge{{U: 0, V: 1, Cost: 5}}

	bridged := path(5, 1, 0.01, 3.5)
	bridged.Together, bridged.Apart = [][]int{{0, 4}}, [][]int{{1, 4}}

	repelled := path(4, 1, 0, 10)
	repelled.Edges = append(repelled.Edges, ir.Edge{U: 0, V: 3, Cost: -5})

	tenths := path(2, 0.1, 0, 0.3)
	tenths.Nodes[1].Mean = 0.2

	// The middle node damps both ends, so the three vary less than the ends alone.
	damped := path(3, 10, 9, 34)
	damped.Nodes[1].Variance = 5
	damped.Covariances = []ir.Covariance{{U: 0, V: 1, Value: -4.5}, {U: 1, V: 2, Value: -4.5}}

	// These fit only if the capacity is not rounded down.
	quarters := path(2, 100.25, 0, 200.75)

	var problems []solved
	for i, p := range []*ir.Problem{
		hedge(), faint, mixed, counterweight, scattered, bridged, repelled, tenths, damped, quarters,
		path(1, 1, 1, 5), path(1, 1, 9, 5),
	} {
		_, cut := brute.Optimum(p)
		for _, unit := range []float64{1e-9, 1, 1e9} {
			problems = append(problems, solved{inUnit(p, unit), cut, fmt.Sprintf("pitfall %d in unit %g", i, unit)})
		}
	}
	return problems
}

func TestPitfallsInEverySolver(t *testing.T) {
	for _, solver := range []string{"highs", "scip", "cbc", "glpk"} {
		t.Run(solver, func(t *testing.T) {
			forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
				if f.Kind() == ir.Linear || solver == "scip" {
					requireOptima(t, pitfalls(), with(f), lpFormat, solver)
				}
			})
		})
	}
}

// TestExcludeSolvesAgain has the solver's first answer be one that its tolerance lets through.
func TestExcludeSolvesAgain(t *testing.T) {
	p := path(3, 500, 0, 1000)
	p.Nodes[0].Mean += 1e-8
	p.Edges[0].Cost = 3
	forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
		e := formulate(t, p, with(f))
		e.Exclude([]int{0, 1})
		result := solvertest.Solve(t, solverFor(f, lpFormat), lpFormat.save(t, e.Model)...)[0]
		requireOptimum(t, p, e, 3, result, "after Exclude")
	})
}

func TestKnownOptima(t *testing.T) {
	if testing.Short() {
		t.Skip("these take seconds each")
	}
	t.Run("series-parallel", func(t *testing.T) {
		problems := []solved{{loadInstance(t, "paper/sp25_40_k6.sgp"), 5833, "sp25_40_k6"}}
		requireOptima(t, problems, with(transforms.ISS), lpFormat, "highs")
		requireOptima(t, problems, with(transforms.ISS), mpsFormat, "highs")
		requireOptima(t, problems, with(transforms.Compact), lpFormat, "highs")
	})
	t.Run("karate", func(t *testing.T) {
		source, err := dsl.Load(solvertest.Shared(t, "data/models/karate.sgp"), dsl.Options{Capacity: 20})
		require.NoError(t, err)
		problems := []solved{{source.Problem, 10, "karate"}}
		requireOptima(t, problems, with(transforms.Assignment), lpFormat, "highs")
		requireOptima(t, problems, with(transforms.ISS), lpFormat, "highs")
		requireOptima(t, problems, with(transforms.ISS), mpsFormat, "highs")
	})
}

// TestSeedsCoverTheAwkwardCases keeps the proof above from going soft if the generator changes.
func TestSeedsCoverTheAwkwardCases(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(200) {
		p := bruteForce(brute.Problem(3*seed, 8), "")
		for kind, is := range map[string]bool{
			"infeasible": math.IsInf(p.cut, 1), "not monotone": !p.Monotone(), "edgeless": len(p.Edges) == 0,
			"one node": len(p.Nodes) == 1, "tiny": p.Capacity < 1e-3, "huge": p.Capacity > 1e8,
			"factors": len(p.Factors) > 0, "limit": p.MaxClusters > 0, "together": len(p.Together) > 0,
			"apart": len(p.Apart) > 0, "even odds": p.Risk == 0.5, "certain": !p.Random(),
		} {
			if is {
				seen[kind]++
			}
		}
	}
	require.Len(t, seen, 12, "%v", seen)
}
