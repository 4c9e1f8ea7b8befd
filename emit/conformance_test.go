package emit_test

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
)

// A sample is a model with its optimum, which is infinite if it is infeasible.
type sample struct {
	name    string
	model   *ir.Model
	optimum float64
}

var (
	named       = []format{lpFormat, freeFormat, fixedFormat}
	allSolvers  = []string{"highs", "scip", "cbc", "glpk", "cplex", "gurobi", "mosek"}
	linearTrio  = []string{"highs", "cbc", "glpk"}
	conformance = []struct {
		rows    string
		samples func() []sample
		formats []format
		solvers []string
	}{
		{"linear", linearSamples, named, allSolvers},
		{"linear", linearSamples, []format{cbfFormat}, []string{"mosek"}},
		{"convex", convexSamples, named, []string{"scip", "cplex", "gurobi", "mosek"}},
		{"nonconvex", nonconvexSamples, named, []string{"scip", "gurobi", "mosek"}},
		{"binary", binarySamples, named, []string{"scip", "cplex", "gurobi", "mosek"}},
		{"cone", coneSamples, named, []string{"scip", "cplex", "gurobi", "mosek"}},
		{"cone", coneSamples, []format{cbfFormat}, []string{"mosek"}},
	}
)

// TestConformance is the source of the first table in docs/solvers.md.
func TestConformance(t *testing.T) {
	for _, c := range conformance {
		samples := c.samples()
		for _, solver := range c.solvers {
			for _, f := range c.formats {
				t.Run(c.rows+"/"+solver+"/"+f.extension, func(t *testing.T) {
					t.Parallel()
					for i, result := range solve(t, solver, f, samples) {
						checkResult(t, f, samples[i], result)
					}
				})
			}
		}
	}
}

func solve(t *testing.T, solver string, f format, samples []sample) []solvertest.Result {
	models := make([]*ir.Model, len(samples))
	for i, s := range samples {
		models[i] = s.model
	}
	return solvertest.Solve(t, solver, f.files(t, models...)...)
}

func checkResult(t *testing.T, f format, s sample, result solvertest.Result) {
	if math.IsInf(s.optimum, 1) {
		assert.Equal(t, solvertest.Infeasible, result.Status, "%s: %s", s.name, result.Message)
		return
	}
	if !assert.Equal(t, solvertest.Optimal, result.Status, "%s: %s", s.name, result.Message) {
		return
	}
	assert.InDelta(t, s.optimum, result.Objective, 1e-4, s.name)
	values := result.Values[:len(s.model.Columns)]
	assert.NoError(t, s.model.Check(values, 1e-4), "%s: the columns are not in order", s.name)
	if f.names != nil && len(result.Names) > 0 {
		assert.Equal(t, f.names(s.model), result.Names, s.name)
	}
}

func TestLinearSolversRefuseOtherRows(t *testing.T) {
	samples := []sample{convexSamples()[0], coneSamples()[0]}
	for _, solver := range linearTrio {
		for _, f := range named {
			for _, result := range solve(t, solver, f, samples) {
				require.Equal(t, solvertest.Refused, result.Status, "%s, %s", solver, f.extension)
			}
		}
	}
}

func TestCPLEXRefusesOtherNonconvexRows(t *testing.T) {
	m := &ir.Model{Columns: []ir.Column{{Name: "x", Upper: 9, Cost: -1}, {Name: "y", Upper: 9, Cost: -1}}}
	m.Quadratics = []ir.Quadratic{{Name: "area", Products: []ir.Product{product(1, 0, 1)}, RHS: 9}}
	for _, f := range named {
		assert.Equal(t, solvertest.Refused, solvertest.Solve(t, "cplex", f.files(t, m)...)[0].Status, f.extension)
	}
}

func TestSolversReadCompressedFiles(t *testing.T) {
	s := sample{"every bound", everyBound(), everyBoundOptimum}
	for _, solver := range allSolvers {
		for _, plain := range []format{lpFormat, freeFormat} {
			f := plain
			f.extension += ".gz"
			f.write = func(w io.Writer, m *ir.Model) error {
				compressed := gzip.NewWriter(w)
				return errors.Join(plain.write(compressed, m), compressed.Close())
			}
			t.Run(solver+"/"+f.extension, func(t *testing.T) {
				t.Parallel()
				checkResult(t, f, s, solve(t, solver, f, []sample{s})[0])
			})
		}
	}
}

func randomSamples(count uint64, kind ir.Kind, convex bool) []sample {
	var samples []sample
	for seed := range count {
		m := randomModel(seed, kind, convex)
		samples = append(samples, sample{fmt.Sprint("seed ", seed), m, enumerate(m)})
	}
	return samples
}

func linearSamples() []sample {
	commented := everyBound()
	commented.Comments = hostileComments
	emptyRow := &ir.Model{Columns: []ir.Column{{Name: "x", Upper: 1, Integer: true}}}
	emptyRow.Rows.Add("never", nil, ir.AtLeast, 1)
	continuous := &ir.Model{Columns: []ir.Column{{Name: "x", Upper: inf, Cost: 2}}}
	continuous.Rows.Add("least", terms(4e-6, 0), ir.AtLeast, 3e-6)
	names, namesOptimum := everyName()
	return append([]sample{
		{"every bound", everyBound(), everyBoundOptimum},
		{"hostile comments", commented, everyBoundOptimum},
		{"every name", names, namesOptimum},
		{"empty", &ir.Model{}, 0},
		{"offset alone", &ir.Model{Offset: -2.5}, -2.5},
		{"no rows", &ir.Model{Columns: []ir.Column{{Name: "x", Upper: 1, Cost: -1, Integer: true}}}, -1},
		{"crossed bounds", &ir.Model{Columns: []ir.Column{{Name: "x", Lower: 1, Integer: true}}}, inf},
		{"empty row", emptyRow, inf},
		{"no integers", continuous, 1.5},
	}, randomSamples(25, ir.Linear, false)...)
}

// everyBound pushes a column against each kind of bound. Rows hold it within
// ±7.5 where it has none, so that a bound read wrongly changes the optimum.
func everyBound() *ir.Model {
	m := &ir.Model{Offset: 100}
	for _, b := range everyRange {
		for _, integer := range []bool{false, true} {
			for _, cost := range []float64{1, -2} {
				j := m.AddColumn(ir.Column{Name: fmt.Sprint("x", len(m.Columns)), Lower: b[0], Upper: b[1], Cost: cost, Integer: integer})
				m.Rows.Add("below", terms(1, float64(j)), ir.AtMost, 7.5)
				m.Rows.Add("above", terms(1, float64(j)), ir.AtLeast, -7.5)
			}
		}
	}
	m.AddBinary("unused", 0)
	m.AddColumn(ir.Column{Name: "idle", Upper: inf})
	return m
}

var (
	everyRange = [][2]float64{
		{0, 1}, {0, inf}, {2, inf}, {-3, inf}, {-inf, inf}, {-inf, 4}, {-inf, 0}, {-inf, -2}, {-5, -2}, {-4, 0}, {0, 0}, {1, 1}, {-3, -3}, {0.5, 3.5},
	}
	everyBoundOptimum = func() float64 {
		total := 100.0
		for _, b := range everyRange {
			lower, upper := max(b[0], -7.5), min(b[1], 7.5)
			total += lower - 2*upper + math.Ceil(lower) - 2*math.Floor(upper)
		}
		return total
	}()
)

// everyName uses each awkward name for a column and for the row that bounds it.
func everyName() (m *ir.Model, optimum float64) {
	m = &ir.Model{Offset: 1}
	var all []ir.Term
	for j, name := range awkwardNames {
		m.AddColumn(ir.Column{Name: name, Upper: 1000, Cost: -1, Integer: j%3 > 0})
		m.Rows.Add(name, terms(2, float64(j)), ir.AtMost, float64(2*j))
		all = append(all, ir.Term{Column: j, Coefficient: 1 / float64(j+3)})
		optimum -= float64(j)
	}
	m.Rows.Add("all", all, ir.AtMost, 1e6)
	return m, optimum + 1
}

// convexSamples start with x² + xy + y² + x + y ≤ 16, which holds x + y to 4. A
// reader that halves the products, or counts one twice, finds another optimum.
func convexSamples() []sample {
	long := awkwardNames[slices.IndexFunc(awkwardNames, func(name string) bool { return len(name) == 96 }):]
	m := &ir.Model{Columns: []ir.Column{{Name: long[0], Upper: 9, Cost: -1, Integer: true}, {Name: long[1], Upper: 9, Cost: -1}}}
	m.Quadratics = []ir.Quadratic{{
		Name: long[0], Terms: terms(1, 0, 1, 1), Products: []ir.Product{product(1, 0, 0), product(1, 1, 0), product(1, 1, 1)}, RHS: 16,
	}}
	return append([]sample{{"ellipse", m, -4}}, randomSamples(10, ir.QuadraticRows, true)...)
}

func nonconvexSamples() []sample { return randomSamples(10, ir.QuadraticRows, false) }

// binarySamples are not convex either, but multiply binaries alone, as the
// quadratic formulation does.
func binarySamples() []sample {
	samples := nonconvexSamples()
	for i, s := range samples {
		for j := range s.model.Columns {
			s.model.Columns[j].Lower, s.model.Columns[j].Upper = 0, 1
		}
		s.model.Rows = ir.Rows{}
		samples[i].optimum = enumerate(s.model)
	}
	return samples
}

// coneSamples start with the distance from (3, 4) to the corner x, y ≤ 0.
func coneSamples() []sample {
	m := &ir.Model{Columns: []ir.Column{{Name: "t", Lower: -inf, Upper: inf, Cost: 1}, {Name: "x", Lower: -9, Integer: true}, {Name: "y", Lower: -9}}}
	m.Cones = []ir.Cone{{
		Name: "distance", Head: ir.Affine{Terms: terms(1, 0)},
		Body: []ir.Affine{{Constant: -3, Terms: terms(1, 1)}, {Constant: -4, Terms: terms(1, 2)}},
	}}
	return append([]sample{{"distance", m, 5}}, randomSamples(10, ir.ConeRows, false)...)
}
