package transforms_test

import (
	"errors"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"sgpc/internal/term"
	"sgpc/internal/testkit/brute"
	"sgpc/internal/testkit/solvertest"
	"sgpc/ir"
	"sgpc/transforms"
)

// eachWeightStatement gives problems with the statements on weights, each with its model.
func eachWeightStatement(t *testing.T, count uint64, test func(*testing.T, []solved, []*transforms.Encoding)) {
	const all = term.Setups | term.KindWeights | term.OverallRisk | term.Least
	for name, features := range map[string]term.Features{
		"Setups": term.Setups, "KindWeights": term.KindWeights, "OverallRisk": term.OverallRisk, "Least": term.Least,
		"Mixed": all, "WithOthers": all | term.Moves | term.Require | term.Connected | term.Distances,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var problems []solved
			var encodings []*transforms.Encoding
			for seed := *firstSeed; seed < *firstSeed+count; seed++ {
				p, options := brute.Mixture(seed, 5, features), plain(transforms.Auto)
				if seed%3 == 0 || p.Minimize == ir.MinimizeCapacity {
					options = with(transforms.Conic)
				}
				e, err := transforms.Formulate(t.Context(), p, options)
				if errors.Is(err, transforms.ErrUnsupported) && p.Minimize == ir.MinimizeCapacity && p.OverallRisk > 0 {
					require.NotEqual(t, ir.Measured, p.Distribution, "seed %d", seed)
					continue
				}
				require.NoError(t, err, "seed %d", seed)
				size, err := transforms.Predict(p, options)
				require.NoError(t, err)
				require.LessOrEqual(t, e.Model.Nonzeros(), size.Nonzeros, "seed %d", seed)
				problems = append(problems, solved{p, brute.Best(p).Objective, fmt.Sprint("seed ", seed)})
				encodings = append(encodings, e)
			}
			test(t, problems, encodings)
		})
	}
}

func TestStatementsOnWeightsMatchBruteForce(t *testing.T) {
	eachWeightStatement(t, *seeds/5, func(t *testing.T, problems []solved, encodings []*transforms.Encoding) {
		batches := map[[2]string][]int{}
		files := make([]string, len(problems))
		for i, p := range problems {
			// Solvers stop within an absolute 1e-6 of the optimum.
			if p.Minimize != ir.MinimizeCapacity || math.Abs(p.Nodes[0].Mean) > 1e-3 {
				in := []format{lpFormat, mpsFormat, lpFormat, cbfFormat}[i%4]
				key := [2]string{solverFor(encodings[i].Formulation, in), in.extension}
				batches[key], files[i] = append(batches[key], i), in.save(t, encodings[i].Model)[0]
			}
		}
		for key, batch := range batches {
			var paths []string
			for _, i := range batch {
				paths = append(paths, files[i])
			}
			for j, result := range solvertest.Solve(t, key[0], paths...) {
				p := problems[batch[j]]
				requireOptimum(t, p.Problem, encodings[batch[j]], p.cut, result, fmt.Sprint(p.about, key))
			}
		}
	})
}

func TestStatementsOnWeightsGiveCompleteStarts(t *testing.T) {
	eachWeightStatement(t, *seeds/2, func(t *testing.T, problems []solved, encodings []*transforms.Encoding) {
		for i, p := range problems {
			for a := range brute.Answers(p.Problem) {
				point, err := encodings[i].Encode(a.Partition)
				require.NoError(t, err, p.about)
				require.NoError(t, encodings[i].Model.Check(point, 1e-8), "%s, %v", p.about, a.Partition)
				slack := 1e-7 * (1 + math.Abs(a.Objective))
				require.InDelta(t, a.Objective, encodings[i].Model.Objective(point), slack, p.about)
			}
		}
	})
}

func TestALongListIsRefusedWithTheRiskThatIsSafe(t *testing.T) {
	for _, n := range []int{10, 40, 80} {
		p := path(n, 1, 0.1, 20)
		p.Risk, p.OverallRisk, p.MaxClusters = 0, 0.05, 8
		if n == 10 {
			p.Capacity, p.Minimize = 0, ir.MinimizeCapacity
		}
		_, err := transforms.Formulate(t.Context(), p, plain(transforms.Auto))
		require.ErrorIs(t, err, transforms.ErrUnsupported)
		require.ErrorContains(t, err, `"risk 0.625%" in its place is safe for up to 8 clusters`)
	}
}
