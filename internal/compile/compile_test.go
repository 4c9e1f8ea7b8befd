package compile_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/compile"
	"sgpc/internal/instance"
	"sgpc/internal/mip"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
	"sgpc/transforms"
)

// startFile returns a start in the solver's layout, which is also a solution file.
func startFile(t *testing.T, program *compile.Program, s *mip.Solver, part ir.Partition) string {
	t.Helper()
	format, _ := compile.FormatNamed("lp")
	start, err := program.Start(format, part)
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, s.WriteStart(&text, start))
	return text.String()
}

func TestStartsDecodeToAsGoodAPartition(t *testing.T) {
	for seed := range uint64(60) {
		p := brute.Problem(seed, 6)
		best, _ := brute.Optimum(p)
		if best == nil {
			continue
		}
		for _, f := range transforms.Formulations() {
			program, err := compile.Compile(t.Context(), p, transforms.Options{Formulation: f, Effort: 2})
			if f == transforms.Flow && errors.Is(err, transforms.ErrUnsupported) {
				continue
			}
			require.NoError(t, err)
			from := best
			if program.Encoding.Known != nil { // A clusters model need not hold any other.
				from = program.Encoding.Known
			}
			for _, s := range mip.All() {
				where := fmt.Sprint(seed, " ", f, " ", s.Name)
				solution, err := mip.Parse(startFile(t, program, s, from))
				require.NoError(t, err, where)
				options, recognised := compile.Recognise(p, transforms.Options{}, solution)
				require.True(t, recognised, where)
				require.Equal(t, program.Encoding.Formulation, options.Formulation, where)
				decoded, err := program.Decode(solution)
				require.NoError(t, err, where)
				part := decoded.Partition
				require.LessOrEqual(t, p.Cut(part), p.Cut(from)+1e-9, where)
				require.True(t, p.Feasible(part), where)
			}
		}
	}
}

func triangle() *ir.Problem {
	return &ir.Problem{
		Nodes:    []ir.Node{{Name: "a", Mean: 1, Variance: 0.1}, {Name: "b", Mean: 1, Variance: 0.1}, {Name: "c", Mean: 1}},
		Edges:    []ir.Edge{{U: 0, V: 1, Cost: 3}, {U: 0, V: 2, Cost: 1}, {U: 1, V: 2, Cost: 1}},
		Capacity: 3, Risk: 0.05,
	}
}

func TestNoPrefixDecodesWrongly(t *testing.T) {
	want := ir.Partition{0, 0, 1}
	program, err := compile.Compile(t.Context(), triangle(), transforms.Options{Formulation: transforms.SOCP})
	require.NoError(t, err)
	for _, s := range mip.All() {
		text, refused := startFile(t, program, s, want), 0
		for end := range len(text) {
			solution, err := mip.Parse(text[:end])
			var decoded compile.Decoded
			if err == nil {
				decoded, err = program.Decode(solution)
			}
			if err != nil {
				refused++
			} else {
				require.Equal(t, want, decoded.Partition, "%s: %s", s.Name, text[:end])
			}
		}
		assert.Positive(t, refused)
	}
}

// TestDecodeSolvesNothing reads, in each solver's layout, what the help left in a solution.
func TestDecodeSolvesNothing(t *testing.T) {
	p := triangle()
	program, err := compile.Compile(t.Context(), p, transforms.Options{Effort: 7})
	require.NoError(t, err)
	idle := transforms.Options{Progress: func(status string) { t.Error(status) }}
	for _, s := range mip.All() {
		decode := func(part ir.Partition, edit func(*mip.Solution)) compile.Decoded {
			solution, err := mip.Parse(startFile(t, program, s, part))
			require.NoError(t, err)
			edit(solution)
			decoded, err := compile.Decode(t.Context(), instance.New(p), solution, idle)
			require.NoError(t, err, s.Name)
			assert.Equal(t, p.Cut(part), p.Cut(decoded.Partition), s.Name)
			decoded.Partition, decoded.Formulation = nil, ""
			return decoded
		}
		best, worse, keep := ir.Partition{0, 0, 1}, ir.Partition{0, 1, 0}, func(*mip.Solution) {}
		assert.Equal(t, compile.Decoded{Bound: 2}, decode(best, keep), s.Name)
		assert.Equal(t, compile.Decoded{Bound: math.Inf(-1), Beaten: true}, decode(worse, keep), s.Name)
		assert.Equal(t, compile.Decoded{Bound: 2, Extended: true}, decode(best, func(s *mip.Solution) { s.Objective = -1 }), s.Name)
		extended := decode(best, func(s *mip.Solution) { s.Entries = append(s.Entries, mip.Entry{Name: "mine", Index: 999, Value: 5}) })
		assert.Equal(t, s.Name != "glpk", extended.Extended, s.Name)
	}
}

func TestEveryEditChangesTheStamp(t *testing.T) {
	options := transforms.Options{Formulation: transforms.Compact}
	program, err := compile.Compile(t.Context(), triangle(), options)
	require.NoError(t, err)
	solution, err := mip.Parse(startFile(t, program, mip.Named("glpk"), ir.Partition{0, 0, 1}))
	require.NoError(t, err)
	for name, edit := range map[string]func(*ir.Problem){
		"capacity":     func(p *ir.Problem) { p.Capacity += 1e-9 },
		"risk":         func(p *ir.Problem) { p.Risk = 0.06 },
		"distribution": func(p *ir.Problem) { p.Distribution = ir.Any },
		"clusters":     func(p *ir.Problem) { p.MaxClusters = 2 },
		"name":         func(p *ir.Problem) { p.Nodes[0].Name = "z" },
		"mean":         func(p *ir.Problem) { p.Nodes[2].Mean = 0.5 },
		"variance":     func(p *ir.Problem) { p.Nodes[0].Variance = 0 },
		"cost":         func(p *ir.Problem) { p.Edges[0].Cost = 4 },
		"covariance":   func(p *ir.Problem) { p.Covariances = []ir.Covariance{{U: 0, V: 1, Value: 0.01}} },
		"factor":       func(p *ir.Problem) { p.Factors = [][]float64{{0, 0, 0.1}} },
		"together":     func(p *ir.Problem) { p.Together = [][]int{{0, 1}} },
		"resource":     func(p *ir.Problem) { p.Resources = []ir.Resource{p.AsResource()} },
		"runs":         func(p *ir.Problem) { p.Runs = [][]float64{{1, 1, 1}} },
		"machine":      func(p *ir.Problem) { p.Machines = []ir.Machine{{}} },
		"pin":          func(p *ir.Problem) { p.Pins = []ir.Pin{{}} },
		"arc":          func(p *ir.Problem) { p.Arcs = []ir.Arc{{From: 0, To: 1}} },
		"objective":    func(p *ir.Problem) { p.Minimize = ir.MinimizeClusters },
		"apart":        func(p *ir.Problem) { p.Apart = [][]int{{0, 2}} },
	} {
		edited := triangle()
		edit(edited)
		_, recognised := compile.Recognise(edited, options, solution)
		assert.False(t, recognised, name)
	}
}
