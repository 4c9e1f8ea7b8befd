package transforms_test

import (
	"bytes"
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/dsl"
	"sgpc/emit/lp"
	"sgpc/internal/psd"
	"sgpc/internal/testkit/brute"
	"sgpc/ir"
	"sgpc/transforms"
)

var update = flag.Bool("update", false, "rewrite the golden models")

func TestGoldenModels(t *testing.T) {
	source, err := dsl.Load(filepath.Join("testdata", "pipeline.sgp"), dsl.Options{})
	require.NoError(t, err)
	var used []string
	for _, f := range transforms.Formulations() {
		var text bytes.Buffer
		require.NoError(t, lp.Write(&text, formulate(t, source.Problem, with(f)).Model))
		golden := filepath.Join("testdata", string(f)+".lp")
		used = append(used, golden)
		if *update {
			require.NoError(t, os.WriteFile(golden, text.Bytes(), 0o666))
		}
		want, err := os.ReadFile(golden)
		require.NoError(t, err)
		assert.Equal(t, string(want), text.String(), "go test ./transforms -run Golden -update accepts the change")
	}
	present, err := filepath.Glob(filepath.Join("testdata", "*.lp"))
	require.NoError(t, err)
	assert.Len(t, present, len(transforms.Formulations()), "the golden files in use are %v", used)
}

func TestFormulateLeavesTheProblemAlone(t *testing.T) {
	forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
		for seed := range uint64(50) {
			p := brute.Problem(seed, 6)
			formulate(t, p, with(f))
			require.Equal(t, brute.Problem(seed, 6), p)
		}
	})
}

func TestFormulateRefuses(t *testing.T) {
	limited, indefinite, vast := path(4, 1, 0.01, 3), path(3, 1, 1, 9), path(2, -1, 0, 1)
	limited.MaxClusters, vast.Nodes[0].Mean = 2, 1e13
	indefinite.Covariances = []ir.Covariance{{U: 0, V: 1, Value: 0.9}, {U: 1, V: 2, Value: 0.9}}
	// Each of three nodes outweighs its deviation, but two of them together do not.
	grouped := path(3, 0, 0, 9)
	grouped.Nodes[0].Mean, grouped.Nodes[1].Mean, grouped.Together = 1, -2, [][]int{{0, 1}}
	reduced := transforms.Options{Formulation: transforms.SS, Triangles: transforms.ReducedTriangles}
	for _, c := range []struct {
		p       *ir.Problem
		options transforms.Options
		want    string
	}{
		{hedge(), reduced, "part of a cluster that fits may not fit; use full triangles"},
		{grouped, reduced, "part of a cluster that fits may not fit"},
		{limited, reduced, "not valid with a cluster limit"},
		{limited, with("sherali"), `unknown formulation "sherali"; the formulations are auto, socp`},
		{limited, transforms.Options{Triangles: "some"}, `unknown triangles "some"`},
		{&ir.Problem{}, transforms.Options{}, "no nodes"},
		{vast, with(transforms.Compact), `the weight of node "n1" is over 1e+12 times the capacity`},
	} {
		_, err := transforms.Formulate(t.Context(), c.p, c.options)
		require.ErrorContains(t, err, c.want)
	}
	forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
		_, err := transforms.Formulate(t.Context(), indefinite, with(f))
		require.ErrorAs(t, err, new(*psd.Error))
	})
}

func TestCancellingStopsTheBounds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	calls := 0
	_, err := transforms.Formulate(ctx, path(9, 1, 0.1, 4), transforms.Options{
		Formulation: transforms.ISS,
		Progress:    func(string) { calls++; cancel() },
	})
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, 1, calls)
}

func sizeOf(m *ir.Model) transforms.Size {
	return transforms.Size{Columns: len(m.Columns), Rows: m.Rows.Len() + len(m.Quadratics) + len(m.Cones), Nonzeros: m.Nonzeros()}
}

func TestPredictIsNeverLowAndSeldomFar(t *testing.T) {
	forEachFormulation(t, func(t *testing.T, f transforms.Formulation) {
		if !holdsEveryPartition(f) {
			return
		}
		sizes := func(p *ir.Problem) (predicted, built transforms.Size) {
			predicted, err := transforms.Predict(p, plain(f))
			require.NoError(t, err)
			return predicted, sizeOf(formulate(t, p, plain(f)).Model)
		}
		for seed := range uint64(300) {
			predicted, built := sizes(brute.Problem(seed, 8))
			// A row with no columns that cannot hold becomes a column and a row.
			require.GreaterOrEqual(t, predicted.Nonzeros+8, built.Nonzeros, "seed %d", seed)
		}
		for _, name := range []string{"paper/pg50_85_k8.sgp", "paper/rg30_200_k6_noisy.sgp"} {
			predicted, built := sizes(loadInstance(t, name))
			assert.GreaterOrEqual(t, predicted.Nonzeros, built.Nonzeros, name)
			assert.InEpsilon(t, built.Nonzeros, predicted.Nonzeros, 0.5, name)
			assert.InEpsilon(t, built.Columns, predicted.Columns, 0.5, name)
		}
	})
}

func TestTooLargeNamesASmallerFormulation(t *testing.T) {
	p := path(200_000, 1, 0.01, 4)
	_, err := transforms.Formulate(t.Context(), p, with(transforms.Fortet))
	var tooLarge *transforms.TooLargeError
	require.ErrorAs(t, err, &tooLarge)
	assert.Equal(t, transforms.Compact, tooLarge.Smaller)
	assert.Greater(t, float64(tooLarge.Size.Nonzeros), 1e15)
	assert.ErrorContains(t, err, "over the limit of 60 million; formulation compact would have about")

	small := path(9, 1, 0.01, 4)
	_, err = transforms.Formulate(t.Context(), small, transforms.Options{Formulation: transforms.SS, MaxNonzeros: 5})
	require.ErrorAs(t, err, &tooLarge)
	assert.Empty(t, tooLarge.Smaller)
	formulate(t, small, transforms.Options{Formulation: transforms.SS, MaxNonzeros: -1})
}

func TestCertainWeightsGiveKnapsackRows(t *testing.T) {
	for _, variance := range []float64{0, 0.09} {
		for _, f := range []transforms.Formulation{transforms.Compact, transforms.Assignment} {
			for _, c := range formulate(t, path(9, 1, variance, 4), with(f)).Model.Columns {
				require.True(t, c.Binary(), "%s has column %s", f, c.Name)
			}
		}
	}
}

func TestFactorsKeepModelsSparse(t *testing.T) {
	const n, rank = 120, 2
	random, independent := rand.New(rand.NewPCG(1, 1)), path(n, 10, 1, 500)
	independent.Nodes[0].Variance, independent.MaxClusters = 2, 3
	shared := *independent
	for range rank {
		factor := make([]float64, n)
		for u := range factor {
			factor[u] = random.NormFloat64()
		}
		shared.Factors = append(shared.Factors, factor)
	}
	for f, clusters := range map[transforms.Formulation]int{transforms.SOCP: n, transforms.Compact: n, transforms.Assignment: 3} {
		added := formulate(t, &shared, with(f)).Model.Nonzeros() - formulate(t, independent, with(f)).Model.Nonzeros()
		assert.Less(t, added, 9*rank*n*clusters, f)
	}
}

func TestCompactGrowsWithTheGraph(t *testing.T) {
	nonzeros := func(n int) int { return formulate(t, path(n, 1, 0.01, 6), with(transforms.Compact)).Model.Nonzeros() }
	assert.InEpsilon(t, 10*nonzeros(300), nonzeros(3000), 0.05)
}

func TestFallback(t *testing.T) {
	few := path(60, 1, 0, 25)
	few.MaxClusters = 3
	huge := path(5000, 1, 0, 300)
	huge.MaxClusters = 20
	for want, problems := range map[transforms.Formulation][]*ir.Problem{
		transforms.Compact:    {path(60, 1, 0, 4)},
		transforms.Assignment: {few, huge},
	} {
		for _, p := range problems {
			f, reason := transforms.Fallback(p)
			assert.Equal(t, want, f, reason)
			assert.NotEmpty(t, reason)
		}
	}
}

func TestModelsWithoutSearchProveNothing(t *testing.T) {
	e := formulate(t, path(3, 1, 0, 2), with(transforms.Compact))
	assert.Nil(t, e.Known)
	assert.True(t, math.IsInf(e.Bound, -1))
}

// TestSheraliSmithAllocatesLittle counts garbage too. The rows themselves take 12 bytes a nonzero.
func TestSheraliSmithAllocatesLittle(t *testing.T) {
	p := loadInstance(t, "large/tg200_400_k12.sgp")
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	m := formulate(t, p, with(transforms.SS)).Model
	runtime.ReadMemStats(&after)
	assert.Less(t, float64(after.TotalAlloc-before.TotalAlloc)/float64(m.Nonzeros()), 22.0)
}

func BenchmarkFormulate(b *testing.B) {
	p := loadInstance(b, "large/tg200_400_k12.sgp")
	for _, f := range []transforms.Formulation{
		transforms.SOCP, transforms.Quadratic, transforms.SS, transforms.ISS, transforms.Compact, transforms.Assignment,
	} {
		b.Run(string(f), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				b.ReportMetric(float64(formulate(b, p, with(f)).Model.Nonzeros()), "nonzeros")
			}
		})
	}
}
